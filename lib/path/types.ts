// These types follow the one path that was written, so they stay quick and exact for a type of any
// size or depth. Only `Paths`, in all-paths.ts, lists the paths of a type.
import type { KeysOf } from './parse-type.js';
import type { Fits, MayBe } from './tuple-types.js';

/**
 * The outcome of a step that has found the type `T`. `T` is wrapped in this box because the
 * compiler cannot test a type parameter, but can pass one through.
 */
interface Found<T> {
  readonly 'nestmap.miss': false;
  readonly output: T;
  readonly input: T;
  readonly next: T;
}

/** The outcome of a step that may find nothing, as through an optional key. */
interface Miss {
  readonly 'nestmap.miss': true;
  readonly output: undefined;
  readonly input: never;
  readonly next: Miss;
}

/** The one method by which these types tell a `PathMap` from plain data. */
export interface PathMapLike {
  patternsFor(path: never): unknown;
}

/** Objects that a path does not enter, because their members are methods and not data. */
export type Opaque =
  Date | RegExp | (ReadonlySet<unknown> & { get?: never }) | Promise<unknown> | PathMapLike;

/** The keys of `T`, less its index signatures. */
export type NamedKeys<T> = keyof {
  [K in keyof T as Partial<Record<K, unknown>> extends Record<K, unknown> ? never : K]: 0;
};

/** The number for a numeric string, and the reverse: `0` for `'0'`, and `'0'` for `0`. */
type NumericTwin<K> = K extends number ? `${K}` : K extends `${infer N extends number}` ? N : never;

type Property<T, K> = K extends keyof T
  ? Found<T[K]> | (K extends NamedKeys<T> ? never : Miss)
  : [NumericTwin<K> & keyof T] extends [never]
    ? string extends K
      ? Found<unknown>
      : Miss
    : Property<T, NumericTwin<K>>;

type RestItem<T extends readonly unknown[]> = T extends readonly [unknown, ...infer Rest]
  ? RestItem<Rest>
  : T[number];

/**
 * `Item`, or `unknown` if `Item` is `never`, since nothing is known of the items of an empty array.
 *
 * The test for `never` stays undecided when `Item` is a type parameter. So a test that every type
 * parameter passes comes first. That test mentions `K`, or the compiler would decide it too early.
 */
type OrUnknown<Item, K> = (K extends unknown ? { some: object } : never) extends {
  some: Partial<Item>;
}
  ? Item
  : [Item] extends [never]
    ? unknown
    : Item;

type Element<T extends readonly unknown[], K> = K extends 'length'
  ? Found<T[K]>
  : K extends number | `${number}`
    ? `${K}` extends keyof T
      ? Found<T[`${K}`]>
      : number extends T['length'] | K
        ? Found<OrUnknown<number extends K ? T[number] : RestItem<T>, K>> | Miss
        : Miss
    : string extends K
      ? Found<unknown>
      : Miss;

type Child<T, K> = T extends Miss | Opaque
  ? Miss
  : T extends readonly unknown[]
    ? Element<T, K>
    : T extends ReadonlyMap<infer Key, infer Value>
      ? (true extends MayBe<K, Key> ? Found<Value> : never) | Miss
      : T extends string | number | bigint | boolean | symbol | null | undefined
        ? Miss
        : [keyof T] extends [never]
          ? Found<unknown>
          : Property<T, K>;

/** The type at the key `K`, in those members of the union `T` that have it. */
export type ChildType<T, K> = Part<Child<T, K>, 'input'>;

/** The type of the entry at `Keys` in the `PathMap` `T`. */
type EntryAt<T, Keys> = T extends { toJSON(): [infer P, infer V][] }
  ? P extends readonly unknown[]
    ? true extends Fits<Keys, P>
      ? Found<V>
      : never
    : never
  : never;

/** The test is an alias of its own, so that a constraint of `T` selects one branch and not both. */
type IsUnknown<T> = unknown extends T ? true : false;

/** What `Keys` lead to in `T`. Nothing is known below `unknown`, or below a bare `null`. */
type Follow<T, Keys, Name extends keyof Miss, Whole = T> = Keys extends readonly []
  ? Found<T>[Name]
  : T extends null | undefined
    ? ([Whole] extends [null | undefined] ? Found<unknown> : Miss)[Name]
    : IsUnknown<T> extends true
      ? Found<T>[Name]
      : Keys extends readonly [infer Key, ...infer Rest]
        ? T extends PathMapLike
          ? Part<EntryAt<T, Keys> | Miss, Name>
          : Rest extends []
            ? Part<Child<T, Key>, Name>
            : Follow<Part<Child<T, Key>, 'next'>, Rest, Name>
        : T extends PathMapLike
          ? (Name extends 'input' ? EntryAt<T, Keys> & Found<unknown> : Found<unknown>)[Name]
          : Found<unknown>[Name];

type Part<Outcome, Name extends keyof Miss> = Outcome extends Found<unknown> | Miss
  ? Outcome[Name]
  : never;

