// What is known of a package that was built with the plugin.
import type { InterfaceTags, TokenList } from '../../../runtime/core/format.js';
import type { TypeKey } from '../../../runtime/core/keys.js';
import type { Package } from '../../model/packages.js';

export interface LibraryClass {
  list: TokenList;
  /** The JavaScript files that hold it: one for each build. */
  files: string[];
  neighbours: TypeKey[];
}

export interface Library {
  owner: Package;
  lists: Map<TypeKey, LibraryClass>;
  interfaceTags: Map<TypeKey, InterfaceTags>;
  /** The keys of the types that its JavaScript mentions, by declared name. */
  keysByName: Map<string, TypeKey[]>;
  /** The package name in its own types' keys. */
  builtAs: string;
  declarationFiles: string[];
  /** For a referenced project, the source file behind each declaration file. */
  sources: Map<string, string>;
}
