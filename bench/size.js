// What importing each container adds to a bundle.
import { CONTESTANTS } from './contestants.js';
import { bundle, gzipped } from './project.js';
import { ratioToBestPeer } from './ratios.js';
import { createProject, printTable, whole } from './support.js';

export default function size() {
  const folder = createProject(7, {});
  // Set-ups that import the same code share the row of the first.
  const results = CONTESTANTS.filter(
    ({ sizeEntry }, index) =>
      sizeEntry && CONTESTANTS.findIndex((other) => other.sizeEntry === sizeEntry) === index,
  ).map((contestant) => ({ ...contestant, figure: gzipped(bundle(folder, contestant.sizeEntry)) }));
  printTable(
    ['container', 'bytes, minified and gzipped', "size ÷ the best peer's"],
    results.map(({ name, figure }) => [name, whole(figure), ratioToBestPeer(figure, results)]),
  );
}
