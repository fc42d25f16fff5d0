// Stands in for what TypeScript 7.0's API lacks: batches, a module resolver and the labels of tuples.
import type ts from 'typescript';
import type * as Ast from 'typescript-7.0/unstable/ast';
import type * as Early from 'typescript-7.0/unstable/sync';
import { memoized } from '../../model/memoized.js';
import { folderOf } from '../../model/paths.js';
import { cast } from '../native/compiler.js';
import type { Queries } from '../native/compiler.js';
import type { Server } from './server.js';

/** Loads a program of one import. A file is listed right after the last that it imports. */
function resolve(
  server: Server,
  configPath: string,
  specifier: string,
  importer: string,
): string | undefined {
  const extension = `.${/\.([cm]?)[jt]sx?$/.exec(importer)?.[1] ?? ''}ts`;
  const probe = server.addFile(folderOf(importer), extension, `import ${JSON.stringify(specifier)};`);
  const compilerOptions = { noLib: true, lib: null, types: [], allowJs: true, maxNodeModuleJsDepth: 1 };
  const config = { extends: configPath, files: [probe], include: [], compilerOptions };
  const files = server.ask(folderOf(configPath), config, [], (program) => program.getSourceFileNames());
  server.removeFile(probe);
  return files[files.indexOf(probe) - 1];
}

/**
 * The parameters behind `ConstructorParameters<typeof Base>`, which carry tags and defaults, if the annotation
 * has that form. Otherwise the members of the printed tuple, which have only names.
 */
function labelsOf(
  { native }: Server,
  project: Early.Project,
  type: Early.Type,
  annotation?: ts.TypeNode,
): unknown[] {
  const { checker } = project;
  const nameOf = (node: unknown): string | undefined => cast<{ name?: Ast.Identifier }>(node).name?.text;
  const { InTypeAlias, NoTruncation } = native.NodeBuilderFlags;
  const printed = cast<Partial<Ast.TypeOperatorNode>>(
    checker.typeToTypeNode(type, undefined, InTypeAlias | NoTruncation),
  );
  // A readonly tuple is printed inside an operator.
  const members = [...(cast<Ast.TupleTypeNode>(printed.type ?? printed).elements ?? [])];
  const [argument] = cast<ts.TypeReferenceNode | undefined>(annotation)?.typeArguments ?? [];
  const callable = argument && checker.getTypeAtLocation(cast<Ast.Node>(argument));
  const { Construct, Call } = native.SignatureKind;
  const declared = [Construct, Call]
    .flatMap((kind) => (callable ? checker.getSignaturesOfType(callable, kind) : []))
    .map((signature) =>
      signature.getParameters().map(({ valueDeclaration }) => valueDeclaration?.resolve(project)),
    )
    .findLast((nodes) => nodes.map((node) => node && nameOf(node)).join() === members.map(nameOf).join());
  return declared ?? members;
}

export function queriesOf(server: Server, project: Early.Project, configPath: string): Queries {
  const { ElementFlags } = server.native;
  const resolverFor = memoized((importer: string) =>
    memoized((specifier: string) => resolve(server, configPath, specifier, importer)),
  );
  return {
    fetchTrees: (paths) => paths.map((path) => project.program.getSourceFile(path)),
    prefetchSymbols() {},
    aliasedSymbols: (symbols) =>
      symbols.map((symbol) => cast(project.checker.getAliasedSymbol(cast(symbol)))),
    resolveModule: (specifier, importer) => resolverFor(importer)(specifier),
    tupleLabelsOf(type, annotation) {
      const labels = labelsOf(server, project, cast(type), annotation);
      const { elementFlags = [] } = cast<Early.TupleType>(cast<Early.TypeReference>(type).getTarget());
      return elementFlags.map((flags, index) => ({
        label: cast(labels[index]),
        optional: !!(flags & ElementFlags.Optional),
        rest: !!(flags & ElementFlags.Variable),
      }));
    },
  };
}
