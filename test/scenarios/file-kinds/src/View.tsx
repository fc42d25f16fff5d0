import type { Modern } from './Modern.mts';

const h = (tag: string) => `<${tag}>`;
declare global { namespace JSX { interface IntrinsicElements { p: object } } }

export class View {
  html = <p />;
  constructor(public modern: Modern) {}
}
