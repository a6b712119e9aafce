import { NestError, type ErrorCode } from '../errors.js';
import { showPath } from '../path/format.js';
import type { Keys } from '../path/key.js';

/** The error for a write to `path` that cannot be made. */
export function refusal(code: ErrorCode, path: Keys, reason: string, cause?: unknown): NestError {
  const details = cause === undefined ? { path } : { path, cause };
  return new NestError(code, `Cannot write to ${showPath(path)}: ${reason}.`, details);
}

/** The error for a write to something frozen. */
export function frozen(path: Keys, cause?: unknown): NestError {
  const reason = 'it is frozen. Use clone or produce';
  return refusal('INVALID_VALUE', path, reason, cause);
}
