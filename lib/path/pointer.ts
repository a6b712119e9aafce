import { textKeys } from './format.js';
import { requireText, syntaxError } from './parse.js';

function decodeFragment(text: string): string {
  return text.slice(1).replace(/(?:%[\da-f]{2})+|%/gi, (escapes, position: number) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      throw syntaxError(text, position + 1, 'percent-encoded UTF-8; a percent sign is %25');
    }
  });
}

/**
 * The keys of an RFC 6901 JSON Pointer, plain (`/a/0`) or as a URI fragment (`#/a/0`).
 * All keys are strings.
 * @throws `INVALID_PATH` for malformed text.
 */
export function fromPointer(text: string): string[] {
  requireText(text);
  const pointer = text.startsWith('#') ? decodeFragment(text) : text;
  if (/^[^/]/.test(pointer)) throw syntaxError(pointer, 0, '"/" to start a JSON Pointer');
  const strayTilde = pointer.search(/~(?![01])/);
  if (strayTilde >= 0) throw syntaxError(pointer, strayTilde, '~0 for "~" or ~1 for "/"');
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
