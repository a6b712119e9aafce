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
 * The keys of an RFC 6901 JSON Pointer, plain (`/a/0`) or as a URI fragment (`#/a/0`).
 * All keys are strings.
 * @throws `INVALID_PATH` for malformed text.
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
 * The RFC 6901 JSON Pointer for `keys`.
 * @throws `INVALID_KEY` for a key that is neither a string nor a non-negative integer.
 */
export function toPointer(keys: readonly unknown[]): string {
  return textKeys(keys)
    .map((key) => `/${String(key).replaceAll('~', '~0').replaceAll('/', '~1')}`)
    .join('');
}
