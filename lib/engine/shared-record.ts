/**
 * The record called `name`, of which the process has only one. The ESM and CommonJS builds work on
 * each other's data, so they must share such state.
 */
export function sharedRecord<T extends object>(name: string, initial: T): T {
  const key = Symbol.for(`nestmap.${name}`);
  // Where the global object is frozen this fails without throwing, and each build keeps its own.
  if (!(key in globalThis)) Reflect.defineProperty(globalThis, key, { value: initial });
  return (Reflect.get(globalThis, key) as T | undefined) ?? initial;
}
