// These types follow the one path that was written. They never list all the paths of a type,
// which is slow for large types and impossible for recursive ones.
import type { KeysOf } from './parse-type.js';

/** Among the types at a path, says that the path may lead nowhere. */
interface Miss {
  readonly 'nestmap.miss': true;
}

/** Enough of a `PathMap` to tell it from plain data. */
export interface PathMapLike {
  patternsFor(path: never): unknown;
}

/** Objects whose members are not own properties. */
export type Opaque =
  Date | RegExp | (ReadonlySet<unknown> & { get?: never }) | Promise<unknown> | PathMapLike;

/** The keys of `T`, less its index signatures. */
type NamedKeys<T> = keyof {
  [K in keyof T as Partial<Record<K, unknown>> extends Record<K, unknown> ? never : K]: 0;
};

/** The other spelling of a key, `0` for `'0'` and back. */
type Respelled<K> = K extends number ? `${K}` : K extends `${infer N extends number}` ? N : never;

type Property<T, K> = K extends keyof T
  ? T[K] | (K extends NamedKeys<T> ? never : Miss)
  : [Respelled<K> & keyof T] extends [never]
    ? string extends K
      ? unknown
      : Miss
    : Property<T, Respelled<K>>;

type RestItem<T extends readonly unknown[]> = T extends readonly [unknown, ...infer Rest]
  ? RestItem<Rest>
  : T[number];

type Element<T extends readonly unknown[], K> = K extends 'length'
  ? T[K]
  : K extends number | `${number}`
    ? `${K}` extends keyof T
      ? T[`${K}`]
      : number extends T['length'] | K
        ? | ([T[number]] extends [never] ? unknown : number extends K ? T[number] : RestItem<T>)
          | Miss
        : Miss
    : string extends K
      ? unknown
      : Miss;

type Child<T, K> = T extends Miss | Opaque
  ? Miss
  : T extends readonly unknown[]
    ? Element<T, K>
    : T extends ReadonlyMap<infer Key, infer Value>
      ? (K extends Key ? Value : Key extends K ? Value : never) | Miss
      : T extends string | number | bigint | boolean | symbol | null | undefined
        ? Miss
        : [keyof T] extends [never]
          ? unknown
          : Property<T, K>;

/** What `Keys` lead to in `T`. Nothing is known below `unknown`, or below a bare `null`. */
type Follow<T, Keys> = unknown extends T
  ? T
  : Keys extends readonly []
    ? T
    : Keys extends readonly [infer Key, ...infer Rest]
      ? [T] extends [null | undefined]
        ? unknown
        : Follow<Child<T, Key>, Rest>
      : unknown;

/** The types at `P`, which is malformed if there are none. */
type Reach<T, P> = [KeysOf<P>] extends [never] ? Miss : Follow<T, KeysOf<P>>;

type MissAs<T, Instead> = unknown extends T ? T : T extends Miss ? Instead : T;

/**
 * The type that `get` returns for the path `P` in `T`. It includes `undefined` if the path runs
 * through an optional, an array, a record or a `Map`, and is `unknown` for a run-time path.
 */
export type PathValue<T, P> = T extends unknown
  ? P extends unknown
    ? MissAs<Reach<T, P>, undefined>
    : never
  : never;

/** The type that may be stored at the path `P` in `T`. */
export type PathInput<T, P> = T extends unknown
  ? P extends unknown
    ? MissAs<Reach<T, P>, never>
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
    : GoodStart<Child<T, Key>, Rest, [...Start, Key]>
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
type Wrong<T, P> = P extends unknown ? ([PathInput<T, P>] extends [never] ? P : never) : never;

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
