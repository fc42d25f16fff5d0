import { Container, token } from 'plainwire';
export interface Rule {
  check(): void;
}
export class Strict implements Rule {
  check() {}
}
export class Loose implements Rule {
  check() {}
}
export class Linter {
  constructor(
    readonly rules: Rule[],
    readonly later: () => Rule[],
    readonly deps: { rules: readonly Rule[] },
    readonly optional: Rule[] = [],
  ) {}
}
const extra = { check() {} };
export function byHand() {
  const strict = new Strict(),
    loose = new Loose();
  const all = () => [loose, strict, extra];
  const it = new Linter(all(), all, { rules: all() }, all());
  return [it, it.later()];
}
export function wired() {
  const it = new Container().extend(token<Rule[]>(), (rules) => [...rules, extra]).get(Linter);
  return [it, it.later()];
}
