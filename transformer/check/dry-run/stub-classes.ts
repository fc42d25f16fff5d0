// Stub classes: each has the token list of a real class, and none of its code.
import { FORMAT_VERSION, LIST_PROPERTY } from '../../../runtime/core/format.js';
import type { Constructor, EmittedList, Link, RowList } from '../../../runtime/core/format.js';
import { linkedRules } from '../../../runtime/rules/rules.js';
import type { FileLink, LinkedType } from '../../link/file-link.js';
import { neighboursOf } from '../../link/lookup/access.js';
import type { TypeIndex } from '../../link/lookup/type-index.js';
import { linkIdOf, tableFor } from '../../link/table.js';
import type { CallSite, FileModel, TypeModel } from '../../model/model.js';
import { RULES } from '../../model/rules.js';

/** What a mixin forwards to is chosen at run time. */
const withoutForwarding = <List extends RowList>(list: List): List =>
  list.forwards ? { ...list, forwards: undefined, params: [['args', 'any[]', { rest: true }]] } : list;

/** A type's model outlives the builds that do not change it, and so does its stub. */
const stubCache = new WeakMap<TypeModel, Constructor>();

function stubFor(type: TypeModel, home: FileModel | undefined): Constructor {
  let stub = stubCache.get(type);
  if (!stub) {
    const neighbours = home
      ? neighboursOf(home, type).map((other) => [other.key, () => stubFor(other, home)])
      : [];
    const emitted: EmittedList = [JSON.stringify(withoutForwarding(type.list!))];
    if (neighbours[0]) emitted[2] = Object.fromEntries(neighbours);
    stub = Object.assign(function () {}, { [LIST_PROPERTY]: emitted }) as unknown as Constructor;
    stubCache.set(type, stub);
  }
  return stub;
}

/** Made once for all the dry runs of a build. */
export class StubClasses {
  private readonly links = new Map<FileModel, Link>();

  constructor(
    readonly index: TypeIndex,
    private readonly linkOf: (file: FileModel) => FileLink,
  ) {}

  /** What the file will announce when it loads. */
  fileLink(file: FileModel): Link {
    if (!this.links.has(file)) {
      const { linkedTypes = [], asked = [] } = file.linkAnchor ? this.linkOf(file) : {};
      // `plainwire/mini` is rehearsed as the full container, to see what only that would do.
      const rules: LinkedType[] = this.index.isMiniOnly
        ? [{ key: RULES.key, access: { by: 'import', address: RULES.address! }, facts: {} }]
        : [];
      this.links.set(file, this.linkFor(file, linkIdOf(file), [...linkedTypes, ...rules], asked));
    }
    return this.links.get(file)!;
  }

  /** The classes declared in functions, which are announced right before the site. */
  localLink(site: CallSite): Link | undefined {
    const file = this.index.model.files.get(site.span.file)!;
    const linkedTypes = file.linkAnchor && this.linkOf(file).local.get(site);
    return linkedTypes && this.linkFor(file, `${linkIdOf(file)} local`, linkedTypes, [], this.fileLink(file));
  }

  private linkFor(
    file: FileModel,
    id: string,
    linkedTypes: LinkedType[],
    asked: string[],
    outer?: Link,
  ): Link {
    const table = tableFor(this.index, file, linkedTypes, asked);
    for (const row of table.types) row[1] &&= withoutForwarding(row[1]);
    const classAt = (row: number): Constructor => {
      const type = this.index.types.get(linkedTypes[row]!.key)!;
      // They are the planner's own code, so they run as they are.
      if (type === RULES) return linkedRules as unknown as Constructor;
      return stubFor(type, this.index.fileOf(type));
    };
    return [FORMAT_VERSION, id, JSON.stringify(table), classAt, 0, outer];
  }
}
