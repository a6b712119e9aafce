// Converts between the public `Layer`, which users write and wrap, and the `LayerReader` that a
// load uses.
import { badArgument } from '../../checks/arguments.js';
import { get, has } from '../../data/access/get.js';
import { set } from '../../data/access/write.js';
import { clone } from '../../data/clone.js';
import { kindOf } from '../../display/quote.js';
import { requireData, upToArray, type Data } from '../data.js';
import { freezeOwn } from '../freeze.js';
import { Resolver } from '../naming/resolver.js';
import { Destination } from '../naming/destination.js';
import { naming } from '../problems.js';
import { blankOutline } from '../schema/model.js';
import {
  throwMisfit,
  type Context,
  type LayerContent,
  type LayerReader,
} from '../layers/layer-reader.js';
import { isPromise } from '../task.js';
import { withSettings } from './merged-layer.js';
import { joinedContentOf } from './parts.js';

/**
 * One source of settings, such as a file or a remote service. Write your own as a plain object.
 *
 * @example
 * ```ts
 * const region: Layer = { name: 'region', read: () => ({ host: 'eu.example' }) };
 * createConfig({ layers: [region] }).get('host'); // => 'eu.example'
 * ```
 */
export interface Layer {
  /**
   * The name that `explain` and errors use for this layer.
   *
   * @example
   * ```ts
   * const layer: Layer = { name: 'tenant', read: () => ({ port: 81 }) };
   * createConfig({ layers: [layer] }).explain('port').source; // => 'tenant'
   * ```
   */
  readonly name: string;
  /**
   * Returns this layer's settings as a plain object, or `undefined` for none. `below` is the frozen
   * merge of the lower layers.
   *
   * It is called on each load. In an async load, it may return a promise.
   *
   * @example
   * ```ts
   * const layer: Layer = { name: 'url', read: (below) => ({ url: `http://${below.host}` }) };
   * createConfig({ defaults: { host: 'h', url: '' }, layers: [layer] }).get('url');
   * // => 'http://h'
   * ```
   */
  read(below: Readonly<Record<string, unknown>>): object | undefined;
  /**
   * Lets `config.watch` follow this layer. Call `changed` whenever the layer should be read again,
   * and return a function that stops this.
   *
   * @example
   * ```ts
   * const polled: Layer = {
   *   name: 'remote',
   *   read: () => ({}),
   *   watch(changed) {
   *     const timer = setInterval(changed, 60_000);
   *     return () => clearInterval(timer);
   *   },
   * };
   * const stop = createConfig({ layers: [polled] }).watch();
   * stop();
   * ```
   */
  watch?(changed: () => void): () => void;
}

/** @internal A reader whose result may be a promise. */
export type AsyncLayerReader = LayerReader<
  LayerContent | undefined | PromiseLike<LayerContent | undefined>
>;

/** A built-in layer. A load uses its reader directly, unless the user has replaced `read`. */
interface BuiltInLayer extends Layer {
  readonly reader: LayerReader & Pick<Layer, 'read'>;
}

/**
 * A running call to a user's `read`. `inner` maps the data of each built-in layer that it called to
 * the full content.
 */
interface Call {
  readonly context: Context;
  readonly inner: Map<unknown, LayerContent>;
}

/**
 * The running calls, by their `below` argument. A wrapper passes only `below` on to a built-in
 * layer, so that is how the layer finds the schema, and hands back the origins and secrets of its
 * values.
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
  return {
    below,
    history: [below],
    resolver: new Resolver(new Destination(below, blankOutline())),
    merge: undefined,
    hasReferences: false,
    variables: () => [],
    filesRead: [],
    onMisfit: throwMisfit,
    warn: () => undefined,
  };
}

/**
 * A layer's content as plain data to merge over `below`. To change one item, the data has to hold
 * the whole list.
 */
function plainData({ data, settings = [] }: LayerContent, below: Data): Data | undefined {
  if (data || settings.length === 0) return data;
  const result = withSettings(below, settings);
  const own = {};
  for (const { path } of result.settings) {
    const whole = upToArray(result.data, path);
    set(own, whole, get(result.data, whole));
  }
  return freezeOwn(own);
}

/** @internal Wraps a reader as a layer that users can pass, wrap or read. */
export function toPublicLayer(reader: LayerReader): Layer {
  const read = (below: Data): Data | undefined => {
    const call = calls.get(below);
    const content = joinedContentOf(reader, call?.context ?? contextOver(below));
    const data = content && plainData(content, below);
    if (data) call?.inner.set(data, content);
    return data;
  };
  const { name, watch } = reader;
  const layer: BuiltInLayer = { name, read, ...(watch && { watch }), reader: { ...reader, read } };
  return layer;
}

function contentOfData(data: unknown, name: string, { inner }: Call): LayerContent | undefined {
  if (data === undefined) return undefined;
  requireData(data, name);
  const passedOn = inner.get(data);
  if (passedOn && !passedOn.data) return passedOn;
  // Keep the inner origins. So a secret stays a secret, and a variable's text is not taken for a
  // reference.
  const settings = [...inner.values()]
    .flatMap(({ settings = [] }) => settings)
    .filter(({ path }) => has(data, path))
    .map((setting) => ({ ...setting, origin: { ...setting.origin, source: name } }));
  return { data: naming(name, () => clone(data)), settings, file: passedOn?.file };
}

/** @internal The reader for a user's layer, or the one inside a built-in layer. */
export function readerOfLayer(layer: Layer): AsyncLayerReader {
  const { name } = layer;
  const watch = typeof layer.watch === 'function' ? layer.watch.bind(layer) : undefined;
  const { reader } = layer as Partial<BuiltInLayer>;
  if (reader?.read === layer.read && 'readContent' in reader) return { ...reader, name, watch };
  return {
    name,
    watch,
    readContent(context) {
      const call: Call = { context, inner: new Map() };
      calls.set(context.below, call);
      const finish = (data: unknown): LayerContent | undefined => {
        calls.delete(context.below);
        return contentOfData(data, name, call);
      };
      const data = layer.read(context.below);
      return isPromise(data) ? data.then(finish) : finish(data);
    },
  };
}
