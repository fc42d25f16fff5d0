import type ts from 'typescript';

/** Whether a file is emitted as CommonJS. `implied` is what its extension and package.json say. */
export function isCommonJs(
  kinds: typeof ts.ModuleKind,
  options: ts.CompilerOptions,
  file: string,
  implied: ts.ModuleKind | undefined,
): boolean {
  if (/\.[cm][jt]s$/.test(file)) return /\.c[jt]s$/.test(file);
  const { module = kinds.ESNext } = options;
  return (
    module === kinds.CommonJS ||
    (module >= kinds.Node16 && module <= kinds.NodeNext && implied !== kinds.ESNext)
  );
}
