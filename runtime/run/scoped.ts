// Where a scope keeps its scoped services: a small hash table, since making and filling a Map
// would be most of what a request costs.
import type { Build, Entry, Scope } from '../scope.js';

/** A power of two. */
const BUCKETS = 16;

const bucketOf = (entry: Entry): number => entry.hash & (BUCKETS - 1);

export function scopedBuild({ builds }: Scope, entry: Entry): Build | undefined {
  let build = builds?.[bucketOf(entry)];
  while (build && build.plan.entry !== entry) build = build.next;
  return build;
}

export function addScopedBuild(scope: Scope, build: Build): void {
  const builds = (scope.builds ??= Array<Build | undefined>(BUCKETS));
  const bucket = bucketOf(build.plan.entry!);
  build.next = builds[bucket];
  builds[bucket] = build;
}

export function scopedBuilds({ builds = [] }: Scope): Build[] {
  const all: Build[] = [];
  for (let build of builds) for (; build; build = build.next) all.push(build);
  return all;
}

export function dropScopedBuilds(scope: Scope, isDropped: (build: Build) => boolean): void {
  const kept = scopedBuilds(scope).filter((build) => !isDropped(build));
  scope.builds = undefined;
  for (const build of kept) addScopedBuild(scope, build);
}
