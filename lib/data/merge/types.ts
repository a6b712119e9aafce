import type { NamedKeys, Opaque } from '../../path/types.js';
import type { DELETE } from './delete.js';

/** A branded primitive is also an `object` to the compiler, so primitives are named here. */
type AnyPrimitive = string | number | bigint | boolean | symbol | null | undefined;

/** Instances that can be told from plain data by their members: DOM nodes, binary data and more. */
type KnownInstance =
  | { addEventListener: unknown; dispatchEvent: unknown }
  | { readonly href: string; readonly searchParams: unknown; toJSON(): string }
  | { readonly [Symbol.toStringTag]: string };

/**
 * The kind of container that `merge` sees in the type `T`. A type with private members is a class,
 * so a leaf.
 */
export type KindOf<T> = T extends AnyPrimitive | Opaque | ((...args: never) => unknown)
  ? 'leaf'
  : T extends readonly unknown[]
    ? 'array'
    : T extends ReadonlyMap<unknown, unknown>
      ? 'map'
      : T extends KnownInstance
        ? 'leaf'
        : { [K in keyof T]: T[K] } extends T
          ? 'object'
          : 'leaf';

/** `T` in new containers, which can be written to. */
type Copy<T> = unknown extends T
  ? T
  : T extends readonly (infer Item)[]
    ? Item[]
    : T extends Opaque
      ? T
      : T extends ReadonlyMap<infer Key, infer Value>
        ? Map<Key, Value | Copy<Value>>
        : KindOf<T> extends 'object'
          ? { -readonly [K in keyof T]: Copy<T[K]> }
          : T;

/**
 * Whether a value of type `V` may be `DELETE`. In an object literal, `DELETE` widens to `symbol`.
 */
type MayGo<V> = typeof DELETE extends V ? (unknown extends V ? false : true) : false;

type Staying<B, K> = K extends keyof B ? (MayGo<B[K]> extends true ? never : K) : K;
type Uncertain<B, K extends keyof B> = [B[K]] extends [symbol] ? never : Exclude<K, Staying<B, K>>;

/**
 * The keys of the result, with the right ones optional. The values are left as `unknown`, because
 * the compiler evaluates an intersection at once, and would never finish with a recursive type.
 */
type MergedKeys<A, B> = { [K in keyof A as Staying<B, K>]: unknown } & {
  [K in keyof B as Staying<B, K>]: unknown;
} & { [K in keyof B as Uncertain<B, K>]?: unknown };

type MergedField<A, B, K> = K extends keyof B
  ? K extends keyof A
    ? Merged<A[K], Exclude<B[K], symbol>> | (MayLack<B, K> extends true ? A[K] : never)
    : Merged<undefined, Exclude<B[K], symbol>>
  : A[K & keyof A];

/** Whether only an index signature of `B` gives it the key `K`. */
type MayLack<B, K> = string extends keyof B ? (K extends NamedKeys<B> ? false : true) : false;

type MergedFields<A, B, Keys = MergedKeys<A, B>> = {
  -readonly [K in keyof Keys]: MergedField<A, B, K>;
};

/** `B` merged over `A`, where `B` is one member of a union. */
type Overlaid<A, B> =
  KindOf<B> extends 'leaf'
    ? B
    : B extends readonly (infer Item)[]
      ? (Item | (A extends readonly (infer Earlier)[] ? Earlier : never))[]
      : B extends ReadonlyMap<infer Key, infer Value>
        ? A extends ReadonlyMap<infer EarlierKey, infer Earlier>
          ? Map<EarlierKey | Key, Earlier | Merged<Earlier, Value> | Value>
          : Map<Key, Value>
        : unknown extends A
          ? A
          : A extends unknown
            ? KindOf<A> extends 'object'
              ? MergedFields<A, B>
              : B
            : never;

/** Whether the two are one type, and not only assignable to each other. */
type IsSame<A, B> =
  (<T>(value: T) => T extends A ? 1 : 0) extends <T>(value: T) => T extends B ? 1 : 0
    ? true
    : false;

/**
 * The type that `merge` returns. It does not take `nulls`, `rules` and `resolve` into account.
 *
 * @example
 * ```ts
 * const both: Merged<{ a: number }, { b: string }> = { a: 1, b: 'x' };
 * ```
 */
export type Merged<A, B> = unknown extends B
  ? B
  : IsSame<A, B> extends true
    ? Copy<B>
    : B extends undefined
      ? A
      : Overlaid<A, B>;

/**
 * The type that `mergeAll` returns.
 *
 * @example
 * ```ts
 * const all: MergedAll<[{ a: number }, { b: string }]> = { a: 1, b: 'x' };
 * ```
 */
export type MergedAll<L extends readonly unknown[]> = L extends readonly [
  ...infer Earlier,
  infer Last,
]
  ? Earlier extends []
    ? Last
    : MergedAll<Earlier> extends infer Base
      ? Merged<Base, Last>
      : never
  : L extends readonly []
    ? Record<string, never>
    : L[number];
