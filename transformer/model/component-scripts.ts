// Finds the scripts of a Vue or Svelte component, with the parser of the framework that will compile it.
import { createRequire } from 'node:module';

export interface Script {
  /** Of its content. */
  start: number;
  end: number;
  lang?: string;
  /** It runs once, as the module loads, and not for each instance of the component. */
  isModule: boolean;
}

/** A `<script>` element, whether or not its content is code of the component. */
interface Block {
  start: number;
  end: number;
  attributes: Map<string, string | undefined>;
}

interface VueBlock {
  loc: { start: { offset: number }; end: { offset: number } };
  attrs: Record<string, string | true>;
}

interface VueCompiler {
  parse(
    text: string,
    options: { sourceMap: boolean; ignoreEmpty: boolean },
  ): { descriptor: { script: VueBlock | null; scriptSetup: VueBlock | null } };
}

interface SvelteBlock {
  content: { start: number; end: number };
  attributes: { name: string; value: true | { data?: string }[] }[];
}

interface SvelteCompiler {
  parse(text: string, options: { modern: true }): { module?: SvelteBlock; instance?: SvelteBlock };
}

function vueBlocks(compiler: VueCompiler, text: string): Block[] {
  const { script, scriptSetup } = compiler.parse(text, { sourceMap: false, ignoreEmpty: false }).descriptor;
  return [script ?? [], scriptSetup ?? []].flat().map(({ loc, attrs }) => ({
    start: loc.start.offset,
    end: loc.end.offset,
    attributes: new Map(Object.entries(attrs).map(([name, value]) => [name, value === true ? '' : value])),
  }));
}

function svelteBlocks(compiler: SvelteCompiler, text: string): Block[] {
  // The parser would drop a byte order mark, and count from after it.
  const { module, instance } = compiler.parse(text.replace(/^\uFEFF/, ' '), { modern: true });
  return [module ?? [], instance ?? []].flat().map(({ content: { start, end }, attributes }) => ({
    start,
    end,
    attributes: new Map(attributes.map(({ name, value }) => [name, value === true ? '' : value[0]?.data])),
  }));
}

/** Comments and `<svelte:head>` are matched only to be passed over. */
const BLOCK =
  /<!--[^]*?-->|<svelte:head\b[^]*?<\/svelte:head>|(?=<script)(?<=(?:^|<\/[\w:-]+>|\/>|-->)\s*)(<script(?=[\s>])(?:"[^"]*"|'[^']*'|[^>"'])*>)([^]*?)<\/script\s*>/gm;
const ATTRIBUTE = /\s([\w-]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+)))?/g;

function matchedBlocks(text: string): Block[] {
  return [...text.matchAll(BLOCK)].flatMap(({ 1: tag, 2: content = '', index }) => {
    if (!tag) return [];
    const attributes = new Map(
      [...tag.matchAll(ATTRIBUTE)].map(([, name, double, single, bare]) => [name!, double ?? single ?? bare]),
    );
    return { start: index + tag.length, end: index + tag.length + content.length, attributes };
  });
}

function blocksIn(component: string, text: string): Block[] {
  try {
    // The frameworks are the project's packages, and none of plainwire's.
    const fromProject = createRequire(component);
    return component.endsWith('.vue')
      ? vueBlocks(fromProject('vue/compiler-sfc') as VueCompiler, text)
      : svelteBlocks(fromProject('svelte/compiler') as SvelteCompiler, text);
  } catch {
    // The framework is not installed here, or the text is half written or meant for a preprocessor.
    return matchedBlocks(text);
  }
}

function scriptOf(component: string, { start, end, attributes }: Block): Script[] {
  // These are part of the page, or lie in a file of their own.
  if (attributes.has('src') || attributes.get('type')?.includes('json')) return [];
  const isModule = component.endsWith('.vue')
    ? !attributes.has('setup') && !attributes.has('vapor')
    : attributes.has('module') || attributes.get('context') === 'module';
  return [{ start, end, lang: attributes.get('lang'), isModule }];
}

/** By component. A build asks about the same text many times. */
const lastParsed = new Map<string, { text: string; scripts: Script[] }>();

/** In order of position. */
export function scriptsIn(component: string, text: string): Script[] {
  const known = lastParsed.get(component);
  if (known?.text === text) return known.scripts;
  const blocks = text.includes('<script') ? blocksIn(component, text) : [];
  const scripts = blocks.flatMap((block) => scriptOf(component, block)).sort((a, b) => a.start - b.start);
  lastParsed.set(component, { text, scripts });
  return scripts;
}
