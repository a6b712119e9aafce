import { badArgument } from '../../checks/arguments.js';
import { ABSENT } from '../../engine/shape.js';
import { everything, Traversal } from '../../engine/walking/traverse.js';
import { formatKey, formatPath, isTextKey } from '../../path/format.js';
import { containers, isChildless, kindOfNode } from '../containers.js';
import { fillField } from '../properties.js';
import { fromLeaves } from './from-leaves.js';

/** Gives the text of a path from that of its parent and one more key, if there is such a text. */
function pathSpeller(): (text: string | undefined, key: unknown) => string | undefined {
  const endings = new Map<unknown, string>();
  return (text, key) => {
    if (text === undefined || !isTextKey(key)) return undefined;
    if (text === '') return formatKey(key, true);
    // Most keys come up again and again.
    let ending = endings.get(key);
    if (ending === undefined) endings.set(key, (ending = formatKey(key, false)));
    return text + ending;
  };
}

/**
 * The leaves of `data` in one object, under the path strings of `formatPath`.
 * @throws `INVALID_KEY` for a key that is neither a string nor a non-negative integer.
 */
export function flatten(data: unknown): Record<string, unknown> {
  if (isChildless(data)) return { '': data };
  const record = {};
  const extend = pathSpeller();
  new Traversal<unknown, string | undefined>(containers, data, {
    ...everything(containers),
    start: '',
    enter(parent, key, node) {
      const text = extend(parent.state, key);
      if (!isChildless(node)) return text;
      // A path that has no text gets its error from `formatPath`.
      fillField(record, text ?? formatPath([...parent.path(), key]), node);
      return ABSENT;
    },
  }).finish();
  return record;
}

/** The inverse of `flatten`: `fromLeaves` for an object keyed by path strings, in any order. */
export function unflatten(record: object): unknown {
  if (kindOfNode(record) !== 'object') {
    throw badArgument('the record', 'a plain object', record, 'For pairs, use fromLeaves');
  }
  return fromLeaves(Object.entries(record));
}
