import { badArgument, iterable } from '../../checks/arguments.js';
import { trailOf } from '../../engine/descend.js';
import { isStructure } from '../../engine/objects/structure.js';
import { ABSENT } from '../../engine/shape.js';
import type { Copies } from '../../engine/versions/copy.js';
import { finishFork, type Fork } from '../../engine/versions/fork.js';
import { eachPatch, unmet, type Patch } from '../../engine/writing/patches.js';
import { NestError } from '../../errors.js';
import { showPath } from '../../path/format.js';
import { sameKey, type Keys } from '../../path/key.js';
import { fromPointer } from '../../path/pointer.js';
import { dataShape } from '../access/data-shape.js';
import { writerFor } from '../access/writers.js';
import { copyParents, targetOf, valueAt, type WriteTarget } from '../access/target.js';
import { clone } from '../clone.js';
import { equals } from '../compare/equals.js';
import { containers, kindOfNode, normalizeKey } from '../containers.js';

/**
 * A patch that `applyPatch` takes: any operation of RFC 6902. Paths are arrays of keys, or JSON
 * Pointers.
 *
 * @example
 * ```ts
 * const patch: JsonPatch = { op: 'copy', from: '/a', path: '/b' };
 * applyPatch({ a: 1 }, [patch]); // => { a: 1, b: 1 }
 * ```
 */
export type JsonPatch =
  | (Patch<readonly unknown[] | string> & { previous?: unknown })
  | { op: 'test'; path: readonly unknown[] | string; value: unknown }
  | { op: 'move' | 'copy'; path: readonly unknown[] | string; from: readonly unknown[] | string };

const OPS = ['add', 'replace', 'remove', 'move', 'copy', 'test'];

/** Applies patches one by one. Each container is copied once, before its first change. */
class Patched {
  /** The new versions of structures so far. */
  readonly forks: Fork[] = [];
  readonly #copies: Copies = new Map();

  constructor(public root: unknown) {}

  apply(patch: JsonPatch): void {
    const path = keysAt(patch.path, 'path');
    switch (patch.op) {
      case 'add':
        this.#add(path, patch.value);
        break;
      case 'replace':
        this.#replace(path, patch.value);
        break;
      case 'remove':
        this.#remove(path);
        break;
      case 'copy':
        this.#add(path, clone(this.#take(keysAt(patch.from, 'from'))));
        break;
      case 'move':
        this.#move(keysAt(patch.from, 'from'), path);
        break;
      case 'test':
        if (!equals(this.#read(path), patch.value)) throw unmet(path, 'the tested value');
    }
  }

  #add(path: Keys, value: unknown): void {
    this.#edit(path, value, (parent, key, keys) => {
      const writer = writerFor(parent);
      if (writer.insert) writer.insert(parent, key, value, keys);
      else writer.attach(parent, key, value, keys);
    });
  }

  #replace(path: Keys, value: unknown): void {
    // If the root is a structure with an entry at [], the patch is for that entry. Else it is for
    // the root.
    if (path.length === 0 && valueAt(containers, this.#targetOf(path)) === ABSENT) {
      this.root = value;
      return;
    }
    this.#read(path);
    this.#edit(path, value, (parent, key, keys) => dataShape.attach(parent, key, value, keys));
  }

  #remove(path: Keys): void {
    this.#read(path);
    this.#edit(path, undefined, (parent, key, keys) => dataShape.detach(parent, key, keys));
  }

  #move(from: Keys, to: Keys): void {
    const value = this.#take(from);
    if (!isWithin(this.root, from, to)) {
      this.#remove(from);
      this.#add(to, value);
    } else if (from.length < to.length) {
      throw badArgument('path', 'outside from', to, 'A value cannot move into itself');
    }
  }

  /**
   * Calls `change` on a copy of the parent of `path`. The root has no parent, and is replaced by
   * `whole`.
   */
  #edit(
    path: Keys,
    whole: unknown,
    change: (parent: unknown, key: unknown, keys: Keys) => void,
  ): void {
    const target = this.#targetOf(path);
    const { keys, trail } = target;
    if (keys.length === 0) {
      this.root = whole;
      return;
    }
    const parent = trail[keys.length - 1];
    if (kindOfNode(parent) === 'leaf' && !isStructure(parent)) {
      throw unmet(path.slice(0, -1), 'an object, array or Map');
    }
    const fork = copyParents(target, this.#copies);
    if (fork) this.forks.push(fork);
    change(trail.at(-1), keys.at(-1), keys);
    this.root = trail[0];
  }

  /** A patch goes through containers, and into a structure. Other instances are leaves to it. */
  #targetOf(path: Keys): WriteTarget {
    return targetOf(containers, this.root, path);
  }

  #read(path: Keys): unknown {
    const value = valueAt(containers, this.#targetOf(path));
    if (value !== ABSENT) return value;
    const parent = valueAt(containers, this.#targetOf(path.slice(0, -1)));
    throw Array.isArray(parent) && path.at(-1) === 'length' ? lengthRefusal(path) : unmet(path);
  }

  /**
   * The value at `path`, for a move or copy. It gets a new parent, so it must be copied again
   * before a change.
   */
  #take(path: Keys): unknown {
    const value = this.#read(path);
    this.#copies.delete(value);
    return value;
  }
}

/** Mutative shortens an array with a patch of its `length`. */
function lengthRefusal(path: Keys): NestError {
  const problem = `${showPath(path)} is the length of an array, which a JSON Patch cannot address`;
  const advice = 'Remove each item with a patch of its own. In mutative, set arrayLengthAssignment';
  return new NestError('PATCH_FAILED', `${problem}. ${advice} to false.`, { path });
}

function keysAt(target: unknown, name: string): Keys {
  if (Array.isArray(target)) return target;
  if (typeof target === 'string') return fromPointer(target);
  throw badArgument(name, 'an array of keys or a JSON Pointer', target);
}

/** Whether `path` is `from` or lies below it. In an array, `0` and `'0'` are the same key. */
function isWithin(root: unknown, from: Keys, path: Keys): boolean {
  const trail = trailOf(containers, root, from);
  return (
    from.length <= path.length &&
    from.every((key, at) =>
      sameKey(normalizeKey(trail[at], key), normalizeKey(trail[at], path[at])),
    )
  );
}

/**
 * Returns a new version of `data` with JSON Patch operations (RFC 6902) applied, and changes
 * neither argument.
 *
 * A string path here is a JSON Pointer, such as `/a/0`. Removing the root gives `undefined`. If the
 * root is a structure, `[]` is the path of an entry; but where there is no such entry, `replace`
 * replaces the whole structure.
 *
 * @throws `PATCH_FAILED`, naming the index of the patch.
 *
 * @example
 * ```ts
 * applyPatch({ tags: ['a'] }, [{ op: 'add', path: '/tags/-', value: 'b' }]);
 * // => { tags: ['a', 'b'] }
 * applyPatch({ n: 1 }, [{ op: 'test', path: ['n'], value: 2 }]); // throws PATCH_FAILED
 * ```
 */
export function applyPatch<T>(data: T, patches: Iterable<JsonPatch>): T {
  const list = [...iterable(patches, 'the patches', 'Put a single patch in an array')];
  const patched = new Patched(data);
  eachPatch(list, OPS, (patch) => patched.apply(patch));
  patched.forks.forEach(finishFork);
  return patched.root as T;
}
