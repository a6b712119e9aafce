import type { KnownKeys, PathAfter } from '../../path/tuple-types.js';

/**
 * Native `Map`s inside `Map`s, to any depth. Without `V` it is a hierarchy that holds no values.
 *
 * @example
 * ```ts
 * const stock: NestedMap<string, number> = new Map([['fruit', new Map([['pear', 3]])]]);
 * nested(stock).get('fruit.pear'); // => 3
 * ```
 */
export type NestedMap<K, V = never> = Map<K, V | NestedMap<K, V>>;

/** The paths in `M` as a tuple: `[string, number]` for a `Map<string, Map<number, Date>>`. */
export type PathsIn<M> = unknown extends M
  ? []
  : M extends Map<infer K, infer Child>
    ? [K, ...PathsIn<Child>]
    : [];

/** The values in `M`: `Date` for a `Map<string, Map<number, Date>>`. */
export type ValuesIn<M> = unknown extends M
  ? M
  : M extends Map<unknown, infer Child>
    ? ValuesIn<Child>
    : M;

type MapOfLevels<P, V> = P extends readonly [infer K, ...infer Rest]
  ? Map<K, MapOfLevels<Rest, V>>
  : V;

/** The `Map` at the prefix `Q`, in a view with keys `K`, values `V` and paths `P`. */
export type MapAt<K, V, P, Q = []> = '0' extends keyof P
  ? Extract<MapOfLevels<PathAfter<P, KnownKeys<Q>>, V>, Map<unknown, unknown>> extends infer Known
    ? [Known] extends [never]
      ? NestedMap<K, V>
      : Known
    : never
  : NestedMap<K, V>;
