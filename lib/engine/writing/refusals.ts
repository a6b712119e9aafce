import { NestError, type ErrorCode } from '../../errors.js';
import { showPath } from '../../path/format.js';
import type { Keys } from '../../path/key.js';
import { expandEntryKey } from '../objects/structure.js';

/** The error for a write to `keys` that cannot be made. */
export function refusal(code: ErrorCode, keys: Keys, reason: string, cause?: unknown): NestError {
  const path = expandEntryKey(keys);
  const details = cause === undefined ? { path } : { path, cause };
  return new NestError(code, `Cannot write to ${showPath(path)}: ${reason}.`, details);
}

/** The error for a write to something frozen. */
export function frozen(path: Keys, cause?: unknown): NestError {
  const reason = 'it is frozen. Write to a clone, or make a new version with withValue or produce';
  return refusal('INVALID_VALUE', path, reason, cause);
}

/** The error for a write that starts at a subtree which several versions share. */
export function shared(path: Keys): NestError {
  const reason =
    'this subtree is shared with another version. Write through the root, ' +
    'or call ensure on the root to get a subtree of its own';
  return refusal('INVALID_VALUE', path, reason);
}
