import { get } from '../data/access/get.js';
import { equals } from '../data/compare/equals.js';
import { isObject, type Keys } from '../path/key.js';

type Listener = (next: never, previous: never) => void;

interface Subscription {
  readonly path: Keys;
  readonly listener: Listener;
  /** The value that the listener last heard of. */
  known: unknown;
}

/** A schema makes its instances anew on each load, so those with a JSON form, like URL, go by that. */
function sameLeaf(a: unknown, b: unknown): boolean {
  const content = (leaf: unknown): unknown =>
    isObject(leaf) && 'toJSON' in leaf ? (leaf as { toJSON(): unknown }).toJSON() : leaf;
  return equals(a, b) || (isObject(a) && isObject(b) && equals(content(a), content(b)));
}

/** Those who want to hear of changes to a value that `current` gives. */
export class Listeners {
  private readonly subscriptions = new Set<Subscription>();

  constructor(private readonly current: () => unknown) {}

  add(path: Keys, listener: Listener): () => void {
    const subscription = { path, listener, known: get(this.current(), path) };
    this.subscriptions.add(subscription);
    return () => void this.subscriptions.delete(subscription);
  }

  /** Calls each listener whose subtree differs from what it knows. A listener may change it again. */
  notify(): void {
    for (const subscription of this.subscriptions) {
      const { path, listener, known } = subscription;
      subscription.known = get(this.current(), path);
      try {
        if (!equals(known, subscription.known, sameLeaf)) {
          listener(subscription.known as never, known as never);
        }
      } catch (error) {
        // The change has been made, so throwing would tell the caller that it had not.
        console.error('A config listener threw:', error);
      }
    }
  }
}
