// Stand-in classes: each has the token list of a real class, and none of its code.
import { FORMAT_VERSION, LIST_PROPERTY } from '../../runtime/core/format.js';
import type { Constructor, EmittedList, Link, RowList } from '../../runtime/core/format.js';
import { neighboursOf } from '../link/access.js';
import type { FileLink, LinkEntry } from '../link/link.js';
import { linkIdOf, tableFor } from '../link/table.js';
import type { TypeIndex } from '../link/type-index.js';
import type { FileModel, Site, TypeModel } from '../model.js';

/** What a mixin forwards to is chosen at run time. */
const withoutForwarding = <List extends RowList>(list: List): List =>
  list.forwards ? { ...list, forwards: undefined, params: [['args', 'any[]', { rest: true }]] } : list;

/** A type's model outlives the builds that do not change it, and so does its stand-in. */
const standIns = new WeakMap<TypeModel, Constructor>();

function standInFor(type: TypeModel, home: FileModel | undefined): Constructor {
  let standIn = standIns.get(type);
  if (!standIn) {
    const neighbours = home
      ? neighboursOf(home, type).map((other) => [other.key, () => standInFor(other, home)])
      : [];
    const emitted: EmittedList = [JSON.stringify(withoutForwarding(type.list!))];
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
      this.links.set(file, this.linkFor(file, linkIdOf(file), entries, asked));
    }
    return this.links.get(file)!;
  }

  /** The classes declared in functions, which are announced right before the site. */
  localLink(site: Site): Link | undefined {
    const file = this.index.model.files.get(site.span.file)!;
    const entries = file.linkAnchor && this.linkOf(file).local.get(site);
    return entries && this.linkFor(file, `${linkIdOf(file)} local`, entries, [], this.fileLink(file));
  }

  private linkFor(file: FileModel, id: string, entries: LinkEntry[], asked: string[], outer?: Link): Link {
    const table = tableFor(this.index, file, entries, asked);
    for (const row of table.types) row[1] &&= withoutForwarding(row[1]);
    const classAt = (row: number): Constructor => {
      const type = this.index.types.get(entries[row]!.key)!;
      return standInFor(type, this.index.fileOf(type));
    };
    return [FORMAT_VERSION, id, JSON.stringify(table), classAt, 0, outer];
  }
}
