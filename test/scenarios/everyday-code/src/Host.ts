import type { Plugin } from './plugins.js';

export class Host { constructor(public all: Plugin[], public one: Plugin) {} }
