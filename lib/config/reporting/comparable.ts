// Tools such as node:assert, Jest and loggers see only enumerable own properties. This file gives a
// config one such property, which holds its masked data.
import { clone } from '../../data/clone.js';
import { kindOfNode } from '../../data/containers.js';
import { fillField } from '../../data/properties.js';
import { mapLeaves } from '../../data/reshape/map.js';
import { tagOf } from '../../display/show.js';
import { isObject } from '../../path/key.js';
import { MASK, type Masking } from '../secrets/mask.js';
import { standInFor, withoutStandIns } from '../secrets/stand-in.js';

const PROPERTY = 'settings';

/**
 * Hides every instance but a `Date` if there are secrets. Other tools print all fields, such as a
 * URL's password.
 */
export const FOR_OTHER_TOOLS: Masking = {
  hide: standInFor,
  distrusts: (leaf) => isObject(leaf) && tagOf(leaf) !== 'Date',
};

/**
 * Makes other tools compare and print `config` as the result of `read`. They get a copy, because
 * some loggers redact by writing to what they log.
 */
export function showSettings(config: object, read: () => unknown): void {
  const get = (): unknown => clone(read());
  Object.defineProperty(config, PROPERTY, { enumerable: true, get, set: () => undefined });
}

/**
 * A logger may copy a config field by field. No method would work on that copy, since it lacks the
 * private fields. So this setter turns the copy into a plain object with the masked data.
 */
export function flattenCopies(prototype: object): void {
  Object.defineProperty(prototype, PROPERTY, {
    set(this: object, shown: unknown) {
      const data: unknown = mapLeaves(shown, (leaf: unknown) =>
        typeof leaf === 'string' ? withoutStandIns(leaf, MASK) : leaf,
      );
      Object.setPrototypeOf(this, Object.prototype);
      const fields = kindOfNode(data) === 'object' ? (data as object) : { [PROPERTY]: data };
      for (const [key, value] of Object.entries(fields)) fillField(this, key, value);
    },
  });
}
