import { badArgument } from '../checks/arguments.js';
import { read, trailOf } from '../engine/descend.js';
import { secureUndefinedKey } from '../engine/objects/immer-quirks.js';
import { isMap } from '../engine/objects/native-map.js';
import { NO_KEYS, type Shape } from '../engine/shape.js';
import { copyTree } from '../engine/writing/copy.js';
import { graft, write } from '../engine/writing/create.js';
import type { Keys, Path } from '../path/key.js';
import { toKeys } from '../path/parse.js';
import type { FittingPath, FittingPrefix } from '../path/tuple-types.js';
import { subtotals } from './building/rollup.js';
import { collision, nestedShape } from './nested-shape.js';
import type { MapAt, NestedMap, PathsIn, ValuesIn } from './nested-types.js';
import { nodeShape, type Node } from './node.js';
import { PathMap } from './path-map.js';

/** New `Map`s for `node` and each branch below it. */
function copyBranches(node: unknown): unknown {
  return copyTree(nestedShape, node, (each) => nestedShape.copy(each, NO_KEYS));
}

/**
 * What `nested` returns: a `PathMap` with no state but the map. Only `Map`s are branches, and a
 * place holds a branch or a value, never both.
 */
export class NestedView<
  K = unknown,
  V = unknown,
  P extends readonly K[] = K[],
  // Types that depend on `P` by a condition are parameters, so that a view fits one with wider keys.
  Root = MapAt<K, V, P>,
> extends PathMap<K, V, P> {
  /** The map that this view reads and writes. */
  readonly root: Root;

  /** @internal */
  constructor(root: unknown) {
    super();
    this.root = root as Root;
  }

  /**
   * The `Map` at `path`, created if there is none.
   * @throws `PATH_CONFLICT` if a value is at `path` or on the way to it.
   */
  ensure<const Q extends Path<K>, Branch extends MapAt<K, V, P, Q> = MapAt<K, V, P, Q>>(
    path: FittingPrefix<K, P, Q>,
  ): NoInfer<Branch> {
    const branch = this.ensureNode(path);
    if (!isMap(branch)) throw collision(toKeys(path));
    secureUndefinedKey(branch);
    return branch as Branch;
  }

  /** Stores `value` at `path`, creating the branches on the way. */
  set<S extends string>(path: FittingPath<P, S>, value: V): this {
    const keys = toKeys(path);
    this.beginWrite(keys);
    write(nestedShape, this.root, keys, value);
    return this;
  }

  /** A view of new maps with the same branches. Values are not copied. */
  clone(): this {
    return new NestedView(copyBranches(this.root)) as this;
  }

  /** A new `Node` in which each branch holds `add` reduced over the values at or below it. */
  rollup(add: (a: V, b: V) => V): Node<K, V> {
    return subtotals(nodeShape, this.shape, this.top, add) as Node<K, V>;
  }

  /** A view of new maps with `fn(value, path)` at each path. */
  override mapValues<U, NewRoot = MapAt<K, U, P>>(
    fn: (value: V, path: P) => U,
  ): NestedView<K, U, P, NoInfer<NewRoot>> {
    return super.mapValues(fn) as NestedView<K, U, P, NewRoot>;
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
    return new NestedView(new Map()) as this;
  }

  /** @internal */
  shallowCopy(): this {
    return new NestedView(nestedShape.copy(this.root, NO_KEYS)) as this;
  }

  /** @internal A branch that holds nothing but empty branches makes way for the value. */
  override insert(keys: Keys, value: V): void {
    const prefix = keys as K[];
    const isHollow =
      keys.length > 0 && this.hasPrefix(prefix) && this.values({ prefix }).next().done;
    if (isHollow && !isMap(value)) new NestedView(this.ensure(prefix)).clear();
    this.store(keys, value);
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

type ViewByLevel<M, P extends unknown[] = PathsIn<M>> = NestedView<P[number], ValuesIn<M>, P>;

/**
 * A `PathMap` that works directly on `map`, or on a new one. Nothing is copied.
 * For a `Map<string, Map<number, V>>`, of any depth, each key of a path has the type of its level.
 * @typeParam K2 - The keys of the second level. This and `V2` are only there to be inferred.
 * @typeParam V2 - What the second level holds.
 */
export function nested<K = unknown, V = unknown, K2 = K, V2 = V>(
  map?: NestedMap<K, V> | Map<K, Map<K2, V2>>,
): [K2, V2][] extends [K, V | NestedMap<K, V>][]
  ? NestedView<K, V>
  : NoInfer<ViewByLevel<Map<K, Map<K2, V2>>>>;
export function nested(map: unknown = new Map()): unknown {
  if (!isMap(map)) throw badArgument('the root', 'a Map', map, 'For an object, use get and set');
  return new NestedView(map);
}
