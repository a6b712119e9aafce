import { ABSENT, NO_KEYS } from '../engine/shape.js';
import { Step } from '../engine/step.js';
import type { Keys } from '../path/key.js';
import {
  childOf,
  keysOf,
  kindOfNode,
  setField,
  shallowCopy,
  type Fields,
  type Kind,
} from './containers.js';

/** Two values that meet in one place of a merge. Either may be missing. */
export type Pair = [earlier?: unknown, later?: unknown];

/** What a merge decides for itself. */
export interface Plan {
  /** The value that is left out wherever it stands. */
  readonly unwanted: symbol;
  /** The result for the later leaf `b` over `a`, the children at `key` of `parent`. */
  readonly pickLeaf?: (parent: Step | undefined, key: unknown, a: unknown, b: unknown) => unknown;
  /** The items of the result for the two arrays of `step`. */
  readonly alignItems?: (step: Step) => Pair[];
}

/** A container of the result that is still a shallow copy of one side of `step`. */
interface Job {
  readonly step: Step;
  readonly kind: Kind;
  readonly target: object;
  /** Whether the later side is laid over the earlier. If not, there is one side, to be copied. */
  readonly merges: boolean;
}

type Entries = Map<unknown, unknown>;

function read(container: unknown, kind: Kind, key: unknown): unknown {
  return kind === 'map' ? (container as Entries).get(key) : (container as Fields)[key as string];
}

/**
 * New containers for `root.node` with `root.other` laid over it, or for a plain copy of the one
 * that is there unless `merges`. Each container starts as a shallow copy and waits on a stack.
 */
export function combine(
  root: Step,
  merges: boolean,
  { unwanted, pickLeaf, alignItems }: Plan,
): unknown {
  const jobs: Job[] = [];

  function begin(
    parent: Step | undefined,
    key: unknown,
    a: unknown,
    b: unknown,
    merges: boolean,
  ): unknown {
    const top = b === undefined ? a : b;
    const kind = kindOfNode(top);
    merges &&= b !== undefined;
    if (kind === 'leaf') return merges && pickLeaf ? pickLeaf(parent, key, a, b) : top;
    const earlier = top === a || kindOfNode(a) === kind ? a : undefined;
    const target = shallowCopy(earlier ?? b, kind);
    jobs.push({ step: new Step(parent, key, earlier, b), kind, target, merges });
    return target;
  }

  function put(target: object, kind: Kind, key: unknown, value: unknown): void {
    if (kind === 'map') {
      if (value === unwanted) (target as Entries).delete(key);
      else (target as Entries).set(key, value);
    } else if (value === unwanted) Reflect.deleteProperty(target, key as string);
    else setField(target, key as string, value);
  }

  function fillKeys(step: Step, kind: Kind, target: object, merges: boolean): void {
    const { node: a, other: b } = step;
    for (const key of b ? keysOf(b, kind) : NO_KEYS) {
      const earlier = a ? childOf(a, kind, key) : ABSENT;
      const later = read(b, kind, key);
      if (later === undefined && !merges) continue;
      put(
        target,
        kind,
        key,
        begin(step, key, earlier === ABSENT ? unwanted : earlier, later, merges),
      );
    }
    // Of what `b` left alone, only containers need more than the shallow copy.
    for (const key of a ? keysOf(a, kind) : NO_KEYS) {
      const value = read(a, kind, key);
      if ((typeof value === 'object' || value === unwanted) && read(target, kind, key) === value) {
        put(target, kind, key, begin(step, key, value, undefined, false));
      }
    }
  }

  function fillItems(step: Step, items: unknown[], merges: boolean): void {
    const { node: a, other: b } = step;
    const pairs =
      merges && a && alignItems
        ? alignItems(step)
        : Array.from((b ?? a) as Keys, (item): Pair => (b ? [undefined, item] : [item]));
    items.length = 0;
    for (const [earlier, later] of pairs) {
      const item = begin(step, items.length, earlier, later, earlier !== undefined);
      if (item !== unwanted) items.push(item);
    }
  }

  const result = begin(root.parent, root.key, root.node, root.other, merges);
  for (let job; (job = jobs.pop());) {
    const { step, kind, target, merges } = job;
    step.checkCycle();
    if (kind === 'array') fillItems(step, target as unknown[], merges);
    else fillKeys(step, kind, target, merges);
  }
  return result;
}
