// The syntax of references: `${name}`, the forms of a shell such as `${name:-text}`, and `$${` for
// a literal `${`.
import type { Keys } from '../../path/key.js';
import { parsePath } from '../../path/parse.js';

export interface Reference {
  readonly name: string;
  /** What stands between the name and the `argument`, if anything follows the name. */
  readonly operator: ':-' | '-' | ':+' | ':?' | undefined;
  readonly argument: Template;
  /** All that is between the braces. */
  readonly written: string;
}

export type Template = readonly (string | Reference)[];

/** A name in capitals, which is meant for a variable unless a setting has it. */
export const VARIABLE_NAME = /^[A-Z_][A-Z\d_]*$/;

const MAX_NESTING = 50;
const BEFORE_DASH = /^\.*\w+(?:\.\w+|\[\d+\])*(?=-)/;

export function isTemplate(value: unknown): value is string {
  return typeof value === 'string' && value.includes('${');
}

/** The reference that is all of `template`, if one is. */
export function wholeReference(template: Template): Reference | undefined {
  const [first] = template;
  return template.length === 1 && typeof first === 'object' ? first : undefined;
}

/**
 * Splits `text` into plain text and references. The problem passed to `fail` never quotes `text`.
 */
export function parseTemplate(text: string, fail: (problem: string) => never): Template {
  const delimiters = /\$\$\{|\$\{|[{}]/g;
  const nameEnd = /:[-+?]|\}|\$\{/g;
  let at = 0;

  function find(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = at;
    const found = pattern.exec(text);
    at = found ? pattern.lastIndex : text.length;
    return found;
  }

  function reference(nesting: number): Reference {
    if (nesting > MAX_NESTING) fail(`nests more than ${MAX_NESTING} fallbacks`);
    const start = at;
    const end = find(nameEnd) ?? unclosed();
    let name = text.slice(start, end.index);
    let operator = end[0].startsWith(':') ? (end[0] as Reference['operator']) : undefined;
    // In `${log-level:-info}` the dash is part of the name.
    const beforeDash = operator ? undefined : BEFORE_DASH.exec(name)?.[0];
    if (beforeDash) [name, operator, at] = [beforeDash, '-', start + beforeDash.length + 1];
    if (name === '' || (!operator && end[0] !== '}')) fail('has a reference without a plain name');
    const argument = operator ? parts(nesting) : [];
    return { name, operator, argument, written: text.slice(start, at - 1) };
  }

  function unclosed(): never {
    return fail('has a ${ that is not closed. For that text itself, write $${');
  }

  /** Reads to the end of the text, or in a fallback to the brace that closes it. */
  function parts(nesting: number): Template {
    const found: (string | Reference)[] = [];
    let [start, braces] = [at, 0];
    for (let delimiter; (delimiter = find(delimiters));) {
      if (delimiter[0] === '}' && nesting > 0 && braces === 0) {
        return [...found, text.slice(start, delimiter.index)].filter(Boolean);
      }
      if (delimiter[0] === '${') {
        found.push(text.slice(start, delimiter.index), reference(nesting + 1));
        start = at;
        continue;
      }
      braces += delimiter[0] === '}' ? -1 : 1;
      if (delimiter[0] === '$${') {
        found.push(text.slice(start, delimiter.index));
        start = delimiter.index + 1;
      }
    }
    return nesting > 0 ? unclosed() : [...found, text.slice(start)].filter(Boolean);
  }

  return parts(0);
}

/**
 * The path that `name` means in the value at the path `place`, if it is a path. `.a` is a sibling.
 */
export function pathIn(name: string, place: Keys): Keys | undefined {
  const dots = /^\.*/.exec(name)![0].length;
  if (dots > place.length || dots === name.length) return undefined;
  try {
    return [...(dots > 0 ? place.slice(0, -dots) : []), ...parsePath(name.slice(dots))];
  } catch {
    return undefined;
  }
}
