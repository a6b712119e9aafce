import { clone } from '../data/clone.js';
import { asIndex, containers, kindOfNode } from '../data/containers.js';
import { equals } from '../data/equals.js';
import { get } from '../data/get.js';
import { merge } from '../data/merge.js';
import type { MergeOptions } from '../data/merge-options.js';
import { printable } from '../display/quote.js';
import { trailOf } from '../engine/descend.js';
import { NestError } from '../errors.js';
import { CompositeKeyMap } from '../maps/composite-key-map.js';
import { Node } from '../maps/node.js';
import type { Keys } from '../path/key.js';
import { freezeOwn } from './freeze.js';
import { readLayer, type Data, type Layer } from './layer.js';

/** The config as it stood after one layer. The list of stages is all that `explain` needs. */
export interface Stage {
  /** The source of any value that differs from the stage below, unless `names` knows better. */
  readonly name: string;
  /** The frozen result of this layer and all below it. */
  readonly data: Data;
  /** The source that spelled out `path` in this layer, even if to the value it had already. */
  names(path: Keys): string | undefined;
}

/** The sources of single values, for a layer that sets them one by one. */
export class Sources {
  private readonly tree = new Node<unknown, string>();

  add(path: Keys, source: string): void {
    this.tree.set(path.map(asIndex), source);
  }

  /** The source of `path`, of a value above it, or else of the first below it. */
  readonly find = (path: Keys): string | undefined => {
    const prefix = path.map(asIndex);
    return this.tree.longestPrefix(prefix)?.[1] ?? this.tree.values({ prefix }).next().value;
  };
}

/**
 * Where the data that a layer returns may carry a finished stage, to be used in place of merging.
 * A merge could neither set one element of an array nor give each value a source of its own.
 */
export const STAGE: unique symbol = Symbol.for('nestmap.stage');

/** Gives a test of whether `own`, the data of a layer, spells out what `merged` holds at a path. */
function spelledOutBy(own: Data, merged: Data): (path: Keys) => boolean {
  const survivors = new CompositeKeyMap<Keys, boolean>();
  return (path) => {
    const trail = trailOf(containers, own, path);
    if (trail.length <= path.length || trail.at(-1) === undefined) return false;
    // The indexes of an array that was joined to another say nothing about those of the result.
    const whole = upToArray(own, path);
    const given = trail[whole.length];
    if (kindOfNode(given) === 'object') return true;
    return survivors.getOrInsertComputed(whole, () => equals(given, get(merged, whole)));
  };
}

/** `path`, cut off where it enters an array of `data`. */
export function upToArray(data: unknown, path: Keys): Keys {
  const depth = trailOf(containers, data, path).findIndex(Array.isArray);
  return depth < 0 ? path : path.slice(0, depth);
}

function mergeStage(
  name: string,
  below: Data | undefined,
  given: Data,
  options?: MergeOptions,
): Stage {
  try {
    const own = clone(given);
    // As in mergeAll, the first data is the base, and keeps its nulls.
    const data = freezeOwn<Data>(below ? merge(below, own, options) : merge(own, undefined));
    const spellsOut = spelledOutBy(own, data);
    return { name, data, names: (path) => (spellsOut(path) ? name : undefined) };
  } catch (cause) {
    if (!(cause instanceof NestError)) throw cause;
    throw new NestError(cause.code, `In ${printable(name)}: ${cause.message}`, {
      path: cause.path,
      cause,
    });
  }
}

const NO_DATA: Data = Object.freeze({});

/** The data of the last of `stages`. */
export function topData(stages: readonly Stage[]): Data {
  return stages.at(-1)?.data ?? NO_DATA;
}

/** Reads `layers` in order, each over those before it. */
export function readStages(layers: readonly Layer[], options: MergeOptions | undefined): Stage[] {
  const stages: Stage[] = [];
  for (const layer of layers) {
    const below = topData(stages);
    const given: (Data & { [STAGE]?: [below: Data, stage: Stage] }) | undefined = readLayer(
      layer,
      below,
    );
    if (!given) continue;
    const [madeFor, stage] = given[STAGE] ?? [];
    stages.push(
      stage && madeFor === below
        ? stage
        : mergeStage(layer.name, stages.at(-1)?.data, given, options),
    );
  }
  return stages;
}
