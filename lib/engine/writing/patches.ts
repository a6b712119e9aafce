import { requireOneOf } from '../../checks/arguments.js';
import { NestError } from '../../errors.js';
import { showPath } from '../../path/format.js';
import type { Keys } from '../../path/key.js';

/**
 * One change from `diff`: an `add`, a `replace` or a `remove` at a path.
 *
 * @example
 * ```ts
 * const patch: Patch = { op: 'replace', path: ['port'], value: 81 };
 * applyPatch({ port: 80 }, [patch]); // => { port: 81 }
 * ```
 */
export type Patch<P = unknown[], V = unknown> =
  { op: 'add' | 'replace'; path: P; value: V } | { op: 'remove'; path: P; value?: undefined };

const OPS_WITH_VALUE = ['add', 'replace', 'test'];

/** Checks and applies each patch, and turns a `NestError` into `PATCH_FAILED` with the index. */
export function eachPatch<T extends { op: string }>(
  patches: readonly T[],
  ops: readonly string[],
  apply: (patch: T) => void,
): void {
  for (const [index, patch] of patches.entries()) {
    try {
      requireOneOf((patch as T | undefined)?.op, 'op', ops);
      if (OPS_WITH_VALUE.includes(patch.op) && !('value' in patch)) {
        throw new NestError('INVALID_VALUE', `It has no value. Give one to each "${patch.op}".`);
      }
      apply(patch);
    } catch (cause) {
      if (!(cause instanceof NestError)) throw cause;
      const message = `The patch at index ${index} failed. ${cause.message}`;
      throw new NestError('PATCH_FAILED', message, { path: cause.path, cause });
    }
  }
}

/** The error for a patch that needs `expected` at `path`. */
export function unmet(path: Keys, expected = 'a value'): NestError {
  const advice = 'Apply patches in order, to the version that they were made for';
  const message = `Expected ${expected} at ${showPath(path)}. ${advice}.`;
  return new NestError('PATCH_FAILED', message, { path });
}
