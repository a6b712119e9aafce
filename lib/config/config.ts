import { badArgument, optionsAt, requireFunction } from '../checks/arguments.js';
import { get } from '../data/access/get.js';
import { clone } from '../data/clone.js';
import type { Recipe } from '../immer/draft.js';
import type { Keys, Path } from '../path/key.js';
import { toKeys } from '../path/parse.js';
import type { CheckedPath, Opaque, PathValue } from '../path/types.js';
import { requireData } from './data.js';
import { historyOf } from './merging/origins.js';
import { mergeOver } from './merging/merged-layer.js';
import { Listeners } from './listeners.js';
import {
  applyEdit,
  applyUpdate,
  givenInput,
  type RuntimeLayers,
  type State,
} from './loading/recipes.js';
import type { Plan } from './loading/plan.js';
import { readLayers } from './loading/read.js';
import { takeSnapshot, type Snapshot } from './loading/snapshot.js';
import type { Position } from './problems.js';
import { FOR_OTHER_TOOLS, flattenCopies, showSettings } from './reporting/comparable.js';
import { describeSettings, type Description } from './reporting/describe.js';
import { drawSettings } from './reporting/drawing.js';
import { forJson } from './reporting/json.js';
import { notFoundError } from './reporting/not-found.js';
import { mask, withoutDerived } from './secrets/mask.js';
import { runNow, runWaiting, type Task } from './task.js';
import { editBy } from './updating/recipe-items.js';
import { Updates, type RuntimeLayer } from './updating/updates.js';
import { watchLayers, type WatchOptions } from './watch.js';

/**
 * What `config.explain` returns: a value, its source, and what it overrode. Secrets in it are
 * masked.
 *
 * @example
 * ```ts
 * const why: Explanation = createConfig({ defaults: { port: 80 } }).explain('port');
 * why; // => { path: ['port'], value: 80, source: 'defaults', overridden: [] }
 * ```
 */
export interface Explanation {
  /** The keys of the path that was asked about. */
  path: unknown[];
  /** The value in effect. */
  value: unknown;
  /**
   * Who set the value: `defaults`, a layer's name, a file's path, `env NAME`, `flag --name`,
   * `schema`, `update` (also for `edit`), or `with` or the name given to it.
   */
  source: string;
  /** The values that lower layers had for this path, from the highest layer down. */
  overridden: { source: string; value: unknown }[];
}

/**
 * Some of the keys of `T`. The values are not typed, for a schema may take others than it gives.
 */
export type Overrides<T> = T extends Opaque | readonly unknown[] | ReadonlyMap<unknown, unknown>
  ? unknown
  : T extends object
    ? { readonly [K in keyof T]?: Overrides<T[K]> | null | symbol }
    : unknown;

/**
 * A validated, frozen config that knows where each value came from. Get one from `createConfig` or
 * `loadConfig`.
 *
 * `T` is the type of its value. `Input` is the type that its schema takes, which `edit` uses.
 *
 * @example
 * ```ts
 * const config: Config<{ port: number }> = createConfig({ defaults: { port: 80 } });
 * config.get('port'); // => 80
 * ```
 */
export class Config<T = unknown, Input = unknown> {
  readonly #plan: Plan;
  readonly #listeners = new Listeners(() => this.#now.value);
  #runtimeLayers: RuntimeLayers;
  #now: Snapshot;
  /** Reloads are numbered as they start, so that a slow one cannot overwrite a later one. */
  #lastStarted = 0;
  #inEffect = 0;

