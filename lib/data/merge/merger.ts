import { isTooDeep, Recursion } from '../../engine/recursion.js';
import { ABSENT } from '../../engine/shape.js';
import { Step } from '../../engine/step.js';
import type { Keys } from '../../path/key.js';
import { childOf, eachChild, kindOfNode, shallowCopy, type Kind } from '../containers.js';
import { Copier } from '../copier.js';
import { fieldKeys, type Fields } from '../properties.js';
import { alignerFor, type Aligner, type ArrayMerge } from './arrays.js';
import { DELETE } from './delete.js';
import type { CheckedOptions } from './options.js';
import { rulesBelow, strategyOf, type Rules } from './rules.js';

/** A merge of two containers: `other` is the later one, and `node` the earlier one, if any. */
type MergeStep = Step<
  unknown,
  { readonly target: object; readonly kind: Kind; readonly rules: Rules }
>;

/** Gives the aligner for an array that is merged into again and again. */
export type InPlace = (strategy: ArrayMerge, items: unknown[]) => Aligner;

/** Merges a later value into an earlier one, following the given merge options. */
export class Merger extends Recursion<MergeStep> {
  readonly #options: CheckedOptions;
  readonly #earlier: Copier;
  readonly #later: Copier;
  readonly #inPlace: InPlace | undefined;

  /** With `inPlace`, the earlier side is a result that the caller owns, and is changed. */
  constructor(checked: CheckedOptions, inPlace?: InPlace) {
    super();
    this.#inPlace = inPlace;
    this.#options = checked;
    this.#earlier = new Copier('node', checked.symbolsOf, DELETE);
    this.#later = new Copier('other', checked.symbolsOf, DELETE);
  }

  /** `b` over `a`. */
  merge(a: unknown, b: unknown): unknown {
    const result =
      b === undefined
        ? this.#earlier.copy(undefined, undefined, a)
        : this.#mergeChild(undefined, undefined, a, b);
    return result === DELETE ? undefined : result;
  }

  /**
   * Merges `b` over `a`, which are at `key` of `parent`. The result `DELETE` means to remove the
   * key.
   */
  #mergeChild(parent: MergeStep | undefined, key: unknown, a: unknown, b: unknown): unknown {
    const kind = kindOfNode(b);
    if (kind === 'leaf') return this.#pickLeaf(parent, key, a, b);

    const rules = parent ? rulesBelow(parent.state.rules, key) : this.#options.rules;
    const strategy = strategyOf(rules) ?? (kind === 'array' ? this.#options.arrays : undefined);
    const base = strategy !== 'replace' && kindOfNode(a) === kind ? (a as object) : undefined;
    if (!base && kind === 'array') return this.#later.copy(parent, key, b);

    const target = (this.#inPlace && base) ?? shallowCopy(base ?? b, kind);
    const step = new Step(parent, key, base, b, { target, kind, rules });
    if (isTooDeep(parent)) this.enter(step);
    else this.open(step);
    return target;
  }

  #pickLeaf(parent: Step | undefined, key: unknown, a: unknown, b: unknown): unknown {
    const { nulls, resolve } = this.#options;
    // RFC 7396: a null at the root is the result, for there is no key to remove.
    if (b === null && nulls === 'delete') return parent ? DELETE : b;
    if (!resolve || b === DELETE) return b;
    if (a === undefined || a === DELETE || kindOfNode(a) !== 'leaf') return b;

    const resolved = resolve(a, b, new Step(parent, key, a).path());
    return resolved === undefined ? b : resolved;
  }

  protected open(step: MergeStep): void {
    if (step.state.kind === 'array') this.#mergeItems(step);
    else this.#mergeKeys(step);
  }

  #mergeKeys(step: MergeStep): void {
    const { node: a, other: b } = step;
    const { target, kind } = step.state;
    const isOverlaid = (key: unknown): boolean => !a || valueIn(b, kind, key) !== undefined;
    const copier = a ? this.#earlier : this.#later;
    if (target !== a) copier.fill(step, target, kind, isOverlaid);

    if (kind === 'map') {
      eachChild(b, kind, (later, key) => this.#mergeKey(step, key, later));
      return;
    }
    const fields = b as Fields;
    for (const key of fieldKeys(fields, this.#options.symbolsOf)) {
      this.#mergeKey(step, key, fields[key]);
    }
  }

  #mergeKey(step: MergeStep, key: unknown, later: unknown): void {
    const { target, kind } = step.state;
    if (later === undefined && step.node) return;
    this.#later.expansion.add(step, 1);
    // Unless `resolve` wants to see it, what a primitive overrides does not matter.
    const needsEarlier = step.node && (typeof later === 'object' || this.#options.resolve);
    const earlier = needsEarlier ? valueIn(target, kind, key) : undefined;
    const value = later === undefined ? DELETE : this.#mergeChild(step, key, earlier, later);
    this.#earlier.put(target, kind, key, value);
  }

  #mergeItems(step: MergeStep): void {
    const items = step.state.target as unknown[];
    const strategy = strategyOf(step.state.rules) ?? this.#options.arrays;
    const aligner =
      this.#inPlace?.(strategy, items) ?? alignerFor(strategy, this.#options.symbolsOf);
    const { paired, appended } = aligner.align(items, step.other as Keys);

    this.#later.expansion.add(step, paired.size);
    for (const [at, item] of paired) items[at] = this.#mergeChild(step, at, items[at], item);
    if (items !== step.node) {
      this.#earlier.fill(step, items, 'array', (at) => paired.has(at as number));
    }
    for (const item of appended) {
      if (item !== DELETE) items[items.length] = this.#later.copy(step, items.length, item);
    }
  }
}

/** The child of `node`, which is of `kind`, with `undefined` for none. */
function valueIn(node: unknown, kind: Kind, key: unknown): unknown {
  const child = childOf(node, kind, key);
  return child === ABSENT ? undefined : child;
}
