// Reads source files into the model, with what it takes to tell later whether they must be read again.
import type ts from 'typescript';
import { fileOf } from '../../runtime/core/keys.js';
import type { TypeKey } from '../../runtime/core/keys.js';
import type { Anchor, FileModel, Span } from '../model.js';
import { isTestFile } from '../project/packages.js';
import { readSourceType } from './classes.js';
import type { Context, Findings } from './context.js';
import { isInSource, isModule, mainDeclarationOf, originOf } from './identity.js';
import { resolveImport, usesRequire } from './imports.js';
import type { Import } from './imports.js';
import { withInterfaceTags } from './interface-tags.js';
import { fileLoadedBy } from './lazy-imports.js';
import { keysMentionedIn } from './mentions.js';
import { readEscape, readSite } from './sites.js';
import { surveyFile } from './survey.js';
import type { Survey } from './survey.js';
import { checkTags } from './tag-errors.js';

export interface FileRecord {
  model: FileModel;
  imports: Import[];
  /** The text less the bodies that other files' types cannot depend on. */
  outline: string;
  affectsAll: boolean;
  /** The keys of the types that it mentions and the project does not declare. */
  externalKeys: TypeKey[];
}

export function readFiles(context: Context, paths: string[]): FileRecord[] {
  const { compiler } = context;
  const surveys = compiler.sourceFiles(paths).map((file) => surveyFile(context, file));
  compiler.prefetch(
    surveys.flatMap(({ typed, passed }) => [...typed, ...passed]),
    surveys.flatMap(({ specifiers }) => specifiers),
  );
  return surveys.map((survey) => readFile(context, survey));
}

/** After the directives and imports that precede the first of `users`, so that polyfills still load first. */
function linkAnchorOf({ syntax }: Context, file: ts.SourceFile, users: Span[]): Anchor | undefined {
  if (!users[0]) return undefined;
  const first = users.reduce((least, { start }) => Math.min(least, start), Infinity);
  const statements = [...file.statements];
  const isPrelude = (node: ts.Node): boolean =>
    syntax.is(node, 'ImportDeclaration', 'ImportEqualsDeclaration') ||
    (syntax.is(node, 'ExpressionStatement') && syntax.isText(node.expression));
  const last = statements.findLastIndex((node) => node.end <= first && isPrelude(node));
  return syntax.anchorBefore(statements[last + 1]!);
}

function outlineOf({ file, privateRanges }: Survey): string {
  let outline = '';
  let position = 0;
  for (const { pos, end } of privateRanges) {
    if (pos < position) continue;
    outline += file.text.slice(position, pos);
    position = end;
  }
  return outline + file.text.slice(position);
}

function readFile(context: Context, survey: Survey): FileRecord {
  const { file } = survey;
  const path = file.fileName;
  const findings: Findings = { diagnostics: [], tagFaults: [] };
  const owner = context.packageOf(path);
  const imports = survey.specifiers.map((specifier) => resolveImport(context, specifier));
  const model: FileModel = {
    path,
    origin: originOf(context, path),
    version: owner.manifest.version,
    text: file.text,
    isTest: isTestFile(owner, path),
    isOwn: owner === context.home,
    types: survey.types.map((node) => withInterfaceTags(context, readSourceType(context, node, findings))),
    externals: [],
    imports: new Map(imports.flatMap(({ specifier, file: target }) => (target ? [[specifier, target]] : []))),
    lazyImports: survey.specifiers.flatMap((specifier) => fileLoadedBy(context, specifier.parent) ?? []),
    sites: [],
    tokens: [],
    usesRequire: usesRequire(context, file),
    typeSamples: survey.typeSamples,
    ...findings,
  };
  checkTags(context, file, findings);
  for (const call of survey.calls) readSite(context, call, model, findings);
  model.linkAnchor = linkAnchorOf(
    context,
    file,
    model.sites.map(({ span }) => span),
  );
  const classes = model.types.flatMap(({ list, source }) => (list ? source!.span : []));
  if (model.isOwn && !context.isReferenced(path)) model.lazyLinkAnchor = linkAnchorOf(context, file, classes);
  for (const name of survey.passed) readEscape(context, name, model);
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
    outline: hasLocalTypes ? file.text : outlineOf(survey),
    affectsAll: survey.affectsAll || !isModule(file),
    externalKeys: keysMentionedIn([
      model.types.map(({ list, defaults, means }) => [list, defaults, means]),
      model.tokens,
      model.sites.map(({ actions }) => actions),
    ]).filter((key) => !isSourceKey(key)),
  };
}
