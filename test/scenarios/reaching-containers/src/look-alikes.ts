import type { Container as Real } from 'plainwire';

class Container { get(name: string) { return name; } }
const token = <T>() => 'own token';
const ref = (name: string) => name;

export function lookAlikes(locator: { get(name: string): unknown }, all: Map<string, Real>) {
  return [new Map([['Decoy', 1]]).get('Decoy'), new Container().get('Decoy'), locator.get('Decoy'), all.has('Decoy'), token<Container>(), ref('Decoy')];
}
