// Config data, and what all steps of a load do with it.
import { dataShape } from '../data/access/data-shape.js';
import { containers, eachChild, everyNode, kindOfNode } from '../data/containers.js';
import { kindOf } from '../display/quote.js';
import { trailOf } from '../engine/descend.js';
import { NO_KEYS } from '../engine/shape.js';
import { walkTree, type Visitor, type WalkOptions } from '../engine/walking/walk.js';
import { isObject, type Keys } from '../path/key.js';
import { sourceError } from './problems.js';

/** A plain object of settings. */
export type Data = Readonly<Record<string, unknown>>;

/** Throws unless the source `name` gave a plain object. */
export function requireData(data: unknown, name: string): asserts data is Data {
  if (kindOfNode(data) === 'object') return;
  const found = kindOf(data) === 'an object' ? 'an instance of a class' : kindOf(data);
  throw sourceError(name, `its top level is ${found}, and must be an object of keys and values`);
}

/** `walk`, in which a container is a value too. */
export function walkNodes(data: unknown, visitor: Visitor, options?: WalkOptions): void {
  walkTree(everyNode, data, visitor, options);
}

/** Puts what `change` makes of each child of `node` in its place. */
export function changeChildren(
  node: unknown,
  change: (child: unknown, key: unknown) => unknown,
): void {
  eachChild(node, kindOfNode(node), (child, key) => {
    const changed = change(child, key);
    if (!Object.is(changed, child)) dataShape.attach(node, key, changed, NO_KEYS);
  });
}

/** `path`, cut off where it enters an array of `data`. */
export function upToArray(data: unknown, path: Keys): Keys {
  const depth = trailOf(containers, data, path).findIndex(Array.isArray);
  return depth < 0 ? path : path.slice(0, depth);
}

/** `text` with another letter or digit of the same kind in the place of each. */
function alteredText(text: string): string {
  const classes = ['123456789', 'abcdef', 'ABCDEF', 'ghijklmnopqrstuvwxyz', 'GHIJKLMNOPQRSTUVWXYZ'];
  const other = text.replace(/[\w\P{ASCII}]/gu, (char) => {
    const kin = classes.find((it) => it.includes(char));
    if (kin) return kin[(kin.indexOf(char) + 1) % kin.length]!;
    return { 0: '1', _: '_' }[char] ?? 'x';
  });
  return other === text ? 'x'.repeat(text.length || 1) : other;
}

/** Another value of the form of `leaf`, to learn whether a result depends on it: `'bc2'` for `'ab1'`. */
export function altered(leaf: unknown): unknown {
  if (typeof leaf === 'string') return alteredText(leaf);
  if (typeof leaf === 'bigint') return BigInt(alteredText(String(leaf)));
  if (typeof leaf === 'number') return Number(String(leaf).replace(/^[^e]+/, alteredText));
  if (typeof leaf === 'boolean') return !leaf;
  return isObject(leaf) && kindOfNode(leaf) === 'leaf' ? 'x' : leaf;
}
