import { kindOf } from '../display/quote.js';
import { isMap } from '../engine/builtins.js';
import { frozen, refusal } from '../engine/refusals.js';
import { ABSENT, type Shape } from '../engine/shape.js';
import { isStructure } from '../engine/structure.js';
import { showKey } from '../path/format.js';
import { isObject, type Keys } from '../path/key.js';
import { asIndex, keysOf, kindOfNode, setField, shallowCopy, sizeOf } from './containers.js';
import { isPropertyKey, properties } from './get.js';

/** The index that `key` stands for in an array that has room up to `last`. */
export function indexFor(key: unknown, last: number, path: Keys): number {
  const index = asIndex(key);
  if (typeof index !== 'number' || !Number.isInteger(index)) {
    throw refusal(
      'INVALID_KEY',
      path,
      `an array cannot hold the key ${showKey(key)}. Use an index`,
    );
  }
  if (index >= 0 && index <= last) return index;
  throw refusal(
    'INDEX_OUT_OF_RANGE',
    path,
    `an array has no holes. Use an index from 0 to ${last}, or an object`,
  );
}

/** The property of `node` to write for `key`. Throws if the write would be lost or leave a hole. */
function propertyFor(node: unknown, key: unknown, path: Keys): PropertyKey {
  if (typeof node !== 'object' || node === null || isStructure(node)) {
    const found = isStructure(node)
      ? 'a PathMap. Use its methods'
      : `${kindOf(node)}. Remove it first`;
    throw refusal('PATH_CONFLICT', path, `the parent of ${showKey(key)} is ${found}`);
  }
  if (Array.isArray(node)) return indexFor(key, node.length, path);
  if (ArrayBuffer.isView(node))
    return indexFor(key, ((node as Partial<Uint8Array>).length ?? 0) - 1, path);
  if (isPropertyKey(key)) return key;
  throw refusal('INVALID_KEY', path, `an object cannot hold the key ${showKey(key)}. Use a Map`);
}

/** A node is the data itself: a container, some other object, or a primitive. */
export const dataShape: Shape<unknown> = {
  child: properties.child,
  keys: (node) => keysOf(node, kindOfNode(node)),
  size: sizeOf,

  value(node: unknown): unknown {
    return kindOfNode(node) === 'leaf' ? node : ABSENT;
  },

  isVacant(node: unknown): boolean {
    return node === null || node === undefined;
  },

  branch(host: unknown, key: unknown): unknown {
    return isMap(host) ? new Map() : typeof key === 'number' ? [] : {};
  },

  withValue(_: unknown, value: unknown, path: Keys): unknown {
    if (path.length > 0) return value;
    throw refusal('PATH_CONFLICT', path, 'it has no parent. Use withValue to replace it');
  },

  attach(node: unknown, key: unknown, child: unknown, path: Keys): void {
    const property = isMap(node) ? undefined : propertyFor(node, key, path);
    try {
      if (property === undefined) (node as Map<unknown, unknown>).set(key, child);
      else setField(node as object, property, child);
    } catch (cause) {
      throw Object.isExtensible(node) && !(cause instanceof TypeError)
        ? cause
        : frozen(path, cause);
    }
  },

  detach(node: unknown, key: unknown, path: Keys): void {
    if (isMap(node)) {
      node.delete(key);
      return;
    }
    const property = propertyFor(node, key, path);
    if (Array.isArray(node)) node.splice(property as number, 1);
    else if (!Reflect.deleteProperty(node as object, property)) throw frozen(path);
  },

  copy(node: unknown, path: Keys): unknown {
    const kind = kindOfNode(node);
    if (kind !== 'leaf') return shallowCopy(node, kind);
    if (!isObject(node)) return node;
    throw refusal(
      'PATH_CONFLICT',
      path,
      'a parent is a class instance, which cannot be copied. Use set',
    );
  },
};
