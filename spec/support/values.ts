// Data of every kind that the library meets, for property tests.
import { CompositeKeyMap, nested, Node } from '../../lib/index.js';
import fc from './fast-check.js';

class Tally extends Map<unknown, unknown> {
  unit = 'kg';
}
class Row extends Array {}

/** An instance, and so a leaf. */
class Gauge {
  #level = 1;
  get level() {
    return this.#level;
  }
}

const SYMBOL = Symbol('key');
const OBJECT_KEY = { id: 1 };

const leaf = fc.oneof(
  fc.constantFrom<unknown>(0, 1, 'a', null, undefined, NaN, new Gauge(), new Gauge()),
  fc.nat(1).map((time) => new Date(time)),
  fc.nat(1).map((n) => new URL(`a:${n}`)),
);
const field = fc.constantFrom<PropertyKey>('a', 'b', '0', '-', '__proto__', SYMBOL);
const mapKey = fc.constantFrom<unknown>('a', 0, '0', undefined, OBJECT_KEY);

function withGetters(fields: [PropertyKey, unknown][]) {
  const object = {};
  for (const [key, value] of fields) {
    Object.defineProperty(object, key, { get: () => value, enumerable: true, configurable: true });
  }
  return object;
}

/** A view of as many of `entries` as can stand beside each other. */
function viewOf(entries: [unknown[], unknown][]) {
  const view = nested();
  for (const [path, value] of entries) {
    const fits = !view.hasPrefix(path) && !view.longestPrefix(path) && !(value instanceof Map);
    if (fits) view.set(path, value);
  }
  return view;
}

/** Containers, structures, accessors, subclasses and shared subtrees, up to `depth` levels. */
export function anyValue(depth = 3): fc.Arbitrary<any> {
  if (depth === 0) return leaf;
  const child = anyValue(depth - 1);
  const few = { maxLength: 3 };
  const fields = fc.array(fc.tuple(field, child), few);
  const pairs = fc.array(fc.tuple(mapKey, child), few);
  const entries = fc.array(fc.tuple(fc.array(mapKey, { maxLength: 2 }), child), few);
  return fc.oneof(
    leaf,
    { weight: 3, arbitrary: fields.map((list) => Object.fromEntries(list)) },
    fields.map(withGetters),
    fc.array(child, few),
    fc.array(child, few).map((items) => Row.from(items)),
    pairs.map((list) => new Map(list)),
    pairs.map((list) => new Tally(list)),
    child.map((shared) => ({ a: shared, b: [shared] })),
    entries.map((list) => Node.from(list)),
    entries.map((list) => new CompositeKeyMap(list)),
    entries.map(viewOf),
  );
}

/** All that `value` holds, as plain arrays that share no container with it. */
export function snapshot(value: any): unknown {
  if (value instanceof Node || value instanceof CompositeKeyMap || value?.root instanceof Map) {
    return ['structure', Array.from(value, ([path, item]) => [path, snapshot(item)])];
  }
  if (value instanceof Map)
    return ['map', Array.from(value, ([key, item]) => [key, snapshot(item)])];
  if (Array.isArray(value)) return ['array', Array.from(value, snapshot)];
  if (Object(value) !== value || value instanceof Date || value instanceof URL) return value;
  return ['object', Reflect.ownKeys(value).map((key) => [key, snapshot(value[key])])];
}

export class Point {
  x = 1;
  inner = { y: 2 };
  get computed() {
    return this.x;
  }
}
