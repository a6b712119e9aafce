// Data with its secrets hidden.
import { get, has } from '../../data/access/get.js';
import { remove, set } from '../../data/access/write.js';
import { clone } from '../../data/clone.js';
import { asIndex, kindOfNode } from '../../data/containers.js';
import type { Fields } from '../../data/properties.js';
import { leaves } from '../../data/query.js';
import { isMap } from '../../engine/objects/native-map.js';
import { isStructure } from '../../engine/objects/structure.js';
import { Step } from '../../engine/step.js';
import { isObject, type Keys } from '../../path/key.js';
import { Node } from '../../maps/node/node.js';
import type { Secrets } from './secrets.js';
import { hasPassword, replacePasswords } from './urls.js';

export const MASK = '[secret]';

/** How to mask. */
export interface Masking {
  /** The text to show instead of `secret`. */
  hide(secret: unknown): string;
  /** Whether to hide `leaf` too, because its text may contain a secret. */
  distrusts?(leaf: unknown): boolean;
}

const FOR_PEOPLE: Masking = { hide: () => MASK };

/** The keys and values that printing `object` would show. */
function shownOf(object: object): Iterable<readonly [unknown, unknown]> {
  if (ArrayBuffer.isView(object)) return [];
  if (isMap(object)) return object;
  if (object instanceof Set) return [...(object as Set<unknown>)].entries();
  return Object.entries(object as Fields);
}

/**
 * Whether the class instance `leaf` has a secret anywhere inside. An instance is masked whole or
 * not at all.
 */
function holdsSecret(secrets: Secrets, leaf: object, path: Keys): boolean {
  const seen = new Set([leaf]);
  const open = [new Step(undefined, undefined, leaf)];
  for (const parent of open) {
    for (const [key, child] of shownOf(parent.node)) {
      if (hasPassword(child) || secrets.covers([...path, ...parent.path(), key])) return true;
      if (!isObject(child) || seen.has(child)) continue;
      seen.add(child);
      open.push(new Step(parent, key, child));
    }
  }
  return false;
}

/** Whether all of `leaf`, which stands at `path`, must be hidden. */
export function isHidden(secrets: Secrets, leaf: unknown, path: Keys): boolean {
  if (secrets.covers(path) || secrets.wasFoundIn(path)) return true;
  return isObject(leaf) && holdsSecret(secrets, leaf, path);
}

/** The paths of the secrets in `data`, URLs with a password included. */
export function secretsIn(secrets: Secrets, data: unknown): Node<unknown, true> {
  const paths = new Node<unknown, true>();
  for (const [path, leaf] of leaves(data)) {
    const isSecret = leaf !== undefined && (hasPassword(leaf) || isHidden(secrets, leaf, path));
    if (isSecret) paths.set(path.map(asIndex), true);
  }
  return paths;
}

/**
 * `value`, which is at `path`, with the keys and lists that a transform has made from a secret
 * hidden.
 */
export function withoutDerived(
  secrets: Secrets,
  value: unknown,
  path: Keys,
  masking: Masking = FOR_PEOPLE,
): unknown {
  const wholes = secrets.hiddenWholeIn(path);
  if (wholes.length === 0) return value;
  const rest = clone(value);
  for (const [place, extent] of wholes) {
    const below = place.slice(path.length);
    if (below.length === 0) return masking.hide(value);
    if (!has(rest, below) || kindOfNode(get(rest, below.slice(0, -1))) === 'leaf') continue;
    const hidden = masking.hide(get(rest, below));
    if (extent === 'key') remove(rest, below);
    set(rest, extent === 'key' ? below.with(-1, masking.hide(below.at(-1))) : below, hidden);
  }
  return rest;
}

/** `value`, which stands at `path`, with every secret in it masked. */
export function mask(
  secrets: Secrets,
  value: unknown,
  path: Keys,
  masking: Masking = FOR_PEOPLE,
): unknown {
  const isLeaf = kindOfNode(value) === 'leaf';
  const mayShowInPart = !isLeaf && secrets.patterns.revealing.length > 0;
  if (!mayShowInPart && secrets.covers(path)) return masking.hide(value);
  if (isStructure(value)) {
    const maskEntry = (entry: unknown, below: Keys): unknown =>
      mask(secrets, entry, [...path, ...below], masking);
    const isPlain = [...value].every(([below, entry]) => Object.is(maskEntry(entry, below), entry));
    return isPlain ? value : value.mapValues(maskEntry);
  }
  if (isLeaf) {
    const isDistrusted = masking.distrusts?.(value) === true && !secrets.isEmpty;
    if (isDistrusted || isHidden(secrets, value, path)) return masking.hide(value);
    return hasPassword(value) ? replacePasswords(value, (it) => masking.hide(it)) : value;
  }

  const shown = withoutDerived(secrets, value, path, masking);
  let masked = shown;
  for (const [below, leaf] of leaves(shown)) {
    // `leaves` lists an empty container as itself.
    if (below.length === 0) return secrets.covers(path) ? masking.hide(value) : shown;
    const inPlace = mask(secrets, leaf, [...path, ...below], masking);
    if (!Object.is(inPlace, leaf)) {
      masked = set(masked === value ? clone(value) : masked, below, inPlace);
    }
  }
  return masked;
}
