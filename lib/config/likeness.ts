// Comparing two results of a schema. A schema makes its instances anew on each run, so two URLs
// with the same text have to count as the same value.
import { equals } from '../data/compare/equals.js';
import { isObject } from '../path/key.js';

/** Deep equality, in which two instances are equal if `contentOf` gives the same for both. */
function comparing(contentOf: (instance: object) => unknown, a: unknown, b: unknown): boolean {
  const content = (it: object): unknown =>
    (it as { toJSON?(): unknown }).toJSON?.() ?? contentOf(it);
  return equals(
    a,
    b,
    (x, y) => equals(x, y) || (isObject(x) && isObject(y) && equals(content(x), content(y))),
  );
}

/**
 * Whether `a` and `b` surely have the same content. An instance without `toJSON` is only itself.
 */
export function isAlike(a: unknown, b: unknown): boolean {
  return comparing((instance) => instance, a, b);
}

/** As `isAlike`, but an instance without `toJSON` goes by its primitive fields. */
export function looksAlike(a: unknown, b: unknown): boolean {
  return comparing(
    (instance) => (Object.values(instance) as unknown[]).filter((it) => !isObject(it)),
    a,
    b,
  );
}
