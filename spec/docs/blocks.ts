import ts from 'typescript';

/** The fenced blocks of a Markdown page. A line such as `` `a.yaml`: `` before a block is its title. */
export function blocksIn(page: string) {
  return Array.from(
    page.matchAll(/^(?:`([^`\n]+)`:\n+)?```(\w+)\n(.*?)^```$/gms),
    ([, title, language, code]) => ({ language, title, code }),
  );
}

const CLAIM = /^\s*\/\/ (=>|throws|prints:)(.*(?:\n\/\/ [^@].*)*)/;

function checked(expression: string, kind: string, text: string) {
  const lines = text.split('\n// ');
  if (kind === '=>') return `assert.deepStrictEqual((${expression}), (${lines.join('\n')}));`;
  if (kind === 'throws') return `assert.throws(() => ${expression}, { code: '${text.trim()}' });`;
  return `assert.strictEqual(printedBy(() => ${expression}), ${JSON.stringify(lines.slice(1).join('\n'))});`;
}

const PRELUDE = `
  const assert = require('node:assert');
  function printedBy(action) {
    let text;
    console.log = (...values) => (text = require('node:util').format(...values));
    action();
    return text;
  }
`;

/** `code` as a CommonJS script that asserts each result which a comment shows, and exports a promise. */
export function withAssertions(code: string) {
  const source = ts.createSourceFile('block.ts', code, ts.ScriptTarget.ES2022, true);
  let claims = 0;
  const statements = source.statements.map((statement) => {
    const claim = CLAIM.exec(code.slice(statement.end));
    if (!claim || !ts.isExpressionStatement(statement)) return statement.getText();
    claims++;
    return checked(statement.expression.getText(), claim[1], claim[2]);
  });
  if (claims !== (code.match(/\/\/ (=>|throws|prints:)/g) ?? []).length) {
    throw new Error('A result is shown where it cannot be checked');
  }
  const options = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
  const body = ts.transpile(statements.join('\n'), options);
  return `module.exports = (async () => {${PRELUDE}${body}\n})();`;
}
