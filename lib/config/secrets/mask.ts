// Data with its secrets hidden.
import { set } from '../../data/access/write.js';
import { clone } from '../../data/clone.js';
import { kindOfNode } from '../../data/containers.js';
import type { Fields } from '../../data/properties.js';
import { leaves } from '../../data/query.js';
import { isMap } from '../../engine/objects/native-map.js';
import { isStructure } from '../../engine/objects/structure.js';
import { Step } from '../../engine/step.js';
import { isObject, type Keys } from '../../path/key.js';
import type { Secrets } from './secrets.js';

export const MASK = '[secret]';

/** How to mask. */
export interface Masking {
  /** What stands in the place of `secret`. */
  hide(secret: unknown): string;
  /** Whether to hide `leaf` too, in case a secret is somewhere in it. */
  distrusts?(leaf: unknown): boolean;
}

const FOR_PEOPLE: Masking = { hide: () => MASK };

/** What printing `object` would show, by key. */
function shownOf(object: object): Iterable<readonly [unknown, unknown]> {
  if (ArrayBuffer.isView(object)) return [];
  if (isMap(object)) return object;
  if (object instanceof Set) return [...(object as Set<unknown>)].entries();
  if (object instanceof URL) return object.password ? [['password', object.password]] : [];
  return Object.entries(object as Fields);
}

/** Whether the instance `leaf` has a secret anywhere inside. It cannot be masked in part. */
function holdsSecret(secrets: Secrets, leaf: object, path: Keys): boolean {
  const seen = new Set([leaf]);
  const open = [new Step(undefined, undefined, leaf)];
  for (const parent of open) {
    for (const [key, child] of shownOf(parent.node)) {
      if (secrets.covers([...path, ...parent.path(), key])) return true;
      if (!isObject(child) || seen.has(child)) continue;
      seen.add(child);
      open.push(new Step(parent, key, child));
    }
  }
  return false;
}

/** Whether `leaf`, which stands at `path`, must not be shown. */
export function isHidden(secrets: Secrets, leaf: unknown, path: Keys): boolean {
  if (secrets.isEmpty) return false;
  if (secrets.covers(path) || secrets.wasFoundIn(path)) return true;
  return isObject(leaf) && holdsSecret(secrets, leaf, path);
}

/** `value`, which stands at `path`, with every secret in it masked. */
export function mask(
  secrets: Secrets,
  value: unknown,
  path: Keys,
  masking: Masking = FOR_PEOPLE,
): unknown {
  if (secrets.covers(path)) return masking.hide(value);
  if (secrets.isEmpty) return value;
  if (isStructure(value)) {
    return value.mapValues((entry, below) => mask(secrets, entry, [...path, ...below], masking));
  }
  if (kindOfNode(value) === 'leaf') {
    const isSecret = masking.distrusts?.(value) === true || isHidden(secrets, value, path);
    return isSecret ? masking.hide(value) : value;
  }

  const masked = clone(value);
  for (const [below, leaf] of leaves(value)) {
    // An empty container is its own only leaf.
    if (below.length === 0) break;
    const shown = mask(secrets, leaf, [...path, ...below], masking);
    if (!Object.is(shown, leaf)) set(masked, below, shown);
  }
  return masked;
}
