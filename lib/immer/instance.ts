import { enableMapSet, Immer } from 'immer';
import { repairsFor, type Repair } from './repairs.js';

/** Made on first use, because loading the `Map` plugin on import would be a side effect. */
let instance: Immer | undefined;

/** An Immer of our own, which the user's settings do not reach. */
function immer(): Immer {
  if (instance) return instance;
  enableMapSet();
  // With these settings Immer finds every draft inside an assigned value. Without `autoFreeze` it
  // may stop searching too soon, and without `useStrictIteration` it skips symbol keys.
  return (instance = new Immer({ autoFreeze: true, useStrictIteration: true }));
}

/** Whether a recipe is running. Immer cannot be asked, but inside a recipe it freezes no result. */
export function isNested(): boolean {
  return !Object.isFrozen(immer().produce({}, () => ({})));
}

/** Runs `action` inside an empty recipe, so that Immer freezes nothing that `action` produces. */
function withoutFreezing<T>(action: () => T): T {
  let result: T | undefined;
  immer().produce({}, () => void (result = action()));
  return result as T;
}

/**
 * Runs `edit` on a draft of `base`, and returns the result without freezing anything. Pass
 * `staysOpen` if the result will stay unfrozen. Shared nodes are then marked, to keep the versions
 * independent.
 */
export function edited<T extends object>(base: T, edit: (draft: T) => void, staysOpen = false): T {
  const start: { value: unknown; drafts: unknown[] } = { value: base, drafts: [] };
  let repairs: Repair[] = [];
  const { value, drafts: finished } = withoutFreezing(() =>
    immer().produce(start, (holder) => {
      edit(holder.value as T);
      repairs = repairsFor(holder, staysOpen);
      // Listing the drafts here makes Immer hand over their finished objects, which the repairs
      // need.
      if (repairs.length > 0) holder.drafts = repairs.map(({ draft }) => draft);
    }),
  );
  repairs.forEach((repair, at) => repair.mend(finished[at]));
  return value as T;
}
