import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { ROOT } from '../support/helpers.js';

/** The files of `imports` that lead to a circle: those left once all others are peeled off. */
function circular(imports: Map<string, string[]>) {
  const left = new Map(imports);
  for (let size = -1; size !== left.size;) {
    size = left.size;
    for (const [file, targets] of left) if (!targets.some((to) => left.has(to))) left.delete(file);
  }
  return [...left.keys()];
}

it('no module of the library imports itself by way of others, not even for types', () => {
  const names = readdirSync(join(ROOT, 'lib'), { recursive: true, encoding: 'utf8' });
  const imports = new Map<string, string[]>();
  for (const name of names.filter((name) => name.endsWith('.ts'))) {
    const { importedFiles } = ts.preProcessFile(readFileSync(join(ROOT, 'lib', name), 'utf8'));
    const targets = importedFiles.map(({ fileName }) => join(dirname(name), fileName));
    imports.set(
      name,
      targets.map((target) => target.replace(/\.js$/, '.ts')),
    );
  }
  expect(circular(imports)).toEqual([]);
  expect(circular(imports.set('errors.ts', ['index.ts']))).toContain('index.ts');
});
