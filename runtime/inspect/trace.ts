import { nameOf } from '../catalog.js';
import type { Container } from '../container.js';
import { invalid } from '../error.js';
import type { WireError } from '../error.js';
import type { Lifetime } from '../format.js';
import { scopeOf } from '../scope.js';
import type { Family, Tracer } from '../scope.js';
import type { ErrorCode } from '../types.js';

export interface TraceEvent {
  /** A `lookup` is sent when something is asked for, a `construct` when it has been built. */
  type: 'lookup' | 'construct';
  name: string;
  lifetime?: Lifetime;
  /** When it began, by `performance.now()`. */
  time: number;
  /** Milliseconds, dependencies included; 0 for a lookup. */
  duration: number;
  /** Why a construction failed. Only the code: an error's cause may hold arguments. */
  error?: ErrorCode;
}

type Listener = (event: TraceEvent) => void;

declare const performance: { now(): number };

// On the family, so that the ESM and CommonJS copies of this module share one list.
type Traced = Family & { listeners?: Set<[Listener]> };

function tracerFor(listeners: Set<[Listener]>): Tracer {
  let isSending = false;
  const send = (event: TraceEvent): void => {
    // A listener that gets its logger from the container must not hear of that, without end.
    if (isSending) return;
    isSending = true;
    for (const [listener] of listeners) {
      try {
        listener(event);
      } catch (error) {
        // Reported like any uncaught error, and not in the middle of a build.
        void Promise.reject(error);
      }
    }
    isSending = false;
  };
  return ({ key, kind, lifetime }) => {
    if (key === undefined) return () => {};
    const isBuilt = kind === 'class' || kind === 'factory';
    const event = { name: nameOf(key), lifetime: isBuilt ? lifetime : undefined, time: performance.now() };
    send({ type: 'lookup', ...event, duration: 0 });
    return (error) => {
      if (!isBuilt) return;
      const failure = error ? { error: (error as WireError).code } : {};
      send({ type: 'construct', ...event, duration: performance.now() - event.time, ...failure });
    };
  };
}

/** Reports each look-up and construction in the container's whole family. Returns a function that stops it. */
export function trace(container: Container, listener: Listener): () => void {
  if (typeof listener !== 'function') throw invalid('trace() needs a listener', 'Pass a function.');
  const family: Traced = scopeOf(container).family;
  const listeners = (family.listeners ??= new Set());
  const subscription: [Listener] = [listener];
  listeners.add(subscription);
  family.tracer ??= tracerFor(listeners);
  return () => {
    listeners.delete(subscription);
    if (!listeners.size) family.tracer = undefined;
  };
}
