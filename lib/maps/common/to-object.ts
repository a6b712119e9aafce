import { show } from '../../display/show.js';
import { defineField } from '../../engine/objects/classes.js';
import { isAbsent, type Shape } from '../../engine/shape.js';
import type { Place } from '../../engine/walking/cursor.js';
import { everything } from '../../engine/walking/routes.js';
import { Traversal } from '../../engine/walking/traverse.js';
import { NestError, type ErrorCode } from '../../errors.js';
import { showPath } from '../../path/format.js';
import { isPropertyKey } from '../../path/key.js';

/**
 * Plain objects inside plain objects, to any depth. `toObject` gives this if the paths have no
 * tuple type.
 *
 * @example
 * ```ts
 * const ports: NestedObject<number> = new Node<string, number>().set('db.port', 5432).toObject();
 * ```
 */
export interface NestedObject<V> {
  [key: PropertyKey]: V | NestedObject<V>;
}

/** A `Record` that need not have each of the keys `K`, if those are literals. */
type ObjectLevel<K extends PropertyKey, V> =
  Partial<Record<K, unknown>> extends Record<K, unknown> ? Record<K, V> : Partial<Record<K, V>>;

type Levels<P, V> = P extends readonly [infer K, ...infer Rest]
  ? ObjectLevel<K & PropertyKey, Levels<Rest, V>>
  : P extends readonly []
    ? V
    : V | NestedObject<V>;

/** What `toObject` gives for the paths `P`: `Record<string, Record<number, V>>` for `[string, number]`. */
export type ObjectOf<P, V> = P extends readonly [unknown, ...unknown[]]
  ? Levels<P, V>
  : NestedObject<V>;

function refusal(code: ErrorCode, place: Place, reason: string): NestError {
  const path = place.path();
  return new NestError(code, `Cannot put ${showPath(path)} in an object: ${reason}.`, { path });
}

/** Gives `parent` the key of `place`, with the value `child`. */
function addField(parent: Record<PropertyKey, unknown>, place: Place, child: unknown): void {
  const { key } = place;
  if (!isPropertyKey(key)) {
    throw refusal('INVALID_KEY', place, `the key ${show(key)} is no string, number or symbol`);
  }
  if (Object.hasOwn(parent, key)) {
    const reason = 'a sibling has the same key as a number or a string, and an object has only one';
    throw refusal('INVALID_KEY', place, reason);
  }
  if (key in Object.prototype) defineField(parent, key, child);
  else parent[key] = child;
}

/** An object for `root` and for each branch below it. */
export function objectOf<N>(shape: Shape<N>, root: N): object {
  /** The object of the latest branch at each depth. */
  const branches: Record<PropertyKey, unknown>[] = [];
  const traversal = new Traversal(shape, root, everything(shape));
  for (let place; (place = traversal.next());) {
    const { node, depth } = place;
    let child = shape.value(node);
    if (isAbsent(child)) {
      child = branches[depth] = {};
    } else if (shape.hasMoreThan(node, 0)) {
      throw refusal('PATH_CONFLICT', place, 'it has both a value and children. Use fold');
    } else if (depth === 0) {
      throw refusal('PATH_CONFLICT', place, 'it has a value, and no key for that value');
    }
    if (depth > 0) addField(branches[depth - 1]!, place, child);
  }
  return branches[0]!;
}
