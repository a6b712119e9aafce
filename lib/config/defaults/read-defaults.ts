// A reference reads a default before the schema has run. This checks afterwards that the setting
// has got that same default, so that `run-${id}` never has another UUID than `id`.
import { get, has } from '../../data/access/get.js';
import { clone } from '../../data/clone.js';
import { Node } from '../../maps/node/node.js';
import { showPath } from '../../path/format.js';
import type { Keys } from '../../path/key.js';
import type { Data } from '../data.js';
import { refuse, type Origin } from '../layers/layer-reader.js';
import { isAlike } from '../likeness.js';
import type { Defaults } from './defaults.js';

/** A default that the reference in `asker` has read. */
export interface ReadDefault {
  readonly path: Keys;
  readonly value: unknown;
  readonly asker: { readonly label: string; readonly origin: Origin; readonly path: Keys };
}

const ADVICE = 'Set that setting, as in the defaults option';

/**
 * Throws unless the schema, when it runs on `input`, uses each default that a reference has read.
 */
export function requireSameDefaults(
  read: readonly ReadDefault[],
  defaults: Defaults,
  input: Data,
): void {
  if (read.length === 0) return;
  const written = clone(input);
  const converted = Node.from(defaults.fillIn(written));

  function problemOf({ path, value }: ReadDefault): string | undefined {
    if (!isAlike(defaults.at(input, path), value)) {
      return 'which depends on a reference that is filled in later';
    }
    const isLeftToSchema =
      has(written, path.slice(0, -1)) && get(written, path) === undefined && !converted.has(path);
    return isLeftToSchema && defaults.outline.at(path).trials.defaultVaries()
      ? 'which the schema makes anew each time it runs'
      : undefined;
  }

  for (const it of read) {
    const problem = problemOf(it);
    if (!problem) continue;
    const subject = `refers to the default of ${showPath(it.path)} in ${it.asker.label}`;
    throw refuse(it.asker.origin, it.asker.path, `${subject}, ${problem}. ${ADVICE}`);
  }
}
