import { badArgument } from '../checks/arguments.js';
import { read, trailOf } from '../engine/descend.js';
import { secureUndefinedKey } from '../engine/objects/immer-quirks.js';
import { isMap } from '../engine/objects/native-map.js';
import { NO_KEYS, type Shape } from '../engine/shape.js';
import { copyTree } from '../engine/writing/copy.js';
import { graft } from '../engine/writing/create.js';
import type { Keys, Path } from '../path/key.js';
import { toKeys } from '../path/parse.js';
import { subtotals } from './building/rollup.js';
import { collision, nestedShape } from './nested-shape.js';
import { nodeShape, type Node } from './node.js';
import { PathMap } from './path-map.js';

/** New `Map`s for `node` and each branch below it. */
function copyBranches(node: unknown): unknown {
  return copyTree(nestedShape, node, (each) => nestedShape.copy(each, NO_KEYS));
}

/** Native `Map`s within `Map`s. Without `V` it is a hierarchy with no values. */
export type NestedMap<K, V = never> = Map<K, V | NestedMap<K, V>>;

/**
 * What `nested` returns: a `PathMap` with no state but the map. Only `Map`s are branches, and a
 * place holds a branch or a value, never both.
 */
export class NestedView<K = unknown, V = unknown> extends PathMap<K, V> {
  /** The map that this view reads and writes. */
  readonly root: NestedMap<K, V>;

  /** @internal */
  constructor(root: NestedMap<K, V>) {
    super();
    this.root = root;
  }

  /**
   * The `Map` at `path`, created if there is none.
   * @throws `PATH_CONFLICT` if a value is at `path` or on the way to it.
   */
  ensure(path: Path<K>): NestedMap<K, V> {
    const branch = this.ensureNode(path);
    if (!isMap(branch)) throw collision(toKeys(path));
    secureUndefinedKey(branch);
    return branch as NestedMap<K, V>;
  }

  /** A view of new maps with the same branches. Values are not copied. */
  clone(): this {
    return new NestedView(copyBranches(this.root) as NestedMap<K, V>) as this;
  }

  /** A new `Node` in which each branch holds `add` reduced over the values at or below it. */
  rollup(add: (a: V, b: V) => V): Node<K, V> {
    return subtotals(nodeShape, this.shape, this.top, add) as Node<K, V>;
  }

  /** A view of new maps with `fn(value, path)` at each path. */
  override mapValues<U>(fn: (value: V, path: K[]) => U): NestedView<K, U> {
    return super.mapValues(fn) as NestedView<K, U>;
  }

  /** @internal */
  get shape(): Shape<unknown> {
    return nestedShape;
  }

  /** @internal */
  get top(): unknown {
    return this.root;
  }

  /** @internal */
  lookUp(keys: Keys): unknown {
    return read(nestedShape, this.root, keys);
  }

  /** @internal */
  blank(): this {
    return nested() as PathMap as this;
  }

  /** @internal */
  shallowCopy(): this {
    return new NestedView(nestedShape.copy(this.root, NO_KEYS) as NestedMap<K, V>) as this;
  }

  /** @internal A branch that holds nothing but empty branches makes way for the value. */
  override insert(keys: Keys, value: V): void {
    const prefix = keys as K[];
    const isHollow =
      keys.length > 0 && this.hasPrefix(prefix) && this.values({ prefix }).next().done;
    if (isHollow && !isMap(value)) nested(this.ensure(prefix)).clear();
    this.set(prefix, value);
  }

  /** @internal A write can also collide with a value on its way, or with the branch at its end. */
  override excerpt(paths: readonly Keys[]): this {
    const excerpt = this.blank();
    for (const path of paths) {
      const trail = trailOf(nestedShape, this.root, path);
      const reached = path.slice(0, trail.length - 1);
      const collides = !isMap(trail.at(-1)) || reached.length === path.length;
      if (collides && reached.length > 0) {
        const parents = trailOf(nestedShape, excerpt.root, reached, reached.length - 1);
        graft(nestedShape, parents, reached, copyBranches(trail.at(-1)));
      }
    }
    return excerpt;
  }
}

/** A `PathMap` that works directly on `map`, or on a new one. Nothing is copied. */
export function nested<K = unknown, V = unknown>(
  map: NestedMap<K, V> = new Map(),
): NestedView<K, V> {
  if (!isMap(map)) throw badArgument('the root', 'a Map', map, 'For an object, use get and set');
  return new NestedView(map);
}
