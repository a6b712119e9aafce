import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/helpers.js';
import { output, scratchFolder } from '../support/shell.js';

const folderWith = scratchFolder();
const app = folderWith({ 'package.json': '{}' });
const node = (script: string) =>
  JSON.parse(
    output(app, [
      process.execPath,
      '--input-type=module',
      '--eval',
      `import { createRequire } from 'node:module';
       const require = createRequire(import.meta.url);
       const print = (value) => console.log(JSON.stringify(value));
       ${script}`,
    ]),
  );

beforeAll(() => {
  // The build is there already, and other specs are using it. A release check packs from the source.
  const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const copy = folderWith({ 'package.json': JSON.stringify({ ...manifest, scripts: {} }) });
  cpSync(join(ROOT, 'dist'), join(copy, 'dist'), { recursive: true });
  output(copy, ['npm', 'pack']);
  const tarball = readdirSync(copy).find((name) => name.endsWith('.tgz'))!;
  output(app, ['npm', 'install', '--prefer-offline', '--no-audit', join(copy, tarball)]);
}, 300_000);

describe('the installed tarball', () => {
  it.each(["await import('nestmap')", "require('nestmap')"])('works through %s', (load) => {
    const values = node(`
      const { Node, nested, CompositeKeyMap } = ${load};
      print([new Node(), nested(), new CompositeKeyMap()].map((map) => [...map.set('a.b', 1).match('*.b')]));
    `);
    expect(values).toEqual(Array(3).fill([[['a', 'b'], 1]]));
  });

  it('has two builds that recognise each other', () => {
    const checks = node(`
      const [esm, cjs] = [await import('nestmap'), require('nestmap')];
      const tree = cjs.Node.from([['a.b', 1]]);
      print({
        twoBuilds: esm.Node !== cjs.Node,
        sameExports: String(Object.keys(esm).sort()) === String(Object.keys(cjs).sort()),
        node: tree instanceof esm.Node,
        map: new esm.CompositeKeyMap() instanceof cjs.CompositeKeyMap,
        error: new cjs.NestError('LIMIT', '') instanceof esm.NestError,
        wildcards: [...tree.match([esm.ANY, esm.ANY_DEPTH])].length === 1,
        equals: esm.Node.from(tree).equals(tree),
        diff: new esm.Node().diff(tree).length === 1,
        paths: esm.get(esm.withValue({ tree }, 'tree.a.c', 2), 'tree.a.c') === 2 && !tree.has('a.c'),
        cutInData: ((data) => Array.from(esm.leaves(data), () => cjs.remove(data, 'a')).length === 1)({ a: { b: { x: 1, y: 2 } } }),
        cutInMaps: ((view) => Array.from(view, () => cjs.nested(view.root).deletePrefix('a')).length === 1)(esm.nested().set('a.b.x', 1).set('a.b.y', 2)),
        recipe: (await import('nestmap/immer')).produce(tree, (draft) => draft.ensure('a')) === tree,
      });
    `);
    expect(Object.keys(checks).filter((name) => !checks[name])).toEqual([]);
  });
});
