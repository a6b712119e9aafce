import { tagOf } from '../engine/builtins.js';
import { ABSENT } from '../engine/shape.js';
import { Step } from '../engine/step.js';
import { isStructure, type Structure } from '../engine/structure.js';
import { requireFunction } from '../path/arguments.js';
import { sameKey } from '../path/key.js';
import { childOf, fieldKeys, hasField, kindOfNode, type Fields } from './containers.js';

type Same = (a: unknown, b: unknown) => boolean;

/** One comparison of two values, in which the pairs still to open wait on a stack. */
class Comparison {
  private readonly stack: Step<object>[] = [];

  constructor(private readonly same: Same | undefined) {}

  run(parent: Step | undefined, key: unknown, a: unknown, b: unknown): boolean {
    if (!this.admit(parent, key, a, b)) return false;
    for (let step; (step = this.stack.pop());) {
      step.checkCycle();
      if (!this.open(step)) return false;
    }
    return true;
  }

  /** False if `a` and `b` plainly differ. If their content must decide, they go on the stack. */
  private admit(parent: Step | undefined, key: unknown, a: unknown, b: unknown): boolean {
    if (b === ABSENT) return false;
    if (this.same) {
      const isLeaf = (node: unknown): boolean => kindOfNode(node) === 'leaf' && !isStructure(node);
      if (isLeaf(a) || isLeaf(b)) return isLeaf(a) && isLeaf(b) && this.same(a, b);
    } else if (a === b || typeof a !== 'object' || typeof b !== 'object' || !a || !b) {
      return sameKey(a, b);
    }
    this.stack.push(new Step(parent as Step<object>, key, a as object, b));
    return true;
  }

  private open(step: Step<object>): boolean {
    const { node: a, other: b } = step;
    const kind = kindOfNode(a);
    if (kind !== kindOfNode(b)) return false;
    if (kind === 'object') return this.openObjects(step, a as Fields, b as Fields);
    if (kind === 'array') return this.openLists(step, a as unknown[], b as unknown[]);
    if (kind === 'map')
      return this.openMaps(step, a as Map<unknown, unknown>, b as Map<unknown, unknown>);
    if (isStructure(a) || isStructure(b)) {
      return isStructure(a) && isStructure(b) && this.openStructures(step, a, b);
    }
    return tagOf(a) === tagOf(b) && this.openBuiltIns(step, a, b as object);
  }

  private openObjects(step: Step, a: Fields, b: Fields): boolean {
    const keys = fieldKeys(a);
    const otherKeys = fieldKeys(b);
    if (keys.length !== otherKeys.length) return false;
    for (let at = 0; at < keys.length; at++) {
      const key = keys[at]!;
      const isShared = key === otherKeys[at] || hasField(b, key);
      if (!isShared || !this.admit(step, key, a[key], b[key])) return false;
    }
    return true;
  }

  private openLists(step: Step, a: ArrayLike<unknown>, b: ArrayLike<unknown>): boolean {
    if (a.length !== b.length) return false;
    for (let at = 0; at < a.length; at++) if (!this.admit(step, at, a[at], b[at])) return false;
    return true;
  }

  private openMaps(step: Step, a: Map<unknown, unknown>, b: Map<unknown, unknown>): boolean {
    if (a.size !== b.size) return false;
    for (const [key, value] of a)
      if (!this.admit(step, key, value, childOf(b, 'map', key))) return false;
    return true;
  }

  private openStructures(step: Step, a: Structure, b: Structure): boolean {
    if (a.count() !== b.count()) return false;
    for (const [path, value] of a)
      if (!b.has(path) || !this.admit(step, path, value, b.get(path))) return false;
    return true;
  }

  private openBuiltIns(step: Step, a: object, b: object): boolean {
    switch (tagOf(a)) {
      case 'Date':
        return sameKey(Number(a), Number(b));
      case 'RegExp':
        return (a as RegExp).toString() === (b as RegExp).toString();
      case 'Set':
        return this.openSets(step, a as Set<unknown>, b as Set<unknown>);
      case 'ArrayBuffer':
      case 'DataView':
        return this.openLists(step, bytesOf(a as DataView), bytesOf(b as DataView));
      default:
        return ArrayBuffer.isView(a) && this.openLists(step, a as Uint8Array, b as Uint8Array);
    }
  }

  /** Members that are not in both sets have to be paired up by trial. */
  private openSets(step: Step, a: Set<unknown>, b: Set<unknown>): boolean {
    if (a.size !== b.size) return false;
    const unpaired = new Set([...b].filter((member) => !a.has(member)));
    for (const [at, member] of [...a].entries()) {
      if (b.has(member)) continue;
      if (unpaired.size === 1) return this.admit(step, at, member, [...unpaired][0]);
      if (typeof member !== 'object' || !takeTwin(unpaired, step, at, member)) return false;
    }
    return true;
  }
}

function takeTwin(candidates: Set<unknown>, parent: Step, key: unknown, member: unknown): boolean {
  for (const candidate of candidates) {
    if (equalsBelow(parent, key, member, candidate)) return candidates.delete(candidate);
  }
  return false;
}

function bytesOf(data: DataView | ArrayBuffer): Uint8Array {
  return 'buffer' in data
    ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
    : new Uint8Array(data);
}

/** `equals` for the children at `key` of `parent`, so that a cycle through a `Set` is seen. */
function equalsBelow(parent: Step | undefined, key: unknown, a: unknown, b: unknown): boolean {
  return new Comparison(undefined).run(parent, key, a, b);
}

/**
 * Whether `a` and `b` have the same content, in any key order. `Date`, `RegExp`, `Set`, binary
 * data and `PathMap`s compare by content, and other leaves as keys do. `same` decides for every
 * pair of leaves instead, if given.
 * @throws `CYCLE` if it has to go round one.
 */
export function equals(
  a: unknown,
  b: unknown,
  same?: (a: unknown, b: unknown) => boolean,
): boolean {
  if (same !== undefined) requireFunction(same, 'same');
  return new Comparison(same).run(undefined, undefined, a, b);
}
