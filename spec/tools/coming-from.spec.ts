// The manual's "coming from" tables, with the real libraries on the other side.
import dotenv from 'dotenv';
import { z } from 'zod';
import { fileLayer } from '../../lib/config/files/index.js';
import { load, workingFolder } from '../support/config.js';
import { codeOf, ROOT } from '../support/helpers.js';
import { output } from '../support/shell.js';

const enter = workingFolder();

it('dotenv reads the same files to the same values', () => {
  const base = 'DB_HOST=base\nDB_USER=base\nDB_NAME="a b" # note\n';
  const pathOf = enter({ '.env': base, '.env.local': 'DB_HOST=local\nDB_USER=local\n' });
  const theirs: Record<string, string> = { DB_USER: 'real' };
  dotenv.config({ path: [pathOf('.env.local'), pathOf('.env')], processEnv: theirs, quiet: true });

  const config = load({
    schema: z.object({ db: z.object({ host: z.string(), user: z.string(), name: z.string() }) }),
    env: { prefix: '', file: ['.env', '.env.local'], source: { DB_USER: 'real' } },
  });
  expect(theirs).toEqual({ DB_HOST: 'local', DB_USER: 'real', DB_NAME: 'a b' });
  expect(config.get('db')).toEqual({ host: 'local', user: 'real', name: 'a b' });
  expect(fileLayer('.env').read({})).toEqual(dotenv.parse(base));
});

it('a malformed line in env.file is an error', () => {
  enter({ '.env': 'PORT 80\n' });
  expect(codeOf(() => load({ env: { prefix: '', file: '.env', source: {} } }))).toBe(
    'CONFIG_SOURCE',
  );
});

it('d3 sums and visits a hierarchy as a Node does, and groups equal dates', () => {
  const script = `
    import { group } from 'd3-array';
    import { hierarchy } from 'd3-hierarchy';
    import { Node } from 'nestmap';
    const item = (name, size, ...children) => ({ name, size, children });
    const data = item('a', 1, item('b', 2, item('c', 4)), item('d', 8));
    const root = hierarchy(data).sum((it) => it.size);
    const tree = Node.fromChildren(data, { key: 'name', children: 'children' });
    const sums = tree.mapValues((it) => it.size).rollup((a, b) => a + b);

    const theirs = ['eachBefore', 'eachAfter', 'each'].map((each) => {
      const seen = [];
      root[each]((node) => seen.push(node.data.name + node.value));
      return seen;
    });
    const ours = ['pre', 'post', 'level'].map((order) => {
      const seen = [];
      sums.walk(({ depth, key, value }) => depth > 0 && seen.push(key + value), { order });
      return seen;
    });
    theirs.push(root.leaves()[0].ancestors().map((node) => node.data.name).reverse());
    ours.push(Array.from(tree.prefixes('a.b.c'), ([, it]) => it.name));
    const dates = [new Date(0), new Date(0)];
    const groups = [group(dates, (it) => it).size, Node.groupBy(dates, (it) => [it]).count()];
    console.log(JSON.stringify({ theirs, ours, groups }));`;
  const printed = output(ROOT, [process.execPath, '--input-type=module', '-e', script]);
  const { theirs, ours, groups } = JSON.parse(printed);
  expect(ours).toEqual(theirs);
  expect([ours[0], groups]).toEqual([
    ['a15', 'b6', 'c4', 'd8'],
    [1, 2],
  ]);
});
