// Within these limits a file loads under a heap of 512 MB.
import { printable } from '../../../display/quote.js';
import { NestError } from '../../../errors.js';
import type { SourceText } from './source-text.js';

export const MAX_BYTES = 16 * 2 ** 20;
export const TOO_LARGE = 'more than 16 MiB';
export const MAX_DEPTH = 500;
export const TOO_DEEP = `more than ${MAX_DEPTH} levels`;
const MAX_VALUES = 1_000_000;
/** An object with keys like no other's takes some 400 bytes. */
const MAX_CONTAINERS = 300_000;

/** The error for the file `name`, which has `excess`. */
export function limitError(name: string, excess: string): NestError {
  const message = `Cannot read ${name}: it has ${excess}. Split it, or parse it yourself in a layer.`;
  return new NestError('LIMIT', printable(message));
}

/** An amount of data. The containers are among the values. */
export interface Size {
  readonly values: number;
  readonly containers: number;
}

/** Counts the values of one file, and throws as soon as they are too many or too deep. */
export class Budget implements Size {
  values = 0;
  containers = 0;

  constructor(private readonly source: SourceText) {}

  spend(values: number, containers: number): void {
    this.values += values;
    this.containers += containers;
    if (this.values > MAX_VALUES) throw limitError(this.source.name, 'more than 1 million values');
    if (this.containers > MAX_CONTAINERS) {
      throw limitError(this.source.name, 'more than 300,000 objects and lists');
    }
  }

  reach(depth: number): void {
    if (depth > MAX_DEPTH) throw limitError(this.source.name, TOO_DEEP);
  }
}
