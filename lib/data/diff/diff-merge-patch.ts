import { badArgument } from '../../checks/arguments.js';
import { ExpansionGuard } from '../../engine/expansion.js';
import { isMap } from '../../engine/objects/native-map.js';
import { Recursion } from '../../engine/recursion.js';
import { ABSENT } from '../../engine/shape.js';
import { Step } from '../../engine/step.js';
import { NestError } from '../../errors.js';
import { showPath } from '../../path/format.js';
import type { Opaque } from '../../path/types.js';
import { clone } from '../clone.js';
import { equals } from '../compare/equals.js';
import { childOf, childrenOf, eachChild, kindOfNode, sizeOf } from '../containers.js';
import { fillField } from '../properties.js';

/**
 * What `diffMergePatch` gives: some of the keys of `T`, each with a change or `null`.
 *
 * @example
 * ```ts
 * const patch: MergePatch<{ title: string; due?: string }> = { due: null };
 * ```
 */
export type MergePatch<T> = T extends Opaque | readonly unknown[] | ((...args: never) => unknown)
  ? T
  : T extends ReadonlyMap<infer K, infer V>
    ? Map<K, MergePatch<V> | null>
    : T extends object
      ? { -readonly [K in keyof T]?: MergePatch<Exclude<T[K], undefined>> | null }
      : T;

/** `node` is the old container, if any, `other` the new one, and `state` the patch for it. */
type PatchStep = Step<unknown, object>;

/** The value at `key` of `container`. As in JSON, a key whose value is `undefined` is not there. */
function valueAt(container: unknown, key: unknown): unknown {
  const value = childOf(container, kindOfNode(container), key);
  return value === ABSENT ? undefined : value;
}

function put(patch: object, key: unknown, value: unknown): void {
  if (isMap(patch)) patch.set(key, value);
  else fillField(patch, key as PropertyKey, value);
}

/** The step from `a` to `b`, if `b` is patched key by key. An array or a leaf is replaced whole. */
function stepFor(
  parent: Step | undefined,
  key: unknown,
  a: unknown,
  b: unknown,
): PatchStep | undefined {
  const kind = kindOfNode(b);
  if (kind !== 'object' && kind !== 'map') return undefined;
  const old = kindOfNode(a) === kind ? a : undefined;
  return new Step<unknown, object>(parent, key, old, b, kind === 'map' ? new Map() : {});
}

function newNull(step: Step): NestError {
  const path = step.path();
  const problem = `A merge patch cannot set ${showPath(path)} to null, which there means "remove"`;
  return new NestError('INVALID_VALUE', `${problem}. Leave the key out, or use diffJson.`, {
    path,
  });
}

class MergePatcher extends Recursion<PatchStep> {
  readonly #expansion = new ExpansionGuard(childrenOf);

  patchFor(root: PatchStep): object {
    this.enter(root);
    return root.state;
  }

  protected open(step: PatchStep): void {
    const { node: a, other: b, state: patch } = step;
    this.#expansion.add(step, sizeOf(b, kindOfNode(b)));
    eachChild(b, kindOfNode(b), (value, key) => {
      const old = valueAt(a, key);
      if (value === undefined || value === old) return;
      if (value === null) throw newNull(new Step(step, key, value));
      const below = stepFor(step, key, old, value);
      if (below) {
        put(patch, key, below.state);
        this.enter(below);
      } else if (!equals(old, value)) put(patch, key, clone(value));
    });
    eachChild(a, kindOfNode(a), (old, key) => {
      if (old !== undefined && valueAt(b, key) === undefined) put(patch, key, null);
    });
  }

  /** Takes the patch of a container out again if nothing in that container has changed. */
  protected override close({ parent, key, node, state: patch }: PatchStep): void {
    if (!parent || !node || sizeOf(patch, kindOfNode(patch)) > 0) return;
    const above = parent.state as object;
    if (isMap(above)) above.delete(key);
    else Reflect.deleteProperty(above, key as PropertyKey);
  }
}

/**
 * Returns the JSON Merge Patch (RFC 7396) from `a` to `b`: only what has changed, with `null` for
 * each key that has gone. `merge(a, patch, { nulls: 'delete' })` applies it.
 *
 * A changed array is given whole. A key whose value is `undefined` counts as not there.
 *
 * @throws `INVALID_VALUE` where `b` has a new `null` outside an array, which such a patch cannot
 * say; `CYCLE`; `LIMIT`.
 *
 * @example
 * ```ts
 * diffMergePatch({ a: 1, b: { c: 2, d: 3 } }, { a: 1, b: { c: 5 } }); // => { b: { c: 5, d: null } }
 * diffMergePatch({ a: 1 }, { a: null }); // throws INVALID_VALUE
 * ```
 */
export function diffMergePatch<T>(a: unknown, b: T): MergePatch<T>;
export function diffMergePatch(a: unknown, b: unknown): unknown {
  if (b === undefined) throw badArgument('the new version', 'a value that JSON can hold', b);
  const root = stepFor(undefined, undefined, a, b);
  return root ? new MergePatcher().patchFor(root) : clone(b);
}
