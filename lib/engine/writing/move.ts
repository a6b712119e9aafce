import { NestError } from '../../errors.js';
import { showPath } from '../../path/format.js';
import { sameKey, type Keys } from '../../path/key.js';
import { descend, trailOf } from '../descend.js';
import { undrafted } from '../objects/drafts.js';
import { ABSENT, type Lookup, type OrderedShape } from '../shape.js';
import { graft } from './create.js';
import { cut, noteDeparture } from './prune.js';
import { makeWritable } from '../versions/writable.js';

/** `sameKey`, for keys that may be Immer drafts. */
export function isSameKey(a: unknown, b: unknown): boolean {
  return sameKey(undrafted(a), undrafted(b));
}

/** Whether `from` and `to` are the same path. */
export function staysPut(from: Keys, to: Keys): boolean {
  return from.length === to.length && from.every((key, at) => isSameKey(key, to[at]));
}

/**
 * The node at `from`. Throws unless it can move to `to`, or is there already. `verb` is the method
 * that the user called.
 */
export function requireMovable<N>(
  shape: Lookup<N>,
  root: N,
  from: Keys,
  to: Keys,
  verb: 'move' | 'rename',
): N {
  function refuse(code: 'PATH_CONFLICT' | 'PATH_EXISTS', path: Keys, reason: string): never {
    const message = `Cannot ${verb} ${showPath(from)} to ${showPath(to)}: ${reason}.`;
    throw new NestError(code, message, { path });
  }
  const node = descend(shape, root, from);
  if (node === ABSENT) refuse('PATH_CONFLICT', from, `there is nothing to ${verb}`);
  if (staysPut(from, to)) return node;
  const trail = trailOf(shape, root, to);
  if (trail.slice(0, to.length).includes(node)) refuse('PATH_CONFLICT', to, 'that lies inside it');
  if (trail.length > to.length) refuse('PATH_EXISTS', to, 'that path is taken. Choose another');
  return node;
}

/** The parent of the node at `path`, safe to change. */
function writableParent<N>(shape: OrderedShape<N>, root: N, path: Keys): N {
  return makeWritable(shape, trailOf(shape, root, path, path.length - 1), path).at(-1) as N;
}

/**
 * Moves the subtree at `from` to `to`, and to the position `index` among its new siblings if that
 * is given. The old parent stays.
 */
export function move<N>(
  shape: OrderedShape<N>,
  root: N,
  from: Keys,
  to: Keys,
  index: number | undefined,
): void {
  const node = requireMovable(shape, root, from, to, 'move');
  if (!staysPut(from, to)) {
    // The graft is the only step that can still throw, so it comes first.
    graft(shape, makeWritable(shape, trailOf(shape, root, to), to), to, node);
    cut(shape, root, from, false);
  }
  if (index === undefined || to.length === 0) return;
  const siblings = [...shape.keys(descend(shape, root, to, to.length - 1) as N)];
  if (isSameKey(siblings[Math.min(index, siblings.length - 1)], to.at(-1))) return;
  shape.rearrange(writableParent(shape, root, to), to.at(-1), to.at(-1), index);
}

/** Renames the node at `from` in place. `to` is the same path with another last key. */
export function rename<N>(shape: OrderedShape<N>, root: N, from: Keys, to: Keys): void {
  const node = requireMovable(shape, root, from, to, 'rename');
  if (staysPut(from, to)) return;
  shape.rearrange(writableParent(shape, root, from), from.at(-1), to.at(-1));
  noteDeparture(shape, node);
}
