import { ABSENT } from '../../engine/shape.js';
import type { Keys } from '../../path/key.js';
import { ContentIds } from '../compare/content-ids.js';
import { childOf, kindOfNode } from '../containers.js';
import type { SymbolsOf } from '../properties.js';

/**
 * How two arrays are merged.
 *
 * - `'replace'`: the later array replaces the earlier one.
 * - `'concat'`: the later items are appended.
 * - `'union'`: as `'concat'`, but items that are `equals` appear once.
 * - `{ by: 'id' }`: items with the same `id` are merged, and the rest are appended.
 *
 * @example
 * ```ts
 * const arrays: ArrayMerge = { by: 'id' };
 * merge([{ id: 1, cpu: 2 }], [{ id: 1, mem: 4 }], { arrays }); // => [{ id: 1, cpu: 2, mem: 4 }]
 * ```
 */
export type ArrayMerge = 'replace' | 'concat' | 'union' | { readonly by: PropertyKey };

/** @internal Where the items of a later array go. */
export interface Alignment {
  /** The items that merge into an earlier item, by that item's index. */
  readonly paired: Map<number, unknown>;
  /** The items that are appended. */
  readonly appended: Keys;
}

/**
 * @internal Decides where the items of later arrays go in `items`. It caches what it knows of
 * `items`, so merging many arrays in turn takes linear time.
 */
export interface Aligner {
  align(items: unknown[], later: Keys): Alignment;
}

/** @internal */
export function alignerFor(strategy: ArrayMerge, symbolsOf: SymbolsOf): Aligner {
  if (typeof strategy === 'object') return new ById(strategy.by);
  if (strategy === 'union') return new Union(new ContentIds(symbolsOf));
  return { align: (_, later) => ({ paired: new Map(), appended: later }) };
}

/** Drops each item that equals an earlier one. That includes repeats within `items`. */
class Union implements Aligner {
  readonly #ids: ContentIds;
  /** The ids of the items at the start, which are known to differ from each other. */
  readonly #distinct = new Set<number>();

  constructor(ids: ContentIds) {
    this.#ids = ids;
  }

  align(items: unknown[], later: Keys): Alignment {
    let length = this.#distinct.size;
    for (let at = length; at < items.length; at++) {
      const id = this.#ids.of(items[at]);
      if (!this.#distinct.has(id)) items[length++] = items[at];
      this.#distinct.add(id);
    }
    items.length = length;

    const newcomers = new Map<number, unknown>();
    for (const item of later) {
      const id = this.#ids.of(item);
      if (!this.#distinct.has(id) && !newcomers.has(id)) newcomers.set(id, item);
    }
    return { paired: new Map(), appended: [...newcomers.values()] };
  }
}

/** @internal What `item` holds in `field`, or `ABSENT`. */
export function idIn(item: unknown, field: PropertyKey): unknown {
  return childOf(item, kindOfNode(item), field) ?? ABSENT;
}

/** Pairs the items that have the same id. Repeated ids pair up in order. */
class ById implements Aligner {
  readonly #field: PropertyKey;
  /** For each id, the indexes of the items with that id, among the first `#seen` items. */
  readonly #indexes = new Map<unknown, number[]>();
  #seen = 0;

  constructor(field: PropertyKey) {
    this.#field = field;
  }

  align(items: unknown[], later: Keys): Alignment {
    for (; this.#seen < items.length; this.#seen++) {
      const id = idIn(items[this.#seen], this.#field);
      if (id === ABSENT) continue;
      if (!this.#indexes.has(id)) this.#indexes.set(id, []);
      this.#indexes.get(id)!.push(this.#seen);
    }

    const paired = new Map<number, unknown>();
    const appended: unknown[] = [];
    const timesSeen = new Map<unknown, number>();
    for (const item of later) {
      const id = idIn(item, this.#field);
      const times = timesSeen.get(id) ?? 0;
      timesSeen.set(id, times + 1);
      const index = this.#indexes.get(id)?.[times];
      if (index === undefined) appended.push(item);
      else paired.set(index, item);
    }
    return { paired, appended };
  }
}
