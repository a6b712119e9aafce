import { containers } from '../../data/containers.js';
import { printable } from '../../display/quote.js';
import { everything, Traversal } from '../../engine/traverse.js';
import { NestError } from '../../errors.js';
import type { SourceText } from './source-text.js';

export const MAX_BYTES = 32 * 2 ** 20;
export const MAX_DEPTH = 500;
const MAX_VALUES = 5_000_000;

/** The error for the file `name`, which has `excess`. */
export function limitError(name: string, excess: string): NestError {
  return new NestError(
    'LIMIT',
    printable(`Cannot read ${name}: it has ${excess}. Split it, or parse it yourself in a layer.`),
  );
}

/** Counts the values of one file, and throws as soon as they are too many or too deep. */
export class Budget {
  private values = 0;

  constructor(private readonly source: SourceText) {}

  /**
   * Whether the text is long enough to spell out too many values, at two characters each. Then they
   * are counted before parsing, for the parsed form might not fit in memory.
   */
  get mayRunOut(): boolean {
    return this.source.text.length > 2 * MAX_VALUES;
  }

  spend(values = 1): void {
    this.values += values;
    if (this.values > MAX_VALUES) throw limitError(this.source.name, 'more than 5 million values');
  }

  reach(depth: number): void {
    if (depth > MAX_DEPTH) throw limitError(this.source.name, `more than ${MAX_DEPTH} levels`);
  }

  /** Counts all that is in `data`, a shared part each time it occurs. */
  spendOn(data: unknown): void {
    const traversal = new Traversal(containers, data, {
      ...everything(containers),
      isBounded: true,
    });
    traversal.next();
    for (let place; (place = traversal.next());) {
      this.spend();
      this.reach(place.depth);
    }
  }
}
