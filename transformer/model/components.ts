// Vue and Svelte components. The compiler is shown the scripts of each as a file that is not on disk.
import { readText } from './paths.js';

export interface Script {
  /** Where its opening tag starts. */
  tagStart: number;
  /** Of its content. */
  start: number;
  end: number;
  lang?: string;
  /** It runs once, as the module loads, and not for each instance of the component. */
  isModule: boolean;
}

export const isComponent = (path: string): boolean => /\.(vue|svelte)$/.test(path);

const SCRIPT_FILE_ENDING = /(?<=\.(?:vue|svelte))\.plainwire\.tsx?$/;

export const isScriptFile = (path: string): boolean => SCRIPT_FILE_ENDING.test(path);

/** The component of a script file. Any other path is returned as it is. */
export const fileOnDisk = (path: string): string => path.replace(SCRIPT_FILE_ENDING, '');

/** Comments and `<svelte:head>` are matched only to be passed over. */
const BLOCK =
  /<!--[^]*?-->|<svelte:head\b[^]*?<\/svelte:head>|(?=<script)(?<=(?:^|<\/script>|-->)\s*)(<script(?=[\s>])(?:"[^"]*"|'[^']*'|[^>"'])*>)([^]*?)<\/script\s*>/gm;
const ATTRIBUTE = /\s([\w-]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+)))?/g;

export function scriptsIn(component: string, text: string): Script[] {
  return [...text.matchAll(BLOCK)].flatMap(({ 1: tag, 2: content = '', index }) => {
    if (!tag) return [];
    const attributes = new Map(
      [...tag.matchAll(ATTRIBUTE)].map(([, name, double, single, bare]) => [name, double ?? single ?? bare]),
    );
    // These are part of the page, or lie in a file of their own.
    if (attributes.has('src') || attributes.get('type')?.includes('json')) return [];
    const isModule = component.endsWith('.vue')
      ? !attributes.has('setup') && !attributes.has('vapor')
      : attributes.has('module') || attributes.get('context') === 'module';
    const start = index + tag.length;
    return { tagStart: index, start, end: start + content.length, lang: attributes.get('lang'), isModule };
  });
}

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
