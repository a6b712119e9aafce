import { printParseErrorCode, visit, type JSONVisitor } from 'jsonc-parser';
import { setField } from '../../data/properties.js';
import { Budget } from './limits.js';
import { DUPLICATE_KEY, exactInteger, type SourceText } from './source-text.js';

/** Sends each value of `source` to `visitor`, and stops at the first error or limit. */
function scan(source: SourceText, visitor: JSONVisitor): void {
  const budget = new Budget(source);
  let depth = 0;
  const counted =
    <A extends unknown[]>(listener: ((...args: A) => unknown) | undefined, levels: number) =>
    (...args: A): void => {
      if (levels >= 0 && depth > 0) budget.spend();
      if (levels >= 0) budget.reach(depth);
      depth += levels;
      listener?.(...args);
    };
  const listeners: JSONVisitor = {
    ...visitor,
    onObjectBegin: counted(visitor.onObjectBegin, 1),
    onArrayBegin: counted(visitor.onArrayBegin, 1),
    onObjectEnd: counted(visitor.onObjectEnd, -1),
    onArrayEnd: counted(visitor.onArrayEnd, -1),
    onLiteralValue: counted(visitor.onLiteralValue, 0),
    onError(code, offset) {
      const words = printParseErrorCode(code)
        .replace(/\B[A-Z]/g, ' $&')
        .toLowerCase();
      throw source.errorAt(offset, `it is not valid JSON (${words})`);
    },
  };
  visit(source.text, listeners, { allowTrailingComma: true, allowEmptyContent: true });
}

/**
 * The document in JSON text, if there is one. It is built from the parser's events, because the
 * parser's own result hides errors, rounds big integers and assigns to `__proto__`.
 */
export function parseJson(source: SourceText): unknown[] {
  if (new Budget(source).mayRunOut) scan(source, {});
  const documents: unknown[] = [];
  const open: object[] = [documents];
  let key = '';

  const add = (value: unknown): void => {
    const parent = open.at(-1)!;
    if (Array.isArray(parent)) parent.push(value);
    else setField(parent, key, value);
  };
  const begin = (container: object): void => {
    add(container);
    open.push(container);
  };
  scan(source, {
    onObjectBegin: () => begin({}),
    onArrayBegin: () => begin([]),
    onObjectEnd: () => void open.pop(),
    onArrayEnd: () => void open.pop(),
    onObjectProperty(name, offset) {
      if (Object.hasOwn(open.at(-1)!, name)) throw source.errorAt(offset, DUPLICATE_KEY);
      key = name;
    },
    onLiteralValue(value: unknown, offset, length) {
      const written = typeof value === 'number' ? source.text.slice(offset, offset + length) : '';
      add(/^-?\d+$/.test(written) ? exactInteger(written) : value);
    },
  });
  return documents;
}
