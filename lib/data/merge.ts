import { ABSENT } from '../engine/shape.js';
import { Step } from '../engine/step.js';
import { badArgument } from '../path/arguments.js';
import { isObject, type Keys } from '../path/key.js';
import { Copier, Job } from './clone.js';
import { childOf, fieldKeys, kindOfNode, setField, type Fields, type Kind } from './containers.js';
import { equals } from './equals.js';
import { DEFAULT_PLAN, planMerge, type MergeOptions, type MergePlan } from './merge-options.js';
import type { Merged, MergedAll } from './merge-type.js';

/** As a value in the later input of `merge`, removes that key from the result. */
export const DELETE: unique symbol = Symbol.for('nestmap.DELETE');

const NO_ENTRIES = new Map<unknown, unknown>();

/** One merge. Throughout, `a` is the earlier value, `b` the later, and `DELETE` no value. */
class Merger {
  private readonly jobs: Job[] = [];
  private readonly copier = new Copier(DELETE);

  constructor(private readonly plan: MergePlan) {}

  run(a: unknown, b: unknown): unknown {
    // RFC 7396: a null patch is the result, for the root has no key to remove.
    const result =
      b === null && this.plan.deletesNulls ? null : this.combine(undefined, undefined, a, b);
    for (let job; (job = this.jobs.pop());) {
      job.checkCycle();
      if (job.kind === 'object') this.fillObject(job);
      else if (job.kind === 'map') this.fillMap(job);
      else this.fillArray(job);
    }
    this.copier.finish();
    return result === DELETE ? undefined : result;
  }

  /** What the result holds at `key` of `parent`. */
  private combine(parent: Step | undefined, key: unknown, a: unknown, b: unknown): unknown {
    if (b === undefined) return this.copier.begin(parent, key, a, false);
    const kind = kindOfNode(b);
    if (kind === 'leaf') return this.pickLeaf(parent, key, a, b);
    const earlier = kindOfNode(a) === kind ? a : undefined;
    if (kind === 'array' && (earlier === undefined || this.plan === DEFAULT_PLAN)) {
      return this.copier.begin(parent, key, b, true);
    }
    return this.schedule(parent, key, earlier, b, kind);
  }

  private schedule(
    parent: Step | undefined,
    key: unknown,
    a: unknown,
    b: unknown,
    kind: Kind,
  ): object {
    const job = new Job(parent, key, a, b, kind);
    this.jobs.push(job);
    return job.target;
  }

  private pickLeaf(parent: Step | undefined, key: unknown, a: unknown, b: unknown): unknown {
    const { deletesNulls, resolve } = this.plan;
    if (b === null && deletesNulls) return DELETE;
    if (!resolve || a === undefined || a === DELETE || b === DELETE || kindOfNode(a) !== 'leaf')
      return b;
    const resolved = resolve(a, b, new Step(parent, key, a).path());
    return resolved === undefined ? b : resolved;
  }

  private fillObject(job: Job): void {
    const target = job.target as Fields;
    const b = job.other as Fields;
    for (const key of fieldKeys(b)) {
      // If there is no `a`, the target is a copy of `b`.
      const a = job.node && Object.hasOwn(target, key) ? target[key] : DELETE;
      const value = this.combine(job, key, a, b[key]);
      if (value === DELETE) Reflect.deleteProperty(target, key);
      else setField(target, key, value);
    }
    if (job.node) this.copier.deepenObject(job);
  }

  private fillMap(job: Job): void {
    const a = (job.node ?? NO_ENTRIES) as typeof NO_ENTRIES;
    const b = job.other as typeof NO_ENTRIES;
    const target = job.target as typeof NO_ENTRIES;
    for (const key of new Set([...a.keys(), ...b.keys()])) {
      const value = this.combine(job, key, a.has(key) ? a.get(key) : DELETE, b.get(key));
      if (value === DELETE) target.delete(key);
      else target.set(key, value);
    }
  }

  private fillArray(job: Job): void {
    const strategy = this.plan.arraysAt(job);
    const a = strategy === 'replace' ? [] : (job.node as Keys);
    const b = job.other as Keys;
    const target = job.target as unknown[];
    target.length = 0;
    const twins =
      typeof strategy === 'object' ? pairUp(a, b, strategy.by) : new Map<number, number>();
    const merged = new Set(twins.values());
    const isWanted = strategy === 'union' ? firstSightings() : () => true;
    const add = (item: unknown, twin: unknown, isOther: boolean): void => {
      if (item === DELETE || !isWanted(item)) return;
      const at = target.length;
      target.push(
        twin ? this.combine(job, at, item, twin) : this.copier.begin(job, at, item, isOther),
      );
    };
    for (const [at, item] of a.entries()) add(item, twins.has(at) && b[twins.get(at)!], false);
    for (const [at, item] of b.entries()) if (!merged.has(at)) add(item, undefined, true);
  }
}

/** Indexes of `a` to those of `b` with the same field `by`. Repeated ids pair up in order. */
function pairUp(a: Keys, b: Keys, by: PropertyKey): Map<number, number> {
  const idOf = (item: unknown): unknown => childOf(item, kindOfNode(item), by) ?? ABSENT;
  const waiting = new Map<unknown, number[]>();
  for (let at = b.length - 1; at >= 0; at--) {
    const id = idOf(b[at]);
    if (waiting.has(id)) waiting.get(id)!.push(at);
    else if (id !== ABSENT) waiting.set(id, [at]);
  }
  const twins = new Map<number, number>();
  for (const [at, item] of a.entries()) {
    const twin = waiting.get(idOf(item))?.pop();
    if (twin !== undefined) twins.set(at, twin);
  }
  return twins;
}

/** A test that each value passes once, with objects compared by content. */
function firstSightings(): (item: unknown) => boolean {
  const primitives = new Set();
  const objects: unknown[] = [];
  return (item) => {
    if (!isObject(item)) return primitives.size < primitives.add(item).size;
    return !objects.some((seen) => equals(seen, item)) && objects.push(item) > 0;
  };
}

/**
 * `b` laid over `a`, deeply, in new containers. In `b`, `undefined` is skipped, `null` overrides
 * and `DELETE` removes the key. Objects merge with objects and `Map`s with `Map`s.
 * @throws `CYCLE`, naming where it closes.
 */
export function merge<A, B>(a: A, b: B, options?: MergeOptions): Merged<A, B> {
  return new Merger(options === undefined ? DEFAULT_PLAN : planMerge(options)).run(a, b) as Merged<
    A,
    B
  >;
}

/** Each item of `list` merged over those before it. An empty list gives `{}`. */
export function mergeAll<L extends readonly unknown[] | []>(
  list: L,
  options: MergeOptions = {},
): MergedAll<L> {
  if (!Array.isArray(list)) throw badArgument('the list', 'an array', list);
  const merger = new Merger(planMerge(options));
  const [first = {}, second, ...rest] = list as Keys;
  return rest.reduce((a, b) => merger.run(a, b), merger.run(first, second)) as MergedAll<L>;
}
