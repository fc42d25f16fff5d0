import { Container } from 'plainwire';

export interface Theme {
  name: string;
}
export class PlainTheme implements Theme {
  name = 'plain';
}
/** @scoped */
export class Page {
  constructor(public theme: Theme, /** @inject pageSize */ public size: number, /** @inject locale */ public locale: string) {}
}

export const defaults = new Container({ values: { pageSize: 10, locale: 'en' }, aliases: { Theme: 'PlainTheme' } });
