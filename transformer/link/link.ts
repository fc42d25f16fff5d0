// Works out what one file must link: every type that its names may mean, and all that those need.
import type { TypeFacts } from '../../runtime/core/format.js';
import { isLocal } from '../../runtime/core/keys.js';
import type { TypeKey } from '../../runtime/core/keys.js';
import type { Action, Diagnostic, FileModel, Naming, Site, Span } from '../model.js';
import type { Access } from './access.js';
import { addAutoloaded, mentionMatches } from './autoload.js';
import { enterCyclesSafely } from './cycles.js';
import { Entries } from './entries.js';
import { localLinks } from './local.js';
import { Needs } from './needs.js';
import type { Declared } from './repeated.js';
import type { TypeIndex } from './type-index.js';

export interface LinkEntry {
  key: TypeKey;
  /** Present if the class is loaded; otherwise only the name is announced. */
  access?: Access;
  facts: TypeFacts;
}

export interface LeftOut {
  /** The module that would run something: the one left out, or one that it imports. */
  script: string;
  /** The name that would have linked it. */
  span: Span;
}

export interface FileLink {
  entries: LinkEntry[];
  /** See `LinkTable` in the format. */
  asked: string[];
  /** Types declared in functions, announced right before the sites that can see them. */
  local: Map<Site, LinkEntry[]>;
  /** The types that a container may provide. `true` if only through a name known at run time. */
  reached: Map<TypeKey, boolean>;
  /** The modules that such a name does not link, by path. */
  leftOut: Map<string, LeftOut>;
  /** The classes that it does not load, and that a container may yet be given as tokens. */
  handedIn: TypeKey[];
  diagnostics: Diagnostic[];
}

export interface LinkSettings {
  /** The files chosen by the `autoload` option, if it is set. */
  autoload?: (file: string) => boolean;
  /** The option lists files to include, and not only some to leave out, so none is second-guessed. */
  isExplicit: boolean;
  /** Some container may call setters, or ignore tags, so those needs are linked too. */
  autoSetters: boolean;
  tagsOff: boolean;
  /** A test runner may replace any class with a mock that has no token list. */
  mocks: boolean;
  /** Under `lists: 'linked'`, most classes have no token list either. */
  listsOff: boolean;
  declared: Declared;
}

/** The file being linked, and its surroundings. */
export interface Linking {
  index: TypeIndex;
  file: FileModel;
  settings: LinkSettings;
}

/** Each token of an action, and whether its classes must be loaded. */
export function namingsIn(action: Action): { naming: Naming; loads: boolean }[] {
  if (!('token' in action)) return [];
  if (action.verb === 'alias') {
    return [
      { naming: action.token, loads: false },
      { naming: action.target, loads: true },
    ];
  }
  return [{ naming: action.token, loads: !['define', 'forget', 'mention'].includes(action.verb) }];
}

export function linkFile(
  index: TypeIndex,
  file: FileModel,
  settings: LinkSettings,
  sites = file.sites,
): FileLink {
  const linking = { index, file, settings };
  const entries = new Entries(linking);
  const needs = new Needs(linking, entries);
  const namings = sites.flatMap(({ actions }) => actions.flatMap(namingsIn));

  // What is named outright comes first, since it is loaded even where a guess would be left out.
  for (const { naming, loads } of namings) {
    const cause = { span: naming.span, isGuess: false };
    for (const name of naming.names) {
      if (loads) needs.addName(name, cause);
      else entries.mentionName(name);
    }
    for (const key of naming.keys) {
      if (loads) needs.addNamed(key, cause);
      else entries.identify(key);
    }
  }
  needs.follow();
  for (const { naming, loads } of namings.filter((found) => found.naming.patterns[0])) {
    if (loads) addAutoloaded(linking, needs, naming);
    else mentionMatches(linking, entries, naming);
  }
  needs.follow();

  const { entries: all, diagnostics } = enterCyclesSafely(linking, entries.all(), entries.scripts);
  const loaded = new Set(all.flatMap(({ key, access }) => (access ? key : [])));
  const local = all.filter(({ key }) => isLocal(key));
  return {
    entries: all.filter(({ key }) => !isLocal(key)),
    asked: [...needs.asked],
    local: localLinks(linking, sites, local, needs.localImplementations),
    reached: needs.reached,
    leftOut: entries.leftOut,
    handedIn: [...entries.handedIn].filter((key) => !loaded.has(key)),
    diagnostics: [...entries.warnings.values(), ...diagnostics],
  };
}
