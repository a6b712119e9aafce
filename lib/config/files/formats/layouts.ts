// What objects and lists take in the heap depends on how V8 lays them out.
//
// V8 describes all objects that have the same keys, in the same order, only once. So a million
// records of one form take half the memory of a million objects whose keys never repeat. Keys such as
// "404" are kept apart from the others, in a table that each object has for itself.
import { closeGaps, indexIn, isSparse } from '../../../data/gaps.js';
import { KEY, type Budget, type Size } from './limits.js';

/** A node in a trie of key sequences. It stands for the keys that an object has so far. */
type Layout = Map<string, Layout>;

/** An object or list that is being read. */
interface OpenContainer {
  /** `undefined` once the object has had a key that was new. */
  layout: Layout | undefined;
  numberKeys: number;
  largestIndex: number;
}

const EMPTY_CONTAINER: Size = { values: 0, bytes: 220 };
/** The extra cost of an object or list that holds anything. */
const STORAGE: Size = { values: 0, bytes: 130 };
const NEW_LAYOUT: Size = { values: 0, bytes: 240 };
const REPEATED_KEY: Size = { values: 0, bytes: 24 };
/** Keys beyond these are counted as new each time, so that the count itself takes little memory. */
const MAX_LAYOUTS = 1000;

/** The cost of the table for number keys, which is a hash table or an array. */
function numberTableOf({ numberKeys, largestIndex }: OpenContainer): Size {
  const bytes = isSparse(numberKeys, largestIndex)
    ? 350 + 170 * numberKeys
    : 500 + 48 * (largestIndex + 1 - numberKeys);
  return { values: 0, bytes };
}

/** Charges a budget for containers and keys while a file is read. */
export class Layouts {
  readonly #empty: Layout = new Map();
  readonly #open: OpenContainer[] = [];
  #count = 0;

  constructor(private readonly budget: Budget) {}

  begin(): void {
    this.budget.spend(EMPTY_CONTAINER);
    this.#open.push({ layout: this.#empty, numberKeys: 0, largestIndex: 0 });
  }

  /** Call this when `container` is complete. It also frees the gaps, which are not counted. */
  end(container: object, isEmpty: boolean): void {
    const open = this.#open.pop()!;
    if (!isEmpty) this.budget.spend(STORAGE);
    if (open.numberKeys === 0) return;
    this.budget.spend(numberTableOf(open));
    closeGaps(container, Object.keys(container));
  }

  addKey(key: string): void {
    const object = this.#open.at(-1)!;
    const index = indexIn(key);
    if (index >= 0) {
      object.numberKeys++;
      object.largestIndex = Math.max(object.largestIndex, index);
      return;
    }
    const { layout } = object;
    object.layout = layout?.get(key);
    this.budget.spend(object.layout ? REPEATED_KEY : KEY);
    if (object.layout || !layout) return;
    this.budget.spend(NEW_LAYOUT);
    if (this.#count++ < MAX_LAYOUTS) layout.set(key, new Map());
  }
}
