import { parse } from 'dotenv';
import { setField } from '../../data/properties.js';
import { Budget } from './limits.js';
import type { SourceText } from './source-text.js';

const BLANK = /\s+|#.*/y;
const NAME = /(?:export[ \t]+)?([\w.-]+)(?:[ \t]*=|:(?=[ \t]))/y;
/** In quotes, over any number of lines. */
const QUOTED = /[ \t]*(["'`])(?:\\\1|(?!\1)[^])*\1(?=[ \t]*(?:#|\n|$))/y;
/** Without quotes, or in quotes with more of them inside. It stops at a comment. */
const PLAIN = /[ \t]*(["'`])[^#\n]*\1(?=[ \t]*(?:#|\n|$))|(?![ \t]*["'`])[^#\n]*/y;

/**
 * Calls `take` with each name and the raw text of its value. The parser passes over any line that
 * it does not understand, so this finds the bounds of each assignment and refuses all else.
 */
function eachAssignment(source: SourceText, take: (name: string, raw: string) => void): void {
  const { text } = source;
  let at = 0;
  const read = (token: RegExp): RegExpExecArray | null => {
    token.lastIndex = at;
    const found = token.exec(text);
    at += found?.[0].length ?? 0;
    return found;
  };
  while (at < text.length) {
    if (read(BLANK)) continue;
    const name = read(NAME)?.[1];
    if (name === undefined) {
      throw source.errorAt(
        at,
        'expected NAME=value, with a name of A to Z, digits, "_", "." and "-"',
      );
    }
    const value = read(QUOTED) ?? read(PLAIN);
    if (!value) throw source.errorAt(at, 'this quote is not closed at the end of the value');
    if (value[1] === undefined && text[at] === '#' && /\S/.test(text[at - 1]!)) {
      throw source.errorAt(
        at,
        'this # would cut the value short. Quote the value, or put a space before a comment',
      );
    }
    take(name, value[0]);
  }
}

/** The one document in `.env` text: a flat record of strings. A later assignment wins. */
export function parseDotenv(source: SourceText): unknown[] {
  const budget = new Budget(source);
  if (budget.mayRunOut) eachAssignment(source, () => budget.spend());
  const record = {};
  eachAssignment(source, (name, raw) => setField(record, name, parse(`VALUE=${raw}`).VALUE));
  return [record];
}
