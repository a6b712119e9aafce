// The search of `covering.ts` for the usual case: a short path, and patterns of modest depth.
// Positions are the bits of a number here, so the positions 1 and 3 are 0b1010.
import { sameKey, type Keys } from '../../path/key.js';
import { ANY, ANY_DEPTH, compareSpecificity, isWildcard } from '../../path/pattern.js';
import { MAX_RECURSION } from '../recursion.js';
import { isAbsent, type ReadShape } from '../shape.js';

/** A pattern that fits, and its node. */
export interface Covering<N> {
  readonly pattern: Keys;
  readonly node: N;
}

/** The positions in a longer path do not fit in a small integer. */
const MAX_PATH_LENGTH = 29;
/** A search that opens more branches than this may be in a cycle, which it cannot detect. */
const MAX_BRANCHES = 100_000;

function lowestOf(positions: number): number {
  return positions & -positions;
}

function indexOfLowest(positions: number): number {
  return 31 - Math.clz32(lowestOf(positions));
}

/** Tries children from the most specific to the least, so that the results seldom need a sort. */
class Search<N> {
  readonly found: Covering<N>[] = [];
  branchesLeft = MAX_BRANCHES;
  /** The pattern of the current node. */
  readonly #pattern: unknown[] = [];
  readonly #childOf: ReadShape<N>['child'];
  readonly #valueOf: ReadShape<N>['value'];
  readonly #isLeaf: ReadShape<N>['isLeaf'];
  readonly #path: Keys;
  /** The position after the last key. */
  readonly #end: number;

  constructor(shape: ReadShape<N>, path: Keys) {
    this.#childOf = shape.child;
    this.#valueOf = shape.value;
    this.#isLeaf = shape.isLeaf;
    this.#path = path;
    this.#end = 1 << path.length;
  }

  open(node: N, positions: number): void {
    if (this.#pattern.length > MAX_RECURSION) this.branchesLeft = 0;
    if (--this.branchesLeft < 0) return;
    const beforeEnd = positions & ~this.#end;
    if (beforeEnd !== 0) {
      this.#tryLiterals(node, beforeEnd);
      this.#try(node, ANY, beforeEnd << 1);
    }
    this.#noteIfWhole(node, positions);
    // All positions from the lowest to the end.
    this.#try(node, ANY_DEPTH, 2 * this.#end - lowestOf(positions));
  }

  #tryLiterals(node: N, positions: number): void {
    const { found } = this;
    const first = found.length;
    let fitting = 0;
    for (let left = positions; left !== 0;) {
      const key = this.#path[indexOfLowest(left)];
      const places = this.#placesOf(key, left);
      left &= ~places;
      const before = found.length;
      if (!isWildcard(key)) this.#try(node, key, places << 1);
      if (found.length > before) fitting++;
    }
    // After `**`, two different literals can fit. Their results interleave, and so need a sort.
    if (fitting < 2) return;
    const mixed = found.splice(first).sort((a, b) => compareSpecificity(a.pattern, b.pattern));
    for (const each of mixed) found.push(each);
  }

  /** Those of `positions` at which the path has `key`. The lowest is known to be one. */
  #placesOf(key: unknown, positions: number): number {
    let places = lowestOf(positions);
    for (let left = positions - places; left !== 0; left -= lowestOf(left)) {
      if (sameKey(key, this.#path[indexOfLowest(left)])) places |= lowestOf(left);
    }
    return places;
  }

  #try(parent: N, key: unknown, positions: number): void {
    const node = this.#childOf(parent, key);
    if (isAbsent(node)) return;
    this.#pattern.push(key);
    if (this.#isLeaf?.(node)) this.#noteIfWhole(node, positions);
    else this.open(node, positions);
    this.#pattern.pop();
  }

  #noteIfWhole(node: N, positions: number): void {
    if (positions < this.#end || isAbsent(this.#valueOf(node))) return;
    this.found.push({ pattern: this.#pattern.slice(), node });
  }
}

/** The patterns that fit `path`, most specific first, or `undefined` if this is no usual case. */
export function quickSearch<N>(
  shape: ReadShape<N>,
  root: N,
  path: Keys,
): Covering<N>[] | undefined {
  if (path.length > MAX_PATH_LENGTH) return undefined;
  const search = new Search(shape, path);
  search.open(root, 1);
  return search.branchesLeft < 0 ? undefined : search.found;
}
