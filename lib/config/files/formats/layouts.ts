// What objects and lists take in the heap depends on how V8 lays them out.
//
// V8 describes all objects that have the same keys, in the same order, only once. So a million
// records of one form take half the memory of a million objects whose keys never repeat. And it
// keeps a key such as "404" in an array, so `{ "404": 1 }` has 404 empty slots.
import { asIndex } from '../../../data/containers.js';
import { KEY, type Budget, type Size } from './limits.js';

/** A node in a trie of key sequences. It stands for the keys that an object has so far. */
type Layout = Map<string, Layout>;

/** An object or list that is being read. */
interface OpenContainer {
  /** `undefined` once the object has had a key that was new. */
  layout: Layout | undefined;
  /** The slots that are charged for keys such as "404". */
  slots: number;
}

const EMPTY_CONTAINER: Size = { values: 0, bytes: 220 };
/** The extra cost of an object or list that holds anything. */
const STORAGE: Size = { values: 0, bytes: 130 };
const NEW_LAYOUT: Size = { values: 0, bytes: 240 };
const REPEATED_KEY: Size = { values: 0, bytes: 24 };
/** Keys beyond these are counted as new each time, so that the count itself takes little memory. */
const MAX_LAYOUTS = 1000;

/**
 * The cost of one slot, in the two copies that every load makes. A schema adds more copies, but to
 * charge for those would refuse small files that load without a schema.
 */
const SLOT: Size = { values: 0, bytes: 24 };
/** From this key on, V8 uses a hash table and leaves no slots empty. */
const MAX_SLOTS = 1024;

function slotsFor(key: string): number {
  const index = asIndex(key);
  return typeof index === 'number' && index < MAX_SLOTS ? index : 0;
}

/** Charges a budget for containers and keys while a file is read. */
export class Layouts {
  readonly #empty: Layout = new Map();
  readonly #open: OpenContainer[] = [];
  #count = 0;
  /** How much of the budget has gone to slots. */
  slotBytes = 0;

  constructor(private readonly budget: Budget) {}

  begin(): void {
    this.budget.spend(EMPTY_CONTAINER);
    this.#open.push({ layout: this.#empty, slots: 0 });
  }

  end(isEmpty: boolean): void {
    const { slots } = this.#open.pop()!;
    if (!isEmpty) this.budget.spend(STORAGE);
    const { bytes } = this.budget;
    this.budget.spend(SLOT, slots);
    this.slotBytes += this.budget.bytes - bytes;
  }

  addKey(key: string): void {
    const object = this.#open.at(-1)!;
    // Most keys start with a letter, and need no closer look.
    if (key[0]! <= '9') object.slots = Math.max(object.slots, slotsFor(key));

    const { layout } = object;
    object.layout = layout?.get(key);
    this.budget.spend(object.layout ? REPEATED_KEY : KEY);
    if (object.layout || !layout) return;
    this.budget.spend(NEW_LAYOUT);
    if (this.#count++ < MAX_LAYOUTS) layout.set(key, new Map());
  }
}
