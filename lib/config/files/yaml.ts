import { Composer, CST, Lexer, Parser, type ErrorCode } from 'yaml';
import { Budget, MAX_DEPTH } from './limits.js';
import type { SourceText } from './source-text.js';
import { YamlReader } from './yaml-reader.js';

// The parser's own messages may quote the file.
const PROBLEMS: Partial<Record<ErrorCode, string>> = {
  BAD_DQ_ESCAPE: 'this escape is not known. Double the backslash, or use single quotes',
  BAD_INDENT: 'the indentation is wrong, or a bracket is not closed',
  BAD_SCALAR_START: 'a value that starts with this character needs quotes',
  BLOCK_AS_IMPLICIT_KEY: 'the indentation is wrong, or a value that holds ": " needs quotes',
  MISSING_CHAR: 'a quote, bracket, comma, colon or space is missing',
  MULTILINE_IMPLICIT_KEY: 'a colon is missing, or the indentation is wrong',
  NON_STRING_KEY: 'a key must be plain text. Quote a value that starts with {{',
  TAB_AS_INDENT: 'YAML is indented with spaces, not tabs',
  TAG_RESOLVE_FAILED: 'this tag is not known. Quote a value that starts with !',
};

/** Counts values by their punctuation, with no tree in memory. */
function countValues(source: SourceText, budget: Budget): void {
  let [flowDepth, awaitsItem, isScalar] = [0, false, false];
  for (const lexeme of new Lexer().lex(source.text)) {
    const type: string | null = isScalar ? null : CST.tokenType(lexeme);
    isScalar = type === 'scalar';
    if (type === 'space' || type === 'newline' || type === 'comment') continue;
    const opens = type === 'flow-seq-start' || type === 'flow-map-start';
    const closes = type === 'flow-seq-end' || type === 'flow-map-end';
    if (flowDepth > 0 ? awaitsItem && !closes : type === 'seq-item-ind' || type === 'map-value-ind')
      budget.spend();
    awaitsItem = opens || type === 'comma';
    budget.reach((flowDepth += Number(opens) - Number(closes)) - 1);
  }
}

/** The syntax trees of `source`. Depth is checked on the way, for composing them recurses. */
function* syntaxOf(source: SourceText): Generator<CST.Token> {
  const [parser, budget] = [new Parser(), new Budget(source)];
  for (const lexeme of new Lexer().lex(source.text)) {
    yield* parser.next(lexeme);
    // Besides the containers, the stack holds the document and a scalar.
    if (parser.stack.length > MAX_DEPTH) budget.reach(parser.stack.length - 2);
  }
  yield* parser.end();
}

/** The documents in YAML text that are not empty. */
export function parseYaml(source: SourceText): unknown[] {
  const budget = new Budget(source);
  if (budget.mayRunOut) countValues(source, new Budget(source));
  // The parser's check for duplicate keys is quadratic, so YamlReader does that.
  const composer = new Composer({ intAsBigInt: true, stringKeys: true, uniqueKeys: false });
  const documents: unknown[] = [];
  for (const { contents, errors, warnings } of composer.compose(
    syntaxOf(source),
    true,
    source.text.length,
  )) {
    const error = errors[0] ?? warnings.find(({ code }) => code === 'TAG_RESOLVE_FAILED');
    if (error) {
      const words = error.code.replaceAll('_', ' ').toLowerCase();
      throw source.errorAt(error.pos[0], PROBLEMS[error.code] ?? `it is not valid YAML (${words})`);
    }
    const isEmpty = !contents || contents.range[0] === contents.range[1];
    if (!isEmpty) documents.push(new YamlReader(source, budget).read(contents));
  }
  // Aliases share their data, so only now does each one count in full.
  const expanded = new Budget(source);
  for (const document of documents) expanded.spendOn(document);
  return documents;
}
