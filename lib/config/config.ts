import { requireFunction, requireOptions } from '../checks/arguments.js';
import { containers } from '../data/containers.js';
import { get } from '../data/get.js';
import { planMerge, type MergeOptions } from '../data/merge-options.js';
import { printable } from '../display/quote.js';
import { show } from '../display/show.js';
import { drawTree } from '../engine/draw.js';
import { runRecipe, type Recipe } from '../immer/draft.js';
import type { Path } from '../path/key.js';
import { toKeys } from '../path/parse.js';
import type { Pattern } from '../path/pattern.js';
import type { CheckedPath, PathValue } from '../path/types.js';
import { FOR_OTHER_TOOLS, refuseCopies, showSettings } from './comparable.js';
import { originOf, type Explanation } from './explain.js';
import { requireData, requireLayers, type Layer } from './layer.js';
import { Listeners } from './listeners.js';
import { missingError } from './missing.js';
import { requireSchema, validate, type Schema } from './schema.js';
import { MASK, Secrets } from './secrets.js';
import { readStages, topData, type Stage } from './stage.js';
import { Updates } from './updates.js';

/** What a config is made of. `D` is the type of the defaults and `S` that of the schema. */
export interface ConfigOptions<
  D extends object = object,
  S extends Schema | undefined = Schema | undefined,
> {
  /** The lowest layer. It is copied, and types the config if there is no schema. */
  defaults?: D | undefined;
  /** The layers over the defaults. Later ones win. */
  layers?: readonly Layer[] | undefined;
  /** Validates the merged data. Its result is the config's value. */
  schema?: S;
  /** How each layer merges over those below it. */
  merge?: MergeOptions | undefined;
  /** Patterns for the values to mask wherever the config describes itself. */
  secrets?: readonly Pattern[] | undefined;
}

/** The type of a config's value: the output of the schema `S`, or else the defaults `D`. */
export type ConfigValue<D, S> = [S] extends [Schema<infer Output>] ? Output : D;

/** Layered, validated, frozen config that knows where each value came from. */
export class Config<T = unknown> {
  readonly #options: ConfigOptions;
  readonly #layers: () => readonly Layer[];
  readonly #secrets: Secrets;
  readonly #listeners = new Listeners(() => this.#value);
  /** The stages that the layers gave. */
  #read: readonly Stage[] = [];
  #updates = new Updates();
  /** `#read`, then the stages of `#updates`. */
  #stages: readonly Stage[] = [];
  #value: unknown;

  /** @internal `arrange` gives the layers over the defaults for each load, from those in `options`. */
  constructor(options: ConfigOptions, arrange: (layers: readonly Layer[]) => readonly Layer[]) {
    requireOptions(options, CONFIG_OPTIONS);
    const { defaults, layers = [], schema, merge = {}, secrets = [] } = options;
    requireLayers(layers);
    if (schema !== undefined) requireSchema(schema);
    planMerge(merge);
    const given = [...layers];
    this.#options = { ...options };
    this.#layers = () => [{ name: 'defaults', read: () => defaults }, ...arrange(given)];
    this.#secrets = new Secrets(secrets);
    this.reload();
    showSettings(this, () => this.#secrets.mask(this.#value, [], FOR_OTHER_TOOLS));
  }

  /** The merged data, deeply frozen. Secrets are not masked here. */
  get value(): T {
    return this.#value as T;
  }

  /**
   * The value at `path`.
   * @throws `CONFIG_MISSING`, with the nearest key, if there is none.
   */
  get<const P extends Path>(path: CheckedPath<T, P>): Exclude<PathValue<T, P>, undefined>;
  /** The value at `path`, or `fallback` if there is none. */
  get<const P extends Path, F>(
    path: CheckedPath<T, P>,
    fallback: F,
  ): Exclude<PathValue<T, P>, undefined> | F;
  get(path: Path, fallback?: unknown): unknown {
    const value = get(this.#value, path);
    if (value !== undefined) return value;
    if (arguments.length > 1) return fallback;
    throw missingError(this.#value, this.#stages, toKeys(path));
  }

  /** Whether `get(path)` would find a value. Any path may be asked about. */
  has(path: Path): boolean {
    return get(this.#value, path) !== undefined;
  }

  /**
   * The value at `path`, its source and what it overrode. The source of a container is the last
   * one to set anything in it.
   * @throws `CONFIG_MISSING` as `get` does.
   */
  explain(path: Path): Explanation {
    const keys = [...toKeys(path)];
    const value = get(this.#value, keys);
    if (value === undefined) throw missingError(this.#value, this.#stages, keys);
    const { source, overridden } = originOf(this.#stages, keys);
    return {
      path: keys,
      value: this.#secrets.mask(value, keys),
      source,
      overridden: overridden.map((old) => ({ ...old, value: this.#secrets.mask(old.value, keys) })),
    };
  }

  /**
   * Runs `recipe` on a draft of `value`, and keeps what it changed as the top layer.
   * @throws `CONFIG_INVALID` if the schema refuses the result, which then takes no effect.
   */
  update(recipe: Recipe<T>): void {
    const before = this.value;
    const after = runRecipe(before, recipe);
    if (after === before) return;
    requireData(after, 'the result of the recipe');
    this.#commit(this.#read, this.#updates.adding(before, after, topData(this.#stages)));
  }

  /** Reads every layer again. If that fails it throws, and the last good value stays. */
  reload(): void {
    this.#commit(readStages(this.#layers(), this.#options.merge), this.#updates);
  }

  /**
   * Calls `listener` whenever the content at `path` has changed, and returns a function that stops
   * this. What a listener throws goes to `console.error`, and the others still run.
   */
  subscribe<const P extends Path>(
    path: CheckedPath<T, P>,
    listener: (next: PathValue<T, P>, previous: PathValue<T, P>) => void,
  ): () => void;
  subscribe(path: Path, listener: (next: never, previous: never) => void): () => void {
    requireFunction(listener, 'the listener');
    return this.#listeners.add([...toKeys(path)], listener);
  }

  /** A drawing of the tree with the source of each value, and secrets masked. */
  toString(): string {
    return drawTree(containers, this.#value, (value, place) => {
      const path = place.path();
      const text = this.#secrets.covers(path) ? MASK : show(value, 0);
      return path.length > 0
        ? `${text}  (${printable(originOf(this.#stages, path).source)})`
        : text;
    });
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.toString();
  }

  #commit(read: readonly Stage[], updates: Updates): void {
    const { schema } = this.#options;
    const stages = updates.over(read);
    this.#value = schema ? validate(schema, stages, this.#secrets) : topData(stages);
    [this.#read, this.#updates, this.#stages] = [read, updates, stages];
    this.#listeners.notify();
  }

  static {
    refuseCopies(this.prototype);
  }
}

/** @internal */
export const CONFIG_OPTIONS = ['defaults', 'layers', 'schema', 'merge', 'secrets'];

/**
 * Reads `layers` over `defaults`, validates the result and freezes it.
 * @throws `CONFIG_SOURCE` for a layer that cannot be read; `CONFIG_INVALID` for wrong values.
 */
export function createConfig<
  D extends object = Record<string, unknown>,
  S extends Schema | undefined = undefined,
>(options: ConfigOptions<D, S> = {}): Config<ConfigValue<D, S>> {
  return new Config(options, (layers) => layers);
}
