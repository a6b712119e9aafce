// A vacancy is a key that an input lacks, and for which the schema has a default.
import { containers, kindOfNode } from '../../data/containers.js';
import { ABSENT } from '../../engine/shape.js';
import { isObject, type Keys } from '../../path/key.js';
import type { Data } from '../data.js';
import type { Outline } from '../schema/outline.js';

/** One path of the input, with what the schemas above that path do. */
interface InputNode {
  readonly path: Keys;
  readonly outline: Outline;
  /** Whether a transform gets a section or list that contains this path. */
  readonly isBelowTransform: boolean;
  /** Whether a union, an intersection or a catch above may keep `outline` from applying. */
  readonly isInDoubt: boolean;
}

export interface Vacancy extends InputNode {
  readonly section: Data;
  readonly key: string;
}

function keysOf(container: unknown, { isOpen, declaredKeys }: Outline): Iterable<string | number> {
  const kind = kindOfNode(container);
  if (kind === 'array') return (container as Keys).keys();
  if (kind !== 'object') return [];
  return isOpen ? new Set([...declaredKeys, ...Object.keys(container as Data)]) : declaredKeys;
}

function valueAt(container: unknown, key: unknown): unknown {
  const value = containers.child(container, key);
  return value === ABSENT ? undefined : value;
}

/**
 * The missing keys in `input`, parents first. If the caller stores a section at a missing key, the
 * keys that this section lacks follow later.
 */
export function* vacanciesIn(input: Data, outline: Outline): Generator<Vacancy> {
  const open: [unknown, InputNode][] = [
    [input, { path: [], outline, isBelowTransform: false, isInDoubt: false }],
  ];
  for (let next; (next = open.pop());) {
    const [container, parent] = next;
    const { getsKeysAsGiven, hasTransform, isConditional } = parent.outline;
    if (!getsKeysAsGiven) continue;
    const isBelowTransform = parent.isBelowTransform || hasTransform;
    const isInDoubt = parent.isInDoubt || isConditional;
    for (const key of keysOf(container, parent.outline)) {
      const child = parent.outline.child(key);
      let value = valueAt(container, key);
      const isMissing = value === undefined && typeof key === 'string';
      if (isMissing ? child.defaultMakers.length === 0 : !isObject(value)) continue;
      const path = [...parent.path, key];
      if (isMissing) {
        yield {
          path,
          outline: child,
          isBelowTransform,
          isInDoubt,
          section: container as Data,
          key,
        };
        value = valueAt(container, key);
      }
      if (value !== undefined && child.isKnown) {
        open.push([value, { path, outline: child, isBelowTransform, isInDoubt }]);
      }
    }
  }
}
