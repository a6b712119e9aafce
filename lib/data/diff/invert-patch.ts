import { badArgument, iterable, requireOneOf } from '../../checks/arguments.js';
import { isStructure } from '../../engine/objects/structure.js';
import { NO_KEYS } from '../../engine/shape.js';
import { NestError } from '../../errors.js';
import type { MovePatch, PatchWithPrevious } from './diff.js';

type Undoable = PatchWithPrevious | MovePatch;

function copyOf(path: unknown, name: string): unknown[] {
  if (Array.isArray(path)) return [...(path as unknown[])];
  throw badArgument(name, 'an array of keys', path);
}

/** The patches that undo `patch`, which is at `index` in `list`. */
function inverseOf(patch: Undoable, index: number, list: readonly Undoable[]): Undoable[] {
  const name = `the patch at index ${index}`;
  requireOneOf((patch as Undoable | undefined)?.op, `the op of ${name}`, [
    'add',
    'replace',
    'remove',
    'move',
  ]);
  const path = copyOf(patch.path, `the path of ${name}`);
  if (patch.op === 'move') {
    return [{ op: 'move', from: path, path: copyOf(patch.from, `the from of ${name}`) }];
  }
  if (patch.op === 'add') return [{ op: 'remove', path, previous: patch.value }];
  if (!Object.hasOwn(patch, 'previous')) {
    const message = `Cannot invert ${name}: it has no previous. Pass { previous: true } to diff.`;
    throw new NestError('INVALID_VALUE', message, { path });
  }
  const { op, value, previous } = patch;
  // To replace a root that is a structure with an entry at [], `diff` first removes that entry.
  // Putting the structure back brings the entry back too.
  const isPrelude = path.length === 0 && list[index + 1]?.op === 'replace';
  if (op === 'remove') return isPrelude ? [] : [{ op: 'add', path, value: previous }];
  const inverse: Undoable = { op, path, value: previous, previous: value };
  const isAmbiguous = path.length === 0 && isStructure(value) && value.has(NO_KEYS);
  return isAmbiguous
    ? [{ op: 'remove', path: [], previous: value.get(NO_KEYS) }, inverse]
    : [inverse];
}

/**
 * Returns the patches that undo those of `diff(a, b, { previous: true })`. They have `previous`
 * too, so inverting them again gives a redo.
 *
 * @throws `INVALID_VALUE` for a `replace` or a `remove` without `previous`.
 *
 * @example
 * ```ts
 * const patches = diff({ port: 80 }, { port: 81, host: 'h' }, { previous: true });
 * applyPatch({ port: 81, host: 'h' }, invertPatch(patches)); // => { port: 80 }
 * ```
 */
export function invertPatch(patches: Iterable<PatchWithPrevious>): PatchWithPrevious[];
/**
 * The `move` patches that `diff` gives with `{ by }` are undone too.
 *
 * @example
 * ```ts
 * invertPatch([{ op: 'move', from: [2], path: [0] }]); // => [{ op: 'move', from: [0], path: [2] }]
 * ```
 */
export function invertPatch(
  patches: Iterable<PatchWithPrevious | MovePatch>,
): (PatchWithPrevious | MovePatch)[];
export function invertPatch(patches: Iterable<Undoable>): Undoable[] {
  const list = iterable(patches, 'the patches', 'Put a single patch in an array');
  return [...list].map(inverseOf).reverse().flat();
}
