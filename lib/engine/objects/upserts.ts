// Newer runtimes give a Map `getOrInsert` and `getOrInsertComputed`. They write straight into the
// Map, past the throwing `set` of a frozen Map.
import { requireFunction } from '../../checks/arguments.js';

const UPSERTS = {
  getOrInsert(this: Map<unknown, unknown>, key: unknown, value: unknown): unknown {
    if (!this.has(key)) this.set(key, value);
    return this.get(key);
  },

  getOrInsertComputed(
    this: Map<unknown, unknown>,
    key: unknown,
    make: (key: unknown) => unknown,
  ): unknown {
    requireFunction(make, 'make');
    if (!this.has(key)) this.set(key, make(key));
    return this.get(key);
  },
};

/** Gives `map` versions of the two methods that go through its `set`, if the runtime has them. */
export function routeUpsertsThroughSet(map: object): void {
  if (!('getOrInsert' in Map.prototype) || !Object.isExtensible(map)) return;
  for (const [name, value] of Object.entries(UPSERTS)) {
    Object.defineProperty(map, name, { value, writable: true, configurable: true });
  }
}
