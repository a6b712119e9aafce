// The mark on a node that belongs to more than one version. A write copies a marked node first,
// just as it copies a frozen one.
//
// Freezing could not serve as the mark. It would lock a user's own Map, and Immer would assume that
// the values below are frozen too.
import { sharedRecord } from '../shared-record.js';

/**
 * A constructor that returns its argument. A subclass then adds its private fields to that object.
 */
const Adopter = function (node: object): object {
  return node;
} as unknown as new (node: object) => object;

/**
 * The mark is a private field, which no tool sees or copies. A `WeakSet` would slow the collector.
 */
class SharedMark extends Adopter {
  readonly #isSet = true;

  static isOn(node: object): boolean {
    return #isSet in node;
  }
}

const ProcessWideMark = /* @__PURE__ */ sharedRecord('SharedMark', SharedMark);

/** Whether `node` has been marked as part of more than one version. */
export function isMarked(node: unknown): boolean {
  return typeof node === 'object' && node !== null && ProcessWideMark.isOn(node);
}

/** Whether `node` must be copied before a write, because it is marked or frozen. */
export function isShared(node: unknown): boolean {
  if (typeof node !== 'object' || node === null) return false;
  return ProcessWideMark.isOn(node) || Object.isFrozen(node);
}

/** Marks `node`, but not its children, as shared. The mark is never removed. */
export function markShared(node: object): void {
  if (!isShared(node)) new ProcessWideMark(node);
}
