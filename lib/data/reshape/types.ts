// The types of `mapLeaves`, `mapKeys`, `pick` and `omit`.
import type { KindOf } from '../merge/types.js';

/** A recursive type would give an endless union, so these types look only this many levels deep. */
type DepthLimit = [0, 0, 0, 0, 0, 0, 0, 0];

type ChildOf<T> = T extends readonly (infer Item)[]
  ? Item
  : T extends ReadonlyMap<unknown, infer Value>
    ? Value
    : T[keyof T];

/** The leaves in a `T`. */
export type LeafOf<T, Left = DepthLimit> = unknown extends T
  ? unknown
  : T extends unknown
    ? KindOf<T> extends 'leaf'
      ? T
      : Left extends [0, ...infer Rest]
        ? LeafOf<ChildOf<T>, Rest>
        : never
    : never;

type OwnKey<T> = T extends ReadonlyMap<infer Key, unknown> ? Key : Extract<keyof T, symbol>;

/** The keys in a `T` that are no strings: those of its `Map`s, and symbols. */
export type OtherKeyOf<T, Left = DepthLimit> = unknown extends T
  ? never
  : T extends unknown
    ? KindOf<T> extends 'leaf'
      ? never
      : Left extends [0, ...infer Rest]
        ? (KindOf<T> extends 'array' ? never : OwnKey<T>) | OtherKeyOf<ChildOf<T>, Rest>
        : never
    : never;

/** A `T` with a `U` for each leaf. */
export type WithLeaves<T, U> = unknown extends T
  ? unknown
  : T extends unknown
    ? KindOf<T> extends 'leaf'
      ? U
      : T extends ReadonlyMap<infer Key, infer Value>
        ? Map<Key, WithLeaves<Value, U>>
        : T extends readonly (infer Item)[]
          ? number extends T['length']
            ? WithLeaves<Item, U>[]
            : { -readonly [K in keyof T]: WithLeaves<T[K], U> }
          : { -readonly [K in keyof T]: WithLeaves<T[K], U> }
    : never;

/** `T` with every key optional, at every depth. */
export type PartOf<T> = unknown extends T
  ? T
  : T extends unknown
    ? KindOf<T> extends 'leaf'
      ? T
      : T extends readonly (infer Item)[]
        ? PartOf<Item>[]
        : T extends ReadonlyMap<infer Key, infer Value>
          ? Map<Key, PartOf<Value>>
          : { -readonly [K in keyof T]?: PartOf<T[K]> }
    : never;
