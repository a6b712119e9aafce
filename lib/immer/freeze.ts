import { freeze, isDraft, isDraftable } from 'immer';
import type { Fields } from '../data/properties.js';
import { isMap } from '../engine/objects/native-map.js';
import { routeUpsertsThroughSet } from '../engine/objects/upserts.js';
import { isObject } from '../path/key.js';

/** Its writing methods throw Immer's error about frozen data. */
const FROZEN_MAP = /* @__PURE__ */ freeze(new Map());

/**
 * Freezes `map` as Immer does, except that `getOrInsert` still reads a key that is there. Newer
 * versions of Immer make that method always throw.
 */
function freezeMap(map: object): void {
  for (const name of ['set', 'add', 'clear', 'delete']) {
    Object.defineProperty(map, name, { value: Reflect.get(FROZEN_MAP, name) });
  }
  routeUpsertsThroughSet(map);
  Object.freeze(map);
}

/**
 * Freezes `node` but not its children, if Immer can draft it. A `Map` or `Set` then throws on any
 * write.
 */
export function freezeOne<T>(node: T): T {
  if (isMap(node) && !Object.isFrozen(node) && !isDraft(node)) freezeMap(node);
  return freeze(node);
}

/** Deeply freezes `next`. Parts that it shares with a frozen `base` are skipped. */
export function freezeResult(next: unknown, base?: unknown): void {
  const pairs = [[next, base]];
  const visit = (child: unknown, old?: unknown): void => {
    if (child !== old && isObject(child) && !Object.isFrozen(child)) pairs.push([child, old]);
  };
  for (let pair; (pair = pairs.pop());) {
    const [node, old] = pair as [Fields, unknown];
    if (Object.isFrozen(node) || isDraft(node) || !isDraftable(node)) continue;
    freezeOne(node);
    const kept = isObject(old) && Object.isFrozen(old) ? (old as Fields) : undefined;
    if (isMap(node) || node instanceof Set) node.forEach((child) => visit(child));
    else if (!Array.isArray(node)) {
      for (const key of Object.keys(node)) visit(node[key], kept?.[key]);
    } else for (let at = 0; at < node.length; at++) visit(node[at], kept?.[at]);
  }
}
