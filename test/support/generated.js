// Turns a project that was written for the plugin into one that uses "plainwire generate". Nothing
// moves, so that diagnostics keep their positions.
import { readdirSync } from 'node:fs';
import { posix } from 'node:path';

const isContainer = (name) => /^(type )?Container\b/.test(name);

const withContainerFrom = (text, wiring) =>
  text
    .replace(/(?<=import \* as \w+ from ')plainwire(?=')/, wiring)
    .replace(
      /import (type )?\{([^}]*)\} from '(plainwire(?:\/mini)?)';?/g,
      (statement, type = '', list, from) => {
        const imported = list.split(',').map((item) => item.trim());
        if (!imported.some(isContainer)) return statement;
        const others = imported.filter((item) => !isContainer(item));
        const rest = others[0] ? ` import ${type}{ ${others.join(', ')} } from '${from}';` : '';
        return `import ${type}{ ${imported.find(isContainer)} } from '${wiring}';${rest}`;
      },
    );

const withNamesForTokens = (text) =>
  !/\btoken\b.* from 'plainwire/.test(text)
    ? text
    : text.replace(/\btoken<([\p{L}\d.<>, ]+)>\(\)/gu, (call, type) => `'${type}'`.padEnd(call.length));

/** Rewrites the sources in the folder of `wiring`. */
export function useGenerated(project, wiring) {
  const folder = posix.dirname(wiring);
  for (const name of readdirSync(project.path(folder), { recursive: true })) {
    const path = posix.join(folder, name.replaceAll('\\', '/'));
    if (!/\.[cm]?tsx?$/.test(path) || path === wiring) continue;
    const specifier = posix.relative(posix.dirname(path), `${folder}/wiring.js`).replace(/^(?!\.\.)/, './');
    const text = project.read(path);
    const changed = withNamesForTokens(withContainerFrom(text, specifier));
    if (changed !== text) project.write({ [path]: changed });
  }
}

/** Exports each class that the command's output says to. Returns whether there was one. */
export function exportAsAdvised(project, output) {
  const advice = [...output.matchAll(/(\w+) is not exported, .*\n +Export it from (.+)\./g)];
  for (const [, name, path] of advice)
    project.write({ [path]: `${project.read(path)}\nexport { ${name} };\n` });
  return advice.length > 0;
}
