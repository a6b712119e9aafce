// The one-level writes on plain data, for each kind of container.
import { kindOf } from '../../display/quote.js';
import { isSubclassed } from '../../engine/objects/classes.js';
import { isMap, keyIn, mapChild, type AnyMap } from '../../engine/objects/native-map.js';
import {
  isStructure,
  expandEntryKey,
  type EntryKey,
  type Structure,
} from '../../engine/objects/structure.js';
import { noteCut } from '../../engine/walking/cuts.js';
import { frozen, refusal } from '../../engine/writing/refusals.js';
import { NestError } from '../../errors.js';
import { showKey, showPath } from '../../path/format.js';
import { isPropertyKey, type Keys } from '../../path/key.js';
import { asIndex, isOrdinary, kindOfNode, shallowCopy } from '../containers.js';
import { accessorOf, ownProperty, setField } from '../properties.js';

/**
 * A write that throws has changed nothing. Each takes the whole `path` only for its error message.
 */
export interface ContainerWriter<T = unknown, K = unknown> {
  attach(node: T, key: K, child: unknown, path: Keys): void;
  /**
   * The patch operation `add`, where that differs from `attach`. In an array it shifts the later
   * items.
   */
  insert?(node: T, key: K, child: unknown, path: Keys): void;
  /** Throws if `detach` would fail. */
  requireDetachable?(node: T, key: K, path: Keys): void;
  detach(node: T, key: K, path: Keys): void;
  copy(node: T, path: Keys): unknown;
}

/** `key` as an array index. Throws unless it is from 0 to `last`. */
function indexFor(key: unknown, last: number, path: Keys): number {
  const index = asIndex(key);
  if (typeof index !== 'number' || !Number.isInteger(index)) {
    const reason = `an array cannot hold the key ${showKey(key)}. Use an index`;
    throw refusal('INVALID_KEY', path, reason);
  }
  if (index >= 0 && index <= last) return index;
  const reason = `an array has no holes. Use an index from 0 to ${last}, or an object`;
  throw refusal('INDEX_OUT_OF_RANGE', path, reason);
}

/** The property of `node` to write for `key`. Throws if the write would be lost. */
function propertyFor(node: object, key: unknown, path: Keys): PropertyKey {
  if (ArrayBuffer.isView(node)) {
    const { length = 0 } = node as Partial<Uint8Array>;
    return indexFor(key, length - 1, path);
  }
  if (isPropertyKey(key)) return key;
  throw refusal('INVALID_KEY', path, `an object cannot hold the key ${showKey(key)}. Use a Map`);
}

function assign(node: object, key: PropertyKey, value: unknown, path: Keys): void {
  try {
    setField(node, key, value);
  } catch (cause) {
    const accessor = accessorOf(node, key);
    // An error from the user's setter or proxy passes through as it is.
    if (accessor?.set || (Object.isExtensible(node) && !(cause instanceof TypeError))) throw cause;
    if (Object.is(ownProperty(node, key), value)) return;
    if (!accessor) throw frozen(path, cause);
    const reason = `${showKey(key)} has a getter and no setter. Write to what it is computed from`;
    throw refusal('INVALID_VALUE', path, reason, cause);
  }
}

const objects: ContainerWriter<object> = {
  attach(node, key, child, path) {
    assign(node, propertyFor(node, key, path), child, path);
  },
  requireDetachable(node, key, path) {
    const field = Object.getOwnPropertyDescriptor(node, propertyFor(node, key, path));
    if (field?.configurable === false) throw frozen(path);
  },
  detach(node, key, path) {
    if (!Reflect.deleteProperty(node, key as PropertyKey)) throw frozen(path);
  },
  copy(node, path) {
    if (kindOfNode(node) === 'object') return shallowCopy(node, 'object');
    const reason = 'a parent is a class instance, which cannot be copied. Use set to change it';
    throw refusal('PATH_CONFLICT', path, reason);
  },
};

/**
 * As `Array#splice`. For a subclass the native method would call the constructor, so it is avoided.
 */
function splice(array: unknown[], start: number, count: number, items: Keys): void {
  if (isSubclassed(array)) {
    const tail = [...items];
    for (let at = start + count; at < array.length; at++) tail.push(array[at]);
    array.length = start;
    for (const item of tail) array[array.length] = item;
  } else {
    array.splice(start, count, ...items);
  }
}

const arrays: ContainerWriter<unknown[]> = {
  attach(node, key, child, path) {
    assign(node, indexFor(key, node.length, path), child, path);
  },
  insert(node, key, child, path) {
    const index = key === '-' ? node.length : indexFor(key, node.length, path);
    splice(node, index, 0, [child]);
  },
  requireDetachable(node, key, path) {
    indexFor(key, node.length, path);
    if (Object.isSealed(node)) throw frozen(path);
  },
  detach(node, key) {
    const index = asIndex(key) as number;
    splice(node, index, 1, []);
    if (index < node.length) noteCut(node);
  },
  copy: (node) => shallowCopy(node, 'array'),
};

const maps: ContainerWriter<AnyMap> = {
  attach(node, key, child, path) {
    try {
      node.set(keyIn(node, key), child);
    } catch (cause) {
      if (Object.isExtensible(node)) throw cause;
      if (!Object.is(mapChild(node, key), child)) throw frozen(path, cause);
    }
  },
  requireDetachable(node, _, path) {
    if (Object.isSealed(node)) throw frozen(path);
  },
  detach(node, key) {
    node.delete(keyIn(node, key));
  },
  copy: (node) => shallowCopy(node, 'map'),
};

/** Runs `write` on a structure inside plain data, and puts the whole `path` in any error. */
function inside(path: Keys, write: () => unknown): void {
  try {
    write();
  } catch (cause) {
    if (!(cause instanceof NestError) || path.length === 1) throw cause;
    const message = `In ${showPath(path.slice(0, -1))}: ${cause.message}`;
    throw new NestError(cause.code, message, { path: expandEntryKey(path), cause });
  }
}

const structures: ContainerWriter<Structure, EntryKey> = {
  attach: (node, { keys }, child, path) => inside(path, () => node.set(keys, child)),
  insert: (node, { keys }, child, path) => inside(path, () => node.insert(keys, child)),
  detach: (node, { keys, prunes }, path) =>
    inside(path, () => node.delete(keys, { prune: prunes })),
  copy: (node) => node.shallowCopy(),
};

function refuseChild(node: unknown, key: unknown, path: Keys): never {
  const reason = `the parent of ${showKey(key)} is ${kindOf(node)}. Remove it first`;
  throw refusal('PATH_CONFLICT', path, reason);
}

/** Primitives and functions, which no write goes into. */
const others: ContainerWriter = {
  attach: (node, key, _, path) => refuseChild(node, key, path),
  requireDetachable: refuseChild,
  detach: refuseChild,
  copy: (node, path) => (typeof node === 'function' ? objects.copy(node, path) : node),
};

export function writerFor(node: unknown): ContainerWriter {
  if (isOrdinary(node)) return objects;
  if (typeof node !== 'object' || node === null) return others;
  if (Array.isArray(node)) return arrays;
  if (isMap(node)) return maps;
  return isStructure(node) ? structures : objects;
}
