// The lines with which `plainwire check` says what it checked, and what it could not.
import type { Openness } from '../../account/account.js';
import { coverageOf } from '../../check/coverage.js';
import { checkWiring } from '../../check/wiring.js';
import { positionOf } from '../../hosts/shared/report.js';
import { count } from '../../hosts/shared/terminal.js';
import type { Span } from '../../model/model.js';
import { relative } from '../../model/paths.js';
import type { ProjectState } from '../../project/project.js';

export interface Summary {
  checked: string;
  /** A line for each container or call that was not checked in full. */
  gaps: string[];
}

const WORDS: Record<Openness, string> = { closed: 'closed', asked: 'asked from outside', open: 'open' };

/** Projects may share files, whose containers and requests count once. */
const idOf = ({ file, start, end }: Span): string => `${file}:${start}:${end}`;

export function summaryOf(states: ProjectState[]): Summary {
  const containers = new Map<string, Openness>();
  const requests = new Set<string>();
  const gaps = new Map<string, string>();
  for (const { pipeline } of states) {
    const coverage = coverageOf(pipeline.index, checkWiring(pipeline.index, pipeline.linkOf));
    for (const { span, openness } of coverage.containers) containers.set(idOf(span), openness);
    for (const span of coverage.requests) requests.add(idOf(span));
    for (const { span, reason } of coverage.gaps) {
      const { file, line, column } = positionOf({ span }, pipeline.model)!;
      gaps.set(
        idOf(span),
        `${relative(process.cwd(), file)}(${line},${column}): not checked in full. ${reason}`,
      );
    }
  }
  const kinds = Object.entries(WORDS).flatMap(([openness, word]) => {
    const { length } = [...containers.values()].filter((other) => other === openness);
    return length ? (length === containers.size ? word : `${length} ${word}`) : [];
  });
  const ofKinds = kinds[0] ? ` (${kinds.join(', ')})` : '';
  return {
    checked: `Checked ${count(containers.size, 'container')}${ofKinds} and ${count(requests.size, 'request')}.`,
    gaps: [...gaps.values()].sort((a, b) => a.localeCompare(b, 'en', { numeric: true })),
  };
}
