import { get, has } from '../../data/access/get.js';
import { set } from '../../data/access/write.js';
import { clone } from '../../data/clone.js';
import { equals } from '../../data/compare/equals.js';
import { asIndex, containers, kindOfNode } from '../../data/containers.js';
import { merge } from '../../data/merge/merge.js';
import type { MergeOptions } from '../../data/merge/options.js';
import { leaves } from '../../data/query.js';
import { trailOf } from '../../engine/descend.js';
import { Node } from '../../maps/node/node.js';
import { showPath } from '../../path/format.js';
import type { Keys } from '../../path/key.js';
import { upToArray, type Data } from '../data.js';
import { freezeOwn } from '../freeze.js';
import { messageOf, naming } from '../problems.js';
import { refuse, type LayerContent, type Origin, type Setting } from '../layers/layer-reader.js';
import { pathBeforeMerge } from './before-merge.js';

/**
 * One layer, and the config as it stood after that layer was merged in. The list of these tells
 * where each value came from.
 */
export class MergedLayer {
  /** The origin of each leaf that this layer's single settings have written. */
  readonly #origins = new Node<unknown, Origin>();
  /** A cache: for each leaf or list of this layer's data, whether the merge left it unchanged. */
  readonly #survivors = new Node<unknown, boolean>();

  constructor(
    /** The origin of this layer's values, unless a single setting has its own. */
    readonly origin: Origin,
    /** The frozen merge of this layer and all layers below it. */
    readonly data: Data,
    readonly content: LayerContent = {},
  ) {
    for (const { path, value, origin } of content.settings ?? []) {
      for (const [inner] of leaves(value)) {
        this.#origins.set([...path, ...inner].map(asIndex), origin);
      }
    }
  }

  /** The origin of `path` if this layer set it, even to the value that it had `before`. */
  originOf(path: Keys, before: unknown): Origin | undefined {
    const prefix = path.map(asIndex);
    const single = this.#origins.longestPrefix(prefix)?.[1];
    const named = single ?? this.#origins.values({ prefix }).next().value;
    if (named && (single || !this.content.data)) return named;
    if (!this.#setsExplicitly(path) && equals(before, get(this.data, path))) return undefined;

    const { file, data } = this.content;
    if (!file) return this.origin;
    return { ...this.origin, locate: () => file.locate(pathBeforeMerge(data, this.data, path)) };
  }

  #setsExplicitly(path: Keys): boolean {
    const trail = trailOf(containers, this.content.data, path);
    if (trail.length <= path.length || trail.at(-1) === undefined) return false;
    // If the merge joined this array to another, an index in the layer says nothing about the
    // result.
    const whole = upToArray(this.content.data, path);
    const given = trail[whole.length];
    if (kindOfNode(given) === 'object') return true;
    return this.#survivors.getOrInsertComputed(whole, () => equals(given, get(this.data, whole)));
  }
}

/** The data of the last of `layers`. */
export function topData(layers: readonly MergedLayer[]): Data {
  return layers.at(-1)?.data ?? Object.freeze({});
}

/** Stores `setting` in `data`. If that is not possible, returns the reason. */
function store(data: Data, { path, value }: Setting): string | undefined {
  // `set` would write into a class instance, which is the user's object and not our copy.
  const parent = trailOf(containers, data, path, path.length - 1).at(-1) ?? {};
  if (kindOfNode(parent) === 'leaf') {
    return `sets ${showPath(path)}, but a single value is in the way`;
  }
  try {
    set(data, path, has(data, path) ? merge(get(data, path), value) : clone(value));
  } catch (cause) {
    return `does not fit. ${messageOf(cause)}`;
  }
  return undefined;
}

/**
 * A copy of `below` with `settings` stored in it, and the list of the settings that were stored.
 */
export function withSettings(
  below: Data,
  settings: readonly Setting[],
): { data: Data; settings: Setting[] } {
  const data = clone(below);
  const stored = settings.filter((setting) => {
    const problem = store(data, setting);
    if (problem === undefined) return true;
    if (setting.origin.isForeign) return false;
    throw refuse(setting.origin, setting.path, problem);
  });
  return { data, settings: stored };
}

/** Merges a layer's content over `layers`. */
export function mergeOver(
  layers: readonly MergedLayer[],
  origin: Origin,
  content: LayerContent,
  options: MergeOptions | undefined,
): MergedLayer {
  const below = topData(layers);
  if (content.data) {
    // As in mergeAll, the first data is the base, and keeps its nulls.
    const isBase = layers.every((layer) => !layer.content.data && !layer.content.settings?.length);
    const data = naming(origin.source, () =>
      isBase ? merge(content.data!, undefined) : merge(below, content.data!, options),
    );
    return new MergedLayer(origin, freezeOwn(data), content);
  }
  if (!content.settings?.length) return new MergedLayer(origin, below, content);
  const { data, settings } = withSettings(below, content.settings);
  return new MergedLayer(origin, freezeOwn(data), { ...content, settings });
}
