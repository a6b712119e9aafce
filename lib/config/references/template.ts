// The syntax of references: `${name}`, `${name:-fallback}`, and `$${` for a literal `${`.

export interface Reference {
  readonly name: string;
  readonly fallback: Template | undefined;
}

export type Template = readonly (string | Reference)[];

const MAX_NESTING = 50;

export function isTemplate(value: unknown): value is string {
  return typeof value === 'string' && value.includes('${');
}

/** The reference that is all of `template`, if one is. */
export function wholeReference(template: Template): Reference | undefined {
  const [first] = template;
  return template.length === 1 && typeof first === 'object' ? first : undefined;
}

/** The parts of `text`. `fail` is told what is wrong, in words that do not quote it. */
export function parseTemplate(text: string, fail: (problem: string) => never): Template {
  const marks = /\$\$\{|\$\{|[{}]/g;
  const nameEnd = /:-|\}/g;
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
    const name = text.slice(start, end.index);
    if (name === '' || name.includes('${')) fail('has a reference without a plain name');
    return { name, fallback: end[0] === '}' ? undefined : parts(nesting) };
  }

  function unclosed(): never {
    return fail('has a ${ that is not closed. For that text itself, write $${');
  }

  /** Reads to the end of the text, or in a fallback to the brace that closes it. */
  function parts(nesting: number): Template {
    const found: (string | Reference)[] = [];
    let [start, braces] = [at, 0];
    for (let mark; (mark = find(marks));) {
      if (mark[0] === '}' && nesting > 0 && braces === 0) {
        return [...found, text.slice(start, mark.index)].filter(Boolean);
      }
      if (mark[0] === '${') {
        found.push(text.slice(start, mark.index), reference(nesting + 1));
        start = at;
        continue;
      }
      braces += mark[0] === '}' ? -1 : 1;
      if (mark[0] === '$${') {
        found.push(text.slice(start, mark.index));
        start = mark.index + 1;
      }
    }
    return nesting > 0 ? unclosed() : [...found, text.slice(start)].filter(Boolean);
  }

  return parts(0);
}
