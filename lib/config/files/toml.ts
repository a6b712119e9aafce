import { parse, TomlError } from 'smol-toml';
import { containers, kindOfNode } from '../../data/containers.js';
import { everything, Traversal } from '../../engine/traverse.js';
import { Budget } from './limits.js';
import type { SourceText } from './source-text.js';

// Strings and comments, to be passed over, and the punctuation outside them.
const TOKENS =
  /"""[^"\\]*(?:(?:\\[^]|"(?!""))[^"\\]*)*"{3,5}|'''[^]*?'{3,5}|"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|'[^'\n]*'?|#.*|[.,=[\]{}\n]/g;

/**
 * Sizes up the text by its punctuation, for the parser has no limit on dotted keys or on values.
 * Each part of a dotted key counts as a value, since it may be a new table.
 */
function sizeUp(source: SourceText, budget: Budget): void {
  const open: string[] = [];
  let [dots, inValue] = [0, false];
  for (const [token] of source.text.matchAll(TOKENS)) {
    if (token === '.') budget.reach(++dots);
    if (token.length > 1 || !',=[]{}\n'.includes(token)) continue;
    const endsKey = token === '=' || (token === ']' && !inValue && open.length === 1);
    if (budget.mayRunOut && (endsKey || (dots > 0 && !inValue)))
      budget.spend(dots + Number(endsKey));
    if (budget.mayRunOut && inValue && open.at(-1) === '[' && ',]'.includes(token)) budget.spend();
    if (token === '[' || token === '{') budget.reach(open.push(token));
    if (token === ']' || token === '}') open.pop();
    inValue = token === '=' || (inValue && (token !== '\n' || open.length > 0));
    dots = 0;
  }
}

/** The one document in TOML text. */
export function parseToml(source: SourceText): unknown[] {
  sizeUp(source, new Budget(source));
  let document;
  try {
    document = parse(source.text, { integersAsBigInt: 'asNeeded' });
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    // Below its first line, the message quotes the file.
    const problem = error.message.split('\n')[0]!.replace(/^[^:]*: /, '');
    throw source.errorIn(error.line, error.column, `it is not valid TOML (${problem})`);
  }
  new Budget(source).spendOn(document);
  // The parser's tables have no prototype, and the other formats give ordinary objects.
  const everyNode = new Traversal(containers, document, everything(containers));
  for (let place; (place = everyNode.next());) {
    if (kindOfNode(place.node) === 'object') Object.setPrototypeOf(place.node, Object.prototype);
  }
  return [document];
}
