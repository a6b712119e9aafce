import { badArgument, iterable } from '../checks/arguments.js';
import { unshare } from '../engine/copy.js';
import { descend, trailOf } from '../engine/descend.js';
import { eachPatch, unmet, type Patch } from '../engine/patches.js';
import { ABSENT } from '../engine/shape.js';
import { isStructure } from '../engine/structure.js';
import { isObject, sameKey, type Keys } from '../path/key.js';
import { fromPointer } from '../path/pointer.js';
import { clone } from './clone.js';
import { containers, kindOfNode, spell } from './containers.js';
import { dataShape, indexFor } from './data-shape.js';
import { equals } from './equals.js';

/** An RFC 6902 operation. `path` and `from` are arrays of keys or JSON Pointers. */
export type JsonPatch =
  | Patch<readonly unknown[] | string>
  | { op: 'test'; path: readonly unknown[] | string; value: unknown }
  | { op: 'move' | 'copy'; path: readonly unknown[] | string; from: readonly unknown[] | string };

type Edit = 'add' | 'replace' | 'remove';

const OPS = ['add', 'replace', 'remove', 'move', 'copy', 'test'];

function keysAt(target: unknown, name: string): Keys {
  if (Array.isArray(target)) return target;
  if (typeof target === 'string') return fromPointer(target);
  throw badArgument(name, 'an array of keys or a JSON Pointer', target);
}

/** The parents along `path`. They stop at a `PathMap`, whose entries have the rest of the path. */
function parentsOf(root: unknown, path: Keys): [trail: unknown[], rest: Keys] {
  const trail = trailOf(containers, root, path, path.length - 1);
  return [trail, path.slice(trail.length - 1)];
}

function valueAt(root: unknown, path: Keys): unknown {
  const [trail, rest] = parentsOf(root, path);
  const parent = trail.at(-1);
  const value = isStructure(parent)
    ? parent.has(rest)
      ? parent.get(rest)
      : ABSENT
    : descend(containers, parent, rest);
  if (value === ABSENT) throw unmet(path);
  return value;
}

/** Makes one edit at `path`, below nodes that `own` has made safe to change. Returns the root. */
function edit(
  root: unknown,
  op: Edit,
  path: Keys,
  value: unknown,
  own: (node: unknown) => unknown,
): unknown {
  if (op !== 'add') valueAt(root, path);
  const [trail, rest] = parentsOf(root, path);
  if (!isStructure(trail.at(-1))) {
    if (rest.length === 0) return op === 'remove' ? undefined : value;
    if (rest.length > 1 || kindOfNode(trail.at(-1)) === 'leaf')
      throw unmet(path.slice(0, -1), 'an object, array or Map');
  }

  unshare(dataShape, trail, path, own);
  const [parent, [key]] = [trail.at(-1), rest];
  if (isStructure(parent)) {
    if (op === 'remove') parent.delete(rest);
    else parent.set(rest, value);
  } else if (op === 'remove') {
    dataShape.detach(parent, key, path);
  } else if (op === 'add' && Array.isArray(parent)) {
    parent.splice(key === '-' ? parent.length : indexFor(key, parent.length, path), 0, value);
  } else {
    dataShape.attach(parent, key, value, path);
  }
  return trail[0];
}

function isTransfer(patch: JsonPatch): patch is Extract<JsonPatch, { from: unknown }> {
  return patch.op === 'move' || patch.op === 'copy';
}

/** Whether `path` is `from` or runs through it, however each spells its keys. */
function isWithin(root: unknown, from: Keys, path: Keys): boolean {
  const trail = trailOf(containers, root, from);
  return (
    from.length <= path.length &&
    from.every((key, at) => sameKey(spell(trail[at], key), spell(trail[at], path[at])))
  );
}

/**
 * Applies RFC 6902 `patches` in order, and returns a new root that shares all that is untouched.
 * Neither argument changes. A path may lead on into a `PathMap`, and then names one of its entries.
 * @throws `PATCH_FAILED`, naming the index of the patch.
 */
export function applyPatch<T>(data: T, patches: Iterable<JsonPatch>): T {
  let root: unknown = data;
  /** The copies made so far, which later patches may change in place. */
  const copies = new Set();
  function apply(op: Edit, path: Keys, value?: unknown): void {
    root = edit(root, op, path, value, (node) => {
      const copy = copies.has(node)
        ? node
        : isStructure(node)
          ? node.clone()
          : dataShape.copy(node, path);
      copies.add(copy);
      return copy;
    });
  }

  eachPatch([...iterable(patches, 'the patches')], OPS, (patch) => {
    const path = keysAt(patch.path, 'path');
    if (isTransfer(patch)) {
      const from = keysAt(patch.from, 'from');
      const value = valueAt(root, from);
      if (patch.op === 'copy') {
        apply('add', path, clone(value));
        // clone shares any PathMap, which may now stand in two places.
        if (isObject(value)) copies.clear();
      } else if (!isWithin(root, from, path)) {
        apply('remove', from);
        apply('add', path, value);
      } else if (from.length < path.length) {
        throw badArgument('path', 'outside from', patch.path);
      }
    } else if (patch.op !== 'test') {
      apply(patch.op, path, patch.value);
    } else if (!equals(valueAt(root, path), patch.value)) {
      throw unmet(path, 'the tested value');
    }
  });
  return root as T;
}
