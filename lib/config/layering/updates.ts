import { get, has } from '../../data/access/get.js';
import { remove, set, withValue } from '../../data/access/write.js';
import { clone } from '../../data/clone.js';
import { equals } from '../../data/compare/equals.js';
import { containers, kindOfNode } from '../../data/containers.js';
import { DELETE } from '../../data/merge/delete.js';
import { leaves } from '../../data/query.js';
import { trailOf } from '../../engine/descend.js';
import { CompositeKeyMap } from '../../maps/composite-key-map.js';
import { Node } from '../../maps/node.js';
import type { Keys } from '../../path/key.js';
import { upToArray, type Data } from '../data.js';
import { freezeOwn, frozenCopy } from '../freeze.js';
import type { Outline } from '../schema/outline.js';
import type { Secrets } from '../secrets/secrets.js';
import type { Origin, Setting } from '../sources/source.js';
import { changedPaths, hasAll } from './edits.js';
import { historyOf, SCHEMA } from './origins.js';
import { Stage, topData } from './stage.js';
import { conversionAt, Finished, unconvert, type Conversion } from './unconvert.js';

const UPDATE: Origin = { source: 'update' };

/** Stores `value` at `path`, and replaces whatever is in the way, as a later layer does. */
function force(data: Data, path: Keys, value: unknown): void {
  const trail = trailOf(containers, data, path, path.length - 1);
  const blocked = trail.findIndex((node) => ['leaf', 'array'].includes(kindOfNode(node)));
  if (blocked >= 0) set(data, path.slice(0, blocked), {});
  set(data, path, clone(value));
}

/** `path`, cut off where a reference in `written` stands for a container of `filled`. */
function upToReference(written: Data, filled: unknown, path: Keys): Keys {
  const trail = trailOf(containers, written, path);
  const prefix = path.slice(0, trail.length - 1);
  const isReference =
    typeof trail.at(-1) === 'string' && kindOfNode(get(filled, prefix)) !== 'leaf';
  return isReference ? prefix : path;
}

/** What lies over the sources, and stays there through every reload. */
export interface Overlay {
  /** `stages`, with its own on top. */
  over(stages: readonly Stage[]): readonly Stage[];
  /** Mends `output`, which the schema made of `stages`, in place. */
  restore?(output: unknown, stages: readonly Stage[], outline: Outline): void;
}

/** How to take in an edit. */
interface Editing {
  /** Whether what it leaves untouched is traced back to the schema's input. */
  readonly isTraced: boolean;
  /** The data before references were filled in. */
  readonly written: Data;
  readonly secrets: Secrets;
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

  /** These updates and the change from the output of `last` to `edited`. */
  adding(edited: unknown, last: Conversion, how: Editing): Updates {
    const { changes, fromSchema, finished, secrets } = this;
    const next = new Updates(
      changes.clone(),
      fromSchema.clone(),
      finished.clone(),
      secrets.clone(),
    );
    const root = { ...last, input: this.#marked(last.input) };
    for (const changed of changedPaths(last.output, edited)) {
      const path = upToReference(how.written, last.input, changed);
      next.#keepSurroundings(path, root);
      next.changes.deletePrefix(path);
      next.finished.deletePrefix(path);
      if (how.secrets.wasFoundIn(path)) next.secrets.set(path, true);

      const value = has(edited, path) ? get(edited, path) : DELETE;
      const input = how.isTraced ? unconvert(value, path.reduce(conversionAt, root)) : value;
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

  restore(output: unknown, stages: readonly Stage[], outline: Outline): void {
    const input = topData(stages);
    const rearranged = new CompositeKeyMap<Keys, boolean>();
    const mayBeRearranged = (list: Keys): boolean =>
      list.reduce<Outline>((above, key) => above.child(key), outline).isTransformed ||
      hasAll(get(input, list), get(output, list));

    for (const [path, value] of this.finished) {
      if (!has(output, path) || !equals(get(input, path), value)) continue;
      const { source } = historyOf(stages, path).origin;
      if (source !== SCHEMA.source && source !== UPDATE.source) continue;
      const list = upToArray(input, path);
      if (list.length < path.length && rearranged.getOrInsertComputed(list, mayBeRearranged)) {
        continue;
      }
      set(output, path, value);
    }
  }

  /** `input`, with each finished value that is still in it marked as such. */
  #marked(input: unknown): unknown {
    if (this.finished.count() === 0) return input;
    const marked = clone(input);
    for (const [path, value] of this.finished) {
      if (equals(get(input, path), value)) set(marked, path, new Finished(value));
    }
    return marked;
  }

  /** Keeps the container around `path`, if that is there only because the schema filled it in. */
  #keepSurroundings(path: Keys, root: Conversion): void {
    const supplied = trailOf(containers, root.input, path).filter((node) => node !== undefined);
    const filled = path.slice(0, supplied.length);
    if (filled.length === path.length || this.fromSchema.has(filled)) return;
    const conversion = filled.reduce(conversionAt, root);
    this.#keep(this.fromSchema, filled, unconvert(conversion.output, conversion));
  }

  /** Puts `input` at `path` of `store`, and notes the finished values in it. */
  #keep(store: Node, path: Keys, input: unknown): void {
    let plain = input;
    for (const [inner, leaf] of leaves(input)) {
      if (!(leaf instanceof Finished)) continue;
      plain = withValue(plain, inner, leaf.value);
      for (const [below, value] of leaves(leaf.value)) {
        this.finished.set([...path, ...inner, ...below], value);
      }
    }
    store.set(path, frozenCopy(plain));
  }
}
