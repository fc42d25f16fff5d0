// Other ways to reach a container's services.
import { invalid } from '../core/error.js';
import { callFrom, takeCaller } from '../core/registry.js';
import type { ClassToken, Token, TypeToken } from '../core/types.js';
import type { Container } from './container.js';

/** Property and index access: `s.db` is `container.get('db')`. */
export function services<T extends object = PlainwireServices>(container: Container): T {
  const caller = takeCaller();
  // `await` and JSON.stringify probe for these; they are services only if someone defined them.
  const isProbe = (name: string | symbol): boolean =>
    (typeof name === 'symbol' || name === 'then' || name === 'toJSON') &&
    !container.has(callFrom(caller, name));
  return new Proxy(Object.create(null) as T, {
    get: (_, name): unknown => (isProbe(name) ? undefined : container.get(callFrom(caller, name))),
    has: (_, name): boolean => container.has(callFrom(caller, name)),
    set: (_, name, value): boolean => !!container.set(name, callFrom(caller, value)),
    deleteProperty: (_, name): boolean => !!container.delete(callFrom(caller, name)),
  });
}

/** A stand-in that gets the service when it is first used. */
export function facade<N extends keyof PlainwireServices>(
  container: Container,
  name: N,
): PlainwireServices[N];
export function facade<T>(container: Container, token: TypeToken<T> | ClassToken<T>): T;
export function facade<T = any>(container: Container, token: Token<T>): T;
export function facade(container: Container, token: Token): unknown {
  const caller = takeCaller();
  let resolved: object | undefined;
  const service = (): object => (resolved ??= asObject(container.get(callFrom(caller, token))));
  const bound = new WeakMap<Function, unknown>();
  return new Proxy(Object.create(null) as object, {
    get(_, name): unknown {
      const member: unknown = Reflect.get(service(), name);
      if (typeof member !== 'function' || name === 'constructor') return member;
      // Private fields and built-ins need the real object as `this`. A proxy keeps the function's own properties.
      if (!bound.has(member)) {
        bound.set(
          member,
          new Proxy(member, {
            apply: (method, _this, args): unknown => Reflect.apply(method, service(), args),
          }),
        );
      }
      return bound.get(member);
    },
    set: (_, name, value): boolean => Reflect.set(service(), name, value),
    has: (_, name): boolean => name in service(),
    deleteProperty: (_, name): boolean => Reflect.deleteProperty(service(), name),
    defineProperty: (_, name, descriptor): boolean => Reflect.defineProperty(service(), name, descriptor),
    ownKeys: (): (string | symbol)[] => Reflect.ownKeys(service()),
    getOwnPropertyDescriptor(_, name): PropertyDescriptor | undefined {
      const descriptor = Reflect.getOwnPropertyDescriptor(service(), name);
      return descriptor && { ...descriptor, configurable: true };
    },
    // Looking for markers asks for the prototype, and passing a facade on must not count as using it.
    getPrototypeOf: (): object | null => (resolved ? Reflect.getPrototypeOf(resolved) : Facade.prototype),
  });
}

class Facade {}

function asObject(service: unknown): object {
  if (Object(service) !== service) throw invalid('A facade can stand only for an object', 'Use get().');
  return service as object;
}
