// Matches the items of a list after a recipe with the items before it.
import { original } from 'immer';
import { requireFunction } from '../../checks/arguments.js';
import { get } from '../../data/access/get.js';
import { childrenOf, containers, kindOfNode } from '../../data/containers.js';
import { draftsOf } from '../../engine/objects/drafts.js';
import { runRecipe, type Recipe } from '../../immer/draft.js';
import { isObject, type Keys } from '../../path/key.js';
import { findersFor } from './ids.js';

/** What a recipe has made. */
export interface Edited {
  readonly value: unknown;
  /** For each object in `value` that the recipe has changed in place, the object as it was. */
  readonly originals: ReadonlyMap<unknown, unknown>;
}

/** Runs `recipe` on a draft of `base`. */
export function editBy<T>(recipe: Recipe<T>, base: T): Edited {
  requireFunction(recipe, 'the recipe');
  const originals = new Map<unknown, unknown>();
  const value = runRecipe(base, (root) => {
    const returned = recipe(root);
    for (const { draft, kept } of draftsOf(root as object) ?? []) {
      for (const it of kept.filter(isObject)) originals.set(it, original(draft));
    }
    return returned;
  });
  return { value, originals };
}

/**
 * For each item of `edited`, its index in the `former` list, or `undefined` if it is new. `input`
 * is what the schema converted into `former`.
 */
export function formerIndexes(
  edited: Keys,
  former: Keys,
  input: Keys,
  { originals }: Edited,
): (number | undefined)[] {
  const unused = new Map<unknown, number[]>();
  for (let at = former.length - 1; at >= 0; at--) {
    if (!unused.has(former[at])) unused.set(former[at], []);
    unused.get(former[at])!.push(at);
  }
  const indexes = edited.map((item) => unused.get(originals.get(item) ?? item)?.pop());

  const free = new Set([...unused.values()].flat().sort((a, b) => a - b));
  const copies = [...edited.entries()].filter(
    ([at, item]) => indexes[at] === undefined && kindOfNode(item) !== 'leaf',
  );
  if (free.size === 0 || copies.length === 0) return indexes;
  for (const { at, from } of likeliestPairs(copies, [...free], former, input)) {
    if (indexes[at] === undefined && free.delete(from)) indexes[at] = from;
  }
  return indexes;
}

/** A copy is compared with the items that have its id, and with this many to either side. */
const REACH = 50;

/**
 * A new item may well have `retries: 3` like an old one, but hardly `timeout: 5000` where the input
 * is in seconds. So a converted value in common counts this many times.
 */
const WEIGHT_OF_CONVERTED = 100;

/**
 * A copy such as `{ ...item, name }` has no original. This pairs the index of each of the `copies`
 * with `free` indexes of `former`. The pairs with the most fields in common come first.
 */
function likeliestPairs(
  copies: readonly [at: number, item: unknown][],
  free: readonly number[],
  former: Keys,
  input: Keys,
): { at: number; from: number }[] {
  const [finders, written] = [findersFor(former), new Set(input.flatMap(childrenOf))];
  const likenessOf = (item: unknown, other: unknown): number =>
    Array.from(containers.keys(item), (field) => [get(item, [field]), get(other, [field])])
      .filter(([value, old]) => Object.is(value, old))
      .reduce((sum, [value]) => sum + (written.has(value) ? 1 : WEIGHT_OF_CONVERTED), 0);
  const pairs = copies.flatMap(([at, item], rank) => {
    const near = free.slice(Math.max(0, rank - REACH), rank + REACH);
    const byId = finders.flatMap((find) => find(item) ?? []);
    return [...near, ...byId].map((from) => ({
      at,
      from,
      likeness: likenessOf(item, former[from]),
    }));
  });
  return pairs.sort((a, b) => b.likeness - a.likeness);
}
