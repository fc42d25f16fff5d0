// Where a scope keeps its scoped services: a chain, since making and filling a Map would be most of
// what a request costs. Only a long chain gets an index.
import type { Entry } from '../entries.js';
import type { Build, Scope } from '../scope.js';

const MAX_UNINDEXED = 16;

export function scopedBuild(scope: Scope, entry: Entry): Build | undefined {
  if (scope.scopedIndex !== undefined) return scope.scopedIndex.get(entry);
  let length = 0;
  let build = scope.scoped;
  for (; build !== undefined && build.entry !== entry; build = build.next) length++;
  if (length > MAX_UNINDEXED) indexScopedBuilds(scope);
  return build;
}

function indexScopedBuilds(scope: Scope): void {
  scope.scopedIndex = new Map(scopedBuilds(scope).map((build) => [build.entry!, build]));
}

export function addScopedBuild(scope: Scope, build: Build): void {
  build.next = scope.scoped;
  scope.scoped = build;
  if (scope.scopedIndex !== undefined) scope.scopedIndex.set(build.entry!, build);
}

export function scopedBuilds(scope: Scope): Build[] {
  const all: Build[] = [];
  for (let build = scope.scoped; build; build = build.next) all.push(build);
  return all;
}

export function dropScopedBuilds(scope: Scope, isDropped: (build: Build) => boolean): void {
  const kept = scopedBuilds(scope).filter((build) => !isDropped(build));
  scope.scoped = scope.scopedIndex = undefined;
  for (const build of kept) addScopedBuild(scope, build);
}
