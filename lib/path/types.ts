// These types follow the one path that was written. They never list all the paths of a type,
// which is slow for large types and impossible for recursive ones.
import type { KeysOf } from './parse-type.js';
import type { Fits, MayBe } from './tuple-types.js';

/**
 * The outcome of one step. The type that is found travels in a box, because the compiler cannot
 * test a type parameter, but can pass one through.
 */
interface Found<T> {
  readonly 'nestmap.miss': false;
  readonly output: T;
  readonly input: T;
  readonly next: T;
}

/** Among the outcomes of a path, says that it may lead nowhere. */
interface Miss {
  readonly 'nestmap.miss': true;
  readonly output: undefined;
  readonly input: never;
  readonly next: Miss;
}

/** Enough of a `PathMap` to tell it from plain data. */
export interface PathMapLike {
  patternsFor(path: never): unknown;
}

/** Objects that are taken whole, because their members are not their data. */
export type Opaque =
  Date | RegExp | (ReadonlySet<unknown> & { get?: never }) | Promise<unknown> | PathMapLike;

/** The keys of `T`, less its index signatures. */
export type NamedKeys<T> = keyof {
  [K in keyof T as Partial<Record<K, unknown>> extends Record<K, unknown> ? never : K]: 0;
};

/** The other spelling of a key, `0` for `'0'` and back. */
type Respelled<K> = K extends number ? `${K}` : K extends `${infer N extends number}` ? N : never;

type Property<T, K> = K extends keyof T
  ? Found<T[K]> | (K extends NamedKeys<T> ? never : Miss)
  : [Respelled<K> & keyof T] extends [never]
    ? string extends K
      ? Found<unknown>
      : Miss
    : Property<T, Respelled<K>>;

type RestItem<T extends readonly unknown[]> = T extends readonly [unknown, ...infer Rest]
  ? RestItem<Rest>
  : T[number];

/**
 * `Item`, or `unknown` for `never`: nothing is known of the items of an empty array. A test for
 * `never` stays undecided for a type parameter, so a test that only a parameter is sure to pass
 * comes first. It waits for the key `K`, or the compiler would decide it here.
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

/** What `Keys` lead to in the `PathMap` `T`: one of its entries. */
type Entry<T, Keys> = T extends { toJSON(): [infer P, infer V][] }
  ? P extends readonly unknown[]
    ? true extends Fits<Keys, P>
      ? Found<V>
      : never
    : never
  : never;

/** Tested through an alias, so that a constraint of `T` selects one branch and not both. */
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
          ? Part<Entry<T, Keys> | Miss, Name>
          : Rest extends []
            ? Part<Child<T, Key>, Name>
            : Follow<Part<Child<T, Key>, 'next'>, Rest, Name>
        : T extends PathMapLike
          ? (Name extends 'input' ? Entry<T, Keys> & Found<unknown> : Found<unknown>)[Name]
          : Found<unknown>[Name];

type Part<Outcome, Name extends keyof Miss> = Outcome extends Found<unknown> | Miss
  ? Outcome[Name]
  : never;

/** The field `Name` of each outcome of `P`. A malformed path has no keys, and is a miss. */
type Reach<T, P, Name extends keyof Miss> = [KeysOf<P>] extends [never]
  ? Miss[Name]
  : Follow<T, KeysOf<P>, Name>;

/**
 * The type that `get` returns for the path `P` in `T`. It includes `undefined` if the path runs
 * through an optional, an array, a record, a `Map` or a `PathMap`, and is `unknown` for a run-time
 * path.
 */
export type PathValue<T, P> = T extends unknown
  ? P extends unknown
    ? Reach<T, P, 'output'>
    : never
  : never;

/** The type that may be stored at the path `P` in `T`. */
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

type Append<Text extends string, K> = K extends number
  ? `${Text}[${number extends K ? 0 : K}]`
  : K extends string
    ? string extends K
      ? never
      : K extends '' | `${string}${'.' | '[' | ']'}${string}`
        ? `${Text}["${K}"]`
        : `${Text}${Text extends '' ? '' : '.'}${K}`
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

/** What could follow the part of `P` that is right: an editor's completions. */
type Suggestions<T, P> =
  GoodStart<T, KeysOf<P extends `${infer Typed}.` ? Typed : P>> extends [
    infer Start extends unknown[],
    infer Last,
  ]
    ? P extends string
      ? Append<AppendAll<'', Start>, NextKeys<Last>> | Exclude<AppendAll<'', Start>, ''>
      : readonly [...Start, NextKeys<Last>] | readonly [...Start]
    : never;

/** The empty string is a right path, and yet the moment to offer the first key. */
type FirstKeys<T, P> = [P] extends [''] ? Suggestions<T, ''> : never;

/** The members of `P` that exist in no member of `T`. */
type Wrong<T, P> = P extends unknown ? (false extends Misses<T, P> ? never : P) : never;

/** Whether each outcome of `P` is a miss. */
type Misses<T, P> = T extends unknown ? Reach<T, P, 'nestmap.miss'> : never;

type Verdict<T, P, All = P> = P extends unknown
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
 * `P` if it exists, for generic code. While `T` or `P` is generic the compiler will not pick the
 * branch of a conditional type, but it does look up an index by way of the constraints.
 */
type ByConstraint<T, P> = { right: P }[Verdict<T, P>];

/**
 * The type of a path parameter: `P` if it exists in `T`, else the paths that come closest.
 * A generic wrapper that declares `path: CheckedPath<T, P>` gets the same checks and completions.
 */
export type CheckedPath<T, P> = [Wrong<T, P>] extends [never]
  ? P | FirstKeys<T, P>
  : Suggestions<T, Wrong<T, P>> | ByConstraint<T, P>;
