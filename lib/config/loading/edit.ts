// The load that follows a recipe.

import { get } from '../../data/access/get.js';
import { showPath } from '../../path/format.js';
import { hasAll, listThatLost } from '../layering/edits.js';
import { topData } from '../layering/stage.js';
import type { Overlay, Updates } from '../layering/updates.js';
import { refuse } from '../sources/source.js';
import { runNow } from '../task.js';
import type { Plan } from './plan.js';
import { settle, type Snapshot } from './settle.js';

/** What lies over the sources of one config: what it has from `with`, and then its own updates. */
export interface Overlays {
  readonly inherited: readonly Overlay[];
  readonly updates: Updates;
}

/** The snapshot and updates that come of changing the value of `last` to `edited`. */
export function applyEdit(
  plan: Plan,
  last: Snapshot,
  overlays: Overlays,
  edited: unknown,
): [Snapshot, Updates] {
  const { reading, secrets, value: output } = last;
  const written = topData(last.stages);
  const attempt = (isTraced: boolean): [Snapshot, Updates] => {
    const conversion = { input: last.input, output, outline: plan.outline };
    const updates = overlays.updates.adding(edited, conversion, { isTraced, written, secrets });
    return [runNow(settle(plan, reading, [...overlays.inherited, updates])), updates];
  };

  const traced = attempt(plan.schema !== undefined);
  const path = plan.schema && listThatLost(output, edited, traced[0].value);
  if (!path) return traced;

  // A schema that only sorts or filters a list can take its own output.
  const direct = attempt(false);
  const isUnconverted = hasAll(get(edited, path), get(direct[0].value, path));
  if (isUnconverted || !listThatLost(output, edited, direct[0].value)) return direct;
  const problem = `changes ${showPath(path)}, whose items the schema both converts and moves`;
  throw refuse(
    { source: 'update' },
    path,
    `${problem}. Assign a whole list, as a file would give it`,
  );
}
