// Between the layers that users write and wrap, and the sources that a load reads.
import { badArgument } from '../../checks/arguments.js';
import { get, has } from '../../data/access/get.js';
import { set } from '../../data/access/write.js';
import { clone } from '../../data/clone.js';
import { kindOf } from '../../display/quote.js';
import { requireData, upToArray, type Data } from '../data.js';
import { freezeOwn } from '../freeze.js';
import { Resolver } from '../naming/resolver.js';
import { Slot } from '../naming/slot.js';
import { naming } from '../problems.js';
import { Outline } from '../schema/outline.js';
import type { Context, Contribution, Source } from '../sources/source.js';
import { isPromise } from '../task.js';
import { withSettings } from './stage.js';

/** One source of config. */
export interface Layer {
  /** What `explain` and errors call this source. */
  readonly name: string;
  /**
   * The data to lay over `below`, the frozen result of the earlier layers: a plain object, or
   * `undefined` for none. It is called on each load, and in an async one may give a promise.
   */
  read(below: Readonly<Record<string, unknown>>): object | undefined;
  /** Calls `changed` whenever `read` may give something new, until the result is called. */
  watch?(changed: () => void): () => void;
}

/** @internal A source that may have to be waited for. */
export type AnySource = Source<Contribution | undefined | PromiseLike<Contribution | undefined>>;

/** A layer of ours. `source` stands for it only as long as nobody has replaced `read`. */
interface SourceLayer extends Layer {
  readonly source: Source & Pick<Layer, 'read'>;
}

/** A call to the `read` of a user's layer, and what any layers of ours gave inside that. */
interface Call {
  readonly context: Context;
  readonly inner: Map<unknown, Contribution>;
}

/**
 * The calls under way, by their `below`. That is all that a wrapper passes on to a layer of ours,
 * which would otherwise lose the schema, and the sources and secrets of its values.
 */
const calls = new WeakMap<object, Call>();

/** @internal Throws unless the option `name` is an array of layers. */
export function requireLayers(layers: readonly Layer[], name: string): void {
  if (kindOf(layers) !== 'an array') throw badArgument(name, 'an array', layers);
  for (const layer of layers as readonly (Partial<Layer> | undefined)[]) {
    if (typeof layer?.name === 'string' && typeof layer.read === 'function') continue;
    throw badArgument(`each of ${name}`, '{ name, read(below) }', layer);
  }
}

/** The context for a layer that is read by itself, outside any load. */
function contextOver(below: Data): Context {
  const resolver = new Resolver(new Slot(below, Outline.of(undefined)));
  const warn = (): void => undefined;
  return { below, history: [below], resolver, merge: undefined, hasReferences: false, warn };
}

/** `contribution` as data to merge over `below`. That can hold an item only with its whole list. */
function plainData({ data, settings = [] }: Contribution, below: Data): Data | undefined {
  if (data || settings.length === 0) return data;
  const result = withSettings(below, settings);
  const own = {};
  for (const { path } of result.settings) {
    const whole = upToArray(result.data, path);
    set(own, whole, get(result.data, whole));
  }
  return freezeOwn(own);
}

/** @internal `source` as a layer for users to pass, wrap or read. */
export function asLayer(source: Source): Layer {
  const read = (below: Data): Data | undefined => {
    const call = calls.get(below);
    const contribution = source.contribute(call?.context ?? contextOver(below));
    const data = contribution && plainData(contribution, below);
    if (data) call?.inner.set(data, contribution);
    return data;
  };
  const { name, watch } = source;
  const layer: SourceLayer = { name, read, ...(watch && { watch }), source: { ...source, read } };
  return layer;
}

function contributionOf(data: unknown, name: string, { inner }: Call): Contribution | undefined {
  if (data === undefined) return undefined;
  requireData(data, name);
  const passedOn = inner.get(data);
  if (passedOn && !passedOn.data) return passedOn;
  // Whatever the wrapper has done to it, a secret stays one, and a variable is not expanded.
  const settings = [...inner.values()]
    .flatMap(({ settings = [] }) => settings)
    .filter(({ path }) => has(data, path))
    .map((setting) => ({ ...setting, origin: { ...setting.origin, source: name } }));
  return { data: naming(name, () => clone(data)), settings, file: passedOn?.file };
}

/** @internal `layer` as a source. */
export function asSource(layer: Layer): AnySource {
  const { name } = layer;
  const watch = typeof layer.watch === 'function' ? layer.watch.bind(layer) : undefined;
  const { source } = layer as Partial<SourceLayer>;
  if (source?.read === layer.read && 'contribute' in source) return { ...source, name, watch };
  return {
    name,
    watch,
    contribute(context) {
      const call: Call = { context, inner: new Map() };
      calls.set(context.below, call);
      const finish = (data: unknown): Contribution | undefined => {
        calls.delete(context.below);
        return contributionOf(data, name, call);
      };
      const data = layer.read(context.below);
      return isPromise(data) ? data.then(finish) : finish(data);
    },
  };
}
