// Corrects the few results that Immer finishes wrongly:
//
// - Its copy of a subclass of `Map` or `Array` loses the class and the fields.
// - It leaves a revoked draft under the `Map` key `undefined`.
// - A result that stays unfrozen shares nodes with its base, and nothing marks them.
import { isDraft, isDraftable, original as originalOf } from 'immer';
import { isSubclassed, keepClass } from '../engine/objects/classes.js';
import { draftsOf, unknownImmer, type MadeDraft } from '../engine/objects/drafts.js';
import { isMap } from '../engine/objects/native-map.js';
import { isStructure, type Structure } from '../engine/objects/structure.js';
import { separate } from '../engine/versions/fork.js';
import { isObject } from '../path/key.js';

/** A draft that Immer will finish wrongly, and a function that corrects the finished object. */
export interface Repair {
  readonly draft: unknown;
  mend(finished: unknown): void;
}

/** The repairs that the result of a recipe will need. `root` is the draft that it was given. */
export function repairsFor(root: object, staysOpen: boolean): Repair[] {
  const made = draftsOf(root);
  if (!made) {
    if (staysOpen || mayNeedRepair(originalOf(root))) throw unknownImmer();
    return [];
  }
  const repairs: Repair[] = [];
  for (const each of made) if (isCollection(each.draft)) repairs.push(...collectionRepairs(each));
  if (!staysOpen) return repairs;
  const structures = made.map(({ draft }) => draft).filter(isStructure);
  return repairs.concat(structures.map(sharing));
}

function isCollection(node: unknown): node is object {
  return node instanceof Map || Array.isArray(node);
}

function collectionRepairs({ draft, kept }: MadeDraft): Repair[] {
  const repairs: Repair[] = [];
  let original = draft;
  while (isDraft(original)) original = originalOf(original);
  if (isSubclassed(original)) {
    repairs.push({
      draft,
      mend: (copy) => copy !== original && !isDraft(copy) && keepClass(copy as object, original),
    });
  }
  for (const map of kept) {
    if (!(map instanceof Map) || isDraft(map) || !map.has(undefined)) continue;
    const child: unknown = map.get(undefined);
    const mend = (value: unknown): unknown => Map.prototype.set.call(map, undefined, value);
    if (isDraft(child)) repairs.push({ draft: child, mend });
  }
  return repairs;
}

function sharing(draft: Structure): Repair {
  const original = originalOf(draft);
  return { draft, mend: (copy) => copy !== original && separate(copy as Structure, original) };
}

/** The children that Immer would draft in `node`, or none if `node` is a draft already. */
export function draftableChildren(node: unknown): unknown[] {
  if (!isObject(node) || isDraft(node) || !isDraftable(node)) return [];
  return isMap(node) || node instanceof Set ? [...node.values()] : Object.values(node);
}

/** Whether `base` holds a subclass of `Map` or `Array`, or a `Map` with the key `undefined`. */
function mayNeedRepair(base: object): boolean {
  const nodes = new Set<unknown>([base]);
  for (const node of nodes) {
    if (isCollection(node) && (isSubclassed(node) || (isMap(node) && node.has(undefined)))) {
      return true;
    }
    for (const child of draftableChildren(node)) if (isObject(child)) nodes.add(child);
  }
  return false;
}
