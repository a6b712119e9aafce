import { callbacks } from './callbacks.js';
import { order } from './order.js';
import { placing } from './placing.js';
import { queries } from './queries.js';
import { ranges } from './ranges.js';
import { removal } from './removal.js';
import { trees } from './trees.js';
import { values } from './values.js';
import { wholeStructures } from './whole-structures.js';
import { subjectOf, type Using } from './subject.js';

const PARTS = {
  values,
  removal,
  queries,
  'whole structures': wholeStructures,
  callbacks,
  trees,
  order,
  placing,
  ranges,
};

/** What every PathMap must do. */
export function describeContract(name: string, using: Using) {
  for (const [title, part] of Object.entries(PARTS)) {
    describe(`${name}: ${title}`, () => part(subjectOf(using)));
  }
}
