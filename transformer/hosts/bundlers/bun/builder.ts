// As much of Bun's plugin API as is used here, so that a project needs no `@types/bun`.
export interface Loaded {
  contents: string;
  loader: 'js' | 'jsx' | 'ts' | 'tsx';
}

export interface LoadRequest {
  path: string;
  loader?: string;
}

export interface Builder {
  /** Only the bundler has it, and only that of `Bun.build` has entry points. */
  config?: { tsconfig?: string; entrypoints?: string[] };
  onLoad(
    constraints: { filter: RegExp; namespace: string },
    load: (file: LoadRequest) => Loaded | undefined,
  ): unknown;
  onEnd(end: (result: { success: boolean }) => void): unknown;
}

export const loaderOf = (path: string): Loaded['loader'] => /[jt]sx?$/.exec(path)![0] as Loaded['loader'];
