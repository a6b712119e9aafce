import { Expansion } from '../engine/expansion.js';
import { mapChild, type Entries } from '../engine/native-map.js';
import { Recursion } from '../engine/recursion.js';
import { Step } from '../engine/step.js';
import type { Keys } from '../path/key.js';
import { Copier } from './clone.js';
import { containers, kindOfNode, shallowCopy, type Kind } from './containers.js';
import { DELETE } from './delete.js';
import { alignerFor, type Aligner } from './merge-arrays.js';
import type { Plan } from './merge-options.js';
import type { Rules } from './merge-rules.js';
import { fieldKeys, hasField, setField, type Fields } from './properties.js';

/** The later container `other`, to be laid over the earlier one in `node`, if there is one. */
class MergeStep extends Step {
  declare kind: Kind;
  /** The container of the result. It starts with the children of the earlier one, or else the later. */
  declare target: object;
  declare rules: Rules | undefined;
}

/** Lays values over one another, as `plan` says. */
export class Merger extends Recursion<MergeStep> {
  private readonly earlier = new Copier('node', DELETE);
  private readonly later = new Copier('other', DELETE);
  private readonly expansion = new Expansion(containers);
  /** Set while the earlier side is a result of this merger. It has one for each array in that. */
  private aligners: WeakMap<object, Aligner> | undefined = undefined;

  constructor(private readonly plan: Plan) {
    super();
  }

  /** `b` over `a`, in new containers. */
  merge(a: unknown, b: unknown): unknown {
    const result =
      b === undefined
        ? this.copyEarlier(undefined, undefined, a)
        : this.mergeChild(undefined, undefined, a, b);
    return result === DELETE ? undefined : result;
  }

  /** `b` over `result`, the last result of this merger, which it changes in place. */
  mergeInto(result: unknown, b: unknown): unknown {
    this.aligners ??= new WeakMap();
    return this.merge(result, b);
  }

  private get isInPlace(): boolean {
    return this.aligners !== undefined;
  }

  private copyEarlier(parent: Step | undefined, key: unknown, a: unknown): unknown {
    return this.isInPlace ? a : this.earlier.copy(parent, key, a);
  }

  /** The result for `b` over `a`, the children at `key` of `parent`. `DELETE` stands for none. */
  private mergeChild(parent: MergeStep | undefined, key: unknown, a: unknown, b: unknown): unknown {
    const kind = kindOfNode(b);
    if (kind === 'leaf') return this.pickLeaf(parent, key, a, b);

    const rules = parent ? parent.rules?.below(key) : this.plan.rules;
    const strategy = rules?.strategy ?? (kind === 'array' ? this.plan.arrays : undefined);
    const base = strategy !== 'replace' && kindOfNode(a) === kind ? a : undefined;
    if (!base && kind === 'array') return this.later.copy(parent, key, b);

    const step = new MergeStep(parent, key, base, b);
    step.kind = kind;
    step.target = base && this.isInPlace ? base : shallowCopy(base ?? b, kind);
    step.rules = rules;
    this.enter(step);
    return step.target;
  }

  private pickLeaf(parent: Step | undefined, key: unknown, a: unknown, b: unknown): unknown {
    const { deletesNulls, resolve } = this.plan;
    // RFC 7396: a null at the root is the result, for there is no key to remove.
    if (b === null && deletesNulls) return parent ? DELETE : b;
    if (!resolve || b === DELETE) return b;
    if (a === undefined || a === DELETE || kindOfNode(a) !== 'leaf') return b;

    const resolved = resolve(a, b, new Step(parent, key, a).path());
    return resolved === undefined ? b : resolved;
  }

  protected open(step: MergeStep): void {
    const { kind, target, node: a, other: b } = step;
    if (kind === 'object') {
      this.mergeObjects(step, target as Fields, a as Fields | undefined, b as Fields);
      return;
    }
    if (kind === 'array') this.mergeArrays(step, target as unknown[], b as Keys);
    else this.mergeMaps(step, target as Entries, a as Entries | undefined, b as Entries);
    if (target !== a) (a ? this.earlier : this.later).copyExtraFields(step, target);
  }

  private mergeObjects(step: MergeStep, target: Fields, a: Fields | undefined, b: Fields): void {
    const put = (key: PropertyKey, value: unknown): void => {
      if (value === DELETE) Reflect.deleteProperty(target, key);
      else setField(target, key, value);
    };

    if (a && a !== target) {
      for (const key of fieldKeys(target)) {
        const value = target[key];
        if (typeof value !== 'object' && value !== DELETE) continue;
        const isOverlaid = hasField(b, key) && b[key] !== undefined;
        if (!isOverlaid) put(key, this.earlier.copy(step, key, value));
      }
    }
    const keys = fieldKeys(b);
    this.expansion.add(step, keys.length);
    for (const key of keys) {
      const later = b[key];
      const earlier = a && Object.hasOwn(target, key) ? target[key] : undefined;
      if (later !== undefined) put(key, this.mergeChild(step, key, earlier, later));
      else if (!a) put(key, DELETE);
    }
  }

  /** The native methods are used on `target`, because those of a subclass may count or convert. */
  private mergeMaps(step: MergeStep, target: Entries, a: Entries | undefined, b: Entries): void {
    const put = (key: unknown, value: unknown): void => {
      if (value === DELETE) Map.prototype.delete.call(target, key);
      else Map.prototype.set.call(target, key, value);
    };

    if (a && a !== target) {
      Map.prototype.forEach.call(target, (value, key) => {
        const isOverlaid = b.has(key) && mapChild(b, key) !== undefined;
        if (!isOverlaid) put(key, this.earlier.copy(step, key, value));
      });
    }
    this.expansion.add(step, b.size);
    for (const key of b.keys()) {
      const later = mapChild(b, key);
      const earlier: unknown = a && Map.prototype.get.call(target, key);
      if (later !== undefined) put(key, this.mergeChild(step, key, earlier, later));
      else if (!a) put(key, DELETE);
    }
  }

  private mergeArrays(step: MergeStep, target: unknown[], b: Keys): void {
    const isNew = target !== step.node;
    if (isNew) dropDeleted(target);
    const { paired, appended } = this.alignerOf(step).align(target, [...b]);

    this.expansion.add(step, b.length);
    for (let at = 0; isNew && at < target.length; at++) {
      if (!paired.has(at)) target[at] = this.earlier.copy(step, at, target[at]);
    }
    for (const [at, item] of paired) target[at] = this.mergeChild(step, at, target[at], item);
    for (const item of appended) {
      if (item !== DELETE) target[target.length] = this.later.copy(step, target.length, item);
    }
  }

  private alignerOf({ rules, target }: MergeStep): Aligner {
    const aligner = this.aligners?.get(target) ?? alignerFor(rules?.strategy ?? this.plan.arrays);
    this.aligners?.set(target, aligner);
    return aligner;
  }
}

function dropDeleted(items: unknown[]): void {
  let length = 0;
  for (const item of items) if (item !== DELETE) items[length++] = item;
  items.length = length;
}
