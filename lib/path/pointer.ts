import { textKeys } from './format.js';
import { requireText, syntaxError } from './parse.js';

function decodeFragment(text: string): string {
  try {
    return decodeURIComponent(text.slice(1));
  } catch {
    throw syntaxError(text, text.indexOf('%'), 'percent-encoded UTF-8');
  }
}

/**
 * Splits a JSON Pointer (RFC 6901) into its keys, which are always strings.
 *
 * @throws `INVALID_PATH` for malformed text.
 *
 * @example
 * ```ts
 * fromPointer('/a~1b/0'); // => ['a/b', '0']
 * fromPointer('#/caf%C3%A9'); // => ['café']
 * ```
 */
export function fromPointer(text: string): string[] {
  requireText(text);
  const pointer = text.startsWith('#') ? decodeFragment(text) : text;
  const wrong = pointer.search(/^[^/]|~(?![01])/);
  if (wrong === 0) throw syntaxError(pointer, wrong, 'a JSON Pointer, as in /a/b');
  if (wrong > 0) throw syntaxError(pointer, wrong, '~0 for "~"');
  return pointer
    .split('/')
    .slice(1)
    .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
}

/**
 * Writes keys as a JSON Pointer (RFC 6901).
 *
 * @throws `INVALID_KEY` for a key that is neither a string nor a non-negative integer.
 *
 * @example
 * ```ts
 * toPointer(['a/b', 0]); // => '/a~1b/0'
 * ```
 */
export function toPointer(keys: readonly unknown[]): string {
  return textKeys(keys)
    .map((key) => `/${String(key).replaceAll('~', '~0').replaceAll('/', '~1')}`)
    .join('');
}
