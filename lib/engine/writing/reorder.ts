import { show } from '../../display/show.js';
import type { Keys } from '../../path/key.js';
import { descend, trailOf } from '../descend.js';
import { undrafted } from '../objects/drafts.js';
import { ABSENT, NO_KEYS, type OrderedShape } from '../shape.js';
import { makeWritable } from '../versions/writable.js';
import { isSameKey } from './move.js';
import { refusal } from './refusals.js';

/** Puts the children of the node at `prefix` in the order of `keys`. */
export function reorder<N>(shape: OrderedShape<N>, root: N, prefix: Keys, keys: Keys): void {
  const refuse = (key: unknown, problem: string): never => {
    throw refusal('INVALID_VALUE', prefix, `the key ${show(key)} ${problem}. List each child once`);
  };
  const node = descend(shape, root, prefix);
  const children = new Map<unknown, N>();
  for (const key of keys) {
    const { size } = children;
    const child = node === ABSENT ? ABSENT : shape.child(node, key);
    if (child === ABSENT) refuse(key, 'is no child');
    if (children.set(undrafted(key), child as N).size === size) refuse(key, 'is listed twice');
  }

  const present = [...(node === ABSENT ? NO_KEYS : shape.keys(node))];
  if (present.length > children.size) {
    refuse(
      present.find((key) => !children.has(key)),
      'is not listed',
    );
  }
  if (present.every((key, at) => isSameKey(key, keys[at]))) return;
  shape.replaceChildren(
    makeWritable(shape, trailOf(shape, root, prefix), prefix).at(-1) as N,
    children,
  );
}
