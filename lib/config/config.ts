import { requireFunction } from '../checks/arguments.js';
import { get } from '../data/access/get.js';
import { clone } from '../data/clone.js';
import { runRecipe, type Recipe } from '../immer/draft.js';
import type { Keys, Path } from '../path/key.js';
import { toKeys } from '../path/parse.js';
import type { CheckedPath, Opaque, PathValue } from '../path/types.js';
import { requireData } from './data.js';
import { historyOf } from './layering/origins.js';
import { stageOver } from './layering/stage.js';
import { Listeners } from './listeners.js';
import { applyEdit, applyUpdate, givenInput, type Overlays, type State } from './loading/edit.js';
import type { Plan } from './loading/plan.js';
import { readSources } from './loading/read.js';
import { settle, type Snapshot } from './loading/settle.js';
import type { Position } from './problems.js';
import { FOR_OTHER_TOOLS, flattenCopies, showSettings } from './reporting/comparable.js';
import { describeSettings, type Description } from './reporting/describe.js';
import { drawSettings } from './reporting/drawing.js';
import { forJson } from './reporting/json.js';
import { missingError } from './reporting/missing.js';
import { mask, withoutMade } from './secrets/mask.js';
import { runNow, runWaiting, type Task } from './task.js';
import { Updates, type Overlay } from './updating/updates.js';
import { watchSources, type WatchOptions } from './watch.js';

/** Where a value came from. Secrets in it are masked. */
export interface Explanation {
  /** The keys of the path that was asked about. */
  path: unknown[];
  /** The value in effect. */
  value: unknown;
  /** `defaults`, a layer's name, a file's path, `env NAME`, `flag --name`, `schema`, `update` or `with`. */
  source: string;
  /** What earlier sources had made of this path, nearest first. */
  overridden: { source: string; value: unknown }[];
}

/** Some of the keys of `T`. The values are not typed, for a schema may take others than it gives. */
export type Overrides<T> = T extends Opaque | readonly unknown[] | ReadonlyMap<unknown, unknown>
  ? unknown
  : T extends object
    ? { readonly [K in keyof T]?: Overrides<T[K]> | null | symbol }
    : unknown;

/**
 * Layered, validated, frozen config that knows where each value came from. `T` is the type of its
 * value, and `Input` that of what its schema takes, if that is known to be another.
 */
export class Config<T = unknown, Input = unknown> {
  readonly #plan: Plan;
  readonly #listeners = new Listeners(() => this.#now.value);
  #overlays: Overlays;
  #now: Snapshot;
  /** Reloads are numbered as they start. */
  #lastStarted = 0;
  #inEffect = 0;