  /** @internal */
  constructor(plan: Plan, snapshot: Snapshot, inherited: readonly RuntimeLayer[] = []) {
    plan.warnings.report(snapshot.warnings);
    this.#plan = plan;
    this.#now = snapshot;
    this.#runtimeLayers = { inherited, updates: new Updates() };
    showSettings(this, () => mask(this.#now.secrets, this.#now.value, [], FOR_OTHER_TOOLS));
  }

  /**
   * The whole config as deeply frozen data. Secrets are not masked here, so do not log it.
   *
   * Your own objects are copied, and not frozen. Instances of classes are shared as they are.
   *
   * @example
   * ```ts
   * createConfig({ defaults: { port: 80 } }).value; // => { port: 80 }
   * ```
   */
  get value(): T {
    return this.#now.value as T;
  }

  /**
   * Returns the value at a path. The compiler checks the path, and knows its type.
   *
   * @throws `CONFIG_MISSING` if the value is missing or `undefined`. The message suggests a similar
   * key.
   *
   * @example
   * ```ts
   * createConfig({ defaults: { db: { port: 5432 } } }).get('db.port'); // => 5432
   * ```
   */
  get<const P extends Path>(path: CheckedPath<T, P>): Exclude<PathValue<T, P>, undefined>;
  /**
   * With a fallback, returns that for a missing value, and does not throw.
   *
   * @example
   * ```ts
   * const config = createConfig({ schema: z.object({ host: z.string().optional() }) });
   * config.get('host', 'localhost'); // => 'localhost'
   * ```
   */
  get<const P extends Path, F>(
    path: CheckedPath<T, P>,
    fallback: F,
  ): Exclude<PathValue<T, P>, undefined> | F;
  get(path: Path, fallback?: unknown): unknown {
    const value = this.#now.lookUp(path);
    if (value !== undefined) return value;
    if (arguments.length > 1) return fallback;
    throw this.#missing(toKeys(path));
  }

  /**
   * Tells whether a path has a value other than `undefined`. The compiler accepts any path here.
   *
   * @example
   * ```ts
   * createConfig({ defaults: { port: 80 } }).has('host'); // => false
   * ```
   */
  has(path: Path): boolean {
    return this.#now.lookUp(path) !== undefined;
  }

  /**
   * Tells which layer set a value, and which values that layer overrode.
   *
   * For a section, the source is the last layer that set anything in it. A value that the schema
   * converts keeps the source that supplied it.
   *
   * @throws `CONFIG_MISSING` if there is no value.
   *
   * @example
   * ```ts
   * const env = envLayer({ prefix: 'APP', source: { APP_PORT: '81' } });
   * const why = createConfig({ defaults: { port: 80 }, layers: [env] }).explain('port');
   * why.source; // => 'env APP_PORT'
   * why.overridden; // => [{ source: 'defaults', value: 80 }]
   * ```
   */
  explain(path: Path): Explanation {
    const { layers, secrets } = this.#now;
    const keys = [...toKeys(path)];
    const value = get(this.#now.value, keys);
    if (value === undefined) throw this.#missing(keys);
    const { origin, overridden } = historyOf(layers, keys);
    return {
      path: keys,
      value: mask(secrets, value, keys),
      source: origin.source,
      overridden: overridden.map((write) => ({
        source: write.origin.source,
        value: mask(secrets, this.#plan.ignored.dropFrom(write.value, keys), keys),
      })),
    };
  }

  /**
   * Returns the file, line and column of a value, or `undefined` if it did not come from a file.
   *
   * A YAML block has the position of its key. Inside an inline TOML array or table, only the file
   * is known.
   *
   * @example
   * `config/default.yaml`:
   * ```yaml
   * port: 80
   * ```
   * ```ts
   * loadConfig().locate('port'); // => { file: 'config/default.yaml', line: 1, column: 7 }
   * ```
   */
  locate(path: Path): Position | undefined {
    if (!this.has(path)) return undefined;
    return historyOf(this.#now.layers, toKeys(path)).origin.locate?.();
  }

  /**
   * Lists each setting of the schema or the defaults, with its type, default, variable and flag. A
   * list or record is one row.
   *
   * To get the rows while the config is not valid, use `describeConfig`.
   *
   * @example
   * ```ts
   * const config = loadConfig({ defaults: { db: { poolSize: 5 } }, env: { prefix: 'APP' } });
   * config.describe().map((row) => row.variable); // => ['APP_DB__POOL_SIZE']
   * ```
   */
  describe(): Description[] {
    const { reading, secrets } = this.#now;
    return describeSettings(reading.layers, reading.defaults, this.#plan, secrets);
  }

  /**
   * Changes the config by a recipe on a draft of its value. The change is validated, and outlasts
   * reloads.
   *
   * If the schema converts or renames settings, use `edit` instead.
   *
   * @throws `CONFIG_INVALID` if the schema refuses the result, or a write would be lost. The config
   * then stays as it was.
   *
   * @example
   * ```ts
   * const config = createConfig({ defaults: { port: 80 } });
   * config.update((draft) => void (draft.port = 81));
   * config.get('port'); // => 81
   * ```
   */
  update(recipe: Recipe<T>): void {
    const edited = editBy(recipe, this.value);
    if (edited.value === this.value) return;
    requireData(edited.value, 'the result of the recipe');
    this.#change((state) => applyUpdate(state, edited));
  }

  /**
   * Changes the config by a recipe on a draft of the schema's input, which is what the layers gave.
   *
   * @throws `CONFIG_INVALID` if the schema refuses the result. The config then stays as it was.
   *
   * @example
   * ```ts
   * const schema = z.object({ timeout: z.number().transform((seconds) => seconds * 1000) });
   * const config = createConfig({ schema, defaults: { timeout: 5 } });
   * config.edit((draft) => void (draft.timeout += 1));
   * config.get('timeout'); // => 6000
   * ```
   */
  edit<V, I>(this: Config<V, I>, recipe: Recipe<unknown extends I ? V : I>): void;
  edit(recipe: Recipe<never>): void {
    const given = givenInput(this.#now);
    const edited = editBy(recipe, given as never);
    if (edited.value === given) return;
    requireData(edited.value, 'the result of the recipe');
    this.#change((state) => applyEdit(state, given, edited));
  }

  /**
   * With a `name`, that name is the source of the data in `explain` and in errors, and a key that
   * the schema drops gives a warning. Use this for data from outside, such as a tenant's row.
   *
   * @example
   * ```ts
   * const config = createConfig({ defaults: { seats: 5 } });
   * config.with({ seats: 50 }, { name: 'plan pro' }).explain('seats').source; // => 'plan pro'
   * ```
   */
  with(
    data: Overrides<T> & object,
    options: { name?: string | undefined } | undefined,
  ): Config<T, Input>;
  /**
   * Returns a new config with `data` merged on top, for a test or a tenant. This config stays as it
   * is, and no layer is read again.
   *
   * @throws `CONFIG_INVALID` if the schema refuses the result.
   *
   * @example
   * ```ts
   * const config = createConfig({ defaults: { port: 80 } });
   * [config.with({ port: 0 }).get('port'), config.get('port')]; // => [0, 80]
   * ```
   */
  with(data: Overrides<T> & object): Config<T, Input>;
  with(data: object, ...rest: unknown[]): Config<T, Input> {
    const { name } = optionsAt<{ name: unknown }>([data, ...rest], 1, ['name']);
    if (name !== undefined && (typeof name !== 'string' || name === '')) {
      throw badArgument('name', 'a text such as "tenant acme"', name);
    }
    const origin = { source: name ?? 'with', isChecked: name !== undefined };
    requireData(data, origin.source);
    const [plan, content] = [this.#plan, { data: clone(data) }];
    const top: RuntimeLayer = {
      over: (layers) => [...layers, mergeOver(layers, origin, content, plan.merge)],
    };
    const inherited = [...this.#runtimeLayers.inherited, this.#runtimeLayers.updates, top];
    return new Config(plan, runNow(takeSnapshot(plan, this.#now.reading, inherited)), inherited);
  }

  /**
   * Reads every layer again. If that fails it throws, and the config keeps its last good value.
   *
   * @example
   * ```ts
   * let port = 80;
   * const config = createConfig({ layers: [{ name: 'mine', read: () => ({ port }) }] });
   * port = 81;
   * config.reload();
   * config.get('port'); // => 81
   * ```
   */
  reload(): void {
    runNow(this.#reloading());
  }

  /**
   * Works like `reload`, and waits for async layers and schemas. If two reloads overlap, the one
   * that started later wins.
   *
   * @example
   * ```ts
   * let port = 80;
   * const layers = [{ name: 'remote', read: async () => ({ port: port++ }) }];
   * const config = await createConfigAsync({ layers });
   * await config.reloadAsync();
   * config.get('port'); // => 81
   * ```
   */
  reloadAsync(): Promise<void> {
    return runWaiting(this.#reloading());
  }

  /**
   * Reloads the config whenever one of its files changes, and returns a function that stops this.
   *
   * After a bad save, the config keeps its last good value. Watching does not keep the process
   * alive.
   *
   * @example
   * ```ts
   * const stop = loadConfig().watch({ onError: (error) => console.error(error.message) });
   * stop();
   * ```
   */
  watch(options: WatchOptions = {}): () => void {
    return watchLayers(this.#plan.readers, () => this.reloadAsync(), options);
  }

  /**
   * Calls `listener(next, previous)` whenever the value at a path changes, and returns a function
   * that stops this.
   *
   * If a listener throws or rejects, the error goes to `console.error`. The change stands, and the
   * other listeners still run.
   *
   * @example
   * ```ts
   * const config = createConfig({ defaults: { port: 80 } });
   * const seen: number[] = [];
   * config.subscribe('port', (next, previous) => seen.push(previous, next));
   * config.update((draft) => void (draft.port = 81));
   * seen; // => [80, 81]
   * ```
   */
  subscribe<const P extends Path>(
    path: CheckedPath<T, P>,
    listener: (next: PathValue<T, P>, previous: PathValue<T, P>) => void,
  ): () => void;
  subscribe(path: Path, listener: (next: never, previous: never) => void): () => void {
    requireFunction(listener, 'the listener');
    return this.#listeners.add([...toKeys(path)], listener);
  }

  /**
   * Returns the data with secrets masked, for `JSON.stringify`. Bigints and `RegExp`s become
   * strings, `Map`s objects, and `Set`s arrays.
   *
   * @example
   * ```ts
   * createConfig({ defaults: { token: 't' }, secrets: ['token'] }).toJSON();
   * // => { token: '[secret]' }
   * ```
   */
  toJSON(): unknown {
    return forJson(mask(this.#now.secrets, this.#now.value, []));
  }

  /**
   * Draws the config as a tree, with the source of each value and with secrets masked.
   * `console.log(config)` prints the same.
   *
   * @example
   * ```ts
   * console.log(createConfig({ defaults: { port: 80 } }).toString());
   * // prints:
   * // (root)
   * // └─ port: 80  (defaults)
   * ```
   */
  toString(): string {
    return drawSettings(this.#now, [], ({ source }) => source);
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.toString();
  }

  #missing(path: Keys): Error {
    const { value, layers, secrets } = this.#now;
    return notFoundError(
      withoutDerived(secrets, value, []),
      layers,
      path,
      'If it is optional, pass a fallback to get',
    );
  }

  #change(apply: (state: State) => [Snapshot, Updates]): void {
    const [snapshot, updates] = apply({
      plan: this.#plan,
      last: this.#now,
      runtimeLayers: this.#runtimeLayers,
    });
    this.#commit(snapshot, this.#inEffect, { ...this.#runtimeLayers, updates });
  }

  *#reloading(): Task<void> {
    const number = ++this.#lastStarted;
    try {
      const reading = yield* readLayers(this.#plan);
      let runtimeLayers, snapshot;
      // An update may arrive while an async schema is running. The schema then has to run again.
      do {
        runtimeLayers = this.#runtimeLayers;
        snapshot = yield* takeSnapshot(this.#plan, reading, [
          ...runtimeLayers.inherited,
          runtimeLayers.updates,
        ]);
      } while (runtimeLayers !== this.#runtimeLayers);
      if (number > this.#inEffect) this.#commit(snapshot, number, runtimeLayers);
    } catch (error) {
      // If a later reload has succeeded, this error no longer matters.
      if (number > this.#inEffect) throw error;
    }
  }

  #commit(snapshot: Snapshot, number: number, runtimeLayers: RuntimeLayers): void {
    this.#plan.warnings.report(snapshot.warnings);
    [this.#now, this.#inEffect, this.#runtimeLayers] = [snapshot, number, runtimeLayers];
    this.#listeners.notify();
  }

  static {
    flattenCopies(this.prototype);
  }
}
