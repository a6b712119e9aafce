import { enableMapSet, Immer, original as originalOf, isDraft } from 'immer';
import { isSubclassed, keepClass } from '../engine/objects/classes.js';
import {
  draftsOf,
  isInsideRecipe,
  repairsFor,
  THOROUGH,
  withoutFreezing,
  type Repair,
} from '../engine/objects/immer-quirks.js';
import { isStructure, type Structure } from '../engine/objects/structure.js';
import { completeDraftMethods } from './draft-methods.js';

/** Made on first use, because loading the `Map` plugin on import would be a side effect. */
let instance: Immer | undefined;

/** An Immer of our own, which the user's settings do not reach. */
function immer(): Immer {
  if (instance) return instance;
  enableMapSet();
  instance = new Immer(THOROUGH);
  completeDraftMethods(instance);
  return instance;
}

/**
 * Runs `edit` on a draft of `base`, and returns the result without freezing anything. Pass
 * `staysOpen` if the result will stay unfrozen. Shared nodes are then marked, to keep the versions
 * independent.
 */
export function edited<T extends object>(base: T, edit: (draft: T) => void, staysOpen = false): T {
  const { produce } = immer();
  const start: { value: unknown; drafts: unknown[] } = { value: base, drafts: [] };
  let repairs: Repair[] = [];
  const { value, drafts: finished } = withoutFreezing(produce, () =>
    produce(start, (holder) => {
      edit(holder.value as T);
      repairs = repairsFor(holder, restorerFor);
      if (staysOpen) repairs = repairs.concat(draftsOf(holder).filter(isStructure).map(sharing));
      // Listing the drafts here makes Immer hand over their finished objects, which the repairs
      // need.
      if (repairs.length > 0) holder.drafts = repairs.map(({ draft }) => draft);
    }),
  );
  repairs.forEach((repair, at) => repair.mend(finished[at]));
  return value as T;
}

function sharing(draft: Structure): Repair {
  const original = originalOf(draft);
  return {
    draft,
    mend: (copy) => copy !== original && (copy as Structure).separateFrom?.(original),
  };
}

function restorerFor(draft: object): Repair['mend'] | undefined {
  let original = draft;
  while (isDraft(original)) original = originalOf(original);
  if (!isSubclassed(original)) return undefined;
  return (copy) => {
    if (copy !== original && !isDraft(copy)) keepClass(copy as object, original);
  };
}

/** Whether some recipe is running, in any Immer. */
export function isNested(): boolean {
  return isInsideRecipe(immer().produce);
}
