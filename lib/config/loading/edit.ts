// The load that follows a recipe.

import { get } from '../../data/access/get.js';
import { NestError } from '../../errors.js';
import { showPath } from '../../path/format.js';
import type { Keys } from '../../path/key.js';
import { topData } from '../layering/stage.js';
import { refuse } from '../sources/source.js';
import { runNow } from '../task.js';
import { hasAll } from '../updating/contents.js';
import { conversionAt } from '../updating/conversion.js';
import { editsBetween, type Edit } from '../updating/edits.js';
import { trace } from '../updating/trace.js';
import { UPDATE, type Overlay, type Updates } from '../updating/updates.js';
import type { Plan } from './plan.js';
import { settle, type Snapshot } from './settle.js';

/** What lies over the sources of one config: what it has from `with`, and then its own updates. */
export interface Overlays {
  readonly inherited: readonly Overlay[];
  readonly updates: Updates;
}

type Attempt = (edits: readonly Edit[]) => [Snapshot, Updates];

/** What the schema makes of `input` at `path`, unless it refuses that. */
function outputFor(attempt: Attempt, path: Keys, input: unknown): unknown {
  try {
    return get(attempt([{ path, input }])[0].value, path);
  } catch (error) {
    if (error instanceof NestError && error.code === 'CONFIG_INVALID') return undefined;
    throw error;
  }
}

function untraceableError(path: Keys): NestError {
  const problem = `changes ${showPath(path)}, whose items the schema both converts and moves`;
  return refuse(UPDATE, path, `${problem}. Assign a whole list, as a file would give it`);
}

/** The snapshot and updates that come of changing the value of `last` to `edited`. */
export function applyEdit(
  plan: Plan,
  last: Snapshot,
  overlays: Overlays,
  edited: unknown,
): [Snapshot, Updates] {
  const { reading, secrets, value: output } = last;
  const marked = [...overlays.inherited, overlays.updates].reduce<unknown>(
    (input, overlay) => overlay.marked?.(input) ?? input,
    last.input,
  );
  const root = { input: marked, output, outline: plan.outline };
  const attempt: Attempt = (edits) => {
    const updates = overlays.updates.adding(edits, root, secrets);
    return [runNow(settle(plan, reading, [...overlays.inherited, updates])), updates];
  };
  const edits = editsBetween(output, edited, topData(last.stages));
  if (!plan.schema) return attempt(edits);

  const traces = edits.map(({ path, input }) => {
    const convert = (other: unknown): unknown => outputFor(attempt, path, other);
    const before = { ...path.reduce(conversionAt, root), convert };
    return { path, before, ...trace(input, before) };
  });
  const traced = attempt(traces);
  const mended = traces.map((found, at): Edit => {
    const { path, before, expected, untraced } = found;
    const isWhole = hasAll(get(traced[0].value, path), expected);
    if (isWhole && hasAll(before.input, untraced)) return found;

    // What the schema gives again when it gets its own output needs no tracing.
    const again = before.convert(before.output);
    if (isWhole && hasAll(again, untraced)) return found;
    if (hasAll(again, before.output)) return edits[at]!;
    throw untraceableError(path);
  });
  return mended.every((edit, at) => edit === traces[at]) ? traced : attempt(mended);
}
