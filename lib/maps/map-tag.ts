/**
 * Makes `Symbol.toStringTag` read `'Map'` on all that inherit from `prototype`, so that Jest and
 * Vitest compare and print them by their entries.
 *
 * lodash must not believe it: inside a `Map` it ignores the order of arrays, and would take the
 * tuple `[1, 2]` for `[2, 1]`. It sees through a tag by assigning `undefined` and reading once more.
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
