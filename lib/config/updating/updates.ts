import { get, has } from '../../data/access/get.js';
import { remove, set } from '../../data/access/write.js';
import { clone } from '../../data/clone.js';
import { equals } from '../../data/compare/equals.js';
import { containers } from '../../data/containers.js';
import { DELETE } from '../../data/merge/delete.js';
import { leaves } from '../../data/query.js';
import { trailOf } from '../../engine/descend.js';
import { CompositeKeyMap } from '../../maps/composite-key-map.js';
import { Node } from '../../maps/node.js';
import type { Keys } from '../../path/key.js';
import { upToArray, type Data } from '../data.js';
import { freezeOwn, frozenCopy } from '../freeze.js';
import { historyOf, SCHEMA } from '../layering/origins.js';
import { Stage, topData } from '../layering/stage.js';
import type { Secrets } from '../secrets/secrets.js';
import type { Origin, Setting } from '../sources/source.js';
import { conversionAt, inputOf, type Conversion } from './conversion.js';
import { upToObstacle, type Edit } from './edits.js';
import { Finished, withoutFinished } from './marks.js';
import { showsMoves } from './schema-items.js';

export const UPDATE: Origin = { source: 'update' };

/** Stores `value` at `path`, and replaces whatever is in the way, as a later layer does. */
function force(data: Data, path: Keys, value: unknown): void {
  const obstacle = upToObstacle(data, path);
  if (obstacle.length < path.length) set(data, obstacle, {});
  set(data, path, clone(value));
}

/** The paths of the lists in `data` that `path` leads through. */
function listsAround(data: Data, path: Keys): Keys[] {
  const trail = trailOf(containers, data, path, path.length - 1);
  return trail.flatMap((node, depth) => (Array.isArray(node) ? [path.slice(0, depth)] : []));
}

/** What lies over the sources, and stays there through every reload. */
export interface Overlay {
  /** `stages`, with its own on top. */
  over(stages: readonly Stage[]): readonly Stage[];
  /** Mends `output`, which the schema made of `stages`, in place. */
  restore?(output: unknown, stages: readonly Stage[]): void;
  /** `input`, with each value that it would mend marked as `Finished`. */
  marked?(input: unknown): unknown;
}

/** What the recipes of `update` have changed, as values to lay over any later reading of the layers. */
export class Updates implements Overlay {
  constructor(
    /** The input for each changed path, or `DELETE`. An array is kept whole. */
    private readonly changes = new Node(),
    /** The containers around those changes that only the schema had filled in. */
    private readonly fromSchema = new Node(),
    /** The values in both that the schema made itself, and so must not convert. */
    private readonly finished = new Node(),
    /** The changed paths that took the place of a secret, or hold one. */
    private readonly secrets = new Node<unknown, true>(),
  ) {}

  /** These updates and `edits`, which a recipe made to the output of `root`. */
  adding(edits: readonly Edit[], root: Conversion, known: Secrets): Updates {
    const { changes, fromSchema, finished, secrets } = this;
    const next = new Updates(
      changes.clone(),
      fromSchema.clone(),
      finished.clone(),
      secrets.clone(),
    );
    for (const { path, input } of edits) {
      next.#keepSurroundings(path, root);
      next.changes.deletePrefix(path);
      next.finished.deletePrefix(path);
      if (known.wasFoundIn(path)) next.secrets.set(path, true);
      next.#keep(next.changes, path, input);
    }
    return next;
  }

  over(stages: readonly Stage[]): readonly Stage[] {
    if (this.changes.count() === 0) return stages;
    const lacking = [...this.fromSchema].filter(
      ([path]) => get(topData(stages), path) === undefined,
    );
    const filled = lacking.length > 0 ? clone(topData(stages)) : topData(stages);
    for (const [path, value] of lacking) force(filled, path, value);

    const data = clone(filled);
    const settings: Setting[] = [];
    for (const [path, value] of this.changes) {
      if (value === DELETE) remove(data, path);
      else force(data, path, value);
      const isSecret = this.secrets.has(path);
      // The items of a list that are as they were keep their sources.
      if (isSecret || !Array.isArray(value)) {
        settings.push({ path, value: undefined, origin: { ...UPDATE, isSecret } });
      }
    }
    return [...stages, new Stage(SCHEMA, filled), new Stage(UPDATE, freezeOwn(data), { settings })];
  }

  restore(output: unknown, stages: readonly Stage[]): void {
    const input = topData(stages);
    const rearranged = new CompositeKeyMap<Keys, boolean>();
    const isRearranged = (list: Keys): boolean =>
      rearranged.getOrInsertComputed(list, () => {
        const items = get(output, list);
        return !Array.isArray(items) || showsMoves(get(input, list) as Keys, items);
      });

    for (const [path, value] of this.finished) {
      if (!has(output, path) || !equals(get(input, path), value)) continue;
      const { source } = historyOf(stages, path).origin;
      if (source !== SCHEMA.source && source !== UPDATE.source) continue;
      if (!listsAround(input, path).some(isRearranged)) set(output, path, clone(value));
    }
  }

  marked(input: unknown): unknown {
    if (this.finished.count() === 0) return input;
    const marked = clone(input);
    for (const [path, value] of this.finished) {
      if (equals(get(marked, path), value)) set(marked, path, new Finished(value));
    }
    return marked;
  }

  /** Keeps the container around `path`, if that is there only because the schema filled it in. */
  #keepSurroundings(path: Keys, root: Conversion): void {
    const supplied = trailOf(containers, root.input, path).filter((node) => node !== undefined);
    const filled = path.slice(0, supplied.length);
    if (filled.length === path.length || this.fromSchema.has(filled)) return;
    this.#keep(this.fromSchema, filled, inputOf(filled.reduce(conversionAt, root)));
  }

  /** Puts `input` at `path` of `store`, and notes the finished values in it. */
  #keep(store: Node, path: Keys, input: unknown): void {
    for (const [inner, leaf] of leaves(input)) {
      if (!(leaf instanceof Finished)) continue;
      for (const [below, value] of leaves(leaf.value)) {
        // A list is noted as a whole too, for the schema may move its items.
        const list = upToArray(leaf.value, below);
        this.finished.set([...path, ...inner, ...list], get(leaf.value, list));
        this.finished.set([...path, ...inner, ...below], value);
      }
    }
    store.set(path, frozenCopy(withoutFinished(input)));
  }
}
