import { asIndex, containers, kindOfNode, sizeOf, normalizeKey } from '../../data/containers.js';
import { ABSENT } from '../../engine/shape.js';
import { Step } from '../../engine/step.js';
import { isIndex, type Keys } from '../../path/key.js';
import { typeOf, type Type } from '../schema/json-schema.js';
import type { Outline } from '../schema/outline.js';

/**
 * A path in the config that a layer may set, with what the lower layers and the schema know about
 * it. `node` is its value in the lower layers. For a new item of a list, `node` is another item.
 */
export class Destination extends Step {
  declare readonly parent: Destination | undefined;
  #isUniform: boolean | undefined;

  constructor(
    below: unknown,
    readonly outline: Outline,
    parent?: Destination,
    key?: unknown,
    /** Whether the lower layers or the schema have this key. */
    readonly isDeclared: boolean = true,
    /**
     * Whether this is a real setting: each key on the way is declared, or belongs to a list or a
     * record.
     */
    readonly isReal: boolean = true,
  ) {
    super(parent, key, below);
  }

  child(written: unknown): Destination {
    const key = this.isList ? asIndex(written) : normalizeKey(this.node, written);
    const below = containers.child(this.node, key);
    const isDeclared = below !== ABSENT || this.outline.keys.has(key as string);
    const isMember = this.isList ? isIndex(key) : this.outline.isRecord;
    const sample = below === ABSENT ? this.sampleItem : below;
    const isReal = this.isReal && (isDeclared || isMember);
    return new Destination(sample, this.outline.child(key), this, key, isDeclared, isReal);
  }

  at(path: Keys): Destination {
    return path.reduce<Destination>((destination, key) => destination.child(key), this);
  }

  /** The same destination, as if the lower layers had `value` there. */
  over(value: unknown): Destination {
    return new Destination(
      value,
      this.outline,
      this.parent,
      this.key,
      this.isDeclared,
      this.isReal,
    );
  }

  /** The keys that the lower layers or the schema have here. */
  keys(): unknown[] {
    return [...new Set([...containers.keys(this.node), ...this.outline.keys])];
  }

  get isList(): boolean {
    if (this.node !== undefined && this.node !== null) return Array.isArray(this.node);
    return this.outline.types.includes('list') && !this.outline.types.includes('object');
  }

  /** Whether this is a group of settings, such as `db`, rather than one setting. */
  get isSection(): boolean {
    const isObject = kindOfNode(this.node) === 'object';
    return this.outline.keys.size > 0 || (isObject && sizeOf(this.node, 'object') > 0);
  }

  /**
   * The type of the value in the lower layers, unless the schema takes only fixed words of another
   * type.
   */
  get typeBelow(): Type | undefined {
    const type = typeOf(this.node);
    if (type === undefined || type === 'null') return undefined;
    return this.outline.words === undefined || this.outline.types.includes(type) ? type : undefined;
  }

  /** The types that the schema gives, or else that of the value below. */
  get types(): readonly Type[] {
    if (this.outline.types.length > 0) return this.outline.types;
    return this.typeBelow ? [this.typeBelow] : [];
  }

  /**
   * An item from which a new item can take its type: the first of the list, if all have one type.
   */
  get sampleItem(): unknown {
    if (!Array.isArray(this.node)) return undefined;
    const list: Keys = this.node;
    this.#isUniform ??= list.every((item) => typeof item === typeof list[0]);
    return this.#isUniform ? list[0] : undefined;
  }
}

/**
 * The first step on the way to `destination` that is not a real setting. `destination` must not be
 * one either.
 */
export function firstUnknown(destination: Destination): Destination {
  let first = destination;
  while (!first.parent!.isReal) first = first.parent!;
  return first;
}
