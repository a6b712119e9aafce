import { requireFunction } from '../../checks/arguments.js';
import { kindOf } from '../../display/quote.js';
import { read, trailOf } from '../../engine/descend.js';
import { isAbsent } from '../../engine/shape.js';
import { write } from '../../engine/writing/create.js';
import { cut, erase } from '../../engine/writing/prune.js';
import { brand, NestError } from '../../errors.js';
import type { Keys } from '../../path/key.js';
import type { PrefixOf } from '../../path/tuple-types.js';
import { weakNode, weakShape } from './weak-shape.js';

function requireTuple(keys: unknown): Keys {
  if (Array.isArray(keys)) return keys;
  const problem = `Expected an array of keys, found ${kindOf(keys)}`;
  throw new NestError('INVALID_PATH', `${problem}. Put a single key in an array too.`);
}

/**
 * A map keyed by tuples that does not keep the objects and functions in its keys alive. An entry
 * goes when any object in its key does, even if the value refers to that object.
 *
 * Like a `WeakMap`, it cannot be listed or counted. It takes arrays, and no path strings.
 *
 * @example
 * ```ts
 * const widths = new WeakCompositeKeyMap<[font: object, text: string], number>();
 * const font = { size: 12 };
 * widths.set([font, 'Hello'], 31).get([font, 'Hello']); // => 31
 * widths.has([{ size: 12 }, 'Hello']); // => false
 * ```
 */
export class WeakCompositeKeyMap<K extends readonly unknown[] = unknown[], V = unknown> {
  #root = weakNode();

  /**
   * Returns the value for a tuple, or `undefined`.
   *
   * @example
   * ```ts
   * new WeakCompositeKeyMap().set([Math, 1], 'a').get([Math, 1]); // => 'a'
   * ```
   */
  get(tuple: Readonly<K>): V | undefined {
    const value = this.#lookUp(tuple);
    return isAbsent(value) ? undefined : (value as V);
  }

  /**
   * Tells whether a tuple has a value. A stored `undefined` is one.
   *
   * @example
   * ```ts
   * new WeakCompositeKeyMap().set([Math, 1], 'a').has([Math]); // => false
   * ```
   */
  has(tuple: Readonly<K>): boolean {
    return !isAbsent(this.#lookUp(tuple));
  }

  /**
   * Stores a value for a tuple, and returns the map. The array itself is not kept.
   *
   * @example
   * ```ts
   * new WeakCompositeKeyMap().set([Math], 1).set([Math], 2).get([Math]); // => 2
   * ```
   */
  set(tuple: Readonly<K>, value: V): this {
    this.#store(requireTuple(tuple), value);
    return this;
  }

  /**
   * Replaces the value for a tuple by `fn(old)`, and returns the new value. `old` is `undefined` if
   * there was none.
   *
   * @example
   * ```ts
   * const clicks = new WeakCompositeKeyMap<[button: object], number>();
   * clicks.update([{}], (count = 0) => count + 1); // => 1
   * ```
   */
  update(tuple: Readonly<K>, fn: (old: V | undefined) => V): V {
    requireFunction(fn, 'fn');
    return this.#store([...requireTuple(tuple)], fn(this.get(tuple)));
  }

  /**
   * Returns the value for a tuple. If there is none, stores `value` first.
   *
   * @example
   * ```ts
   * const map = new WeakCompositeKeyMap();
   * [map.getOrInsert([Math], 1), map.getOrInsert([Math], 2)]; // => [1, 1]
   * ```
   */
  getOrInsert(tuple: Readonly<K>, value: V): V {
    const found = this.#lookUp(tuple);
    return isAbsent(found) ? this.#store(tuple, value) : (found as V);
  }

  /**
   * Returns the value for a tuple. If there is none, stores `make(tuple)` first. `make` may use the
   * map. If it throws, nothing is stored.
   *
   * @example
   * ```ts
   * const joined = new WeakCompositeKeyMap<[words: string[], glue: string], string>();
   * joined.getOrInsertComputed([['a', 'b'], '-'], ([words, glue]) => words.join(glue)); // => 'a-b'
   * ```
   */
  getOrInsertComputed(tuple: Readonly<K>, make: (tuple: K) => V): V {
    requireFunction(make, 'make');
    const found = this.#lookUp(tuple);
    return isAbsent(found) ? this.#store([...tuple], make([...tuple] as Keys as K)) : (found as V);
  }

  /**
   * Removes the value for a tuple, and returns whether there was one. Longer tuples stay.
   *
   * @example
   * ```ts
   * new WeakCompositeKeyMap().set([Math, 1], 'a').delete([Math, 1]); // => true
   * ```
   */
  delete(tuple: Readonly<K>): boolean {
    const keys = requireTuple(tuple);
    return erase(weakShape, trailOf(weakShape, this.#root, keys), keys, true);
  }

  /**
   * Removes every entry whose tuple starts with `prefix`.
   *
   * @example
   * ```ts
   * const map = new WeakCompositeKeyMap().set([Math, 1], 'a');
   * map.deletePrefix([Math]);
   * map.has([Math, 1]); // => false
   * ```
   */
  deletePrefix(prefix: PrefixOf<K>): void;
  deletePrefix(prefix: Keys): void {
    if (requireTuple(prefix).length === 0) this.clear();
    else cut(weakShape, this.#root, prefix, true);
  }

  /**
   * Removes every entry.
   *
   * @example
   * ```ts
   * const map = new WeakCompositeKeyMap().set([Math], 'a');
   * map.clear();
   * map.has([Math]); // => false
   * ```
   */
  clear(): void {
    this.#root = weakNode();
  }

  #lookUp(tuple: Keys): unknown {
    return read(weakShape, this.#root, requireTuple(tuple));
  }

  #store(tuple: Keys, value: V): V {
    write(weakShape, this.#root, tuple, value);
    return value;
  }

  static {
    brand(this, 'WeakCompositeKeyMap');
    // Vue wraps no object that has a tag of its own. Behind its proxy, `#root` would be out of reach.
    Object.defineProperty(this.prototype, Symbol.toStringTag, { value: 'WeakCompositeKeyMap' });
  }
}
