import { symlinkSync, writeFileSync } from 'node:fs';
import { z } from 'zod';
import { fileLayer } from '../../../lib/config/files/index.js';
import { load, loadWarned, sourcesOf, workingFolder } from '../../support/config.js';
import { codeOf, failure } from '../../support/helpers.js';

const cwdWith = workingFolder();
const files = { extends: true };
const concat = { files, merge: { arrays: 'concat' } };
const FORMATS = {
  'config/default.yaml': 'extends: [../base/a.json, ../base/b.toml]\nown: 1',
  'base/a.json': '{ "extends": "deep/c.env", "a": 1, "both": "a" }',
  'base/b.toml': 'both = "b"\nown = 0',
  'base/deep/c.env': 'c=text',
};

it('merges files of any format below the file, in order, and knows each of them', () => {
  cwdWith(FORMATS);
  const config = load({ files });
  expect(config.value).toEqual({ c: 'text', a: 1, both: 'b', own: 1 });
  expect(sourcesOf(config, 'c', 'both', 'own')).toEqual([
    'base/deep/c.env',
    'base/b.toml',
    'config/default.yaml',
  ]);
  expect(config.explain('both').overridden).toEqual([{ source: 'base/a.json', value: 'a' }]);
  expect(config.locate('a')).toEqual({ file: 'base/a.json', line: 1, column: 33 });
});

it('names the base in an error and a warning about its values', () => {
  cwdWith(FORMATS);
  const shape = { own: z.int(), both: z.string(), a: z.int() };
  const { message } = failure(() => load({ files, schema: z.object({ ...shape, both: z.int() }) }));
  expect(message).toContain('both (from base/b.toml:1:8)');
  expect(loadWarned({ files, schema: z.object(shape) }).messages).toEqual([
    expect.stringMatching(/^base.deep.c.env:1:3 sets c,/),
  ]);
});

it('is an ordinary key without the option, and below the top level', () => {
  cwdWith({
    'config/default.yaml': 'extends: none.yaml',
    'a.yaml': 'lint: { extends: none.yaml }',
  });
  expect(load({ layers: [fileLayer('a.yaml', files)] }).value).toEqual({
    extends: 'none.yaml',
    lint: { extends: 'none.yaml' },
  });
});

it('gives a value the type that a base has for it, and lets null delete from a base', () => {
  cwdWith({
    'config/default.yaml': 'extends: base.yaml\ntls: no\ngone: null',
    'config/base.yaml': 'tls: true\ngone: 1',
  });
  expect(load({ files, merge: { nulls: 'delete' } }).value).toEqual({ tls: false });
});

describe('a file that is reached twice is merged once, at its first place', () => {
  const file = (name, bases = '') => `extends: [${bases}]\norder: [${name}]`;

  it('through two bases, also by a link', () => {
    const pathOf = cwdWith({
      'config/default.yaml': file('own', 'a.yaml, b.yaml'),
      'config/a.yaml': file('a', 'c.yaml'),
      'config/b.yaml': file('b', 'link.yaml'),
      'config/c.yaml': file('c'),
    });
    symlinkSync('c.yaml', pathOf('config/link.yaml'));
    expect(load(concat).get('order')).toEqual(['c', 'a', 'b', 'own']);
  });

  it('through two files of the folder, and a fileLayer', () => {
    cwdWith({
      'config/default.yaml': file('default', 'base.yaml'),
      'config/test.yaml': file('test', 'base.yaml, default.yaml, local.yaml'),
      'config/local.yaml': file('local'),
      'config/base.yaml': file('base'),
      'more.yaml': file('more', 'config/base.yaml'),
    });
    const config = load({ ...concat, profile: 'test', layers: [fileLayer('more.yaml', files)] });
    config.reload();
    expect(config.get('order')).toEqual(['base', 'default', 'local', 'test', 'more']);
  });
});

it('gives no warning for a base whose name looks like a mistake', () => {
  cwdWith({ 'config/test.yaml': 'extends: defaults.yaml', 'config/defaults.yaml': 'n: 1' });
  expect(load({ files, profile: 'test' }).value).toEqual({ n: 1 });
  expect(loadWarned({ files, profile: 'other' }).messages).toEqual([
    expect.stringContaining('defaults.yaml'),
  ]);
});

