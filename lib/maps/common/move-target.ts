// Turns "before that row" into the path and the index that `move` needs.
import { badArgument, optionsAt, requireOptions } from '../../checks/arguments.js';
import { kindOf } from '../../display/quote.js';
import { descend } from '../../engine/descend.js';
import { isTree, type Structure } from '../../engine/objects/structure.js';
import { ABSENT } from '../../engine/shape.js';
import { isSameKey, staysPut } from '../../engine/writing/move.js';
import { NestError } from '../../errors.js';
import { showPath } from '../../path/format.js';
import type { Keys, Path } from '../../path/key.js';
import { toKeys } from '../../path/parse.js';
import { requireCount } from './ranges.js';

/**
 * Where `move` puts a node, named by another node. `P` is the type of that node's path.
 *
 * - `{ before }`, `{ after }`: beside that node.
 * - `{ into }`: as the last child of that node, or at `index` among its children.
 *
 * @example
 * ```ts
 * const target: MoveTarget<string> = { after: 'b' };
 * new Node().set('a', 1).set('b', 2).move('a', target).childKeys(); // => ['b', 'a']
 * ```
 */
export type MoveTarget<P = Path> =
  | { before: P; after?: never; into?: never; index?: never }
  | { after: P; before?: never; into?: never; index?: never }
  | { into: P; index?: number | undefined; before?: never; after?: never };

const SIDES = ['before', 'after', 'into'] as const;

/** @internal The option `index` of a call of `move` or `add` with `args`. */
export function indexAmong(args: readonly unknown[]): number | undefined {
  const { index } = optionsAt<{ index: number }>(args, 2, ['index']);
  if (index !== undefined) requireCount(index, 'index');
  return index;
}

/** @internal */
export function isMoveTarget(to: Path | MoveTarget): to is MoveTarget {
  return kindOf(to) === 'an object';
}

/**
 * @internal The new path of the node at `from`, and its index among its new siblings if that
 * matters. `option` is the `index` from the third argument of `move`.
 */
export function placeFor(
  map: Structure,
  from: Keys,
  target: MoveTarget,
  option: number | undefined,
): [to: Keys, index: number | undefined] {
  requireOptions(target, [...SIDES, 'index']);
  const { index = option } = target;
  const [side, second] = SIDES.filter((name) => target[name] !== undefined);
  if (!side || second || (side !== 'into' && index !== undefined)) {
    throw badArgument(
      'the target',
      '{ before }, { after } or { into, index }, with a path',
      target,
    );
  }
  if (index !== undefined) requireCount(index, 'index');
  const other = toKeys(target[side]!);

  const refuse = (path: Keys, reason: string): never => {
    const message = `Cannot move ${showPath(from)} ${side} ${showPath(other)}: ${reason}.`;
    throw new NestError('PATH_CONFLICT', message, { path });
  };
  const { shape, top } = map;
  if (from.length === 0) refuse(from, 'the root has no key to move');
  if (descend(shape, top, other) === ABSENT) {
    refuse(other, `there is nothing at ${showPath(other)}`);
  }
  if (side === 'into') {
    const to = [...other, from.at(-1)];
    return [to, index ?? (staysPut(from, to) && isTree(map) ? Infinity : undefined)];
  }
  if (other.length === 0) refuse(other, 'the root has no siblings');

  const to = other.with(-1, from.at(-1));
  const siblings = [...shape.keys(descend(shape, top, other, other.length - 1))];
  const [mine, theirs] = [to, other].map((path) =>
    siblings.findIndex((key) => isSameKey(key, path.at(-1))),
  ) as [number, number];
  if (mine === theirs) return [to, mine];
  // Leaving an earlier position moves the other node up by one.
  const shift = mine >= 0 && mine < theirs ? 1 : 0;
  return [to, theirs - shift + (side === 'after' ? 1 : 0)];
}
