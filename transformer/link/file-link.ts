// What linking one file is given, and what it yields.
import type { TypeFacts } from '../../runtime/core/format.js';
import type { TypeKey } from '../../runtime/core/keys.js';
import type { CallSite, Diagnostic, FileModel, Span } from '../model/model.js';
import type { Access } from './lookup/access.js';
import type { TypeIndex } from './lookup/type-index.js';

export interface LinkedType {
  key: TypeKey;
  /** Present if the class is loaded; otherwise only the name is announced. */
  access?: Access;
  facts: TypeFacts;
}

export interface LeftOut {
  /** The module with side effects: the one left out, or one that it imports. */
  blocker: string;
  /** The name that would have linked it. */
  span: Span;
}

export interface FileLink {
  linkedTypes: LinkedType[];
  /** See `LinkTable` in the format. */
  asked: string[];
  /** Types declared in functions, announced right before the sites that can see them. */
  local: Map<CallSite, LinkedType[]>;
  /** The types that a container may provide. `true` if only through a name known at run time. */
  reached: Map<TypeKey, boolean>;
  /** The modules that such a name does not link, by path. */
  leftOut: Map<string, LeftOut>;
  /** The classes that it does not load, and that a container may yet be given as tokens. */
  passedAsTokens: TypeKey[];
  diagnostics: Diagnostic[];
}

/** By key or short name, what the project's calls make scoped or transient. */
export type DeclaredLifetimes = Map<string, 'scoped' | 'transient'>;

/** What the plugin's options, the host and the project's containers decide for every link. */
export interface LinkPolicy {
  /** The files chosen by the `autoload` option, if it is set. */
  autoload?: (file: string) => boolean;
  /**
   * The option lists files to include, and not only some to leave out, so they are linked even if they
   * have side effects.
   */
  isExplicit: boolean;
  /** Some container may call setters, or ignore tags, so those needs are linked too. */
  autoSetters: boolean;
  tagsOff: boolean;
  /** A test runner may replace any class with a mock that has no token list. */
  mocks: boolean;
  /** Under `lists: 'linked'`, most classes have no token list either. */
  listsOff: boolean;
  declared: DeclaredLifetimes;
}

/** The file being linked, and its surroundings. */
export interface LinkContext {
  index: TypeIndex;
  file: FileModel;
  policy: LinkPolicy;
}
