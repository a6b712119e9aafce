import type { ParseErrorCode } from 'jsonc-parser';
import { fillField } from '../../../data/properties.js';
import { Offsets, type Format } from './format.js';
import { exactInteger } from './integers.js';
import { Layouts } from './layouts.js';
import { Budget, VALUE } from './limits.js';
import { jsonParser } from './parsers.cjs';
import { plainJson } from './plain-json.js';
import { DUPLICATE_KEY, type FileText } from './file-text.js';

/** Better messages for the parser's "invalid symbol", chosen by how the symbol starts. */
const SYMBOLS: readonly [RegExp, string][] = [
  [/^'/, 'JSON has no single quotes. Use double ones'],
  [/^[“”„‘’]/, 'these are typographic quotes. Use straight double ones'],
  [
    /^[-+]?(?:NaN|Infinity)\b|^undefined\b/,
    'JSON has no NaN, Infinity or undefined. Use null or a string',
  ],
  [/^(?:True|False|None|TRUE|FALSE|NULL)\b/, 'JSON writes true, false and null in lower case'],
  [/^#/, 'a comment starts with //'],
  [/^\s/, 'this is a no-break or wide space. Retype it'],
  [/^[\p{L}_$]/u, 'it is not valid JSON (invalid symbol). Keys and text need double quotes'],
];

function problemAt(text: string, offset: number, code: ParseErrorCode): string {
  const name = jsonParser().printParseErrorCode(code);
  if (name === 'InvalidEscapeCharacter') {
    return 'this string has an unknown escape. Double the backslash';
  }
  const start = text.slice(offset, offset + 12);
  const known = name === 'InvalidSymbol' && SYMBOLS.find(([pattern]) => pattern.test(start));
  if (known) return known[1];
  return `it is not valid JSON (${name.replace(/\B[A-Z]/g, ' $&').toLowerCase()})`;
}

/**
 * The document in JSON text, if there is one. It is built from the parser's events, because the
 * parser's own result hides errors, rounds big integers and assigns to `__proto__`.
 */
function read(fileText: FileText, offsets?: Offsets): unknown[] {
  const budget = new Budget(fileText);
  const layouts = new Layouts(budget);
  const documents: unknown[] = [];
  const open: object[] = [documents];
  /** The key for the next value, or `undefined` if that is a comment. */
  let key: string | undefined;
  /** The value that was added last. A container that is still `latest` when it ends is empty. */
  let latest: unknown;

  const add = (value: unknown, offset: number): void => {
    const parent = open.at(-1)!;
    latest = value;
    budget.spend(VALUE);
    budget.reach(open.length - 1);
    const place = Array.isArray(parent) ? parent.length : key;
    if (place === undefined) return;
    fillField(parent, place, value);
    offsets?.note(parent, place, offset);
  };
  const begin = (container: object, offset: number): void => {
    add(container, offset);
    open.push(container);
    layouts.begin();
  };
  const end = (): void => {
    const container = open.pop()!;
    layouts.end(container, container === latest);
  };
  jsonParser().visit(
    fileText.text,
    {
      onObjectBegin: (offset) => begin({}, offset),
      onArrayBegin: (offset) => begin([], offset),
      onObjectEnd: end,
      onArrayEnd: end,
      onObjectProperty(name, offset) {
        layouts.addKey(name);
        const isRepeat = Object.hasOwn(open.at(-1)!, name);
        if (isRepeat && name !== '//') throw fileText.errorAt(offset, DUPLICATE_KEY);
        key = isRepeat ? undefined : name;
      },
      onLiteralValue(value: unknown, offset, length) {
        const written =
          typeof value === 'number' ? fileText.text.slice(offset, offset + length) : '';
        add(/^-?\d+$/.test(written) ? exactInteger(written) : value, offset);
      },
      onError(code, offset) {
        throw fileText.syntaxErrorAt(offset, problemAt(fileText.text, offset, code));
      },
    },
    { allowTrailingComma: true, allowEmptyContent: true },
  );
  return documents;
}

export const json: Format = {
  parse(fileText) {
    const plain = plainJson(fileText.text);
    return { documents: plain === undefined ? read(fileText) : [plain] };
  },
  index(fileText) {
    const offsets = new Offsets();
    return offsets.locatorFor(read(fileText, offsets));
  },
};
