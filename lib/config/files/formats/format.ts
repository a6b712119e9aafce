import { containers } from '../../../data/containers.js';
import { trailOf } from '../../../engine/descend.js';
import type { Keys } from '../../../path/key.js';
import type { DataFile } from '../../layers/layer-reader.js';
import type { FileText } from './file-text.js';

/**
 * Gives the value for a YAML tag such as `!Ref`, from the text, list or object that it stands on.
 */
export type TagConverter = (tag: string, value: unknown) => unknown;

/**
 * @internal Words the advice to pass an option, such as `encoding: 'latin1'`, to suit the function
 * that was called.
 */
export type Advise = (option: string) => string;

/** @internal */
export interface ParseOptions {
  readonly tags: TagConverter | undefined;
  readonly advise: Advise;
}

/** @internal */
export interface Parsed {
  readonly documents: readonly unknown[];
  /** Whether the documents hold an `AmbiguousScalar`. */
  readonly hasAmbiguous?: boolean;
  /** The top-level keys that hold an anchor. */
  readonly anchored?: ReadonlySet<unknown>;
  /** The top-level keys in whose values references are not filled in. */
  readonly literal?: readonly string[];
  readonly aliases?: DataFile['aliases'];
  readonly assignments?: DataFile['assignments'];
}

/** @internal Gives the offset of the value at `path`, or `undefined` if that is not known. */
export type Locator = (path: Keys) => number | undefined;

/** @internal */
export interface Format {
  parse(fileText: FileText, options: ParseOptions): Parsed;
  /**
   * Parses a text a second time to find positions, so that an ordinary load need not record any.
   */
  index(fileText: FileText): Locator;
}

/** @internal Where a parser found the children of each container that it made. */
export class Offsets {
  readonly #byContainer = new Map<unknown, Map<string, number | undefined>>();

  note(container: object, key: string | number, offset: number | undefined): void {
    const offsets = this.#byContainer.get(container) ?? new Map<string, number | undefined>();
    this.#byContainer.set(container, offsets.set(String(key), offset));
  }

  of(container: unknown, key: unknown): number | undefined {
    return this.#byContainer.get(container)?.get(String(key));
  }

  /** Locates a path in the document that has the most of it. In a tie, the later document wins. */
  locatorFor(documents: readonly unknown[]): Locator {
    return (path) => {
      const trails = documents.map((document) => trailOf(containers, document, path));
      const trail = trails.reduce((best, next) => (next.length >= best.length ? next : best), []);
      const offsets = trail.slice(0, -1).map((container, depth) => this.of(container, path[depth]));
      return offsets.findLast((offset) => offset !== undefined);
    };
  }
}
