import { get } from '../../data/access/get.js';
import { remove, set } from '../../data/access/write.js';
import { clone } from '../../data/clone.js';
import { DELETE } from '../../data/merge/delete.js';
import { Node } from '../../maps/node/node.js';
import type { Keys } from '../../path/key.js';
import type { Data } from '../data.js';
import { freezeOwn } from '../freeze.js';
import { SCHEMA } from '../merging/origins.js';
import { MergedLayer, topData } from '../merging/merged-layer.js';
import { Exemptions, unmarked } from '../schema/exemptions.js';
import type { Secrets } from '../secrets/secrets.js';
import type { Origin, Setting } from '../layers/layer-reader.js';
import { upToObstacle, type Change } from './changes.js';

export const UPDATE: Origin = { source: 'update' };

/** Stores the marked `input` at `path`, replacing any leaf in the way. */
function force(data: Data, path: Keys, input: unknown): Exemptions {
  const obstacle = upToObstacle(data, path);
  if (obstacle.length < path.length) set(data, obstacle, {});
  set(data, path, clone(unmarked(input)));
  return Exemptions.in(input, path);
}

/**
 * A layer made at run time, by `update`, `edit` or `with`. It stays on top through every reload.
 */
export interface RuntimeLayer {
  /** `layers` with this layer merged on top. */
  over(layers: readonly MergedLayer[]): readonly MergedLayer[];
}

/** The changes that `update` and `edit` have made, as one runtime layer. */
export class Updates implements RuntimeLayer {
  constructor(
    /** The input for each changed path, or `DELETE`. An array is kept whole. */
    private readonly changes = new Node(),
    /** The sections around those changes that only a default of the schema had supplied. */
    private readonly sections = new Node(),
    /** The changed paths that replaced a secret, or a section with a secret in it. */
    private readonly secrets = new Node<unknown, true>(),
  ) {}

  /**
   * A copy of these updates with `changes` added. `sections` are the defaulted sections around the
   * changes.
   */
  adding(
    changes: readonly Change[],
    sections: readonly [Keys, unknown][],
    known: Secrets,
  ): Updates {
    const next = new Updates(this.changes.clone(), this.sections.clone(), this.secrets.clone());
    for (const [path, input] of sections) next.sections.getOrInsert(path, input);
    for (const { path, input } of changes) {
      next.changes.deletePrefix(path);
      next.changes.set(path, clone(input));
      if (known.wasFoundIn(path)) next.secrets.set(path, true);
    }
    return next;
  }

  over(layers: readonly MergedLayer[]): readonly MergedLayer[] {
    if (this.changes.count() === 0) return layers;
    const filled = clone(topData(layers));
    const defaults = [...this.sections].flatMap(([path, input]) =>
      get(filled, path) === undefined ? force(filled, path, input) : [],
    );

    const data = clone(filled);
    const written = [...this.changes].flatMap(([path, input]) => {
      if (input !== DELETE) return force(data, path, input);
      remove(data, path);
      return [];
    });
    const settings = [...this.changes].flatMap(([path, input]): Setting[] => {
      const isSecret = this.secrets.has(path);
      // With no setting for the list, its unchanged items keep their old origins.
      if (Array.isArray(input) && !isSecret) return [];
      return [{ path, value: undefined, origin: { ...UPDATE, isSecret } }];
    });
    return [
      ...layers,
      new MergedLayer(SCHEMA, freezeOwn(filled), { exemptions: Exemptions.all(defaults) }),
      new MergedLayer(UPDATE, freezeOwn(data), {
        settings,
        exemptions: Exemptions.all(written),
        replaced: [...this.changes.keys()],
      }),
    ];
  }
}
