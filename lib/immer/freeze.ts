import { freeze, isDraftable } from 'immer';
import type { Fields } from '../data/properties.js';
import { isMap } from '../engine/objects/native-map.js';
import { isObject } from '../path/key.js';

/** Whether `node` is an object or array that still has to be frozen. */
function isOpen(node: unknown): node is Fields {
  return isDraftable(node) && !Object.isFrozen(node) && !isMap(node) && !(node instanceof Set);
}

/** Deeply freezes `next`, without looking at what it has kept from a frozen `base`. */
export function freezeResult(next: unknown, base: unknown): void {
  const pairs = [[next, base]];
  for (let pair; (pair = pairs.pop());) {
    const [node, old] = pair;
    if (!isOpen(node) || !isObject(old) || !Object.isFrozen(old)) {
      freeze(node, true);
      continue;
    }
    freeze(node);
    const compare = (key: PropertyKey): void => {
      const child = node[key];
      const oldChild = (old as Fields)[key];
      if (child !== oldChild) pairs.push([child, oldChild]);
    };
    if (Array.isArray(node)) for (let at = 0; at < node.length; at++) compare(at);
    else Object.keys(node).forEach(compare);
  }
}
