// Finds where the keys and values of TOML text start. The parser gives no positions and no counts.

export interface TomlToken {
  /** A key before `=`, the key of a `[table]` or of an `[[item]]`, or a value. */
  readonly kind: 'key' | 'table' | 'item' | 'value';
  readonly start: number;
  /** Where a key ends. */
  readonly end: number;
  /** The number of parts in a dotted key. */
  readonly parts: number;
  /** The number of inline arrays and tables around it. */
  readonly nesting: number;
}

/** The offset after the string that starts at `start`. */
function endOfString(text: string, start: number): number {
  const quote = text[start]!;
  const isLong = text.startsWith(quote.repeat(3), start);
  for (let at = start + (isLong ? 3 : 1); at < text.length; at++) {
    if (text[at] === '\\' && quote === '"') at++;
    else if (!isLong && (text[at] === quote || text[at] === '\n')) return at + 1;
    else if (text[at] === quote && text.startsWith(quote.repeat(3), at)) {
      while (text[at] === quote) at++;
      return at;
    }
  }
  return text.length;
}

/** Punctuation, words and the first characters of strings, without comments. */
function* tokensOf(text: string): Generator<[token: string, start: number]> {
  const pattern = /#[^\n]*|\n\s*|["'=[\]{},.]|[^\s"'#=[\]{},.]+/g;
  for (let found; (found = pattern.exec(text));) {
    const first = found[0][0]!;
    if (first === '"' || first === "'") pattern.lastIndex = endOfString(text, found.index);
    if (first !== '#') yield [first, found.index];
  }
}

/** The keys and values in `text`, in order. The text need not be valid TOML. */
export function* scanToml(text: string): Generator<TomlToken> {
  const open: string[] = [];
  let expected: 'key' | 'value' | 'nothing' = 'key';
  let kind: TomlToken['kind'] = 'key';
  let [keyStart, parts] = [-1, 1];

  for (const [token, at] of tokensOf(text)) {
    const nesting = open.length;
    if (token === '\n') {
      if (nesting === 0) [expected, kind, keyStart, parts] = ['key', 'key', -1, 1];
    } else if (token === '}' || (token === ']' && expected !== 'key')) {
      open.pop();
      expected = 'nothing';
    } else if (token === ',') {
      expected = open.at(-1) === '{' ? 'key' : 'value';
    } else if (expected === 'value') {
      yield { kind: 'value', start: at, end: at, parts: 1, nesting };
      if (token === '[' || token === '{') open.push(token);
      if (token !== '[') expected = token === '{' ? 'key' : 'nothing';
    } else if (expected === 'nothing') {
      continue;
    } else if (token === '=' || token === ']') {
      yield { kind, start: keyStart, end: at, parts, nesting };
      [expected, keyStart, parts] = [token === '=' ? 'value' : 'nothing', -1, 1];
    } else if (token === '[') {
      kind = kind === 'key' ? 'table' : 'item';
    } else if (token === '.') {
      parts++;
    } else if (keyStart < 0) {
      keyStart = at;
    }
  }
}
