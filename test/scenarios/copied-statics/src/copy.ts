const namesOf = (from: Function) =>
  Object.getOwnPropertyNames(from).filter((name) => !['length', 'name', 'prototype'].includes(name));

export function assign(from: any, to: any): void {
  for (const name of namesOf(from)) to[name] = from[name];
}

export function define(from: any, to: any): void {
  for (const name of namesOf(from)) Object.defineProperty(to, name, Object.getOwnPropertyDescriptor(from, name)!);
}

export const methodsOf = (from: any) => namesOf(from).filter((name) => typeof from[name] === 'function');
