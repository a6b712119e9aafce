import { ExpansionGuard } from '../engine/expansion.js';
import { extraFields, isSubclassed } from '../engine/objects/classes.js';
import type { AnyMap } from '../engine/objects/native-map.js';
import { isTooDeep, Recursion } from '../engine/recursion.js';
import { ABSENT } from '../engine/shape.js';
import { Step } from '../engine/step.js';
import { childrenOf, isOrdinary, kindOfNode, shallowCopy, type Kind } from './containers.js';
import { closeGaps } from './gaps.js';
import { fieldKeys, fillField, ownSymbols, type Fields, type SymbolsOf } from './properties.js';

/**
 * Which field of a `Step` holds the values being copied. Cycles are checked on each side
 * separately.
 */
type Side = 'node' | 'other';

/** Whether the caller will fill in the child at `key`, so that it need not be copied. */
type Reserved = (key: unknown) => boolean;

/** A container that is being copied. Its state is the copy. */
type Copying = Step<unknown, object>;

/** V8 keeps an object with more keys than this as a hash table, which a spread copies slowly. */
const WIDE = 1020;

/** As `{ ...object }`. `keys` are all its keys, or all but the symbols. */
function copyKeyByKey(object: Fields, keys: readonly PropertyKey[]): Fields {
  const copy = {};
  for (const key of keys) if (typeof key !== 'symbol') fillField(copy, key, object[key]);
  for (const key of ownSymbols(object)) fillField(copy, key, object[key]);
  return copy;
}

/**
 * Makes deep copies, and leaves out every value that is the symbol `unwanted`. Each copy starts as
 * a spread, since an object that is filled key by key takes far more memory.
 */
export class Copier extends Recursion<Copying> {
  readonly #side: Side;
  readonly #symbolsOf: SymbolsOf;
  readonly #unwanted: symbol;
  readonly expansion = new ExpansionGuard(childrenOf);

  constructor(side: Side, symbolsOf: SymbolsOf, unwanted: symbol = ABSENT) {
    super();
    this.#side = side;
    this.#symbolsOf = symbolsOf;
    this.#unwanted = unwanted;
  }

  /** A copy of `value`, the child at `key` of `parent`. */
  copy(parent: Step | undefined, key: unknown, value: unknown): unknown {
    if (isOrdinary(value) && !isTooDeep(parent)) {
      const keys = fieldKeys(value, this.#symbolsOf);
      const target = keys.length > WIDE ? copyKeyByKey(value, keys) : { ...value };
      return this.#fillFields(target, keys, parent, key, value);
    }
    const kind = kindOfNode(value);
    if (kind === 'leaf') return value;
    const target = shallowCopy(value, kind);
    const step = this.#stepFor(parent, key, value, target);
    if (isTooDeep(parent)) this.enter(step);
    else this.fill(step, target, kind);
    return target;
  }

  /** Replaces the children of `target`, a shallow copy of the container at `step`, by copies. */
  fill(step: Step, target: object, kind: Kind, isReserved?: Reserved): void {
    if (kind === 'object') {
      const keys = fieldKeys(target, this.#symbolsOf);
      this.#fillFields(target as Fields, keys, step.parent, step.key, undefined, step, isReserved);
      return;
    }
    if (kind === 'array') this.#fillItems(step, target as unknown[], isReserved);
    else this.#fillEntries(step, target as AnyMap, isReserved);

    if (!isSubclassed(target)) return;
    for (const key of extraFields(target)) {
      fillField(target, key, this.copy(step, key, (target as Fields)[key]));
    }
  }

  /** Stores `value` in the object or `Map` `target`, or removes `key` if the value is unwanted. */
  put(target: object, kind: Kind, key: unknown, value: unknown): void {
    if (kind === 'map') {
      // The native methods are used, because those of a subclass may count or convert.
      if (this.#isUnwanted(value)) Map.prototype.delete.call(target, key);
      else Map.prototype.set.call(target, key, value);
    } else if (this.#isUnwanted(value)) {
      Reflect.deleteProperty(target, key as PropertyKey);
    } else {
      fillField(target, key as PropertyKey, value);
    }
  }

  protected open(step: Copying): void {
    this.fill(step, step.state, kindOfNode(step.node ?? step.other));
  }

  #stepFor(parent: Step | undefined, key: unknown, value: unknown, target: object): Copying {
    return this.#side === 'node'
      ? new Step(parent, key, value, undefined, target)
      : new Step(parent, key, undefined, value, target);
  }

  /**
   * Deepens `target`, a shallow copy of `value`, which is at `key` of `parent`. `step` is made if
   * needed.
   */
  #fillFields(
    target: Fields,
    keys: readonly PropertyKey[],
    parent: Step | undefined,
    key: unknown,
    value: unknown,
    step?: Step,
    isReserved?: Reserved,
  ): Fields {
    closeGaps(target, keys);
    if (this.expansion.isDueAfter(keys.length)) {
      this.expansion.sample((step ??= this.#stepFor(parent, key, value, target)));
    }
    for (const name of keys) {
      const child = target[name];
      if (!this.#needsWork(child) || isReserved?.(name)) continue;
      step ??= this.#stepFor(parent, key, value, target);
      // The property is the copy's own, so even one called `__proto__` takes an assignment.
      if (typeof child === 'object') target[name] = this.copy(step, name, child);
      else Reflect.deleteProperty(target, name);
    }
    return target;
  }

  #fillEntries(step: Step, target: AnyMap, isReserved?: Reserved): void {
    this.expansion.add(step, target.size);
    for (const [key, child] of new Map(target)) {
      if (!this.#needsWork(child) || isReserved?.(key)) continue;
      this.put(target, 'map', key, this.copy(step, key, child));
    }
  }

  #fillItems(step: Step, target: unknown[], isReserved?: Reserved): void {
    this.expansion.add(step, target.length);
    let length = 0;
    for (let at = 0; at < target.length; at++) {
      const item = target[at];
      if (this.#isUnwanted(item)) continue;
      const staysAsItIs = typeof item !== 'object' || isReserved?.(at);
      target[length++] = staysAsItIs ? item : this.copy(step, at, item);
    }
    if (length < target.length) target.length = length;
  }

  #needsWork(value: unknown): boolean {
    return typeof value === 'object' ? value !== null : this.#isUnwanted(value);
  }

  #isUnwanted(value: unknown): boolean {
    return typeof value === 'symbol' && value === this.#unwanted;
  }
}
