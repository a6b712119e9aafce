/**
 * Makes `Symbol.toStringTag` read `'Map'` on instances of `prototype`, so that Jest and Vitest
 * compare and print them by their entries.
 *
 * lodash must not see the tag. Inside a `Map` its `isEqual` ignores the order of arrays, and would
 * take the tuple `[1, 2]` for `[2, 1]`. lodash unmasks a tag by assigning `undefined` and reading
 * again, so the setter hides the tag for that one read.
 */
export function tagAsMap(prototype: object): void {
  const unmasked = new WeakSet();
  Object.defineProperty(prototype, Symbol.toStringTag, {
    get(this: object): string | undefined {
      return unmasked.delete(this) ? undefined : 'Map';
    },
    set(this: object, tag: unknown) {
      if (tag === undefined) unmasked.add(this);
    },
  });
}
