import { get } from '../data/access/get.js';
import type { Keys } from '../path/key.js';
import { isAlike } from './likeness.js';
import { isPromise } from './task.js';

type Listener = (next: never, previous: never) => unknown;

interface Subscription {
  readonly path: Keys;
  readonly listener: Listener;
  /** The value that the listener last heard of. */
  known: unknown;
}

/** Logs a listener's error. Throwing would wrongly tell the caller that the change had failed. */
function report(error: unknown): void {
  console.error('A config listener threw:', error);
}

/** The listeners of one config. `current` gives the config's value. */
export class Listeners {
  private readonly subscriptions = new Set<Subscription>();

  constructor(private readonly current: () => unknown) {}

  add(path: Keys, listener: Listener): () => void {
    const subscription = { path, listener, known: get(this.current(), path) };
    this.subscriptions.add(subscription);
    return () => void this.subscriptions.delete(subscription);
  }

  /**
   * Calls each listener whose value has changed since its last call. A listener may change the
   * config again.
   */
  notify(): void {
    for (const subscription of this.subscriptions) {
      const { path, listener, known } = subscription;
      subscription.known = get(this.current(), path);
      try {
        if (isAlike(known, subscription.known)) continue;
        const result = listener(subscription.known as never, known as never);
        if (isPromise(result)) result.then(undefined, report);
      } catch (error) {
        report(error);
      }
    }
  }
}
