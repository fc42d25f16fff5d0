// Vue and Svelte components. The compiler is shown the scripts of each as a file that is not on disk.
import { scriptsIn } from './component-scripts.js';
import { readText } from './paths.js';

export const isComponent = (path: string): boolean => /\.(vue|svelte)$/.test(path);

const SCRIPT_FILE_ENDING = /(?<=\.(?:vue|svelte))\.plainwire\.tsx?$/;

export const isScriptFile = (path: string): boolean => SCRIPT_FILE_ENDING.test(path);

/** The component of a script file. Any other path is returned as it is. */
export const fileOnDisk = (path: string): string => path.replace(SCRIPT_FILE_ENDING, '');

export function scriptFileOf(component: string): string {
  const hasJsx = scriptsIn(component, readText(component) ?? '').some(({ lang }) => lang?.endsWith('sx'));
  return `${component}.plainwire.${hasJsx ? 'tsx' : 'ts'}`;
}

/** All but the scripts is blanked out, so each line and column is the same as in the component. */
export function readScriptFile(path: string): string {
  const component = fileOnDisk(path);
  const text = readText(component) ?? '';
  let result = '';
  for (const { start, end } of scriptsIn(component, text))
    result += `${text.slice(result.length, start).replace(/./g, ' ')}${text.slice(start, end)};`;
  return `${result}\nexport {};\n`;
}