/**
 * Follows the path `P` in `T`, and takes the field `Name` of each outcome. A malformed path is a
 * miss.
 */
type Reach<T, P, Name extends keyof Miss> = [KeysOf<P>] extends [never]
  ? Miss[Name]
  : Follow<T, KeysOf<P>, Name>;

/**
 * The type that `get` returns for the path `P` in `T`.
 *
 * It includes `undefined` if the path runs through an optional key, an array, a record, a `Map` or
 * a structure. It is `unknown` for a path that is known only at run time.
 *
 * @example
 * ```ts
 * type Settings = { db: { port: number } };
 * const port: PathValue<Settings, 'db.port'> = 5432;
 * ```
 */
export type PathValue<T, P> = T extends unknown
  ? P extends unknown
    ? Reach<T, P, 'output'>
    : never
  : never;

/**
 * The type that `set` accepts for the path `P` in `T`.
 *
 * @example
 * ```ts
 * type Settings = { hosts: string[] };
 * const host: PathInput<Settings, 'hosts[0]'> = 'a';
 * ```
 */
export type PathInput<T, P> = T extends unknown
  ? P extends unknown
    ? Reach<T, P, 'input'>
    : never
  : never;

type NextKeys<T> = T extends Miss | Opaque
  ? never
  : T extends readonly unknown[]
    ? 0
    : T extends ReadonlyMap<infer Key, unknown>
      ? Key
      : T extends object
        ? NamedKeys<T>
        : never;

type Escaped<K, Char extends string> = K extends `${infer Head}${Char}${infer Rest}`
  ? `${Head}\\${Char}${Escaped<Rest, Char>}`
  : K & string;

/** The path string `Text` with one more key, in brackets or quotes where the key needs those. */
export type WithKey<Text extends string, K> = K extends number
  ? `${Text}[${K}]`
  : K extends '' | `${'"' | "'"}${string}` | `${string}${'.' | '[' | ']' | '\\'}${string}`
    ? `${Text}["${Escaped<Escaped<K, '\\'>, '"'>}"]`
    : `${Text}${Text extends '' ? '' : '.'}${K & string}`;

/** As `WithKey`, for a suggestion, which has to be one literal. */
type Append<Text extends string, K> = K extends string | number
  ? string extends K
    ? never
    : WithKey<Text, number extends K ? 0 : K>
  : never;

type AppendAll<Text extends string, Keys> = Keys extends [infer Key, ...infer Rest]
  ? AppendAll<Append<Text, Key>, Rest>
  : Text;

/** `[keys, type]` for the longest start of `Keys` that exists in `T`. */
type GoodStart<T, Keys, Start extends unknown[] = []> = Keys extends readonly [
  infer Key,
  ...infer Rest,
]
  ? [Child<T, Key>] extends [Miss]
    ? [Start, T]
    : GoodStart<Part<Child<T, Key>, 'next'>, Rest, [...Start, Key]>
  : [Start, T];

/** The paths that extend the correct start of `P` by one key. Editors offer them as completions. */
type Suggestions<T, P> =
  GoodStart<T, KeysOf<P extends `${infer Typed}.` ? Typed : P>> extends [
    infer Start extends unknown[],
    infer Last,
  ]
    ? P extends string
      ? Append<AppendAll<'', Start>, NextKeys<Last>> | Exclude<AppendAll<'', Start>, ''>
      : readonly [...Start, NextKeys<Last>] | readonly [...Start]
    : never;

/** The empty string is a valid path, but it is also where an editor should offer the first key. */
type FirstKeys<T, P> = [P] extends [''] ? Suggestions<T, ''> : never;

/** Of the union of paths `P`, those that exist in no member of the union `T`. */
type Wrong<T, P> = P extends unknown ? (false extends Misses<T, P> ? never : P) : never;

/** Whether each outcome of `P` is a miss. */
type Misses<T, P> = T extends unknown ? Reach<T, P, 'nestmap.miss'> : never;

type PathCheck<T, P, All = P> = P extends unknown
  ? string extends P
    ? 'right'
    : unknown[] extends P
      ? 'right'
      : T extends unknown
        ? [Wrong<T, All>] extends [never]
          ? 'right'
          : never
        : never
  : never;

/**
 * `P` if that path exists in `T`, in a form that works in generic code. There the compiler leaves a
 * conditional type undecided, but does resolve an index by using the constraints.
 */
type ByConstraint<T, P> = { right: P }[PathCheck<T, P>];

/**
 * The type for a path parameter of your own, which gives it the checks and completions of `get`.
 *
 * @example
 * ```ts
 * const settings = { db: { port: 5432 } };
 * function read<const P extends Path>(path: CheckedPath<typeof settings, P>) {
 *   return get(settings, path);
 * }
 * read('db.port'); // => 5432
 * // @ts-expect-error there is no such key
 * read('db.prot');
 * ```
 */
export type CheckedPath<T, P> = [Wrong<T, P>] extends [never]
  ? P | FirstKeys<T, P>
  : Suggestions<T, Wrong<T, P>> | ByConstraint<T, P>;
