import { enableMapSet, Immer } from 'immer';
import {
  isInsideRecipe,
  mapsWithStrandedDraft,
  THOROUGH,
  withoutFreezing,
} from '../engine/immer-quirks.js';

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
  const start: { value: unknown; stranded: unknown[] } = { value: base, stranded: [] };
  let maps: Map<unknown, unknown>[] = [];
  const { value, stranded } = withoutFreezing(produce, () =>
    produce(start, (holder) => {
      edit(holder.value as T);
      // Immer finishes these drafts here, though not where they stand.
      maps = mapsWithStrandedDraft(holder);
      if (maps.length > 0) holder.stranded = maps.map((map) => map.get(undefined));
    }),
  );
  maps.forEach((map, at) => map.set(undefined, stranded[at]));
  return value as T;
}

/** Whether some recipe is running, in any Immer. */
export function isNested(): boolean {
  return isInsideRecipe(immer().produce);
}
