// Parses YAML text into events. It also accepts a few common slips that other parsers accept.
import type { Event, YAMLException } from 'js-yaml';
import type { NestError } from '../../../errors.js';
import { firstIndexWhere } from '../../../path/order.js';
import { Budget, limitError, MAX_DEPTH, TOO_DEEP, type Size } from './limits.js';
import { yamlParser } from './parsers.cjs';
import type { FileText } from './file-text.js';

/**
 * Plainer messages for the parser's errors. The parser's messages about tags would also quote the
 * file.
 */
const PROBLEMS: readonly [RegExp, string][] = [
  [
    /^unknown escape|^expected hexadecimal/,
    'this escape is not known. Double the backslash, or use single quotes',
  ],
  [/^tab characters/, 'YAML is indented with spaces, not tabs'],
  [/^deficient indentation/, 'the indentation is wrong, or a quote or bracket is not closed'],
  [
    /^bad indentation of a/,
    'the indentation is wrong, or this value needs quotes around all of it',
  ],
  [
    /^can not read a block mapping|^end of the stream or/,
    'a colon is missing, or the indentation is wrong',
  ],
  [/^unexpected end of/, 'a quote or bracket is not closed'],
  [/\btag\b/, 'this is not a valid tag. Quote a value that starts with !'],
];

/**
 * The characters that may start a value or a document. Those inside strings are counted too, to be
 * safe. A `---` matches twice, since it starts a document and a value.
 */
const INDICATOR = /[,[{]|[:?-](?=\s|$)|:(?<=["'\]}]:)|^(?:\.\.\.|-(?=--))/gm;

/** The memory for the event of one key or value. */
const EVENT: Size = { values: 0, bytes: 140 };

const CONTROL = /[^\t\n\u0020-\u007e\u0085\u00a0-\ufffd]/g;
const CLOSER_ON_ITS_LINE = /^ *(?=[\]}])/gm;
const BLOCK_HEADER = /(?:^|\s)[|>][\d+-]{0,2}[ \t]*(?:#.*)?$/;
const OFFSETS = [
  'start',
  'valueStart',
  'valueEnd',
  'anchorStart',
  'anchorEnd',
  'tagStart',
  'tagEnd',
];

/** The parser keeps all events in memory at once, so their size is estimated before it runs. */
function sizeUp(fileText: FileText): void {
  const { text } = fileText;
  // A colon starts a key and a value. So may a comma in braces, as in `{a, b}`.
  const perComma = text.includes('{') ? 2 : 1;
  let events = 0;
  for (const indicators = new RegExp(INDICATOR); indicators.test(text);) {
    const found = text[indicators.lastIndex - 1];
    if (found === ',') events += perComma;
    else events += found === '-' || found === '[' ? 1 : 2;
  }
  new Budget(fileText).spend(EVENT, events);
}

function followsBlockHeader(text: string, lineStart: number): boolean {
  let end = lineStart;
  while (end > 0 && /\s/.test(text[end - 1]!)) end--;
  return BLOCK_HEADER.test(text.slice(text.lastIndexOf('\n', end - 1) + 1, end));
}

/**
 * People write a closing `]` or `}` right under its key, where YAML wants one more space. This adds
 * that space, and returns the new text with the offsets of the added spaces. The first line of a
 * block scalar is left alone, since it sets the block's indentation.
 */
function indentClosers(text: string): [text: string, spaces: number[]] {
  const spaces: number[] = [];
  const indented = text.replace(CLOSER_ON_ITS_LINE, (indent: string, at: number) => {
    if (followsBlockHeader(text, at)) return indent;
    spaces.push(at + spaces.length);
    return `${indent} `;
  });
  return [indented, spaces];
}

/** The parser takes a tab between the items of `[a, b]` for indentation. */
function withoutInnerTabs(text: string): string {
  return text.includes('\t') ? text.replace(/\S[^\n]*/g, (it) => it.replaceAll('\t', ' ')) : text;
}

function parse(text: string): Event[] | YAMLException {
  const { parseEvents, YAMLException } = yamlParser();
  try {
    // A scalar and the key before it count as levels here.
    return parseEvents(text, { maxDepth: MAX_DEPTH + 3 });
  } catch (error) {
    if (error instanceof YAMLException) return error;
    throw error;
  }
}

function errorFor(fileText: FileText, reason: string, offset: number): NestError {
  if (reason.startsWith('nesting exceeded')) return limitError(fileText.name, TOO_DEEP);
  const indentation = /^\s*/.exec(
    fileText.text.slice(fileText.text.lastIndexOf('\n', offset - 1) + 1, offset + 1),
  )![0];
  const cause = indentation.includes('\t') ? 'tab characters' : reason;
  const [, problem = `it is not valid YAML (${reason})`] =
    PROBLEMS.find(([start]) => start.test(cause)) ?? [];
  return fileText.syntaxErrorAt(reason.startsWith('unknown escape') ? offset - 1 : offset, problem);
}

/**
 * The events for a file. The parser may be given a corrected text, but the offsets are mapped back
 * to the real text, and values are read from that.
 */
export function eventsOf(fileText: FileText): Event[] {
  sizeUp(fileText);
  const text = fileText.text.replace(CONTROL, '\ufffd');
  const first = parse(text);
  if (Array.isArray(first)) return first;
  if (first.reason !== 'deficient indentation') {
    throw errorFor(fileText, first.reason, first.mark!.position);
  }

  const [mended, spaces] = indentClosers(withoutInnerTabs(text));
  const real = (offset: number): number => offset - firstIndexWhere(spaces, (at) => at >= offset);
  const second = parse(mended);
  if (!Array.isArray(second)) throw errorFor(fileText, second.reason, real(second.mark!.position));
  for (const event of second as object[] as Record<string, number>[]) {
    for (const field of OFFSETS) if (field in event) event[field] = real(event[field]!);
  }
  return second;
}
