// The count of errors with which tsc ends its pretty output.
import type { ErrorPlace } from '../../compilers/toolchain.js';
import { paint } from '../../hosts/shared/report.js';
import { count } from '../../hosts/shared/terminal.js';
import { append } from '../../model/append.js';
import { relative } from '../../model/paths.js';

const GREY = 90;
const HEADING = 'Errors';

export function summaryOf(errors: ErrorPlace[], isNative: boolean): string {
  if (!errors[0]) return '';
  const linesByFile = new Map<string, number[]>();
  for (const { file, line } of errors) if (file) append(linesByFile, file, line);
  const files = [...linesByFile].map(([file, lines]) => ({
    place: relative(process.cwd(), file) + paint(`:${lines[0]}`, GREY, true),
    total: lines.length,
  }));

  const found = `\nFound ${count(errors.length, 'error')}`;
  if (!files[0]) return `${found}.\n\n`;
  if (!errors[1]) return `${found} in ${files[0].place}\n\n`;
  if (!files[1]) return `${found} in the same file, starting at: ${files[0].place}\n\n`;
  const rows = files.map(({ place, total }) => `${String(total).padStart(HEADING.length)}  ${place}\n`);
  return `${found} in ${files.length} files.\n\n${HEADING}  Files\n${rows.join('')}${isNative ? '\n' : ''}`;
}
