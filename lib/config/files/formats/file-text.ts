import type { NestError } from '../../../errors.js';
import { firstIndexWhere } from '../../../path/order.js';
import { showPosition, sourceError, withDiagnostic, type Position } from '../../problems.js';

export const DUPLICATE_KEY = 'this is a duplicate key. Remove one of the two';

const PASTED: readonly [RegExp, string][] = [
  [/^```/m, 'this is a Markdown fence. Remove it'],
  [/(?<=[:=])[^\S\t\n ]|[^\S\t\n ](?==)/, 'this is a no-break or wide space. Retype it'],
];

/** The text of a file, with `\n` for every line ending. */
export class FileText {
  /** Made when a position is first asked for. */
  #lineStarts: number[] | undefined;

  constructor(
    readonly name: string,
    readonly text: string,
    /** Whether the file had invalid bytes, which appear in `text` as U+FFFD. */
    readonly isDamaged = false,
  ) {}

  positionAt(offset: number): Position {
    const starts = (this.#lineStarts ??= lineStartsIn(this.text));
    const line = firstIndexWhere(starts, (start) => start > offset);
    return { file: this.name, line, column: offset - starts[line - 1]! + 1 };
  }

  offsetAt(line: number, column: number): number {
    return (this.#lineStarts ??= lineStartsIn(this.text))[line - 1]! + column - 1;
  }

  /**
   * As `errorAt`, for a syntax error. A Markdown fence or no-break space nearby is reported as the
   * real cause.
   */
  syntaxErrorAt(offset: number, problem: string): NestError {
    const start = this.offsetAt(Math.max(this.positionAt(offset).line! - 1, 1), 1);
    const near = this.text.slice(start, offset + 3);
    for (const [pattern, cause] of PASTED) {
      const at = near.search(pattern);
      if (at >= 0) return this.errorAt(start + at, cause);
    }
    return this.errorAt(offset, problem);
  }

  /** The error for `problem` at `offset`. It never quotes the file, which may hold secrets. */
  errorAt(offset: number, problem: string, cause?: unknown): NestError {
    const position = this.positionAt(offset);
    const error = sourceError(showPosition(position), problem, cause);
    return withDiagnostic(error, () => ({ position, text: `${problem}.` }));
  }
}

function lineStartsIn(text: string): number[] {
  const starts = [0];
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) starts.push(at + 1);
  return starts;
}
