// Stand-in classes: each has the token list of a real class, and none of its code.
import { FORMAT_VERSION, LIST_PROPERTY } from '../../runtime/format.js';
import type { Builder, Constructor, EmittedList, Link } from '../../runtime/format.js';
import { neighboursOf } from '../link/access.js';
import type { FileLink, LinkEntry } from '../link/link.js';
import type { TypeIndex } from '../link/type-index.js';
import type { FileModel, Site, TypeModel } from '../model.js';

/** Nothing is built in a rehearsal, but a class with a builder is planned the short way. */
const idleBuilder: Builder = () => () => undefined;

/** A type's model outlives the builds that do not change it, and so does its stand-in. */
const standIns = new WeakMap<TypeModel, Constructor>();

function standInFor(type: TypeModel, home: FileModel | undefined): Constructor {
  let standIn = standIns.get(type);
  if (!standIn) {
    const neighbours = home
      ? neighboursOf(home, type).map((other) => [other.key, () => standInFor(other, home)])
      : [];
    // What a mixin forwards to is chosen at run time.
    const list = type.list!.forwards
      ? { ...type.list, forwards: undefined, params: [['args', 'any[]', { rest: true }]] }
      : type.list;
    const emitted: EmittedList = [JSON.stringify(list), idleBuilder];
    if (neighbours[0]) emitted[2] = Object.fromEntries(neighbours);
    standIn = Object.assign(function () {}, { [LIST_PROPERTY]: emitted }) as unknown as Constructor;
    standIns.set(type, standIn);
  }
  return standIn;
}

/** Made once for all the rehearsals of a build. */
export class Cast {
  private readonly links = new Map<FileModel, Link>();

  constructor(
    readonly index: TypeIndex,
    private readonly linkOf: (file: FileModel) => FileLink,
  ) {}

  /** What the file will announce when it loads. */
  fileLink(file: FileModel): Link {
    if (!this.links.has(file)) {
      const { entries = [], asked = [] } = file.linkAnchor ? this.linkOf(file) : {};
      this.links.set(file, this.linkFor(entries, asked));
    }
    return this.links.get(file)!;
  }

  /** The classes declared in functions, which are announced right before the site. */
  localLink(site: Site): Link | undefined {
    const file = this.index.model.files.get(site.span.file)!;
    const entries = file.linkAnchor && this.linkOf(file).local.get(site);
    return entries && this.linkFor(entries, []);
  }

  private linkFor(entries: LinkEntry[], asked: string[]): Link {
    const loaderFor = ({ key, access }: LinkEntry): (() => Constructor) | 0 => {
      const type = access && this.index.types.get(key);
      return type ? (): Constructor => standInFor(type, this.index.fileOf(type)) : 0;
    };
    return [FORMAT_VERSION, entries.map((entry) => [entry.key, loaderFor(entry), entry.facts]), asked];
  }
}
