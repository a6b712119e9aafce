import { NestError } from '../errors.js';
import { badArgument } from '../path/arguments.js';
import { showPath } from '../path/format.js';
import { isObject, type Keys } from '../path/key.js';

/** One change, as `diff` reports it. `P` is the type of the path. */
export type Patch<P = unknown[], V = unknown> =
  { op: 'add' | 'replace'; path: P; value: V } | { op: 'remove'; path: P; value?: undefined };

/** The items of `patches`, which is yet to be checked, in a new array. */
export function listPatches<T>(patches: Iterable<T>): T[] {
  if (isObject(patches) && Symbol.iterator in patches) return [...patches];
  throw badArgument('the patches', 'an array', patches);
}

/** Throws unless `patch` has one of `ops`, and a value if that op takes one. */
export function requirePatch(patch: unknown, ops: readonly string[]): void {
  if (!isObject(patch)) throw badArgument('the patch', 'an object', patch);
  const { op } = patch as { op: string };
  if (!ops.includes(op)) throw badArgument('op', `one of ${ops.join(', ')}`, op);
  if (['add', 'replace', 'test'].includes(op) && !('value' in patch)) {
    throw badArgument('value', `given for ${op}`, undefined);
  }
}

/** Calls `apply` for each patch, and turns a `NestError` into `PATCH_FAILED` with the index. */
export function eachPatch<T>(patches: readonly T[], apply: (patch: T) => void): void {
  patches.forEach((patch, index) => {
    try {
      apply(patch);
    } catch (cause) {
      if (!(cause instanceof NestError)) throw cause;
      const message = `The patch at index ${index} failed, so none was applied. ${cause.message}`;
      throw new NestError('PATCH_FAILED', message, { path: cause.path, cause });
    }
  });
}

/** The error for a patch that needs something at `path`. */
export function nothingToPatch(path: Keys): NestError {
  return new NestError('PATCH_FAILED', `There is nothing at ${showPath(path)}.`, { path });
}
