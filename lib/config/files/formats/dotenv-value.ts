// Scans the value on a line of a `.env` file.

/** A value, or what is wrong with it and where. Reading goes on at `end` in both cases. */
export type Scanned =
  | { readonly end: number; readonly value: string; readonly quote?: string }
  | { readonly end: number; readonly problem: string; readonly at: number };

const END_OF_VALUE = /[ \t]*(?:#|\n|$)/y;
/**
 * The start of a Windows path: a drive such as `C:\`, or a leading `\\server\`, `.\`, `..\` or
 * `%NAME%\`.
 */
const WINDOWS_PATH = /(?<![A-Za-z\d])[C-Z]:\\(?!")|^(?:[c-z]:|\\\\[\w.$?-]+|\.\.?|%\w+%)\\(?!")/;
const ESCAPES: Readonly<Record<string, string>> = { '\\n': '\n', '\\r': '\r' };

export function endOfLine(text: string, from: number): number {
  const end = text.indexOf('\n', from);
  return end < 0 ? text.length : end;
}

function endsValue(text: string, at: number): boolean {
  END_OF_VALUE.lastIndex = at;
  return END_OF_VALUE.test(text);
}

function withLineBreaks(text: string): string {
  const pathStart = WINDOWS_PATH.exec(text)?.index ?? text.length;
  return text.slice(0, pathStart).replace(/\\[nr]/g, (it) => ESCAPES[it]!) + text.slice(pathStart);
}

/**
 * Decodes the text between double quotes. A Windows path keeps its backslashes, so `C:\new` has no
 * line break.
 */
function unescaped(inner: string): string {
  return inner.endsWith('\\') ? inner : inner.split('\\"').map(withLineBreaks).join('"');
}

/** The offset of the quote that closes the one at `start` and ends the value, or -1. */
function closingQuote(text: string, start: number): number {
  const [quote, lineEnd] = [text[start]!, endOfLine(text, start)];
  let [fallback, escapes] = [-1, 0];
  for (let at = text.indexOf(quote, start + 1); at >= 0;) {
    const next = text.indexOf(quote, at + 1);
    if (text[at - 1] !== '\\') return endsValue(text, at + 1) ? at : fallback;
    if (endsValue(text, at + 1)) {
      // If this `\"` has no partner on the line, it is a final backslash and the closing quote, as
      // in "C:\x\".
      if (at < lineEnd && escapes % 2 === 0 && (next < 0 || next > lineEnd)) return at;
      fallback = at;
    }
    escapes++;
    at = next;
  }
  return fallback;
}

/**
 * The offset of the last quote of a value that has unescaped quotes inside, such as `"{"k":1}"`, or
 * -1.
 */
function outerQuote(text: string, start: number): number {
  const line = text.slice(start, endOfLine(text, start));
  const last = new RegExp(`(?<!^)${line[0]!}(?=[ \\t]*$|[ \\t]+#)`).exec(line);
  return last ? start + last.index : -1;
}

function scanQuoted(text: string, start: number): Scanned {
  const quote = text[start]!;
  const closing = closingQuote(text, start);
  const last = closing < 0 ? outerQuote(text, start) : closing;
  if (last < 0) {
    const problem = 'this quote is not closed at the end of the value';
    return { end: endOfLine(text, start), problem, at: start };
  }
  const inner = text.slice(start + 1, last);
  const decode = closing < 0 ? withLineBreaks : unescaped;
  return { end: last + 1, value: quote === '"' ? decode(inner) : inner, quote };
}

/** The offset in `line` of the first `#` outside quotes, or -1. The `'` of `it's` opens none. */
function commentIn(line: string): number {
  const signs = /#|(?<![\p{L}\d])["']/gu;
  for (let sign; (sign = signs.exec(line));) {
    if (sign[0] === '#') return sign.index;
    let closing = line.indexOf(sign[0], sign.index + 1);
    while (line[closing - 1] === '\\') closing = line.indexOf(sign[0], closing + 1);
    if (closing < 0) return line.indexOf('#', sign.index);
    signs.lastIndex = closing + 1;
  }
  return -1;
}

function scanBare(text: string, start: number): Scanned {
  const end = endOfLine(text, start);
  const line = text.slice(start, end);
  const comment = commentIn(line);
  if (comment < 0) return { end, value: line.trim() };
  if (/\s/.test(text[start + comment - 1]!)) return { end, value: line.slice(0, comment).trim() };
  const problem =
    'this # would cut the value short. Quote the value, or put a space before a comment';
  return { end, problem, at: start + comment };
}

/** The value whose first character is at `start`. */
export function scanValue(text: string, start: number): Scanned {
  return /["'`]/.test(text[start] ?? '') ? scanQuoted(text, start) : scanBare(text, start);
}
