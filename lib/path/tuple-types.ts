// Checks literal paths against the tuple type `P` of a structure's paths, such as [string, number].
import type { Path } from './key.js';
import type { KeysOf } from './parse-type.js';

/** `true` if the types `K` and `Key` overlap, as `'a'` and `string` do, and else `never`. */
export type MayBe<K, Key> = K extends Key ? true : Key extends K ? true : never;

/** As `MayBe`, but a literal may also be a branded key: `'a'` may be a `string & { brand: 'Id' }`. */
type MayBeBranded<K, Key> = MayBe<K, Key> | SharesA<string, K, Key> | SharesA<number, K, Key>;

/** `true` if some key of the primitive type `Kind` has both of the types `K` and `Key`. */
type SharesA<Kind, K, Key> = [Extract<K, Kind> & Extract<Key, Kind>] extends [never] ? never : true;

/**
 * The rest of the tuple type `P` after the prefix `Keys`, or `never` if the prefix does not fit.
 * For `[string, number]` and `['a']`, that is `[number]`.
 */
export type PathAfter<P, Keys> = P extends readonly unknown[]
  ? Keys extends readonly [infer Key, ...infer Rest]
    ? P extends readonly []
      ? never
      : true extends MayBeBranded<Key, P[0]>
        ? PathAfter<P extends readonly [unknown?, ...infer Later] ? Later : P, Rest>
        : never
    : Keys extends readonly []
      ? P
      : P[number][]
  : never;

/** `true` if `Keys` may be a whole path of the type `P`, and else `never`. */
export type Fits<Keys, P> = MayEnd<PathAfter<P, Keys>>;

type MayEnd<Rest> = Rest extends unknown ? ([] extends Rest ? true : never) : never;

/** The keys of the path `Q`. Text such as `a.${string}` may have any number of keys. */
export type KnownKeys<Q> = Q extends string
  ? Partial<Record<Q, 0>> extends Record<Q, 0>
    ? unknown[]
    : KeysOf<Q>
  : Q;

/**
 * `T` if `Fit` is `true`, and `never` if `Fit` is `never`.
 *
 * This is a lookup and not a conditional type. In generic code a conditional type stays undecided
 * and refuses every path, while a lookup uses the constraint, which is `true`.
 */
type Only<T, Fit extends true> = T & { true: unknown }[`${Fit & true}`];

type IsPath<P, Q> = '0' extends keyof P ? Fits<KnownKeys<Q>, P> : true;

type IsPrefix<P, Q> = '0' extends keyof P
  ? [PathAfter<P, KnownKeys<Q>>] extends [never]
    ? never
    : true
  : true;

/** The prefixes of `P`. The compiler lists them in its error for a wrong prefix. */
type Starts<P> = P extends readonly [...infer Start, unknown] ? Readonly<P> | Starts<Start> : never;

/** The type of a parameter that takes a whole path. `S` is the string that was passed, if any. */
export type FittingPath<P, S> = Readonly<P> | Only<S | string, IsPath<P, S>>;

/**
 * The type of a parameter that takes a prefix. `Q` is the argument, which must be a start of `P`.
 */
export type FittingPrefix<K, P, Q> = Starts<P> | Only<Q | Path<K>, IsPrefix<P, Q>>;

/** The arrays that a path of the type `P` may start with. */
export type PrefixOf<P> = P extends readonly [unknown?, ...infer Rest]
  ? '0' extends keyof P
    ? readonly [] | readonly [P['0'], ...PrefixOf<Rest>]
    : Readonly<P>
  : never;

/** The first of `Keys`, as many as `Prefix` has. */
type AsManyAs<Prefix, Keys> = Prefix extends readonly [unknown, ...infer Later]
  ? Keys extends readonly [infer Key, ...infer Rest]
    ? [Key, ...AsManyAs<Later, Rest>]
    : []
  : [];

/**
 * The type of a bound beside the prefix `Q`. `B` is the argument. A bound is a whole path, so it has
 * to start as the prefix does: `{ prefix: ['attic'], to: [150] }` has left out `'attic'`.
 */
export type FittingBound<K, P, Q, B> = Only<
  B | Path<K>,
  IsPrefix<P, AsManyAs<KnownKeys<Q>, KnownKeys<B>>>
>;

type TupleHead<P> = P extends readonly [] ? never : P extends readonly unknown[] ? P[0] : never;

/**
 * The type of the key that follows the prefix `Q` in a path of the type `P`, whose keys are `K`s.
 */
export type KeyAfter<K, P, Q> = '0' extends keyof P
  ? Extract<TupleHead<PathAfter<P, KnownKeys<Q>>>, K>
  : K;

/** The type of the last key of the prefix `Q`. */
export type LastKey<K, P, Q> = '0' extends keyof P
  ? KnownKeys<Q> extends readonly [...infer Start, unknown]
    ? KeyAfter<K, P, Start>
    : K
  : K;
