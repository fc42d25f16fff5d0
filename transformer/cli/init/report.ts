// What init prints.
import type { WriteError } from '../../model/write.js';
import { shown } from './plan.js';
import type { Change, Plan } from './plan.js';

/** The lines that are new, or that gained more than a comma. */
function changedLines({ before = '', after }: Change): string[] {
  const linesOf = (text: string): string[] => text.split(/\r\n?|\n/);
  const bare = (line: string): string => line.replace(/[,\s]/g, '');
  const old = new Set(linesOf(before).map(bare));
  const lines = linesOf(after).filter((line) => bare(line) && !old.has(bare(line)));
  return before ? lines.map((line) => line.trim()) : linesOf(after.trimEnd());
}

const block = (heading: string, lines: string[]): string =>
  [heading, ...lines.map((line) => line && `    ${line}`)].join('\n');

export function reportOf({ tools, changes, steps }: Plan, isDryRun: boolean, failure?: WriteError): string {
  const describe = (change: Change): string => {
    const [verb, done] = change.before === undefined ? ['create', 'Created'] : ['change', 'Changed'];
    const file = shown(change.path);
    const heading =
      failure?.path === change.path
        ? `Could not ${verb} ${file}, since ${failure.message}. It needs:`
        : `${isDryRun || failure ? `Would ${verb}` : done} ${file}:`;
    return block(heading, changedLines(change));
  };
  return [
    `Found ${new Intl.ListFormat('en-GB').format(tools)}.`,
    ...(changes[0] ? changes.map(describe) : ['No file was changed.']),
    ...(failure ? ['No file was changed. Mend that, and run init again.'] : []),
    ...(steps[0] ? ['Left to do:'] : []),
    ...steps.map(({ sentence, lines }) => block(`- ${sentence}`, lines)),
  ].join('\n\n');
}