it('a wrapped fileLayer gives the whole chain, with its positions and its secret aliases', () => {
  cwdWith({
    'a.yaml': 'extends: b.yaml\nn: 2',
    'b.yaml': 'n: 1\nm: 1\npassword: &p hunter2\ncopy: *p',
  });
  const inner = fileLayer('a.yaml', files);
  const config = load({
    layers: [{ name: 'wrapper', read: (below) => inner.read(below) }],
    secrets: ['password'],
  });
  expect(config.toJSON()).toEqual({ n: 2, m: 1, password: '[secret]', copy: '[secret]' });
  expect([config.locate('n').file, config.locate('m').file]).toEqual(['a.yaml', 'b.yaml']);
});

it('watch reloads when a base changes', async () => {
  const pathOf = cwdWith(FORMATS);
  const config = load({ files });
  const changed = new Promise((resolve) => config.subscribe('c', resolve));
  const stop = config.watch();
  writeFileSync(pathOf('base/deep/c.env'), 'c=new');
  expect(await changed.finally(stop)).toBe('new');
});

describe('throws', () => {
  const refusalOf = (written) => {
    cwdWith(written);
    const { code, message } = failure(() =>
      load({ layers: [fileLayer('a.yaml', { ...files, optional: true })] }),
    );
    return `${code} ${message}`;
  };

  it('for a loop, and lists its files', () => {
    expect(
      refusalOf({
        'a.yaml': 'extends: b.yaml',
        'b.yaml': 'extends: c.yaml',
        'c.yaml': 'extends: ./b.yaml',
      }),
    ).toBe(
      'CYCLE Cannot read c.yaml:1:10: it extends itself: b.yaml → c.yaml → b.yaml. Remove one extends.',
    );
  });

  it('for a missing base, and names the file that asks for it', () => {
    expect(refusalOf({ 'a.yaml': 'n: 1\nextends: b.yaml' })).toBe(
      'CONFIG_SOURCE Cannot read a.yaml:2:10: it extends b.yaml, but there is no such file.',
    );
  });

  it.each([
    [{ 'b.ini': '' }, 'b.ini', 'no known format'],
    [{ 'b/c.yaml': '' }, 'b', 'b, which a.yaml extends: it is a directory'],
    [{ 'b.json': '{ "n": }' }, 'b.json', 'b.json:1:8'],
    ...['5', '', '""', '{ a: 1 }', '[b.yaml, null]'].map((it): any => [
      {},
      it,
      'must be the path of a file',
    ]),
  ])('CONFIG_SOURCE for %j with extends: %s', (more, value, words) => {
    const refusal = refusalOf({ 'a.yaml': `extends: ${value}`, ...more });
    expect([refusal.split(' ')[0], refusal]).toEqual([
      'CONFIG_SOURCE',
      expect.stringContaining(words),
    ]);
  });

  it('for more than 100 files, and not for 100', () => {
    const chain = (count) => ({
      'a.yaml': 'extends: 2.yaml',
      ...Object.fromEntries(
        Array.from({ length: count - 1 }, (_, i) => [
          `${i + 2}.yaml`,
          i + 2 < count ? `extends: ${i + 3}.yaml` : 'n: 1',
        ]),
      ),
    });
    expect(refusalOf(chain(101))).toMatch(
      /^LIMIT .*a.yaml with the files that it extends: it has more than 100 files/,
    );
    cwdWith(chain(100));
    expect(load({ layers: [fileLayer('a.yaml', files)] }).value).toEqual({ n: 1 });
  });

  it('for files that have more than 32 MiB together', () => {
    const largest = '{}'.padEnd(32 * 2 ** 20);
    expect(refusalOf({ 'a.yaml': 'extends: b.json', 'b.json': largest })).toMatch(
      /^LIMIT .*a.yaml with the files .*32 MiB/,
    );
  });

  it('for a base that is too deep', () => {
    const deep = `${'{"a":'.repeat(600)}1${'}'.repeat(600)}`;
    expect(refusalOf({ 'a.yaml': 'extends: b.json', 'b.json': deep })).toMatch(
      /^LIMIT .*b.json.*500 levels/,
    );
  });

  it('for an option that is no boolean', () => {
    expect(codeOf(() => fileLayer('a.yaml', { extends: 'yes' as any }))).toBe('INVALID_VALUE');
  });
});
