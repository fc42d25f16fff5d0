// The same entry as an AST transformer of ts-jest.
import type ts from 'typescript';
import { classicToolchain } from '../../compilers/classic/toolchain.js';
import type { Edit } from '../../edits/edits.js';
import { treeTransformer } from '../../edits/tree.js';
import { SetupError, checkOptions } from '../../model/options.js';
import { findConfig } from '../../project/config.js';
import { checkVersion } from '../../project/load-toolchain.js';
import { Workspace } from '../../project/workspace.js';
import type { LocatedFile } from '../../project/workspace.js';
import { formatDiagnostic, isError } from '../shared/report.js';
import { sourceStyle } from '../shared/specifiers.js';

interface JestCompiler {
  configSet: { compilerModule: typeof ts; rootDir: string; parsedTsConfig: { options: ts.CompilerOptions } };
}

/** By tsconfig and options. ts-jest asks for a transformer once for each file. */
const workspaces = new Map<string, Workspace>();
const warned = new Set<string>();

function workspaceFor({ configSet }: JestCompiler, given: object): Workspace {
  const typescript = configSet.compilerModule;
  checkVersion(typescript.version);
  const { tsconfig, ...options } = checkOptions(given, 'bundler');
  const configPath = findConfig(
    configSet.rootDir,
    tsconfig ?? (configSet.parsedTsConfig.options.configFilePath as string | undefined),
  );
  const key = JSON.stringify([configPath, options]);
  if (!workspaces.has(key)) {
    const host = { options, style: sourceStyle, mocks: true };
    workspaces.set(key, new Workspace(configPath, host, classicToolchain(typescript)));
  }
  return workspaces.get(key)!;
}

function locate(workspace: Workspace, file: ts.SourceFile): LocatedFile | undefined {
  const differs = (located: LocatedFile | undefined): boolean =>
    !!located && located.state.pipeline.model.files.get(located.path)!.text !== file.text;
  if (differs(workspace.locate(file.fileName))) workspace.refresh();
  const located = workspace.locate(file.fileName);
  if (differs(located)) {
    throw new SetupError(
      `${file.fileName} differs from the file on disk. Run ts-jest before any tool that changes the source.`,
    );
  }
  return located;
}

function report({ path, state: { pipeline } }: LocatedFile): void {
  const own = pipeline.diagnostics().filter(({ span }) => span?.file === path);
  const text = own.map((diagnostic) => formatDiagnostic(diagnostic, pipeline.model)).join('\n');
  if (own.some(isError)) throw new Error(text);
  if (text && !warned.has(text)) process.stderr.write(`${text}\n`);
  warned.add(text);
}

const HOISTED_CALL = /^[\w$.]+\s*\.\s*(mock|unmock|deepUnmock|enableAutomock|disableAutomock)\s*[(<]/;

/** ts-jest has moved each `jest.mock` to the top. Imports put in front of one would load the real modules. */
function afterHoistedCalls(edit: Edit, original: ts.SourceFile): Edit {
  if (edit.kind !== 'link' || !edit.imports[0]) return edit;
  const next = original.statements.find(
    (statement) =>
      statement.end >= edit.anchor.statementEnd && !HOISTED_CALL.test(statement.getText(original)),
  );
  return next ? { ...edit, anchor: { ...edit.anchor, at: next.pos, statementEnd: next.end } } : edit;
}

export function jestFactory(
  compiler: JestCompiler,
  given: object = {},
): ts.TransformerFactory<ts.SourceFile> {
  const typescript = compiler.configSet.compilerModule;
  const workspace = workspaceFor(compiler, given);
  return treeTransformer(typescript, (file) => {
    const located = locate(workspace, file);
    if (!located) return [];
    report(located);
    const original = typescript.getOriginalNode(file) as ts.SourceFile;
    return located.state.pipeline.editsFor(located.path).map((edit) => afterHoistedCalls(edit, original));
  });
}
