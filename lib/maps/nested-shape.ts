import { isMap, mapChild } from '../engine/builtins.js';
import { refusal } from '../engine/refusals.js';
import { ABSENT, NO_KEYS, type Shape } from '../engine/shape.js';
import { showKey } from '../path/format.js';
import type { Keys } from '../path/key.js';

const ADVICE = 'A NestedMap holds a value or a branch in each place; use Node to hold both';

/** A node is a `Map`, which is a branch, or else the value itself. */
export class NestedShape implements Shape<unknown> {
  child(node: unknown, key: unknown): unknown {
    return isMap(node) ? mapChild(node, key) : ABSENT;
  }

  keys(node: unknown): Iterable<unknown> {
    return isMap(node) ? node.keys() : NO_KEYS;
  }

  size(node: unknown): number {
    return isMap(node) ? node.size : 0;
  }

  value(node: unknown): unknown {
    return isMap(node) ? ABSENT : node;
  }

  branch(): unknown {
    return new Map();
  }

  withValue(node: unknown, value: unknown, path: Keys): unknown {
    if (path.length === 0 || this.size(node) > 0) {
      throw refusal('PATH_CONFLICT', path, `a branch is there. ${ADVICE}`);
    }
    if (isMap(value)) {
      const reason = 'a Map would become a branch. Use Node to store Maps as values';
      throw refusal('INVALID_VALUE', path, reason);
    }
    return value;
  }

  attach(node: unknown, key: unknown, child: unknown, path: Keys): void {
    if (!isMap(node)) {
      throw refusal('PATH_CONFLICT', path, `the parent of ${showKey(key)} is a value. ${ADVICE}`);
    }
    node.set(key, child);
  }

  detach(node: Map<unknown, unknown>, key: unknown): void {
    node.delete(key);
  }

  copy(node: unknown): unknown {
    return isMap(node) ? new Map(node) : node;
  }
}
