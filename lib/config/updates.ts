import { clone } from '../data/clone.js';
import { containers, kindOfNode } from '../data/containers.js';
import { DELETE } from '../data/delete.js';
import { diff } from '../data/diff.js';
import { get, has } from '../data/get.js';
import { remove, set } from '../data/write.js';
import { trailOf } from '../engine/descend.js';
import { Node } from '../maps/node.js';
import type { Keys } from '../path/key.js';
import { freezeOwn, frozenCopy } from './freeze.js';
import type { Data } from './layer.js';
import { Sources, topData, upToArray, type Stage } from './stage.js';

/** Stores `value` at `path`, and replaces whatever is in the way, as a later layer does. */
function force(data: Data, path: Keys, value: unknown): void {
  const trail = trailOf(containers, data, path, path.length - 1);
  const blocked = trail.findIndex((node) => ['leaf', 'array'].includes(kindOfNode(node)));
  if (blocked >= 0) set(data, path.slice(0, blocked), {});
  set(data, path, clone(value));
}

/** What the recipes of `update` have changed, as values to lay over any later reading of the layers. */
export class Updates {
  constructor(
    /** The value for each changed path, or `DELETE`. An array is kept whole. */
    private readonly changes = new Node(),
    /** The containers around those changes that only the schema had filled in. */
    private readonly fromSchema = new Node(),
  ) {}

  /** These updates and the change from `before` to `after`. The schema made `before` of `input`. */
  adding(before: unknown, after: unknown, input: Data): Updates {
    const next = new Updates(this.changes.clone(), this.fromSchema.clone());
    for (const patch of diff(before, after)) {
      const path = upToArray(before, patch.path);
      next.changes.deletePrefix(path);
      next.changes.set(path, has(after, path) ? frozenCopy(get(after, path)) : DELETE);

      const supplied = trailOf(containers, input, path).length;
      const filled = path.slice(0, supplied);
      if (supplied < path.length) next.fromSchema.set(filled, get(before, filled));
    }
    return next;
  }

  /** `stages`, with those of these updates on top. */
  over(stages: readonly Stage[]): readonly Stage[] {
    if (this.changes.count() === 0) return stages;
    const filled = clone(topData(stages));
    for (const [path, value] of this.fromSchema) if (!has(filled, path)) force(filled, path, value);

    const data = clone(filled);
    const sources = new Sources();
    for (const [path, value] of this.changes) {
      if (value === DELETE) remove(data, path);
      else force(data, path, value);
      if (!Array.isArray(value)) sources.add(path, 'update');
    }
    return [
      ...stages,
      { name: 'schema', data: filled, names: () => undefined },
      { name: 'update', data: freezeOwn(data), names: sources.find },
    ];
  }
}
