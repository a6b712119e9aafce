import type { Opaque } from '../path/types.js';
import type { DELETE } from './merge.js';

type Whole = Opaque | ((...args: never) => unknown);
type NoFields = Whole | readonly unknown[] | ReadonlyMap<unknown, unknown>;
type Gone = typeof DELETE;

/** `DELETE` in an object literal widens to `symbol`, so any symbol may be one. */
type MayGo<V> = Gone extends V ? (unknown extends V ? false : true) : false;

type Field<A, B, K> = K extends keyof B
  ? K extends keyof A
    ? Merged<A[K], Exclude<B[K], symbol>> | (string extends keyof B ? A[K] : never)
    : Merged<undefined, Exclude<B[K], symbol>>
  : A[K & keyof A];

type Staying<B, K> = K extends keyof B ? (MayGo<B[K]> extends true ? never : K) : K;
type Uncertain<B, K extends keyof B> = [B[K]] extends [symbol] ? never : Exclude<K, Staying<B, K>>;

type Fields<A, B> = { -readonly [K in keyof A as Staying<B, K>]: Field<A, B, K> } & {
  -readonly [K in keyof B as Staying<B, K>]: Field<A, B, K>;
} & { -readonly [K in keyof B as Uncertain<B, K>]?: Field<A, B, K> };

type Flat<T> = { [K in keyof T]: T[K] };

/** The type of `merge(a, b)`. It does not follow what `nulls` and `resolve` do. */
export type Merged<A, B> = unknown extends B
  ? B
  : B extends undefined
    ? A
    : B extends Whole
      ? B
      : B extends readonly (infer Item)[]
        ? (Item | (A extends readonly (infer Earlier)[] ? Earlier : never))[]
        : B extends ReadonlyMap<infer Key, infer Value>
          ? A extends ReadonlyMap<infer EarlierKey, infer Earlier>
            ? Map<EarlierKey | Key, Earlier | Merged<Earlier, Value> | Value>
            : Map<Key, Value>
          : B extends object
            ? unknown extends A
              ? A
              : A extends NoFields
                ? B
                : A extends object
                  ? Flat<Fields<A, B>>
                  : B
            : B;

/** The type of `mergeAll(list)`. */
export type MergedAll<L extends readonly unknown[]> = L extends readonly [
  ...infer Earlier,
  infer Last,
]
  ? Earlier extends []
    ? Last
    : Merged<MergedAll<Earlier>, Last>
  : L extends readonly []
    ? Record<string, never>
    : L[number];
