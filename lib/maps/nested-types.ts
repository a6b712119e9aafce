import type { KnownKeys, PathAfter } from '../path/tuple-types.js';

/** Native `Map`s within `Map`s. Without `V` it is a hierarchy with no values. */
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

type Levels<P, V> = P extends readonly [infer K, ...infer Rest] ? Map<K, Levels<Rest, V>> : V;

/** The `Map` at the prefix `Q`, in a view with keys `K`, values `V` and paths `P`. */
export type MapAt<K, V, P, Q = []> = '0' extends keyof P
  ? Extract<Levels<PathAfter<P, KnownKeys<Q>>, V>, Map<unknown, unknown>> extends infer Known
    ? [Known] extends [never]
      ? NestedMap<K, V>
      : Known
    : never
  : NestedMap<K, V>;
