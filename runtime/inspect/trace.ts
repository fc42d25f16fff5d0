import type { Container } from '../container/container.js';
import { invalid } from '../core/error.js';
import type { WireError } from '../core/error.js';
import { nameOf } from '../core/faults.js';
import type { Lifetime } from '../core/format.js';
import type { ErrorCode } from '../core/types.js';
import { scopeOf } from '../run/scope.js';
import type { Scope, Tracer } from '../run/scope.js';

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

// On the root, so that the ESM and CommonJS copies of this module share one list.
type Traced = Scope & { listeners?: Set<[Listener]> };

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

/** Reports each look-up and construction in the root container and all its scopes. Returns a function that stops it. */
export function trace(container: Container, listener: Listener): () => void {
  if (typeof listener !== 'function') throw invalid('trace() needs a listener', 'Pass a function.');
  const root: Traced = scopeOf(container).root;
  const listeners = (root.listeners ??= new Set());
  const subscription: [Listener] = [listener];
  listeners.add(subscription);
  root.tracer ??= tracerFor(listeners);
  return () => {
    listeners.delete(subscription);
    if (!listeners.size) root.tracer = undefined;
  };
}
