import { badArgument, optionalFlag, optionsAt } from '../../checks/arguments.js';
import { ExpansionGuard } from '../../engine/expansion.js';
import { hasField } from '../../engine/objects/classes.js';
import { listedChild, type AnyMap } from '../../engine/objects/native-map.js';
import { isStructure, type Structure } from '../../engine/objects/structure.js';
import { ABSENT, NO_KEYS } from '../../engine/shape.js';
import { Step } from '../../engine/step.js';
import type { Patch } from '../../engine/writing/patches.js';
import { isObject, isPropertyKey, sameKey, type Keys } from '../../path/key.js';
import { Comparison } from '../compare/comparison.js';
import { equalsWith, type Same } from '../compare/equals.js';
import { childrenOf, kindOfNode } from '../containers.js';
import { Copier } from '../copier.js';
import { fieldKeys, ownSymbols, type Fields, type SymbolsOf } from '../properties.js';
import { editByContent, staysInPlace, type Edits } from './array-edits.js';
import { Fingerprints } from './fingerprints.js';
import { editById, idOf } from './keyed-edits.js';

/**
 * The options of `diff`. `diffJson` takes only `by`.
 *
 * @example
 * ```ts
 * const options: DiffOptions = { by: 'id', previous: true };
 * ```
 */
export interface DiffOptions {
  /**
   * The field that identifies the items of arrays. Reordered items then give `move` patches.
   *
   * @example
   * ```ts
   * diff([{ id: 1 }, { id: 2 }], [{ id: 2 }, { id: 1 }], { by: 'id' }).map(({ op }) => op);
   * // => ['move']
   * ```
   */
  by?: PropertyKey | undefined;
  /**
   * With `true`, each `replace` and `remove` also has `previous`, a copy of the old value.
   * `applyPatch` ignores that field.
   *
   * @example
   * ```ts
   * diff({ a: 1 }, {}, { previous: true }); // => [{ op: 'remove', path: ['a'], previous: 1 }]
   * ```
   */
  previous?: boolean | undefined;
}

/**
 * A patch from `diff` with `{ previous: true }`, which also has the old value.
 *
 * @example
 * ```ts
 * const patches: PatchWithPrevious[] = diff({ a: 1 }, { a: 2 }, { previous: true });
 * patches[0]?.previous; // => 1
 * ```
 */
export type PatchWithPrevious =
  | { op: 'add'; path: unknown[]; value: unknown; previous?: undefined }
  | { op: 'replace'; path: unknown[]; value: unknown; previous: unknown }
  | { op: 'remove'; path: unknown[]; value?: undefined; previous: unknown };

/**
 * A patch from `diff` with `{ by }` that moves an item of an array from the path `from` to `path`.
 *
 * @example
 * ```ts
 * const patch: MovePatch = { op: 'move', from: [1], path: [0] };
 * applyPatch(['a', 'b'], [patch]); // => ['b', 'a']
 * ```
 */
export interface MovePatch {
  /** Always `'move'`. */
  op: 'move';
  /** The path of the item before the move. */
  from: unknown[];
  /** The path of the item after the move. */
  path: unknown[];
}

/**
 * The state of a step that records a move. The step's `node` is the old index, and its `key` the
 * new one.
 */
const MOVED = 'moved';

function movePatchFor(step: Step): MovePatch {
  const path = step.path();
  return { op: 'move', from: path.with(-1, step.node), path };
}

class Differ extends Comparison {
  readonly found: Step[] = [];
  readonly #symbolsOf: SymbolsOf;
  readonly #sameLeaves: Same;
  readonly #by: PropertyKey | undefined;
  readonly #expansion = new ExpansionGuard(childrenOf);
  #prints: Fingerprints | undefined;

  constructor(symbolsOf: SymbolsOf, sameLeaves: Same, by: PropertyKey | undefined) {
    super();
    this.#symbolsOf = symbolsOf;
    this.#by = by;
    this.#sameLeaves = sameLeaves;
  }

