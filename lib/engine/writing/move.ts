import { NestError } from '../../errors.js';
import { showPath } from '../../path/format.js';
import type { Keys } from '../../path/key.js';
import { descend, trailOf } from '../descend.js';
import { ABSENT, type Lookup, type Shape } from '../shape.js';
import { graft } from './create.js';
import { cut } from './prune.js';
import { thaw } from './thaw.js';

/** The node at `from`. Throws unless it can move to `to`. */
export function requireMovable<N>(shape: Lookup<N>, root: N, from: Keys, to: Keys): N {
  function refuse(code: 'PATH_CONFLICT' | 'PATH_EXISTS', path: Keys, reason: string): never {
    const message = `Cannot move ${showPath(from)} to ${showPath(to)}: ${reason}.`;
    throw new NestError(code, message, { path });
  }
  const node = descend(shape, root, from);
  if (node === ABSENT) refuse('PATH_CONFLICT', from, 'there is nothing to move');
  const trail = trailOf(shape, root, to);
  if (trail.slice(0, to.length).includes(node)) refuse('PATH_CONFLICT', to, 'that lies inside it');
  if (trail.length > to.length) refuse('PATH_EXISTS', to, 'something is there. Delete that first');
  return node;
}

/** Moves the node at `from`, with all below it, to `to`. Its old parent stays. */
export function move<N>(shape: Shape<N>, root: N, from: Keys, to: Keys): void {
  const node = requireMovable(shape, root, from, to);
  // Only this can still be refused, so it comes first.
  graft(shape, thaw(shape, trailOf(shape, root, to), to), to, node);
  cut(shape, root, from, false);
}
