import type { NestError } from '../../errors.js';
import { sourceError } from '../layer.js';

export const DUPLICATE_KEY = 'this is a duplicate key. Remove one of the two';

/** The text of a file, with `\n` for every line ending. */
export class SourceText {
  constructor(
    readonly name: string,
    readonly text: string,
  ) {}

  /** The error for `problem` at `offset`. It never quotes the file, which may hold secrets. */
  errorAt(offset: number, problem: string): NestError {
    let [line, lineStart] = [1, 0];
    for (
      let at = this.text.indexOf('\n');
      at >= 0 && at < offset;
      at = this.text.indexOf('\n', at + 1)
    ) {
      [line, lineStart] = [line + 1, at + 1];
    }
    return this.errorIn(line, offset - lineStart + 1, problem);
  }

  errorIn(line: number, column: number, problem: string): NestError {
    return sourceError(`${this.name}:${line}:${column}`, problem);
  }
}

/** `digits` as a number if that is exact, else as a bigint. */
export function exactInteger(digits: string | bigint): number | bigint {
  return Number.isSafeInteger(Number(digits)) ? Number(digits) : BigInt(digits);
}
