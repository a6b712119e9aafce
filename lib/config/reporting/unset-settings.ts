// Tells an operator how to supply a setting that is missing.
import { get } from '../../data/access/get.js';
import { showPath } from '../../path/format.js';
import { isIndex, type Keys } from '../../path/key.js';
import type { LayerReader } from '../layers/layer-reader.js';
import { topData, type MergedLayer } from '../merging/merged-layer.js';
import { Destination } from '../naming/destination.js';
import { Resolver } from '../naming/resolver.js';
import type { Outline } from '../schema/outline.js';

/** Sections are listed to this depth. A recursive schema may require itself. */
const MAX_LEVELS = 6;

/** The keys that the section at `outline` cannot do without. */
function requiredKeysOf(outline: Outline): string[] {
  if (outline.isGiven) return [...outline.keys].filter((key) => outline.requires(key));
  const keys = outline.hasAlternatives ? [] : [...outline.declaredKeys];
  return keys.filter((key) => outline.child(key).trials.refuses(undefined));
}

/** Names the missing settings of one load, with their variables. */
export class UnsetSettings {
  readonly #resolver: Resolver;

  constructor(
    private readonly outline: Outline,
    private readonly readers: readonly Pick<LayerReader, 'watch' | 'variableFor'>[],
    layers: readonly MergedLayer[],
  ) {
    this.#resolver = new Resolver(new Destination(topData(layers), outline));
  }

  /** The required settings in the section at `path`. For a single setting, that is its own path. */
  #settingsAt(path: Keys): Keys[] {
    const keys = path.length < MAX_LEVELS ? requiredKeysOf(this.outline.at(path)) : [];
    return keys.length === 0 ? [path] : keys.flatMap((key) => this.#settingsAt([...path, key]));
  }

  /** `path` for a message, with its variable: `db.host (APP_DB__HOST)`. */
  #nameOf(path: Keys): string {
    const variable = this.#variableFor(path);
    return variable ? `${showPath(path)} (${variable})` : showPath(path);
  }

  /** The names of the settings that `input` lacks at `path`. A union may lack only a part. */
  namesAt(path: Keys, input: unknown): string[] {
    if (get(input, path) !== undefined) return [`a part of ${showPath(path)}`];
    return this.#settingsAt(path).map((it) => this.#nameOf(it));
  }

  /** The advice for the setting or section at `path`, which no layer has set. */
  adviceFor(path: Keys): string | undefined {
    const settings = this.#settingsAt(path);
    if (settings[0] !== path) {
      return `It needs ${settings.map((it) => this.#nameOf(it)).join(', ')}`;
    }
    const variable = this.#variableFor(path);
    return variable && `The variable ${variable} sets it`;
  }

  #variableFor(path: Keys): string | undefined {
    // An item of a list is mended in its file. After a pipe, a key may have another name.
    const isRenamed = this.outline.above(path).some((it) => it.hasTransform && !it.getsKeysAsGiven);
    if (path.some(isIndex) || isRenamed) return undefined;
    return this.readers.map((it) => it.variableFor?.(path, this.#resolver)).findLast(Boolean);
  }
}
