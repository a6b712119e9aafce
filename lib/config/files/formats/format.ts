import { containers } from '../../../data/containers.js';
import { trailOf } from '../../../engine/descend.js';
import type { Keys } from '../../../path/key.js';
import type { DataFile } from '../../sources/source.js';
import type { SourceText } from './source-text.js';

/** Gives the value for a YAML tag such as `!Ref`, from the text, list or object that it stands on. */
export type TagConverter = (tag: string, value: unknown) => unknown;

/** @internal Gives the words that tell the user to pass an option, such as `encoding: 'latin1'`. */
export type Advise = (option: string) => string;

/** @internal */
export interface ParseOptions {
  readonly tags: TagConverter | undefined;
  readonly advise: Advise;
}

/** @internal */
export interface Parsed {
  readonly documents: readonly unknown[];
  /** Whether there is a `Bare` value in them. */
  readonly hasBare?: boolean;
  /** The top-level keys that hold an anchor. */
  readonly anchored?: ReadonlySet<unknown>;
  /** The top-level keys whose values are not to be expanded. */
  readonly literal?: readonly string[];
  readonly aliases?: DataFile['aliases'];
  readonly assignments?: DataFile['assignments'];
}

/** @internal Gives the offset of the value at `path`, unless that is in doubt. */
export type Locator = (path: Keys) => number | undefined;

/** @internal */
export interface Format {
  parse(source: SourceText, options: ParseOptions): Parsed;
  /** Reads a text again that has been parsed, so that a load need not note any positions. */
  index(source: SourceText): Locator;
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

  /** Looks in the last of `documents` that has most of the path. */
  locatorFor(documents: readonly unknown[]): Locator {
    return (path) => {
      const trails = documents.map((document) => trailOf(containers, document, path));
      const trail = trails.reduce((best, next) => (next.length >= best.length ? next : best), []);
      const offsets = trail.slice(0, -1).map((container, depth) => this.of(container, path[depth]));
      return offsets.findLast((offset) => offset !== undefined);
    };
  }
}
