// The loader that the webpack and Rspack plugins add. It hands each module to the plugin.
import remapping from '@jridgewell/remapping';
import type { SourceMapInput } from '@jridgewell/remapping';
import type { LoaderContext } from 'webpack';
import type { Transformed } from '../shared/transform.js';

export interface LoaderOptions {
  /** Absent in a worker of thread-loader, which is sent options as JSON. */
  transform?(context: LoaderContext<LoaderOptions>, code: string): Transformed | undefined;
}

type SourceMap = Parameters<LoaderContext<LoaderOptions>['callback']>[2];

/** A module that needs no wiring is passed on byte for byte. */
export const raw = true;

export default function load(this: LoaderContext<LoaderOptions>, source: Buffer, earlier?: SourceMap): void {
  const result = this.getOptions().transform?.(this, source.toString());
  if (!result) return this.callback(null, source, earlier);
  if (!result.map || this.sourceMap === false) return this.callback(null, result.code, earlier);
  const map = earlier ? remapping([result.map, earlier] as SourceMapInput[], () => null) : result.map;
  this.callback(null, result.code, map as SourceMap);
}
