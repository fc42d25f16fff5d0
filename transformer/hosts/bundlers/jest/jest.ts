// A Jest transformer that wires a file, and hands it to another to strip the types.
import { createHash } from 'node:crypto';
import { restoreMap } from '../../../edits/source-map.js';
import { insertionsFor, withInsertions } from '../../../edits/text.js';
import type { Insertion } from '../../../edits/text.js';
import { SetupError } from '../../../model/options.js';
import type { BundlerOptions } from '../../../model/options.js';
import { messagesFor, reportMessages } from '../shared/file-by-file.js';
import type { Messages } from '../shared/file-by-file.js';
import { BundlerHost } from '../shared/host.js';
import { isSameText } from '../shared/transform.js';
import { loadTransformer } from './wrapped.js';
import type { Output, Request, Transformer } from './wrapped.js';

interface JestOptions extends BundlerOptions {
  /** The transformer that strips the types, alone or with its options. The default is `babel-jest`. */
  transformer?: string | [name: string, options: object];
}

interface WiredFile {
  original: string;
  insertions: Insertion[];
  text: string;
}

interface Prepared {
  file: WiredFile;
  wrapped: Transformer;
  /** For the wrapped transformer. */
  args: [text: string, path: string, request: Request];
  messages: Messages;
  cacheKey(wrappedKey?: string): string;
}

/** By root folder and options. Jest creates a transformer for each test file. */
const hosts = new Map<string, BundlerHost>();

function hostFor(folder: string, options: BundlerOptions): BundlerHost {
  const key = JSON.stringify([folder, options]);
  if (!hosts.has(key)) hosts.set(key, Object.assign(new BundlerHost(options), { folder, mocks: true }));
  return hosts.get(key)!;
}

function wire(host: BundlerHost, given: string, path: string): WiredFile {
  const located = host.locateCurrent(path, given);
  // The space keeps generated code off the very place in the source where it goes, which maps would give it.
  const insertions = insertionsFor(host.editsFor(path)).map(({ at, text }) => ({ at, text: ` ${text}` }));
  if (!located || !insertions[0]) return { original: given, insertions, text: given };
  const file = located.state.pipeline.model.files.get(located.path)!;
  if (!isSameText(given, file))
    throw new SetupError(
      `${path} differs from the file on disk. Make plainwire/jest the outermost transformer.`,
    );
  return { original: file.text, insertions, text: withInsertions(file.text, insertions) };
}

const INLINE_MAP = /\/\/# sourceMappingURL=data:application\/json;(?:charset=[\w-]+;)?base64,([\w+/=]*)\s*$/;

/** Generated code is left out of the map, and so out of the coverage report. */
function withOriginalMap(output: Output, { original, insertions }: WiredFile): Output {
  if (!insertions[0]) return output;
  const given = output.map || Buffer.from(INLINE_MAP.exec(output.code)?.[1] ?? '', 'base64').toString();
  if (!given) return output;
  const map = restoreMap(typeof given === 'string' ? given : JSON.stringify(given), original, insertions);
  // Debuggers read only the inline map.
  const comment = `//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString('base64')}`;
  return { code: `${output.code.replace(INLINE_MAP, '')}\n${comment}`, map: JSON.parse(map) as object };
}

async function createTransformer(given: JestOptions = {}): Promise<object> {
  const { transformer = 'babel-jest', ...options } = given;
  const [name, wrappedOptions = {}] = [transformer].flat();
  if (typeof name !== 'string')
    throw new SetupError('the option "transformer" must be a name, or a list of a name and its options.');
  const wrappedIn = await loadTransformer(name, wrappedOptions);

  function prepare(text: string, path: string, request: Request): Prepared {
    const { transformer: wrapped, options: transformerConfig } = wrappedIn(request.config.rootDir);
    const host = hostFor(request.config.rootDir, options);
    const file = wire(host, text, path);
    // Jest instruments the output instead, by the map that leads back to the user's text.
    const args: Prepared['args'] = [file.text, path, { ...request, instrument: false, transformerConfig }];
    const messages = messagesFor(host, path);
    // The wired text is among them, so a change to a file that this one never imports still counts.
    const inputs = JSON.stringify([given, transformerConfig, file.text, path, messages, request.instrument]);
    const cacheKey = (inner = ''): string => createHash('sha256').update(inputs).update(inner).digest('hex');
    return { file, wrapped, args, messages, cacheKey };
  }

  return {
    getCacheKey(text, path, request) {
      const { wrapped, args, cacheKey } = prepare(text, path, request);
      return cacheKey(wrapped.getCacheKey?.(...args));
    },
    async getCacheKeyAsync(text, path, request) {
      const { wrapped, args, cacheKey } = prepare(text, path, request);
      return cacheKey(
        await wrapped[wrapped.getCacheKeyAsync ? 'getCacheKeyAsync' : 'getCacheKey']?.(...args),
      );
    },
    process(text, path, request) {
      const { file, wrapped, args, messages } = prepare(text, path, request);
      if (!wrapped.process)
        throw new SetupError(
          `the transformer "${name}" works only for ES modules, and Jest requires ${path}.`,
        );
      reportMessages(messages);
      return withOriginalMap(wrapped.process(...args), file);
    },
    async processAsync(text, path, request) {
      const { file, wrapped, args, messages } = prepare(text, path, request);
      reportMessages(messages);
      return withOriginalMap(
        await wrapped[wrapped.processAsync ? 'processAsync' : 'process']!(...args),
        file,
      );
    },
  } satisfies Transformer;
}

const plainwire: { createTransformer(options?: JestOptions): Promise<object> } = { createTransformer };

export default plainwire;
