// No class takes it, so the JavaScript knows only its namesake.
export interface Options {
  size: number;
}
