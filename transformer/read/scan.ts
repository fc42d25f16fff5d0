// One walk over a file, which picks out the nodes that the checker will be asked about.
import type ts from 'typescript';
import { isWiringFile } from '../model/wiring-file.js';
import { FUNCTIONS, METHODS } from './calls/callees.js';
import { isCollection, isCollectionProperty } from './calls/collections.js';
import { accessedName } from './context/context.js';
import type { ReadContext } from './context/context.js';
import { walk } from './context/syntax.js';
import { bindingsOf, specifierIn } from './modules/imports.js';
import { mayRename } from './types/service-keys.js';

export interface FileScan {
  file: ts.SourceFile;
  types: ts.Node[];
  /** Calls that may be plainwire's. */
  calls: ts.Node[];
  specifiers: ts.StringLiteralLike[];
  /** Nodes whose types are sure to be needed. */
  typed: ts.Node[];
  /** Names whose symbols are sure to be needed. */
  named: ts.Node[];
  typeSamples: string[];
  /** It declares something that any file can see without an import. */
  affectsAll: boolean;
  /** Bodies that no other file's types depend on. */
  privateRanges: ts.TextRange[];
}

const MAX_SAMPLES = 4;

export function scanFile(context: ReadContext, file: ts.SourceFile): FileScan {
  const { syntax } = context;
  const Kind = context.compiler.SyntaxKind;
  const scan: FileScan = {
    file,
    types: [],
    calls: [],
    specifiers: [],
    typed: [],
    named: [],
    typeSamples: [],
    affectsAll: false,
    privateRanges: [],
  };
  // Wiring must not depend on what was generated from it. Its names are global.
  if (isWiringFile(file.text)) return { ...scan, affectsAll: true };
  const imported = new Set(
    [...file.statements].flatMap((node) =>
      bindingsOf(context, node).map((binding) => syntax.nameOf(binding)),
    ),
  );
  const sample = (from: number, node: ts.Node): void => {
    if (scan.typeSamples.length < MAX_SAMPLES) scan.typeSamples.push(file.text.slice(from, node.end));
  };

  /** For a call without a receiver. */
  const mayBeOursAlone = ({
    expression: callee,
    arguments: args,
  }: ts.CallExpression | ts.NewExpression): boolean =>
    syntax.is(callee, 'Identifier')
      ? imported.has(callee.text) || FUNCTIONS.has(callee.text) || METHODS.has(callee.text)
      : syntax.is(callee, 'SuperKeyword') && !!args?.length;

  const visitCall = (node: ts.CallExpression | ts.NewExpression): void => {
    const callee = node.expression;
    const member = accessedName(context, callee);
    const receiver = (callee as ts.PropertyAccessExpression).expression;
    const isMethod = !!member && METHODS.has(member) && !isCollectionProperty(context, file, receiver);
    const mayBeOurs = member ? isMethod || FUNCTIONS.has(member) : mayBeOursAlone(node);
    if (node.kind === Kind.NewExpression ? !isCollection(context, file, node) : mayBeOurs) {
      scan.calls.push(node);
      scan.typed.push(callee);
    }
    if (member === 'bind' || member === 'call' || member === 'apply') {
      if (METHODS.has(accessedName(context, receiver) ?? '')) scan.calls.push(receiver);
    }
    if (node.typeArguments?.[0]) sample(node.typeArguments.pos - 1, node.typeArguments[0]);
    for (const argument of node.arguments ?? []) {
      if (METHODS.has(accessedName(context, argument) ?? '')) scan.calls.push(argument);
    }
  };

  walk(file, (node) => {
    switch (node.kind) {
      case Kind.ImportDeclaration:
      case Kind.ExportDeclaration:
      case Kind.ExternalModuleReference:
      case Kind.ImportType:
      case Kind.CallExpression:
      case Kind.NewExpression: {
        const specifier = specifierIn(context, node);
        if (specifier) scan.specifiers.push(specifier);
        else if (syntax.is(node, 'CallExpression', 'NewExpression')) visitCall(node);
        return node.kind !== Kind.ImportDeclaration;
      }
      case Kind.ClassDeclaration:
      case Kind.ClassExpression:
      case Kind.InterfaceDeclaration:
      case Kind.TypeAliasDeclaration: {
        if (!syntax.isAmbient(node)) scan.types.push(node);
        if (mayRename(context, node)) scan.typed.push(node.type);
        const heritage = syntax.heritageOf(node);
        scan.typed.push(...heritage);
        if (syntax.isClass(node) && heritage[0])
          scan.typed.push(node, ...syntax.heritageOf(node, 'ExtendsKeyword').map((base) => base.expression));
        break;
      }
      case Kind.HeritageClause:
        if ((node as ts.HeritageClause).token === Kind.ImplementsKeyword) sample(node.getStart(file), node);
        break;
      case Kind.ModuleDeclaration:
        if (syntax.isAmbient(node)) scan.affectsAll = true;
        break;
      case Kind.Parameter:
      case Kind.VariableDeclaration: {
        const { type, name } = node as ts.ParameterDeclaration;
        if (type) sample(name.end, type);
        if (node.parent.kind === Kind.Constructor) {
          scan.typed.push(node);
          if (syntax.is(type, 'TypeReference')) scan.named.push(type.typeName);
        }
        break;
      }
      case Kind.Block: {
        const owner = node.parent;
        if (
          syntax.isFunction(owner) &&
          (owner.type || owner.kind === Kind.Constructor) &&
          !/[cm]?jsx?$/.test(file.fileName)
        )
          scan.privateRanges.push({ pos: node.pos, end: node.end });
        break;
      }
    }
    return true;
  });
  return scan;
}
