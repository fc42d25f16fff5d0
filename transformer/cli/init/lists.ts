// Adds an item to an array or an object in source text, in the layout that it has. No other text moves.
import MagicString from 'magic-string';

interface Range {
  start: number;
  end: number;
}

/** The range includes the brackets. */
export interface List extends Range {
  items: Range[];
}

const COMMENTS = /\/\/.*|\/\*[^]*?\*\//g;

export class SourceText extends MagicString {
  get newline(): string {
    return /\r\n?|\n/.exec(this.original)?.[0] ?? '\n';
  }

  addFirst(list: List, item: string): void {
    const [first] = list.items;
    if (!first) return this.addLast(list, item);
    const restOfLine = /^[ \t]*(\/\/.*)?(?=[\r\n])/.exec(this.original.slice(list.start + 1))?.[0];
    if (restOfLine === undefined) this.appendLeft(first.start, `${item}, `);
    else
      this.appendLeft(
        list.start + 1 + restOfLine.length,
        `${this.newline}${this.indentAt(first.start)}${item},`,
      );
  }

  addLast({ start, end, items }: List, item: string): void {
    const { original, newline } = this;
    const last = items.at(-1);
    const tailStart = last?.end ?? start + 1;
    const tail = original.slice(tailStart, end - 1);
    const afterComments = tailStart + tail.trimEnd().length;
    const hasTrailingComma = tail.replace(COMMENTS, '').includes(',');
    if (last && !hasTrailingComma) this.appendLeft(last.end, ',');
    const text = hasTrailingComma ? `${item},` : item;
    if (/[\r\n]/.test(original.slice(afterComments, end))) {
      const indent = last ? this.indentAt(last.start) : this.indentAt(end - 1) + this.indentUnit;
      this.appendLeft(afterComments, newline + indent + text);
    } else if (last || tail) this.appendLeft(afterComments, ` ${text}`);
    else this.appendLeft(afterComments, original[start] === '{' ? ` ${text} ` : text);
  }

  private get indentUnit(): string {
    return /^[ \t]+(?=[^\s*])/m.exec(this.original)?.[0] ?? '  ';
  }

  private indentAt(position: number): string {
    const line = this.original
      .slice(0, position)
      .split(/[\r\n]/)
      .at(-1)!;
    return /^[ \t]*/.exec(line)![0];
  }
}