  /** @internal */
  constructor(plan: Plan, snapshot: Snapshot, inherited: readonly Overlay[] = []) {
    plan.warnings.report(snapshot.warnings);
    this.#plan = plan;
    this.#now = snapshot;
    this.#overlays = { inherited, updates: new Updates() };
    showSettings(this, () => mask(this.#now.secrets, this.#now.value, [], FOR_OTHER_TOOLS));
  }

  /** The merged data, deeply frozen. Secrets are not masked here. */
  get value(): T {
    return this.#now.value as T;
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
    const value = this.#now.lookUp(path);
    if (value !== undefined) return value;
    if (arguments.length > 1) return fallback;
    throw this.#missing(toKeys(path));
  }

  /** Whether `get(path)` would find a value. Any path may be asked about. */
  has(path: Path): boolean {
    return this.#now.lookUp(path) !== undefined;
  }

  /**
   * The value at `path`, its source and what it overrode. The source of a container is the last
   * one to set anything in it.
   * @throws `CONFIG_MISSING` as `get` does.
   */
  explain(path: Path): Explanation {
    const { stages, secrets } = this.#now;
    const keys = [...toKeys(path)];
    const value = get(this.#now.value, keys);
    if (value === undefined) throw this.#missing(keys);
    const { origin, overridden } = historyOf(stages, keys);
    return {
      path: keys,
      value: mask(secrets, value, keys),
      source: origin.source,
      overridden: overridden.map((write) => ({
        source: write.origin.source,
        value: mask(secrets, write.value, keys),
      })),
    };
  }

  /** Where the value at `path` is written, or `undefined` if no file gave it. */
  locate(path: Path): Position | undefined {
    if (!this.has(path)) return undefined;
    return historyOf(this.#now.stages, toKeys(path)).origin.locate?.();
  }

  /** A row for each setting in the schema or the defaults, for `--help` and `.env.example`. */
  describe(): Description[] {
    const { reading, secrets } = this.#now;
    return describeSettings(reading.stages, reading.defaults, this.#plan.sources, secrets);
  }

  /**
   * Runs `recipe` on a draft of `value`, and keeps what it changed as the top layer. What it writes
   * goes through the schema. If the schema converts or renames settings, prefer `edit`.
   * @throws `CONFIG_INVALID` if the schema refuses the result or a write would be lost. Nothing changes then.
   */
  update(recipe: Recipe<T>): void {
    const edited = runRecipe(this.value, recipe);
    if (edited === this.value) return;
    requireData(edited, 'the result of the recipe');
    this.#change((state) => applyUpdate(state, edited));
  }

  /**
   * As `update`, on a draft of what the files and variables gave, before the schema has converted it.
   * @throws `CONFIG_INVALID` if the schema refuses the result, which then takes no effect.
   */
  edit<V, I>(this: Config<V, I>, recipe: Recipe<unknown extends I ? V : I>): void;
  edit(recipe: Recipe<never>): void {
    const given = givenInput(this.#now);
    const edited: unknown = runRecipe(given as never, recipe);
    if (edited === given) return;
    requireData(edited, 'the result of the recipe');
    this.#change((state) => applyEdit(state, given, edited));
  }

  /**
   * A new config with `data` on top of this one, which stays as it is. Nothing is read again.
   * @throws `CONFIG_INVALID` if the schema refuses the result.
   */
  with(data: Overrides<T> & object): Config<T, Input> {
    requireData(data, 'with');
    const [plan, own] = [this.#plan, { data: clone(data) }];
    const top: Overlay = {
      over: (stages) => [...stages, stageOver(stages, { source: 'with' }, own, plan.merge)],
    };
    const inherited = [...this.#overlays.inherited, this.#overlays.updates, top];
    return new Config(plan, runNow(settle(plan, this.#now.reading, inherited)), inherited);
  }

  /** Reads every layer again. If that fails it throws, and the last good value stays. */
  reload(): void {
    runNow(this.#reloading());
  }

  /** As `reload`, and waits for layers and the schema. Of two at once, the later to start wins. */
  reloadAsync(): Promise<void> {
    return runWaiting(this.#reloading());
  }

  /**
   * Reloads whenever a source changes, until the result is called. After a bad save the last good
   * value stays. This does not keep the process alive.
   */
  watch(options: WatchOptions = {}): () => void {
    return watchSources(this.#plan.sources, () => this.reloadAsync(), options);
  }

  /**
   * Calls `listener` whenever the content at `path` has changed, and returns a function that stops
   * this. What a listener throws or rejects with goes to `console.error`, and the others still run.
   */
  subscribe<const P extends Path>(
    path: CheckedPath<T, P>,
    listener: (next: PathValue<T, P>, previous: PathValue<T, P>) => void,
  ): () => void;
  subscribe(path: Path, listener: (next: never, previous: never) => void): () => void {
    requireFunction(listener, 'the listener');
    return this.#listeners.add([...toKeys(path)], listener);
  }

  /** The data with secrets masked, bigints as strings, `Map`s as objects and `Set`s as arrays. */
  toJSON(): unknown {
    return forJson(mask(this.#now.secrets, this.#now.value, []));
  }

  /** A drawing of the tree with the source of each value, and secrets masked. */
  toString(): string {
    return drawSettings(this.#now, [], ({ source }) => source);
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.toString();
  }

  #missing(path: Keys): Error {
    const { value, stages, secrets } = this.#now;
    return missingError(withoutMade(secrets, value, []), stages, path);
  }

  #change(apply: (state: State) => [Snapshot, Updates]): void {
    const [snapshot, updates] = apply({
      plan: this.#plan,
      last: this.#now,
      overlays: this.#overlays,
    });
    this.#commit(snapshot, this.#inEffect, { ...this.#overlays, updates });
  }

  *#reloading(): Task<void> {
    const number = ++this.#lastStarted;
    try {
      const reading = yield* readSources(this.#plan);
      let overlays, snapshot;
      // An update may come in while the schema is at work.
      do {
        overlays = this.#overlays;
        snapshot = yield* settle(this.#plan, reading, [...overlays.inherited, overlays.updates]);
      } while (overlays !== this.#overlays);
      if (number > this.#inEffect) this.#commit(snapshot, number, overlays);
    } catch (error) {
      // Once a later reload has succeeded, what stopped this one is past.
      if (number > this.#inEffect) throw error;
    }
  }

  #commit(snapshot: Snapshot, number: number, overlays: Overlays): void {
    this.#plan.warnings.report(snapshot.warnings);
    [this.#now, this.#inEffect, this.#overlays] = [snapshot, number, overlays];
    this.#listeners.notify();
  }

  static {
    flattenCopies(this.prototype);
  }
}
