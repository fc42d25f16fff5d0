// What the reader is told about a project.
import type { Package } from '../../model/packages.js';

/** A project whose files may be in the program: the one being read, or one that it references. */
export interface ProjectInfo {
  owner: Package;
  fileNames: ReadonlySet<string>;
  root?: string;
  outDir: string;
  /** The source file behind each declaration file that it emits. */
  sources: ReadonlyMap<string, string>;
}

export interface ReadRequest {
  /** The first is the project being read. */
  projects: [ProjectInfo, ...ProjectInfo[]];
  customTags: readonly string[] | false;
  /** The generated declaration file of names, which wiring must not depend on. */
  typesFile?: string;
}
