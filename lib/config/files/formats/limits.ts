// How large a file may be. Running out of memory ends the process, so that is foreseen and refused.
import { getHeapStatistics } from 'node:v8';
import { printable } from '../../../display/quote.js';
import { NestError } from '../../../errors.js';
import type { FileText } from './file-text.js';

const MIB = 2 ** 20;
export const MAX_BYTES = 32 * MIB;
export const TOO_LARGE = 'more than 32 MiB';
export const MAX_DEPTH = 500;
export const TOO_DEEP = `more than ${MAX_DEPTH} levels`;
/** The top-level object is not counted. */
const MAX_VALUES = 5_000_000;

/**
 * An amount of data, and the heap that it takes. The bytes are measured: `npm run bench:heap`
 * compares them with the smallest heap in which a file loads.
 */
export interface Size {
  readonly values: number;
  readonly bytes: number;
  /** Whether the bytes are the real need. Otherwise they may be up to twice that. */
  readonly isExact?: boolean;
}

/** The cost of any value, in all the copies that a load with a schema makes. */
export const VALUE: Size = { values: 1, bytes: 44 };
/** The extra cost of a value that has a key. */
export const KEY: Size = { values: 0, bytes: 240 };
const BYTES_PER_CHARACTER = 4;
/** A parser builds a string piece by piece, with a piece for each escape or line. */
const BYTES_PER_PIECE = 60;
/** The part of the old generation that the program itself takes. */
const RESERVED = 16 * MIB;
/** The young generation of Node.js 20. That of Node.js 24 takes up to 192 MiB. */
const LEAST_YOUNG = 48 * MIB;

/** The estimate has a margin, so a file estimated below this is never refused. */
const ALWAYS_TRIED = 512 * MIB;

function bytesFor(text: string): number {
  let pieces = 0;
  // A shorter text fits in `ALWAYS_TRIED` even if it is all escapes.
  if (text.length > 16 * MIB) for (const breaks = /[\\\n]/g; breaks.test(text);) pieces++;
  return text.length * BYTES_PER_CHARACTER + pieces * BYTES_PER_PIECE;
}

/** The size of the old generation, where data stays. V8 tells only `heap`, the sum of both. */
function oldGeneration(heap: number): number {
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ');
  const given = [...flags.matchAll(/--max[-_]old[-_]space[-_]size[= ](\d+)/g)].at(-1)?.[1];
  const most = heap - LEAST_YOUNG;
  return Math.min(most, Number(given) * MIB || most);
}

/** The error for a file that is too large. `excess` says how, as in "more than 32 MiB". */
export function limitError(name: string, excess: string): NestError {
  const message = `Cannot read ${name}: it has ${excess}. Split it, or parse it yourself in a layer.`;
  return new NestError('LIMIT', printable(message));
}

/** Counts the values of one file, and throws as soon as they are too many or too deep. */
export class Budget implements Size {
  values = 0;
  bytes = 0;
  #exactBytes = 0;
  #room = ALWAYS_TRIED;
  #isLenient = false;

  constructor(
    private readonly fileText: FileText,
    /** Whether the file is tried unless even the least that it may need does not fit. */
    private readonly isLikelyToFit = (): boolean => false,
  ) {
    this.spend({ values: 0, bytes: bytesFor(fileText.text) });
  }

  spend({ values, bytes, isExact }: Size, times = 1): void {
    this.values += values * times;
    this.bytes += bytes * times;
    if (isExact) this.#exactBytes += bytes * times;
    if (this.values > MAX_VALUES + 1) {
      throw limitError(this.fileText.name, 'more than 5 million values');
    }
    if (this.#need() > this.#room) this.#askHeap();
  }

  reach(depth: number): void {
    if (depth > MAX_DEPTH) throw limitError(this.fileText.name, TOO_DEEP);
  }

  #need(): number {
    return this.#isLenient ? (this.bytes + this.#exactBytes) / 2 : this.bytes;
  }

  #askHeap(): void {
    const limit = getHeapStatistics().heap_size_limit;
    this.#room = Math.max(oldGeneration(limit) - RESERVED, ALWAYS_TRIED);
    this.#isLenient ||= this.bytes > this.#room && this.isLikelyToFit();
    if (this.#need() <= this.#room) return;
    const heap = `the heap of ${Math.round(limit / MIB)} MiB`;
    const advice = 'Raise that with --max-old-space-size, or split the file';
    const message = `Cannot read ${this.fileText.name}: it has more data than fits in ${heap}. ${advice}.`;
    throw new NestError('LIMIT', printable(message));
  }
}
