import { requireFunction } from '../../checks/arguments.js';
import { kindOf } from '../../display/quote.js';
import { Step } from '../../engine/step.js';
import { pathOnDemand } from '../../engine/walking/lazy-path.js';
import { NestError } from '../../errors.js';
import { showPath } from '../../path/format.js';
import { kindOfNode, normalizeKey } from '../containers.js';
import { isPropertyKey } from '../../path/key.js';
import { rebuild } from './rebuild.js';
import type { LeafOf, OtherKeyOf, WithLeaves } from './types.js';

/**
 * Returns a deep copy in which each leaf is replaced by `fn(value, path)`. Empty containers are
 * kept as they are.
 *
 * @example
 * ```ts
 * mapLeaves({ a: [1, 2] }, (n) => n * 10); // => { a: [10, 20] }
 * ```
 */
export function mapLeaves<T, U>(
  data: T,
  fn: (value: LeafOf<T>, path: unknown[]) => U,
): WithLeaves<T, U>;
export function mapLeaves(data: unknown, fn: (value: never, path: unknown[]) => unknown): unknown {
  requireFunction(fn, 'fn');
  return rebuild(data, {
    start: undefined,
    enter: () => undefined,
    finish: (cursor, copy) =>
      kindOfNode(copy) === 'leaf' ? fn(copy as never, pathOnDemand(cursor)) : copy,
  });
}

/**
 * A node's new key. `taken` maps the new keys of its children to their old ones, to find
 * collisions.
 */
interface Renaming {
  readonly key: unknown;
  taken?: Map<unknown, unknown>;
}

/**
 * Returns a deep copy in which each key of an object or `Map` is replaced by `fn(key, path)`.
 *
 * `path` is made of the old keys, and ends with `key`.
 *
 * @throws `PATH_CONFLICT` if two keys become one.
 *
 * @example
 * ```ts
 * mapKeys({ Db: { Port: 1 } }, (key) => key.toLowerCase()); // => { db: { port: 1 } }
 * ```
 */
export function mapKeys<T>(
  data: T,
  fn: (key: string | OtherKeyOf<T>, path: unknown[]) => unknown,
): unknown;
export function mapKeys(data: unknown, fn: (key: never, path: unknown[]) => unknown): unknown {
  requireFunction(fn, 'fn');
  return rebuild<Renaming>(data, {
    start: { key: undefined },
    keyOf: ({ state }) => state.key,
    enter(parent, old) {
      const kind = kindOfNode(parent.node);
      if (kind === 'array') return { key: old };
      const step = new Step(parent, old, undefined);
      const key = normalizeKey(parent.node, fn(old as never, pathOnDemand(step)));
      if (kind === 'object' && !isPropertyKey(key)) {
        const problem = `The new key for ${showPath(step.path())} is ${kindOf(key)}`;
        throw new NestError('INVALID_KEY', `${problem}. Return a string.`, { path: step.path() });
      }
      const taken = (parent.state.taken ??= new Map());
      if (taken.has(key)) throw collision(new Step(parent, taken.get(key), undefined), step);
      taken.set(key, old);
      return { key };
    },
  });
}

function collision(first: Step, second: Step): NestError {
  const both = `${showPath(first.path())} and ${showPath(second.path())}`;
  const message = `${both} would get the same key. Remove one, or keep them apart.`;
  return new NestError('PATH_CONFLICT', message, { path: second.path() });
}
