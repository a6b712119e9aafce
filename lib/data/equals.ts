import { requireFunction } from '../checks/arguments.js';
import { mapChild, tagOf } from '../engine/builtins.js';
import { ABSENT } from '../engine/shape.js';
import { Step } from '../engine/step.js';
import { isStructure } from '../engine/structure.js';
import { isObject, sameKey, type Keys } from '../path/key.js';
import { fieldKeys, hasField, kindOfNode, type Fields } from './containers.js';

type Same = (a: unknown, b: unknown) => boolean;
type Entries = Map<unknown, unknown>;

/** Compares two children of `parent`: false if they plainly differ, else true for now. */
type Admit = (parent: Step, key: unknown, a: unknown, b: unknown) => boolean;

function isWhole(node: unknown): boolean {
  return kindOfNode(node) === 'leaf' && !isStructure(node);
}

/** `equals` for the children at `key` of `parent`. The pairs still to open wait on a stack. */
function equalsBelow(
  parent: Step | undefined,
  key: unknown,
  a: unknown,
  b: unknown,
  same?: Same,
): boolean {
  const stack: Step[] = [];
  function admit(parent: Step | undefined, key: unknown, a: unknown, b: unknown): boolean {
    if (same) {
      if (isWhole(a) || isWhole(b)) return isWhole(a) && isWhole(b) && b !== ABSENT && same(a, b);
    } else if (!isObject(a) || a === b) {
      return sameKey(a, b);
    }
    stack.push(new Step(parent, key, a, b));
    return true;
  }

  if (!admit(parent, key, a, b)) return false;
  for (let step; (step = stack.pop());) {
    step.checkCycle();
    if (!open(step, step.node, step.other, admit)) return false;
  }
  return true;
}

/** Whether `a` and `b` are alike on their own level, and `admit` passes each pair of children. */
function open(step: Step, a: unknown, b: unknown, admit: Admit): boolean {
  const kind = kindOfNode(a);
  if (kind !== kindOfNode(b)) return false;
  if (kind === 'object') return openObjects(step, a as Fields, b as Fields, admit);
  if (isStructure(a) || isStructure(b)) {
    return isStructure(a) && isStructure(b) && a.equals(b, (x, y) => admit(step, undefined, x, y));
  }

  const tag = tagOf(a);
  if (tag !== tagOf(b)) return false;
  if (tag === 'Date') return sameKey(Number(a), Number(b));
  if (tag === 'RegExp') return String(a) === String(b);
  if (tag === 'Set') return openSets(step, a as Set<unknown>, b as Set<unknown>);
  if (kind === 'map') {
    const [mine, theirs] = [a as Entries, b as Entries];
    return (
      mine.size === theirs.size &&
      [...mine].every(([key, value]) => admit(step, key, value, mapChild(theirs, key)))
    );
  }
  const [mine, theirs] = [a as Keys, b as Keys];
  const isList = kind === 'array' || (ArrayBuffer.isView(a) && tag !== 'DataView');
  return (
    isList &&
    mine.length === theirs.length &&
    mine.findIndex((item, at) => !admit(step, at, item, theirs[at])) < 0
  );
}

function openObjects(step: Step, a: Fields, b: Fields, admit: Admit): boolean {
  const keys = fieldKeys(a);
  const otherKeys = fieldKeys(b);
  return (
    keys.length === otherKeys.length &&
    keys.every(
      (key, at) => (key === otherKeys[at] || hasField(b, key)) && admit(step, key, a[key], b[key]),
    )
  );
}

/** Members that are not in both sets have to be paired up by trial. */
function openSets(step: Step, a: Set<unknown>, b: Set<unknown>): boolean {
  const unpaired = [...b].filter((member) => !a.has(member));
  const takeTwin = (member: unknown, key: number): boolean => {
    const at = unpaired.findIndex((twin) => equalsBelow(step, key, member, twin));
    return at >= 0 && unpaired.splice(at, 1).length > 0;
  };
  return a.size === b.size && [...a].every((member, key) => b.has(member) || takeTwin(member, key));
}

/**
 * Whether `a` and `b` have the same content, in any key order. `Date`, `RegExp`, `Set`, typed
 * arrays and `PathMap`s compare by content, and other leaves as keys do. `same` decides for every
 * pair of leaves instead, if given.
 * @throws `CYCLE` if it has to go round one.
 */
export function equals(
  a: unknown,
  b: unknown,
  same?: (a: unknown, b: unknown) => boolean,
): boolean {
  if (same !== undefined) requireFunction(same, 'same');
  return equalsBelow(undefined, undefined, a, b, same);
}
