// The mark on a node that belongs to more than one version. A write copies such a node first, just
// as it copies a frozen one. Freezing cannot serve as the mark: it would lock a user's own Map,
// and Immer would take the values below it for frozen too.
import { sharedRecord } from '../shared-record.js';

/** Returns its argument as the new instance, so that a subclass adds its fields to that object. */
const Adopter = function (node: object): object {
  return node;
} as unknown as new (node: object) => object;

/** A private field is seen by no tool and is not copied. A `WeakSet` would burden the collector. */
class SharedMark extends Adopter {
  readonly #isSet = true;

  static isOn(node: object): boolean {
    return #isSet in node;
  }
}

const Mark = /* @__PURE__ */ sharedRecord('SharedMark', SharedMark);

/** Whether `node` has been marked as part of more than one version. */
export function isMarked(node: unknown): boolean {
  return typeof node === 'object' && node !== null && Mark.isOn(node);
}

/** Whether `node` must be copied before a write, because it is marked or frozen. */
export function isShared(node: unknown): boolean {
  if (typeof node !== 'object' || node === null) return false;
  return Mark.isOn(node) || Object.isFrozen(node);
}

/** Marks `node` alone as shared. The mark stays for good. */
export function markShared(node: object): void {
  if (!isShared(node)) new Mark(node);
}
