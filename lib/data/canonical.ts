import { tagOf } from '../display/show.js';
import { foldOnce, type Fold } from '../engine/fold-once.js';
import { defineField } from '../engine/objects/classes.js';
import { isStructure } from '../engine/objects/structure.js';
import { routeUpsertsThroughSet } from '../engine/objects/upserts.js';
import { sharedRecord } from '../engine/shared-record.js';
import { NestError } from '../errors.js';
import { isObject, type Keys } from '../path/key.js';
import { compareKeys } from '../path/order.js';
import { contentOf, isSet } from './compare/content.js';
import { eachChild, kindOfNode, type Kind } from './containers.js';

type KeyAndChild = [key: unknown, child: unknown];

/** The canonical objects that are alive, each under a text that describes its content. */
class Pool {
  readonly #byText = new Map<string, WeakRef<object>>();
  readonly #members = new WeakSet();
  readonly #ids = new WeakMap<WeakKey, number>();
  #idCount = 0;
  readonly #sweeper = new FinalizationRegistry<string>((text) => {
    if (!this.#byText.get(text)?.deref()) this.#byText.delete(text);
  });

  has(value: object): boolean {
    return this.#members.has(value);
  }

  /** The canonical object for `text`. If there is none, `make` creates it. */
  intern(text: string, make: () => object): object {
    let member = this.#byText.get(text)?.deref();
    if (member) return member;
    member = Object.freeze(make());
    this.#byText.set(text, new WeakRef(member));
    this.#members.add(member);
    this.#sweeper.register(member, text);
    return member;
  }

  /** A text that two values share only if they are the same key to a `Map`. */
  identityText(value: unknown): string {
    if (typeof value === 'string') return JSON.stringify(value);
    if (typeof value === 'bigint') return `${value}n`;
    if (typeof value !== 'symbol' && !isObject(value)) return String(value);
    const name = typeof value === 'symbol' ? Symbol.keyFor(value) : undefined;
    if (name !== undefined) return `@${JSON.stringify(name)}`;
    if (!this.#ids.has(value)) this.#ids.set(value, this.#idCount++);
    return `#${this.#ids.get(value)}`;
  }
}

const record = /* @__PURE__ */ sharedRecord<{ pool?: Pool }>('canonical', {});

/** Makes objects canonical from the bottom up, children first. */
class Interning implements Fold<object> {
  readonly results = new Map<unknown, object>();
  readonly #keys = new Map<object, Keys>();
  readonly #pool = (record.pool ??= new Pool());

  childrenOf(node: object): Keys {
    const entries: KeyAndChild[] = [];
    const kind = this.#pool.has(node) ? 'leaf' : kindOfNode(node);
    eachChild(node, kind, (child, key) => entries.push([key, child]));
    // Sorted, so that the result does not depend on which of the equal values came first.
    if (kind !== 'array') entries.sort(([a], [b]) => compareKeys(a, b));
    this.#keys.set(
      node,
      entries.map(([key]) => key),
    );
    return entries.map(([, child]) => child);
  }

  combine(node: object, children: Keys): object {
    const pool = this.#pool;
    if (pool.has(node)) return node;
    const kind = kindOfNode(node);
    if (kind === 'leaf') return this.#leaf(node);
    const entries = this.#keys
      .get(node)!
      .map((key, at): KeyAndChild => [key, this.#child(children[at])]);
    const parts = entries.map(
      ([key, child]) => `${pool.identityText(key)}:${pool.identityText(child)}`,
    );
    return pool.intern(`${kind} ${parts.sort().join()}`, () => containerOf(kind, entries));
  }

  #child(child: unknown): unknown {
    if (!isObject(child)) return child === 0 ? 0 : child;
    const result = this.results.get(child);
    if (result) return result;
    throw new NestError('CYCLE', 'The value holds itself. Store an id in place of that reference.');
  }

  #leaf(leaf: object): object {
    const tag = isStructure(leaf) ? 'PathMap' : tagOf(leaf);
    if (tag === 'Date') {
      const time = (leaf as Date).getTime();
      return this.#pool.intern(`Date ${time}`, () => locked(new Date(time)));
    }
    if (!isStructure(leaf) && !isSet(leaf) && !contentOf(leaf)) return leaf;
    const problem = `canonical takes plain data and Dates, found an instance of ${tag}`;
    throw new NestError('INVALID_VALUE', `${problem}. Convert it to an array or a string.`);
  }
}

function containerOf(kind: Kind, entries: readonly KeyAndChild[]): object {
  if (kind === 'array') return entries.map(([, child]) => child);
  if (kind === 'map') return locked(new Map(entries));
  const object = {};
  for (const [key, child] of entries) defineField(object, key as PropertyKey, child);
  return object;
}

function refuseChange(): never {
  throw new NestError('INVALID_VALUE', 'A canonical value is frozen. Change a copy of it.');
}

/** Freezing does not stop the methods of a `Map` or a `Date`, so those that write are replaced. */
function locked(value: Map<unknown, unknown> | Date): object {
  for (const name of Object.getOwnPropertyNames(Object.getPrototypeOf(value))) {
    if (/^(set|delete|clear)/.test(name)) defineField(value, name, refuseChange, false);
  }
  if (value instanceof Map) routeUpsertsThroughSet(value);
  return value;
}

/**
 * Returns the same object for all values that are `equals`, so that an object can be a key by its
 * content.
 *
 * Plain objects, arrays, `Map`s and `Date`s are copied and frozen. A primitive, a function or an
 * instance of your own class is returned as it is. Results that you no longer hold are garbage
 * collected.
 *
 * @throws `INVALID_VALUE` for a `Set`, `RegExp`, URL, `PathMap` or binary data; `CYCLE`.
 *
 * @example
 * ```ts
 * const cache = new Map([[canonical({ page: 1, done: false }), 'found']]);
 * cache.get(canonical({ done: false, page: 1 })); // => 'found'
 * ```
 */
export function canonical<T>(value: T): T {
  return isObject(value) ? (foldOnce(value, new Interning()) as T) : value;
}