  /** Compares the children at `key` of `parent`. A side that lacks one is `ABSENT`. */
  compare(parent: Step | undefined, key: unknown, a: unknown, b: unknown): void {
    this.work++;
    if (sameKey(a, b)) return;
    const kind = kindOfNode(a);
    if (kind !== 'leaf' && kind === kindOfNode(b)) {
      this.enterPair(parent, key, a, b);
    } else if (!isObject(a) || !this.#sameLeaves(a, b)) {
      this.#note(new Step(parent, key, a, b));
    }
  }

  protected compareChildren(parent: Step | undefined, key: unknown, a: unknown, b: unknown): void {
    if (Array.isArray(a)) this.#compareArrays(new Step(parent, key, a, b), a, b as Keys);
    else if (kindOfNode(a) === 'object') {
      this.#compareObjects(parent, key, a as Fields, b as Fields);
    } else this.#compareMaps(new Step(parent, key, a, b), a as AnyMap, b as AnyMap);
  }

  #compareObjects(parent: Step | undefined, key: unknown, a: Fields, b: Fields): void {
    const keys = fieldKeys(a, this.#symbolsOf);
    const otherKeys = fieldKeys(b, this.#symbolsOf);
    this.work += keys.length;
    let pair: Step | undefined;
    let kept = 0;
    for (let at = 0; at < keys.length; at++) {
      const name = keys[at]!;
      const isKept = name === otherKeys[at] || hasField(b, name);
      if (isKept) kept++;
      const mine = a[name];
      const theirs = isKept ? b[name] : ABSENT;
      if (mine !== theirs) this.compare((pair ??= new Step(parent, key, a, b)), name, mine, theirs);
    }
    if (kept === otherKeys.length) return;
    pair ??= new Step(parent, key, a, b);
    for (const name of otherKeys) if (!hasField(a, name)) this.compare(pair, name, ABSENT, b[name]);
  }

  #compareMaps(pair: Step, a: AnyMap, b: AnyMap): void {
    for (const key of a.keys()) {
      this.compare(pair, key, listedChild(a, key), listedChild(b, key));
    }
    for (const key of b.keys()) {
      if (!a.has(key)) this.compare(pair, key, ABSENT, listedChild(b, key));
    }
  }

  #compareArrays(pair: Step, a: Keys, b: Keys): void {
    const by = this.#by;
    const prints = (this.#prints ??= new Fingerprints(this.#symbolsOf));
    if (by !== undefined && a.some((item) => idOf(item, by) !== undefined)) {
      editById(a, b, by, prints, this.#editsOf(pair, a, b));
    } else if (staysInPlace(a, b, prints)) {
      for (let at = 0; at < a.length; at++) this.compare(pair, at, a[at], b[at]);
    } else {
      editByContent(a, b, prints, this.#editsOf(pair, a, b));
    }
  }

  /**
   * Records the edits of an array. Patches inside an item use its new index, which no later edit
   * shifts.
   */
  #editsOf(pair: Step, a: Keys, b: Keys): Edits {
    return {
      keep: (from, to) => this.compare(pair, to, a[from], b[to]),
      replace: (from, to) => this.#note(new Step(pair, to, a[from], b[to])),
      add: (to) => this.#note(new Step(pair, to, ABSENT, b[to])),
      remove: (from, at) => this.#note(new Step(pair, at, a[from], ABSENT)),
      move: (at, to) => this.#note(new Step(pair, to, at, undefined, MOVED)),
    };
  }

  #note(step: Step): void {
    this.noteDifference();
    this.found.push(step);
    if (step.parent) this.#expansion.add(step.parent, 1);
  }
}

/**
 * @internal A step for each difference between `a` and `b`. Two containers of one kind are entered,
 * not listed.
 */
export function differences(
  a: unknown,
  b: unknown,
  sameLeaves: Same,
  by?: PropertyKey,
  symbolsOf: SymbolsOf = ownSymbols,
): Step[] {
  const differ = new Differ(symbolsOf, sameLeaves, by);
  differ.compare(undefined, undefined, a, b);
  return differ.found;
}

