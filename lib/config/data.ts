// Helpers for config data that all steps of a load use.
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

/** Throws unless the layer called `name` has given a plain object. */
export function requireData(data: unknown, name: string): asserts data is Data {
  if (kindOfNode(data) === 'object') return;
  const found = kindOf(data) === 'an object' ? 'an instance of a class' : kindOf(data);
  throw sourceError(name, `its top level is ${found}, and must be an object of keys and values`);
}

/** As `walk`, but each visit of a container has that container as its value. */
export function walkNodes(data: unknown, visitor: Visitor, options?: WalkOptions): void {
  walkTree(everyNode, data, visitor, options);
}

/** Replaces each child of `node` by `change(child, key)`, in place. */
export function changeChildren(
  node: unknown,
  change: (child: unknown, key: unknown) => unknown,
): void {
  eachChild(node, kindOfNode(node), (child, key) => {
    const changed = change(child, key);
    if (!Object.is(changed, child)) dataShape.attach(node, key, changed, NO_KEYS);
  });
}

/** The start of `path` up to the first array in `data`: `['hosts']` for `hosts[0].name`. */
export function upToArray(data: unknown, path: Keys): Keys {
  const depth = trailOf(containers, data, path).findIndex(Array.isArray);
  return depth < 0 ? path : path.slice(0, depth);
}

/**
 * `text` with each letter or digit replaced by another of the same kind. Hexadecimal stays
 * hexadecimal.
 */
function alteredText(text: string): string {
  const classes = ['123456789', 'abcdef', 'ABCDEF', 'ghijklmnopqrstuvwxyz', 'GHIJKLMNOPQRSTUVWXYZ'];
  const other = text.replace(/[\w\P{ASCII}]/gu, (char) => {
    const kin = classes.find((it) => it.includes(char));
    if (kin) return kin[(kin.indexOf(char) + 1) % kin.length]!;
    return { 0: '1', _: '_' }[char] ?? 'x';
  });
  return other === text ? 'x'.repeat(text.length || 1) : other;
}

/**
 * A different value of the same form as `leaf`, such as `'bc2'` for `'ab1'`. Running the schema
 * with it shows whether a result depends on `leaf`.
 */
export function altered(leaf: unknown): unknown {
  if (typeof leaf === 'string') return alteredText(leaf);
  if (typeof leaf === 'bigint') return BigInt(alteredText(String(leaf)));
  if (typeof leaf === 'number') return Number(String(leaf).replace(/^[^e]+/, alteredText));
  if (typeof leaf === 'boolean') return !leaf;
  return isObject(leaf) && kindOfNode(leaf) === 'leaf' ? 'x' : leaf;
}
