// The edits that a fix is made of. A kind has `fixes`: by each phrase of its advice, the edits that follow it.

export const replace = (from, to) => [from, to];

export const option = (text) => ['/*options*/', text];

export const call = (text) => ['/*calls*/', text];

/** Where the fix changes what hand wiring would make. */
export const byHand = (text) => [/\/\*hand\*\/[^]*\/\*end\*\//, text];

export const SHAPES = `
  export interface Shape { draw(): string }
  export class Circle implements Shape { draw() { return 'o'; } }
  export class Square implements Shape { draw() { return '#'; } }`;

export const tag = (name, text) => [`export class ${name} `, `/** ${text} */ export class ${name} `];

export const record = (entries) => `Object.assign(Object.create(null), { ${entries} })`;
