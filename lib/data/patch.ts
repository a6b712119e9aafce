import { unshare } from '../engine/copy.js';
import { descend, trailOf } from '../engine/descend.js';
import {
  eachPatch,
  listPatches,
  nothingToPatch,
  requirePatch,
  type Patch,
} from '../engine/patches.js';
import { ABSENT } from '../engine/shape.js';
import { isStructure, type Structure } from '../engine/structure.js';
import { NestError } from '../errors.js';
import { badArgument } from '../path/arguments.js';
import { showPath } from '../path/format.js';
import { sameKey, type Keys } from '../path/key.js';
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

function keysAt(target: unknown, name: string): Keys {
  if (Array.isArray(target)) return target;
  if (typeof target === 'string') return fromPointer(target);
  throw badArgument(name, 'an array of keys or a JSON Pointer', target);
}

function failed(message: string, path: Keys): NestError {
  return new NestError('PATCH_FAILED', message, { path });
}

/** A version of the data that is patched step by step. A node is copied before its first change. */
class Document {
  private readonly copies = new Set<unknown>();
  private readonly copiedStructures = new Set<unknown>();

  constructor(public root: unknown) {}

  apply(patch: JsonPatch): void {
    requirePatch(patch, ['add', 'remove', 'replace', 'move', 'copy', 'test']);
    const path = keysAt(patch.path, 'path');
    switch (patch.op) {
      case 'move':
        this.move(keysAt(patch.from, 'from'), path);
        break;
      case 'copy':
        this.edit('add', path, clone(this.read(keysAt(patch.from, 'from'))));
        // clone shares PathMaps, so one that was ours to change may now stand in two places.
        this.copiedStructures.clear();
        break;
      case 'test':
        if (equals(this.read(path), patch.value)) break;
        throw failed(`The value at ${showPath(path)} is not the one tested for.`, path);
      default:
        this.edit(patch.op, path, patch.value);
    }
  }

  /** The `PathMap` that `path` leads into, and its depth. At the root, `[]` is one of its paths. */
  private structureOn(path: Keys): [Structure, number] | undefined {
    const trail = trailOf(containers, this.root, path, path.length - 1);
    const last = trail.at(-1);
    return isStructure(last) ? [last, trail.length - 1] : undefined;
  }

  private read(path: Keys): unknown {
    const [structure, depth] = this.structureOn(path) ?? [];
    if (structure?.has(path.slice(depth))) return structure.get(path.slice(depth));
    const value = structure ? ABSENT : descend(containers, this.root, path);
    if (value === ABSENT) throw nothingToPatch(path);
    return value;
  }

  private move(from: Keys, path: Keys): void {
    const value = this.read(from);
    const trail = trailOf(containers, this.root, from);
    const spelled = (keys: Keys, depth: number): unknown => spell(trail[depth], keys[depth]);
    if (
      from.length <= path.length &&
      from.every((_, at) => sameKey(spelled(from, at), spelled(path, at)))
    ) {
      if (from.length === path.length) return;
      throw failed(`Cannot move ${showPath(from)} into its own child.`, path);
    }
    this.edit('remove', from, undefined);
    this.edit('add', path, value);
  }

  private edit(op: Edit, path: Keys, value: unknown): void {
    if (op !== 'add') this.read(path);
    const [structure, depth = path.length - 1] = this.structureOn(path) ?? [];
    if (depth < 0) {
      this.root = op === 'remove' ? undefined : value;
      return;
    }
    if (!structure && kindOfNode(this.read(path.slice(0, -1))) === 'leaf') {
      throw failed(`The parent of ${showPath(path)} is no object, array or Map.`, path);
    }

    const trail = trailOf(containers, this.root, path, depth);
    unshare(dataShape, trail, path, (node) => this.own(node, path));
    this.root = trail[0];
    const parent = trail[depth];
    const key = path[depth];
    if (isStructure(parent)) {
      if (op === 'remove') parent.delete(path.slice(depth));
      else parent.set(path.slice(depth), value);
    } else if (op === 'remove') {
      dataShape.detach(parent, key, path);
    } else if (op === 'add' && Array.isArray(parent)) {
      parent.splice(key === '-' ? parent.length : indexFor(key, parent.length, path), 0, value);
    } else {
      dataShape.attach(parent, key, value, path);
    }
  }

  private own(node: unknown, path: Keys): unknown {
    const copies = isStructure(node) ? this.copiedStructures : this.copies;
    if (copies.has(node)) return node;
    const copy = isStructure(node) ? node.clone() : dataShape.copy(node, path);
    copies.add(copy);
    return copy;
  }
}

/**
 * Applies RFC 6902 `patches` in order, and returns a new root that shares all that is untouched.
 * Neither argument changes. A path may lead on into a `PathMap`, and then names one of its entries.
 * @throws `PATCH_FAILED`, naming the index of the patch.
 */
export function applyPatch<T>(data: T, patches: Iterable<JsonPatch>): T {
  const document = new Document(data);
  eachPatch(listPatches(patches), (patch) => document.apply(patch));
  return document.root as T;
}
