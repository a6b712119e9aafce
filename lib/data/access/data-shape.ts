import { isMap } from '../../engine/objects/native-map.js';
import { ABSENT, type Shape } from '../../engine/shape.js';
import { containers, kindOfNode, sizeOf } from '../containers.js';
import { childAt } from './get.js';
import { writerFor } from './writers.js';
import { hasMoreKeysThan } from './key-count.js';

/** A node is the data itself: a container, a structure, some other object, or a primitive. */
export const dataShape: Shape<unknown> = {
  child: childAt,
  keys: (node) => containers.keys(node),

  hasMoreThan(node: unknown, count: number): boolean {
    const kind = kindOfNode(node);
    return kind === 'object' ? hasMoreKeysThan(node as object, count) : sizeOf(node, kind) > count;
  },

  value(node: unknown): unknown {
    return kindOfNode(node) === 'leaf' ? node : ABSENT;
  },

  isVacant(node: unknown): boolean {
    return node === null || node === undefined;
  },

  branch(host: unknown, key: unknown): unknown {
    if (isMap(host)) return new Map();
    return typeof key === 'number' ? [] : {};
  },

  withValue: (_, value) => value,
  attach: (node, key, child, path) => writerFor(node).attach(node, key, child, path),
  requireDetachable: (node, key, path) => writerFor(node).requireDetachable?.(node, key, path),
  detach: (node, key, path) => writerFor(node).detach(node, key, path),
  copy: (node, path) => writerFor(node).copy(node, path),
};
