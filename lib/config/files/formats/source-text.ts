import { firstIndexWhere } from '../../../path/order.js';
import type { NestError } from '../../../errors.js';
import { showPosition, sourceError, type Position } from '../../problems.js';

export const DUPLICATE_KEY = 'this is a duplicate key. Remove one of the two';

/** The text of a file, with `\n` for every line ending. */
export class SourceText {
  /** Made when a position is first asked for. */
  #lineStarts: number[] | undefined;

  constructor(
    readonly name: string,
    readonly text: string,
    /** Whether U+FFFD in it stands for bytes that were not valid. */
    readonly isDamaged = false,
  ) {}

  positionAt(offset: number): Position {
    const starts = (this.#lineStarts ??= lineStartsIn(this.text));
    const line = firstIndexWhere(starts, (start) => start > offset);
    return { file: this.name, line, column: offset - starts[line - 1]! + 1 };
  }

  /** The error for `problem` at `offset`. It never quotes the file, which may hold secrets. */
  errorAt(offset: number, problem: string, cause?: unknown): NestError {
    return sourceError(showPosition(this.positionAt(offset)), problem, cause);
  }
}

function lineStartsIn(text: string): number[] {
  const starts = [0];
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) starts.push(at + 1);
  return starts;
}
