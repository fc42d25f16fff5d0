// The files and commands that a page's code blocks hold.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkout } from './project.js';

function blocksIn(section, testName) {
  const files = {};
  const commands = [];
  for (const [, language, testedBy, body] of section.matchAll(
    /^```(\w+) tested-by=(\S+)\n([\s\S]*?)^```$/gm,
  )) {
    if (testedBy !== testName) continue;
    if (language === 'sh') commands.push(...body.trim().split('\n'));
    const [, ...parts] = body.split(/^(?:\/\/|#) ([\w/.-]+\.\w+)\n/m);
    for (let index = 0; index < parts.length; index += 2) files[parts[index]] = parts[index + 1];
  }
  return { files, commands };
}

/** Each section of the pages as `{ name, files, commands }`, from the blocks marked `tested-by=<testName>`. */
export const sectionsOf = (pages, testName) =>
  pages
    .flatMap((page) => readFileSync(join(checkout, page), 'utf8').split(/^(?:## |(?<![^])# )/m))
    .map((section) => ({ name: section.split('\n')[0], ...blocksIn(section, testName) }));
