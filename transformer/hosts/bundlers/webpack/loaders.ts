// A module's loaders, in webpack and Rspack.

/** webpack calls its path `loader`, and Rspack `path`. */
export interface Loader {
  loader?: string;
  path?: string;
  options?: unknown;
}

export const pathOf = ({ loader, path }: Loader): string => path ?? loader ?? '';

/** webpack puts a NUL ahead of a `#` or `?` that is part of a path, and Rspack a zero-width space. */
export const idOf = (resource: string): string =>
  resource.replaceAll('\0', '').replace(/\u200B(?=[#?])/g, '');

export const isLoaderFrom = (packageName: string, loader: Loader): boolean =>
  pathOf(loader).split(/[/\\]/).includes(packageName);

const ASSET_LOADERS = ['raw-loader', 'file-loader', 'url-loader'];

/** Whether a module stands for a file's text or address, and is never run. */
export const isAsset = (moduleType: string | undefined, loaders: Loader[]): boolean =>
  !!moduleType?.startsWith('asset') ||
  loaders.some((loader) => ASSET_LOADERS.some((name) => isLoaderFrom(name, loader)));
