// Finds the values that the schema refuses without a word, because a catch gives another value.
// With `port: z.number().catch(3000)`, the text '81' would quietly become 3000.
import { containers } from '../../data/containers.js';
import { ABSENT } from '../../engine/shape.js';
import { everything } from '../../engine/walking/routes.js';
import { Traversal } from '../../engine/walking/traverse.js';
import { isObject, type Keys } from '../../path/key.js';
import type { Data } from '../data.js';
import { Destination } from '../naming/destination.js';
import type { Outline } from '../schema/outline.js';

function isBehindCatch(destination: Destination): boolean {
  for (let step: Destination | undefined = destination; step; step = step.parent) {
    if (step.outline.catches) return true;
  }
  return false;
}

/** The paths of the strings and booleans in `input` that a catch replaces. */
export function caughtSettings(input: Data, outline: Outline): Keys[] {
  const caught: Keys[] = [];
  new Traversal(containers, input, {
    ...everything(containers),
    start: new Destination(undefined, outline),
    enter({ state: parent }, key, value) {
      if (!parent.outline.getsKeysAsGiven) return ABSENT;
      const own = parent.outline.child(key);
      if (!own.isKnown) return ABSENT;
      if (isObject(value)) return parent.child(key);
      const mayBeRetyped = typeof value === 'string' || typeof value === 'boolean';
      if (mayBeRetyped && (own.catches || isBehindCatch(parent)) && own.trials.refuses(value)) {
        caught.push([...parent.path(), key]);
      }
      return ABSENT;
    },
  }).finish();
  return caught;
}
