// An `@example` has no imports, to keep it short on hover. The reference adds them.
import ts from 'typescript';

/** The names that `code` uses without declaring them. */
function freeNamesIn(code) {
  const [used, declared] = [new Set(), new Set()];
  function visit(node) {
    const isName = node.parent?.name === node && !ts.isShorthandPropertyAssignment(node.parent);
    const isDeclaration = /^(VariableDeclaration|Parameter|BindingElement|ImportSpecifier)$/;
    if (ts.isIdentifier(node) && !isName) used.add(node.text);
    else if (isName && isDeclaration.test(ts.SyntaxKind[node.parent.kind])) declared.add(node.text);
    ts.forEachChild(node, visit);
  }
  visit(ts.createSourceFile('example.ts', code, ts.ScriptTarget.Latest, true));
  return [...used].filter((name) => !declared.has(name)).sort();
}

/** `code` with its imports. Each of `exports` is `{ name, entry, isType }`, and the first one wins. */
export function withImports(code, exports) {
  const found = freeNamesIn(code).flatMap((name) => exports.find((it) => it.name === name) ?? []);
  const lines = [...new Set(found.map(({ entry }) => entry))].sort().map((entry) => {
    const names = found
      .filter((it) => it.entry === entry)
      .map(({ name, isType }) => (isType ? `type ${name}` : name));
    return `import { ${names.join(', ')} } from '${entry}';\n`;
  });
  return `${lines.join('')}${lines.length > 0 && !code.startsWith('import') ? '\n' : ''}${code}`;
}
