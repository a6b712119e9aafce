import { forJson } from '../config/reporting/json.js';
import { printable } from '../display/quote.js';

/** What a command writes, and its exit code. */
export interface Output {
  readonly stdout?: string;
  readonly stderr?: string;
  readonly code?: number;
}

/** JSON that is safe in a terminal: `JSON.stringify` leaves some control characters as they are. */
export function json(value: unknown, indent = 2): string {
  return JSON.stringify(forJson(value), undefined, indent).split('\n').map(printable).join('\n');
}

/** `lines` as text that is safe in a terminal. */
export function textOf(lines: readonly string[]): string {
  return lines.map((line) => `${printable(line)}\n`).join('');
}
