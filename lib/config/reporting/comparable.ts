// Tools such as node:assert and Jest see only enumerable own properties, and a config has none.
import { equals } from '../../data/compare/equals.js';
import { tagOf } from '../../display/show.js';
import { NestError } from '../../errors.js';
import { isObject } from '../../path/key.js';
import type { Masking } from '../secrets/mask.js';

const PROPERTY = 'settings';

/** The secrets that have been shown, so that each has one number throughout the process. */
const numbers = new Map<unknown, number>();

/** A text that is the same for equal secrets only, and tells nothing else about `secret`. */
function standInFor(secret: unknown): string {
  const candidates = isObject(secret) ? [...numbers.keys()] : [];
  const key = candidates.find((known) => equals(known, secret)) ?? secret;
  if (!numbers.has(key)) numbers.set(key, numbers.size + 1);
  return `[secret ${numbers.get(key)!}]`;
}

/** Other tools print all that an instance holds, such as the password of a URL. A date holds none. */
export const FOR_OTHER_TOOLS: Masking = {
  hide: standInFor,
  distrusts: (leaf) => isObject(leaf) && tagOf(leaf) !== 'Date',
};

/** Has other tools compare and print `config` by what `read` gives at that time. */
export function showSettings(config: object, read: () => unknown): void {
  Object.defineProperty(config, PROPERTY, { enumerable: true, get: read });
}

/** Stops a tool that copies an instance of `prototype` field by field, which would leave it empty. */
export function refuseCopies(prototype: object): void {
  Object.defineProperty(prototype, PROPERTY, {
    set() {
      const message = 'A config cannot be copied field by field. Share it, or copy its value.';
      throw new NestError('INVALID_VALUE', message);
    },
  });
}
