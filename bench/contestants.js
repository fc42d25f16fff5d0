// Who runs. A name is "library" or "library: set-up", and a peer's fastest set-up counts.
import { awilix, handWritten, inferdi, inversify, plainwire, tsyringe, typedInject } from './libraries.js';
import { WORK } from './work.js';

const WITH_SCOPES = ['fromScope', 'requestScope'];

/**
 * `options` go to the plugin, `Container` comes from `specifier`, and `sitsOut` lists the work to leave out:
 * keys of `WORK`, or 'startup'.
 */
const VARIANTS = {
  plainwire: { specifier: 'plainwire', options: {}, sitsOut: [] },
  'plainwire: linked': { specifier: 'plainwire', options: { lists: 'linked' }, sitsOut: Object.keys(WORK) },
  'plainwire/mini': { specifier: 'plainwire/mini', options: {}, sitsOut: WITH_SCOPES },
  'plainwire/mini: linked': {
    specifier: 'plainwire/mini',
    options: { lists: 'linked' },
    sitsOut: Object.keys(WORK),
  },
};

/** Decorator helpers from tslib, in place of a copy in each file. Only start-up can tell. */
const withSharedHelpers = (library) => ({
  ...library,
  compilerOptions: { ...library.compilerOptions, importHelpers: true },
  sitsOut: Object.keys(WORK),
});

const PEERS = {
  InferDI: inferdi(''),
  'InferDI: strict off': inferdi('{ strict: false }'),
  'typed-inject': typedInject,
  awilix: awilix('PROXY'),
  // It reads parameter names, which a minifier changes.
  'awilix: classic': { ...awilix('CLASSIC'), sitsOut: ['startup'] },
  tsyringe,
  'tsyringe: importHelpers': withSharedHelpers(tsyringe),
  inversify: inversify(''),
  'inversify: jitless off': inversify('jitless: false'),
  'inversify: importHelpers': withSharedHelpers(inversify('')),
};

const only = new RegExp(process.env.BENCH_ONLY ?? '', 'i');

export const CONTESTANTS = [
  { name: 'hand-written', ...handWritten },
  ...Object.entries(VARIANTS).map(([name, variant]) => ({ name, ...plainwire(variant) })),
  ...Object.entries(PEERS).map(([name, library]) => ({ name, isPeer: true, ...library })),
]
  .filter(({ name }) => only.test(name))
  .map((contestant) => ({ sitsOut: [], ...contestant }));
if (CONTESTANTS.length === 0) throw new Error(`BENCH_ONLY matches no contestant: ${only}`);

export const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 21);
if (!Number.isInteger(ROUNDS) || ROUNDS < 1) throw new Error('BENCH_ROUNDS must be a whole number above 0.');