/** @internal The patches for the difference at `step`, with `value` as the new value. */
export function patchesFor(step: Step, value: unknown): Patch[] {
  const path = step.path();
  if (step.other === ABSENT) return [{ op: 'remove', path }];
  if (step.node === ABSENT) return [{ op: 'add', path, value }];
  // If the root is a structure with an entry at [], a patch to [] would hit that entry. So remove
  // it first.
  const isAmbiguous = path.length === 0 && isStructure(step.node) && step.node.has(NO_KEYS);
  const replacement: Patch = { op: 'replace', path, value };
  return isAmbiguous ? [{ op: 'remove', path: [] }, replacement] : [replacement];
}

/** Adds a copy of the old value to the `patches` that `patchesFor` gave for `step`. */
function withPrevious(patches: Patch[], step: Step, copier: Copier): Patch[] {
  if (step.node === ABSENT) return patches;
  const previous = copier.copy(step.parent, step.key, step.node);
  return patches.map((patch, at) => ({
    ...patch,
    // Of two patches, the first removes the entry at [] of the structure that the second replaces.
    previous: at < patches.length - 1 ? (previous as Structure).get(NO_KEYS) : previous,
  }));
}

/**
 * With `{ previous: true }`, each `replace` and `remove` also has the old value.
 *
 * @example
 * ```ts
 * diff({ a: 1 }, { a: 2 }, { previous: true })[0]?.previous; // => 1
 * ```
 */
export function diff(
  a: unknown,
  b: unknown,
  options: { previous: true; by?: undefined },
): PatchWithPrevious[];
/**
 * With both `by` and `previous`, there may also be `move` patches.
 *
 * @example
 * ```ts
 * diff([{ id: 1 }], [], { by: 'id', previous: true });
 * // => [{ op: 'remove', path: [0], previous: { id: 1 } }]
 * ```
 */
export function diff(
  a: unknown,
  b: unknown,
  options: DiffOptions & { previous: true },
): (PatchWithPrevious | MovePatch)[];
/**
 * With `{ by }`, the items of arrays are matched by that field, and a new order takes the fewest
 * `move`s.
 *
 * @example
 * ```ts
 * const [a, b, c] = [{ id: 1 }, { id: 2 }, { id: 3 }];
 * diff([a, b, c], [c, a, b], { by: 'id' }); // => [{ op: 'move', from: [2], path: [0] }]
 * ```
 */
export function diff(
  a: unknown,
  b: unknown,
  options: DiffOptions | undefined,
): (Patch | MovePatch)[];
/**
 * Returns the patches that turn `a` into `b`, for `applyPatch`.
 *
 * An array takes about one patch for each changed item, wherever the change is. The patches hold
 * copies of the values from `b`.
 *
 * @throws `CYCLE` if the comparison runs into a cycle; `LIMIT` if shared subtrees would make the
 * patches huge.
 *
 * @example
 * ```ts
 * diff({ port: 1 }, { port: 2 }); // => [{ op: 'replace', path: ['port'], value: 2 }]
 * diff([5, 6, 7], [6, 7]); // => [{ op: 'remove', path: [0] }]
 * ```
 */
export function diff(a: unknown, b: unknown): Patch[];
export function diff(a: unknown, b: unknown, ...rest: unknown[]): (Patch | MovePatch)[] {
  return diffWith(ownSymbols, [a, b, ...rest]);
}

/** @internal `args` are those of `diff`. */
export function diffWith(symbolsOf: SymbolsOf, args: Keys): (Patch | MovePatch)[] {
  const [a, b] = args;
  const { by, previous } = optionsAt<DiffOptions>(args, 2, ['by', 'previous']);
  if (by !== undefined && !isPropertyKey(by)) throw badArgument('by', 'the name of a field', by);
  const oldValues = optionalFlag(previous, 'previous') && new Copier('node', symbolsOf);
  const newValues = new Copier('other', symbolsOf);
  const sameLeaves: Same = (x, y) => equalsWith(symbolsOf, x, y);
  return differences(a, b, sameLeaves, by, symbolsOf).flatMap<Patch | MovePatch>((step) => {
    if (step.state === MOVED) return movePatchFor(step);
    const patches = patchesFor(step, newValues.copy(step.parent, step.key, step.other));
    return oldValues ? withPrevious(patches, step, oldValues) : patches;
  });
}
