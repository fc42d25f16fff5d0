// Reads source files into the model.
import type ts from 'typescript';
import { fileOf } from '../../runtime/core/keys.js';
import type { TypeKey } from '../../runtime/core/keys.js';
import { isScriptFile } from '../model/components.js';
import type { Anchor, FileModel, Span } from '../model/model.js';
import { isTestFile } from '../model/packages.js';
import { readFoundUse, readSite } from './calls/sites.js';
import type { FoundUse } from './calls/sites.js';
import { readSourceType } from './classes/classes.js';
import { withInterfaceTags } from './classes/interface-tags.js';
import { providersIn, readProvider } from './classes/providers.js';
import type { FileProblems, ReadContext } from './context/context.js';
import { keysMentionedIn } from './context/mentions.js';
import type { FileRecord } from './modules/file-record.js';
import { resolveImport, usesRequire } from './modules/imports.js';
import { fileLoadedBy } from './modules/lazy-imports.js';
import { mockFactoriesIn } from './modules/mock-factories.js';
import { scanFile } from './scan.js';
import type { FileScan } from './scan.js';
import { findTagProblems } from './tag-checks/problems.js';
import { enumsIn } from './types/enums.js';
import { isInSource, isModule, mainDeclarationOf, originOf } from './types/identity.js';

export function readFiles(
  context: ReadContext,
  paths: string[],
  found?: Map<string, FoundUse[]>,
): FileRecord[] {
  const { compiler } = context;
  const scans = compiler.sourceFiles(paths).map((file) => scanFile(context, file));
  compiler.prefetch(
    scans.flatMap(({ typed }) => typed),
    scans.flatMap(({ specifiers, named }) => [...specifiers, ...named]),
  );
  return scans.map((scan) => readFile(context, scan, found?.get(scan.file.fileName) ?? []));
}

/** After the directives and imports that precede the first of `users`, so that polyfills still load first. */
function linkAnchorOf({ syntax }: ReadContext, file: ts.SourceFile, users: Span[]): Anchor | undefined {
  if (!users[0]) return undefined;
  const first = users.reduce((least, { start }) => Math.min(least, start), Infinity);
  const statements = [...file.statements];
  const isPrelude = (node: ts.Node): boolean =>
    syntax.is(node, 'ImportDeclaration', 'ImportEqualsDeclaration') ||
    (syntax.is(node, 'ExpressionStatement') && syntax.isText(node.expression));
  const last = statements.findLastIndex((node) => node.end <= first && isPrelude(node));
  return syntax.anchorBefore(statements[last + 1]!);
}

function outlineOf({ file, privateRanges }: FileScan): string {
  let outline = '';
  let position = 0;
  for (const { pos, end } of privateRanges) {
    if (pos < position) continue;
    outline += file.text.slice(position, pos);
    position = end;
  }
  return outline + file.text.slice(position);
}

function readFile(context: ReadContext, scan: FileScan, found: FoundUse[]): FileRecord {
  const { file } = scan;
  const path = file.fileName;
  const problems: FileProblems = { diagnostics: [], tagProblems: [] };
  const owner = context.packageOf(path);
  const imports = scan.specifiers.map((specifier) => resolveImport(context, specifier));
  // No other file could import a class from a component's script file.
  const declared = isScriptFile(path) ? [] : scan.types;
  const model: FileModel = {
    path,
    origin: originOf(context, path),
    version: owner.manifest.version,
    text: file.text,
    isTest: isTestFile(owner, path),
    isOwn: owner === context.home,
    types: [
      ...declared.map((node) => readSourceType(context, node, problems)),
      ...providersIn(context, file, problems).map((node) => readProvider(context, node, problems)),
    ].map((type) => withInterfaceTags(context, type)),
    enums: enumsIn(context, file.statements),
    externals: [],
    imports: new Map(imports.flatMap(({ specifier, file: target }) => (target ? [[specifier, target]] : []))),
    lazyImports: scan.specifiers.flatMap((specifier) => fileLoadedBy(context, specifier.parent) ?? []),
    sites: [],
    tokens: [],
    usesRequire: usesRequire(context, file),
    typeSamples: scan.typeSamples,
    ...problems,
  };
  findTagProblems(context, file, problems);
  for (const call of scan.calls) readSite(context, call, model, problems);
  model.sites.push(...found.map((use) => readFoundUse(context, use)));
  model.linkAnchor = linkAnchorOf(
    context,
    file,
    model.sites.map(({ span }) => span),
  );
  if (model.linkAnchor) model.mockFactories = mockFactoriesIn(context, file, model.imports);
  const classes = model.types.flatMap(({ list, source }) => (list ? source!.span : []));
  if (model.isOwn && !context.isReferenced(path)) model.lazyLinkAnchor = linkAnchorOf(context, file, classes);
  // A component's script runs when it is shown, if ever, after code that the compiler does not see.
  if (isScriptFile(path))
    for (const site of model.sites) Object.assign(site, { eager: false, guarded: true });
  // In order of evaluation: a call's receiver and arguments end before it does.
  model.sites.sort((a, b) => a.span.end - b.span.end);

  const hasLocalTypes = model.types.some(({ source }) => source!.visibleIn.end !== file.end);
  const isSourceKey = (key: TypeKey): boolean => {
    const symbol = fileOf(key) && context.symbols.get(key);
    return !!fileOf(key) && (!symbol || isInSource(context, mainDeclarationOf(context, symbol)!));
  };
  return {
    model,
    imports,
    outline: hasLocalTypes ? file.text : outlineOf(scan),
    affectsAll: scan.affectsAll || !isModule(file),
    externalKeys: keysMentionedIn([
      model.types.map(({ list, defaults, means }) => [list, defaults, means]),
      model.tokens,
      model.sites.map(({ actions }) => actions),
    ]).filter((key) => !isSourceKey(key)),
  };
}
