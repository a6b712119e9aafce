import { extraFields, isSubclassed } from '../engine/classes.js';
import { Expansion } from '../engine/expansion.js';
import { Recursion } from '../engine/recursion.js';
import { ABSENT } from '../engine/shape.js';
import { Step } from '../engine/step.js';
import { childrenOf, eachChild, kindOfNode, shallowCopy, type Kind } from './containers.js';
import { setField, type Fields } from './properties.js';

/** A container of a result. It starts as a shallow copy of one side of the step. */
export class Build extends Step {
  declare kind: Kind;
  declare target: object;
}

/** Which of two trees a value comes from. A cycle is looked for among its own ancestors only. */
type Side = 'node' | 'other';

/** Whether the caller will fill the place at `key` by itself. */
type Reserved = (key: unknown) => boolean;

/** Makes deep copies of parts of one tree, with `unwanted` left out wherever it stands. */
export class Copier extends Recursion<Build> {
  readonly #side: Side;
  readonly #unwanted: symbol;
  readonly expansion = new Expansion(childrenOf);

  constructor(side: Side, unwanted: symbol = ABSENT) {
    super();
    this.#side = side;
    this.#unwanted = unwanted;
  }

  /** A copy of `value`, the child at `key` of `parent`. */
  copy(parent: Step | undefined, key: unknown, value: unknown): unknown {
    const kind = kindOfNode(value);
    if (kind === 'leaf') return value;
    const build =
      this.#side === 'node'
        ? new Build(parent, key, value)
        : new Build(parent, key, undefined, value);
    build.kind = kind;
    build.target = shallowCopy(value, kind);
    this.enter(build);
    return build.target;
  }

  /** Replaces the children of `build.target` by copies, and the own fields of a subclass too. */
  open(build: Build, isReserved?: Reserved): void {
    const { kind, target } = build;
    if (kind === 'array') this.#fillItems(build, target as unknown[], isReserved);
    else this.#fillKeys(build, isReserved);

    if (kind === 'object' || !isSubclassed(target)) return;
    for (const key of extraFields(target)) {
      setField(target, key, this.copy(build, key, (target as Fields)[key]));
    }
  }

  /** Stores `value` in the object or `Map` that is being built, or removes `key` if it is unwanted. */
  put({ kind, target }: Build, key: unknown, value: unknown): void {
    if (kind === 'map') {
      // The native methods are used, because those of a subclass may count or convert.
      if (value === this.#unwanted) Map.prototype.delete.call(target, key);
      else Map.prototype.set.call(target, key, value);
    } else if (value === this.#unwanted) {
      Reflect.deleteProperty(target, key as PropertyKey);
    } else {
      setField(target, key as PropertyKey, value);
    }
  }

  #fillKeys(build: Build, isReserved?: Reserved): void {
    eachChild(build.target, build.kind, (value, key) => {
      this.expansion.add(build, 1);
      const needsWork = typeof value === 'object' || value === this.#unwanted;
      if (needsWork && !isReserved?.(key)) this.put(build, key, this.copy(build, key, value));
    });
  }

  #fillItems(build: Build, target: unknown[], isReserved?: Reserved): void {
    this.expansion.add(build, target.length);
    let length = 0;
    for (let at = 0; at < target.length; at++) {
      const item = target[at];
      if (item === this.#unwanted) continue;
      target[length++] = isReserved?.(at) ? item : this.copy(build, at, item);
    }
    if (length < target.length) target.length = length;
  }
}
