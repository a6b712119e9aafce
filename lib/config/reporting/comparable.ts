// Tools such as node:assert and Jest see only enumerable own properties, and a config has none.
import { clone } from '../../data/clone.js';
import { kindOfNode } from '../../data/containers.js';
import { fillField } from '../../data/properties.js';
import { mapLeaves } from '../../data/reshape/map.js';
import { tagOf } from '../../display/show.js';
import { isObject } from '../../path/key.js';
import { MASK, type Masking } from '../secrets/mask.js';
import { standInFor, withoutStandIns } from '../secrets/stand-in.js';

const PROPERTY = 'settings';

/** Other tools print all that an instance holds, such as the password of a URL. A date holds none. */
export const FOR_OTHER_TOOLS: Masking = {
  hide: standInFor,
  distrusts: (leaf) => isObject(leaf) && tagOf(leaf) !== 'Date',
};

/**
 * Has other tools compare and print `config` by what `read` gives at that time. Some loggers redact
 * by writing to what they log, so they get a copy, and their writes change nothing.
 */
export function showSettings(config: object, read: () => unknown): void {
  const get = (): unknown => clone(read());
  Object.defineProperty(config, PROPERTY, { enumerable: true, get, set: () => undefined });
}

/**
 * A logger may copy an instance of `prototype` field by field. No method works on such a copy, since
 * it lacks the private fields. So the copy turns into a plain object with the masked data.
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
