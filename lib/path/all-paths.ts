// The one type that lists the paths of a type. The types in types.ts follow a single path instead.
import type { ChildType, NamedKeys, Opaque, WithKey } from './types.js';

/** The most objects and arrays that a path enters. */
type MaxDepth = 16;
/** How often a path may enter a type that it is inside already. */
type MaxReturns = 3;

type Scalar = string | number | bigint | boolean | symbol | null | undefined;

/** What a path does not enter. An element of the DOM would lead to millions of paths. */
type Leaf =
  Scalar | Opaque | ((...args: never) => unknown) | { dispatchEvent(event: never): boolean };

/** Each of `K` in a box of its own. In a plain union, `string` would swallow `'port'`. */
type Boxed<K> = K extends string | number ? [K] : never;

type TupleIndexes<T> = keyof T extends infer K
  ? K extends `${infer N extends number}`
    ? N
    : never
  : never;

/** An object's keys are written as text, because `set` makes an array for a missing `errors[404]`. */
type Names<K> = K extends string | number ? [`${K}`] : never;

/** The keys of each member of the union `T`, boxed. */
type KeysIn<T> = T extends Leaf
  ? never
  : T extends readonly unknown[]
    ? Boxed<TupleIndexes<T>> | (number extends T['length'] ? [number] : never)
    : T extends ReadonlyMap<infer K, unknown>
      ? Boxed<K>
      : string extends keyof T
        ? [string] | Names<NamedKeys<T>>
        : Names<keyof T>;

type IsLike<A, B> = [A, B] extends [B, A]
  ? [keyof A, keyof B] extends [keyof B, keyof A]
    ? true
    : false
  : false;

/** `true` if `T` is one of the boxed types in `Above`. A list counts by its items instead. */
type IsAmong<T, Above> = [T] extends [readonly unknown[]]
  ? false
  : Above extends [infer Type]
    ? IsLike<T, Type>
    : never;

type Values<T> = T extends unknown ? T[keyof T] : never;
type PlainNames<T> = T extends unknown ? `${keyof T & (string | number)}` : never;

/**
 * The paths below `Text`, whose type is `T`. `Above` has the types on the way there, and `Returns`
 * has an item for each time that one of them came up again.
 */
type Below<T, V, Text extends string, Above extends unknown[], Returns extends unknown[]> = [
  T,
] extends [Leaf]
  ? never
  : Above['length'] extends MaxDepth
    ? never
    : // A short cut for the last level, which has most of the keys.
      [Values<T>] extends [Scalar & V]
      ? WithKey<Text, PlainNames<T>>
      : true extends IsAmong<T, Above[number]>
        ? Returns['length'] extends MaxReturns
          ? never
          : Through<KeysIn<T>, T, V, Text, [...Above, [T]], [...Returns, 0]>
        : Through<KeysIn<T>, T, V, Text, [...Above, [T]], Returns>;

/** For each boxed key of `T`: its path, if its value is a `V`, and the paths below. */
type Through<
  Box,
  T,
  V,
  Text extends string,
  Above extends unknown[],
  Returns extends unknown[],
> = Box extends [infer K]
  ? From<K extends keyof T ? T[K] : ChildType<T, K>, V, WithKey<Text, K>, Above, Returns>
  : never;

type From<T, V, Text extends string, Above extends unknown[], Returns extends unknown[]> =
  | ([T] extends [V] ? Text : never)
  | (unknown extends T ? never : Below<NonNullable<T>, V, Text, Above, Returns>);

/**
 * The union of the path strings of `T` whose values are assignable to `V`. Use it where a path is
 * data, as in the fields of a form or the keys of a translation. `get`, `set` and `config.get` take
 * each member with its exact type.
 *
 * An optional key also has the value `undefined`, so add that to `V` to get such keys. A path has
 * at most 16 keys, and comes back to a type that it is inside at most three times.
 *
 * @example
 * ```ts
 * type Form = { name: string; age: number; steps: { title: string }[] };
 * const textFields: Paths<Form, string>[] = ['name', 'steps[0].title'];
 * // @ts-expect-error age is a number
 * const wrong: Paths<Form, string> = 'age';
 * ```
 */
export type Paths<T, V = unknown> = unknown extends T
  ? string
  : Below<NonNullable<T>, V, '', [], []> & string;
