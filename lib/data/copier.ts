import { Expansion } from '../engine/expansion.js';
import { extraFields, isSubclassed } from '../engine/objects/classes.js';
import type { Entries } from '../engine/objects/native-map.js';
import { Recursion } from '../engine/recursion.js';
import { ABSENT } from '../engine/shape.js';
import { Step } from '../engine/step.js';
import { childrenOf, kindOfNode, shallowCopy, type Kind } from './containers.js';
import { fieldKeys, fillField, type Fields } from './properties.js';

/** A container of a result, which starts from the container on one side of the step. */
export class Build<S = unknown> extends Step<unknown, S> {
  declare readonly kind: Kind;
  /** A shallow copy at first. An object that is filled key by key would take far more memory. */
  declare readonly target: object;

  constructor(
    parent: Step | undefined,
    key: unknown,
    node: unknown,
    other: unknown,
    kind: Kind,
    target?: object,
  ) {
    super(parent, key, node, other);
    this.kind = kind;
    this.target = target ?? shallowCopy(node ?? other, kind);
  }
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
        ? new Build(parent, key, value, undefined, kind)
        : new Build(parent, key, undefined, value, kind);
    this.enter(build);
    return build.target;
  }

  /** Replaces the children of `build.target` by copies, and the own fields of a subclass too. */
  open(build: Build, isReserved?: Reserved): void {
    const { kind, target } = build;
    if (kind === 'object') this.#fillFields(build, target as Fields, isReserved);
    else if (kind === 'array') this.#fillItems(build, target as unknown[], isReserved);
    else this.#fillEntries(build, target as Entries, isReserved);

    if (kind === 'object' || !isSubclassed(target)) return;
    for (const key of extraFields(target)) {
      fillField(target, key, this.copy(build, key, (target as Fields)[key]));
    }
  }

  /** Stores `value` in the object or `Map` that is being built, or removes `key` if it is unwanted. */
  put({ kind, target }: Build, key: unknown, value: unknown): void {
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

  #fillFields(build: Build, target: Fields, isReserved?: Reserved): void {
    const keys = fieldKeys(target);
    this.expansion.add(build, keys.length);
    for (const key of keys) this.#fill(build, key, target[key], isReserved);
  }

  #fillEntries(build: Build, target: Entries, isReserved?: Reserved): void {
    this.expansion.add(build, target.size);
    for (const [key, value] of new Map(target)) this.#fill(build, key, value, isReserved);
  }

  #fill(build: Build, key: unknown, value: unknown, isReserved?: Reserved): void {
    const needsWork = typeof value === 'object' || this.#isUnwanted(value);
    if (needsWork && !isReserved?.(key)) this.put(build, key, this.copy(build, key, value));
  }

  #isUnwanted(value: unknown): boolean {
    return typeof value === 'symbol' && value === this.#unwanted;
  }

  #fillItems(build: Build, target: unknown[], isReserved?: Reserved): void {
    this.expansion.add(build, target.length);
    let length = 0;
    for (let at = 0; at < target.length; at++) {
      const item = target[at];
      if (this.#isUnwanted(item)) continue;
      target[length++] = isReserved?.(at) ? item : this.copy(build, at, item);
    }
    if (length < target.length) target.length = length;
  }
}
