import { Expansion } from '../engine/expansion.js';
import type { Entries } from '../engine/native-map.js';
import { Recursion } from '../engine/recursion.js';
import { ABSENT } from '../engine/shape.js';
import { Step } from '../engine/step.js';
import { extraFields, isSubclassed } from '../engine/subclass.js';
import { containers, kindOfNode, shallowCopy, type Kind } from './containers.js';
import { fieldKeys, type Fields } from './properties.js';

/** Which of two trees a value comes from. A cycle is looked for among its own ancestors only. */
type Side = 'node' | 'other';

/** A container of the result, which starts as a shallow copy of its source. */
class CopyStep extends Step {
  declare readonly kind: Kind;
  declare readonly target: object;

  constructor(parent: Step | undefined, key: unknown, source: unknown, kind: Kind, side: Side) {
    super(parent, key, side === 'node' ? source : undefined, side === 'other' ? source : undefined);
    this.kind = kind;
    this.target = shallowCopy(source, kind);
  }
}

/** @internal Makes deep copies of parts of one tree, with `unwanted` left out wherever it stands. */
export class Copier extends Recursion<CopyStep> {
  private readonly expansion = new Expansion(containers);

  constructor(
    private readonly side: Side,
    private readonly unwanted: symbol = ABSENT,
  ) {
    super();
  }

  /** A copy of `value`, the child at `key` of `parent`. */
  copy(parent: Step | undefined, key: unknown, value: unknown): unknown {
    const kind = kindOfNode(value);
    if (kind === 'leaf') return value;
    const step = new CopyStep(parent, key, value, kind, this.side);
    this.enter(step);
    return step.target;
  }

  /** Replaces the own fields of `target`, a shallow copy of an array or `Map`, by copies. */
  copyExtraFields(step: Step, target: object): void {
    if (!isSubclassed(target)) return;
    for (const key of extraFields(target)) {
      const field = Object.getOwnPropertyDescriptor(target, key)!;
      if ('value' in field) (target as Fields)[key] = this.copy(step, key, field.value);
    }
  }

  protected open(step: CopyStep): void {
    const { kind, target } = step;
    if (kind === 'object') this.fillObject(step, target as Fields);
    else if (kind === 'array') this.fillArray(step, target as unknown[]);
    else this.fillMap(step, target as Entries);
    if (kind !== 'object') this.copyExtraFields(step, target);
  }

  private fillObject(step: Step, target: Fields): void {
    const keys = fieldKeys(target);
    this.expansion.add(step, keys.length);
    for (const key of keys) {
      const value = target[key];
      if (typeof value === 'object') target[key] = this.copy(step, key, value);
      else if (value === this.unwanted) Reflect.deleteProperty(target, key);
    }
  }

  private fillArray(step: Step, target: unknown[]): void {
    this.expansion.add(step, target.length);
    let length = 0;
    for (let at = 0; at < target.length; at++) {
      const item = target[at];
      if (item !== this.unwanted) target[length++] = this.copy(step, at, item);
    }
    if (length < target.length) target.length = length;
  }

  /** The native methods are used, because those of a subclass may count or convert. */
  private fillMap(step: Step, target: Entries): void {
    this.expansion.add(step, target.size);
    Map.prototype.forEach.call(target, (value, key) => {
      if (value === this.unwanted) Map.prototype.delete.call(target, key);
      else Map.prototype.set.call(target, key, this.copy(step, key, value));
    });
  }
}

/**
 * A deep copy of the plain objects, arrays and `Map`s in `data`. Anything else is shared.
 * @throws `CYCLE`, naming where it closes; `LIMIT` if shared subtrees would make it exponential.
 */
export function clone<T>(data: T): T {
  return new Copier('node').copy(undefined, undefined, data) as T;
}
