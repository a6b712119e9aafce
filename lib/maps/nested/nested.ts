import { badArgument } from '../../checks/arguments.js';
import { read, trailOf } from '../../engine/descend.js';
import { secureUndefinedKey } from '../../engine/objects/drafts.js';
import { isMap } from '../../engine/objects/native-map.js';
import { NO_KEYS, type Shape } from '../../engine/shape.js';
import { copyTree } from '../../engine/versions/copy.js';
import { graft, write } from '../../engine/writing/create.js';
import type { Keys, Path } from '../../path/key.js';
import { toKeys } from '../../path/parse.js';
import type { FittingPath, FittingPrefix } from '../../path/tuple-types.js';
import { subtotals } from '../node/rollup.js';
import { collision, nestedShape } from './nested-shape.js';
import type { MapAt, NestedMap, PathsIn, ValuesIn } from './nested-types.js';
import { nodeShape, type Node } from '../node/node.js';
import { PathMap } from '../common/path-map.js';

/** New `Map`s for `node` and each branch below it. */
function copyBranches(node: unknown): unknown {
  return copyTree(nestedShape, node, (each) => nestedShape.copy(each, NO_KEYS));
}

/**
 * What `nested` returns: every method of {@link PathMap}, working directly on your `Map`s.
 *
 * Each `Map` is a branch, and anything else is a value. A path holds a branch or a value, never
 * both.
 *
 * @example
 * ```ts
 * const view: NestedView<string, number> = nested<string, number>();
 * view.set('a.b', 1).get('a.b'); // => 1
 * ```
 */
export class NestedView<
  K = unknown,
  V = unknown,
  P extends readonly K[] = K[],
  // Conditional types of `P` are type parameters here, so that a view stays assignable to a view
  // with wider keys.
  Root = MapAt<K, V, P>,
> extends PathMap<K, V, P> {
  /**
   * The outermost `Map`, which this view reads and writes.
   *
   * @example
   * ```ts
   * nested().set('a', 1).root; // => new Map([['a', 1]])
   * ```
   */
  readonly root: Root;

  /** @internal */
  constructor(root: unknown) {
    super();
    this.root = root as Root;
  }

  /**
   * Returns the `Map` at a path, and creates it first if there is none.
   *
   * @throws `PATH_CONFLICT` if a value is at `path` or on the way to it.
   *
   * @example
   * ```ts
   * const view = nested<string, number>();
   * view.ensure('a.b').set('c', 1);
   * view.get('a.b.c'); // => 1
   * ```
   */
  ensure<const Q extends Path<K>, Branch extends MapAt<K, V, P, Q> = MapAt<K, V, P, Q>>(
    path: FittingPrefix<K, P, Q>,
  ): NoInfer<Branch> {
    const branch = this.ensureNode(path);
    if (!isMap(branch)) throw collision(toKeys(path));
    secureUndefinedKey(branch);
    return branch as Branch;
  }

  /**
   * Stores a value, creates the `Map`s on the way, and returns the view.
   *
   * @throws `PATH_CONFLICT` if a value is on the way, or `path` is the root or has children;
   * `INVALID_VALUE` if `value` is a `Map`.
   *
   * @example
   * ```ts
   * nested().set('a.b', 1).root; // => new Map([['a', new Map([['b', 1]])]])
   * ```
   */
  set<S extends string>(path: FittingPath<P, S>, value: V): this {
    const keys = toKeys(path);
    this.beginWrite(keys);
    write(nestedShape, this.root, keys, value);
    return this;
  }

  /**
   * Returns a view of copies of all the `Map`s. The values are not copied.
   *
   * @example
   * ```ts
   * const view = nested().set('a.b', 1);
   * view.clone().set('a.b', 2);
   * view.get('a.b'); // => 1
   * ```
   */
  clone(): this {
    return new NestedView(copyBranches(this.root)) as this;
  }

  /**
   * Returns a `Node` in which each branch holds the total of the values below it.
   *
   * @example
   * ```ts
   * const sales = nested<string, number>().set('eu.paris', 1).set('eu.rome', 2);
   * sales.rollup((a, b) => a + b).get('eu'); // => 3
   * ```
   */
  rollup(add: (a: V, b: V) => V): Node<K, V> {
    return subtotals(nodeShape, this.shape, this.top, add) as Node<K, V>;
  }

  /**
   * Returns a view of new `Map`s with the same paths, and `fn(value, path)` for each value.
   *
   * @example
   * ```ts
   * nested<string, number>().set('a.b', 5).mapValues(String).get('a.b'); // => '5'
   * ```
   */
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

  /** @internal A branch that has only empty branches below it is replaced by the value. */
  override insert(keys: Keys, value: V): void {
    const prefix = keys as K[];
    const isHollow =
      keys.length > 0 && this.hasPrefix(prefix) && this.values({ prefix }).next().done;
    if (isHollow && !isMap(value)) new NestedView(this.ensure(prefix)).clear();
    this.store(keys, value);
  }

  /**
   * @internal Also copies what a write could collide with: a value on its way, or the branch at its
   * end.
   */
  override trialCopy(paths: readonly Keys[]): this {
    const trialCopy = this.blank();
    for (const path of paths) {
      const trail = trailOf(nestedShape, this.root, path);
      const reached = path.slice(0, trail.length - 1);
      const collides = !isMap(trail.at(-1)) || reached.length === path.length;
      if (collides && reached.length > 0) {
        const parents = trailOf(nestedShape, trialCopy.root, reached, reached.length - 1);
        graft(nestedShape, parents, reached, copyBranches(trail.at(-1)));
      }
    }
    return trialCopy;
  }
}

type ViewByLevel<M, P extends unknown[] = PathsIn<M>> = NestedView<P[number], ValuesIn<M>, P>;

/**
 * Lets you use paths on native `Map`s inside `Map`s. Nothing is copied, so writes go to your `Map`.
 *
 * For a type such as `Map<string, Map<number, V>>`, the compiler checks each key against its level.
 *
 * @typeParam K2 - The keys of the second level. This and `V2` are only there to be inferred.
 * @typeParam V2 - What the second level holds.
 *
 * @example
 * ```ts
 * const visits = new Map<string, Map<number, string>>();
 * nested(visits).set(['ann', 1], 'home');
 * visits.get('ann')?.get(1); // => 'home'
 * ```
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
