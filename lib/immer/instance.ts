import { enableMapSet, Immer, isDraft } from 'immer';
import { isSubclassed, keepClass } from '../engine/objects/classes.js';
import {
  isInsideRecipe,
  repairsFor,
  THOROUGH,
  withoutFreezing,
  type Repair,
} from '../engine/objects/immer-quirks.js';

/** Made on first use, because loading the `Map` plugin on import would be a side effect. */
let instance: Immer | undefined;

/** An Immer of our own, which the user's settings do not reach. */
function immer(): Immer {
  if (!instance) enableMapSet();
  return (instance ??= new Immer(THOROUGH));
}

/** What `edit` makes of a draft of `base`. Neither is frozen. */
export function edited<T extends object>(base: T, edit: (draft: T) => void): T {
  const { produce } = immer();
  const start: { value: unknown; drafts: unknown[] } = { value: base, drafts: [] };
  let repairs: Repair[] = [];
  const { value, drafts: finished } = withoutFreezing(produce, () =>
    produce(start, (holder) => {
      edit(holder.value as T);
      repairs = repairsFor(holder, restorerFor);
      // Immer finishes them here, whatever it does where they stand.
      if (repairs.length > 0) holder.drafts = repairs.map(({ draft }) => draft);
    }),
  );
  repairs.forEach((repair, at) => repair.mend(finished[at]));
  return value as T;
}

function restorerFor(original: object): Repair['mend'] | undefined {
  if (!isSubclassed(original)) return undefined;
  return (copy) => {
    if (copy !== original && !isDraft(copy)) keepClass(copy as object, original);
  };
}

/** Whether some recipe is running, in any Immer. */
export function isNested(): boolean {
  return isInsideRecipe(immer().produce);
}
