import { badArgument, requireFunction, requireOptions } from '../checks/arguments.js';
import type { LayerReader } from './layers/layer-reader.js';

/** The part of an `AbortSignal` that is used. */
interface Signal {
  readonly aborted: boolean;
  addEventListener(type: 'abort', listener: () => void): void;
  removeEventListener(type: 'abort', listener: () => void): void;
}

/**
 * The options of `config.watch`.
 *
 * @example
 * ```ts
 * const options: WatchOptions = { onError: console.warn, signal: AbortSignal.timeout(1000) };
 * ```
 */
export interface WatchOptions {
  /**
   * Called with the error when a reload fails. The default is `console.error`.
   *
   * @example
   * ```ts
   * const stop = loadConfig().watch({ onError: (error) => console.warn(error.message) });
   * stop();
   * ```
   */
  onError?: ((error: Error) => void) | undefined;
  /**
   * An `AbortSignal` that stops the watching.
   *
   * @example
   * ```ts
   * const controller = new AbortController();
   * loadConfig().watch({ signal: controller.signal });
   * controller.abort();
   * ```
   */
  signal?: Signal | undefined;
}

function logError(error: unknown): void {
  console.error('The config keeps its last good value:', error);
}

/** @internal Calls `reload` whenever a layer changes. Returns a function that stops this. */
export function watchLayers(
  readers: readonly Pick<LayerReader, 'watch'>[],
  reload: () => Promise<void>,
  options: WatchOptions,
): () => void {
  requireOptions(options, ['onError', 'signal']);
  const { onError = logError, signal } = options;
  requireFunction(onError, 'onError');
  if (signal !== undefined && typeof (signal as Partial<Signal> | null)?.aborted !== 'boolean') {
    throw badArgument('signal', 'an AbortSignal', signal);
  }

  const stops: (() => void)[] = [];
  let isOn = !signal?.aborted;
  const stop = (): void => {
    isOn = false;
    signal?.removeEventListener('abort', stop);
    for (const stopOne of stops.splice(0)) stopOne();
  };
  const report = (error: Error): void => {
    if (isOn) onError(error);
  };
  const changed = (): void => {
    if (isOn) reload().catch(report).catch(logError);
  };

  if (!isOn) return stop;
  signal?.addEventListener('abort', stop);
  try {
    for (const { watch } of readers) {
      if (!watch) continue;
      const stopOne = watch(changed);
      requireFunction(stopOne, "the result of a layer's watch");
      stops.push(stopOne);
    }
  } catch (error) {
    stop();
    throw error;
  }
  return stop;
}
