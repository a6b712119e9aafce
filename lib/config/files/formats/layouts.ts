// V8 describes all objects that have the same keys, in the same order, only once. So a million
// records of one form take half the memory of a million objects whose keys never repeat.
import { CONTAINER, KEY, type Budget, type Size } from './limits.js';

/** A node in a trie of key sequences. It stands for the keys that an object has so far. */
type Layout = Map<string, Layout>;

const HALF_CONTAINER: Size = { values: 0, bytes: CONTAINER.bytes / 2 };
const REPEATED_KEY: Size = { values: 0, bytes: 40 };
/** Keys beyond these are counted as new each time, so that the count itself takes little memory. */
const MAX_LAYOUTS = 1000;

/** Charges a budget for containers and keys while a file is read, and less for keys that repeat. */
export class Layouts {
  readonly #empty: Layout = new Map();
  /** For each open container, its layout, or `undefined` once it has had a key that was new. */
  readonly #open: (Layout | undefined)[] = [];
  #count = 0;

  constructor(private readonly budget: Budget) {}

  begin(): void {
    this.budget.spend(HALF_CONTAINER);
    this.#open.push(this.#empty);
  }

  end(): void {
    this.#open.pop();
  }

  addKey(key: string): void {
    const layout = this.#open.pop();
    const known = layout?.get(key);
    this.#open.push(known);
    this.budget.spend(known ? REPEATED_KEY : KEY);
    if (known || !layout) return;
    this.budget.spend(HALF_CONTAINER);
    if (this.#count++ < MAX_LAYOUTS) layout.set(key, new Map());
  }
}
