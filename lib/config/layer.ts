import { badArgument } from '../checks/arguments.js';
import { kindOfNode } from '../data/containers.js';
import { kindOf, printable } from '../display/quote.js';
import { NestError } from '../errors.js';

/** One source of config. */
export interface Layer {
  /** What `explain` and errors call this source. */
  readonly name: string;
  /**
   * The data to lay over `below`, the frozen result of the earlier layers: a plain object, or
   * `undefined` for none. It is called on creation and on each `reload`.
   */
  read(below: Readonly<Record<string, unknown>>): object | undefined;
}

/** @internal Config data: a plain object. */
export type Data = Readonly<Record<string, unknown>>;

/** @internal The error for a source that cannot be read. */
export function sourceError(name: string, reason: string, cause?: unknown): NestError {
  return new NestError(
    'CONFIG_SOURCE',
    printable(`Cannot read ${name}: ${reason}.`),
    cause ? { cause } : {},
  );
}

/** @internal Throws unless the source `name` gave a plain object. */
export function requireData(data: unknown, name: string): asserts data is Data {
  if (data instanceof Promise) throw sourceError(name, 'it gave a promise. Await the data first');
  if (kindOfNode(data) === 'object') return;
  const found = kindOf(data) === 'an object' ? 'an instance of a class' : kindOf(data);
  throw sourceError(name, `its top level is ${found}, and must be an object of keys and values`);
}

/** @internal Throws unless `layers` is an array of layers. */
export function requireLayers(layers: readonly Layer[]): void {
  if (kindOf(layers) !== 'an array') throw badArgument('layers', 'an array', layers);
  for (const layer of layers as readonly (Partial<Layer> | undefined)[]) {
    if (typeof layer?.name === 'string' && typeof layer.read === 'function') continue;
    throw badArgument('each layer', '{ name, read(below) }', layer);
  }
}

/** @internal What `layer` gives over `below`. Whatever goes wrong, the error names a source. */
export function readLayer(layer: Layer, below: Data): Data | undefined {
  let data;
  try {
    data = layer.read(below);
  } catch (cause) {
    if (cause instanceof NestError && /^CONFIG_|LIMIT|CYCLE/.test(cause.code)) throw cause;
    throw sourceError(layer.name, messageOf(cause), cause);
  }
  if (data !== undefined) requireData(data, layer.name);
  return data;
}

/** @internal The message of anything that was thrown, without a final full stop. */
export function messageOf(thrown: unknown): string {
  const message = (thrown as Partial<Error> | null | undefined)?.message ?? thrown;
  return typeof message === 'string' ? message.replace(/\.$/, '') : `it threw ${kindOf(thrown)}`;
}
