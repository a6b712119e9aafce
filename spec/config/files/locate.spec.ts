// `config.locate`: the file, line and column of a value.
import { rmSync } from 'node:fs';
import { z } from 'zod';
import { app, load, workingFolder } from '../../support/config.js';
import { failure } from '../../support/helpers.js';

const cwdWith = workingFolder();

const at = (config, ...paths) =>
  paths.map((path) => config.locate(path)).map((it) => it && `${it.line}:${it.column}`);

it.each<[string, string, Record<string, string>]>([
  [
    'json',
    '{\n  // c\n  "a": {"b": [1, "x"]}\n}',
    { a: '3:8', 'a.b': '3:14', 'a.b[1]': '3:18', 'a.b.0': '3:15' },
  ],
  [
    'yaml',
    'a: &a\n  b: "x"\n  c:\n    - 1\n    - k: |\n        t\nd:\n  <<: *a\n  e: *a\nf: [\n  1,\n]\ng: {h: é, i: }',
    {
      a: '1:1',
      'a.b': '2:6',
      'a.c[0]': '4:7',
      'a.c[1].k': '5:7',
      'd.b': '2:6',
      'd.e': '9:6',
      'd.e.b': '2:6',
      'f[0]': '11:3',
      'g.h': '13:8',
      'g.i': '13:11',
    },
  ],
  [
    'toml',
    's = """\nn = 1\n"""\nn = 2\n[a."b.c"] # [x]\nd.e = [\n 1]\n[[t]]\n[[t]]\nk = {x = 1}\n[t.u]\nv = 1',
    {
      n: '4:5',
      'a["b.c"]': '5:1',
      'a["b.c"].d.e': '6:7',
      't[1]': '9:1',
      't[1].k': '10:5',
      't[1].u.v': '12:5',
      't[1].k.x': 'undefined:undefined',
    },
  ],
  ['env', 'A=1\nB="x\ny"\nexport A = 2', { A: '4:12', B: '2:3' }],
])('locate finds the values of %s', (format, text, expected) => {
  cwdWith({ [`config/default.${format}`]: text.replaceAll('\n', '\r\n') });
  const config = load({});
  rmSync('config', { recursive: true });
  expect(at(config, ...Object.keys(expected))).toEqual(Object.values(expected));
  expect(config.locate(Object.keys(expected)[0]).file).toBe(`config/default.${format}`);
});

it('locate finds the value in effect, if a file gave it', () => {
  cwdWith({ 'config/default.yaml': 'a: 1\nb: 1\nc: 1\nlist: x,y\n---\nb: 2' });
  const schema = z.looseObject({
    list: z.string().transform((text) => text.split(',')),
    e: z.int().default(1),
  });
  const config = load({
    schema,
    defaults: { d: 1 },
    files: { documents: 'merge' },
    env: app({ APP_C: '2' }),
  });
  expect(at(config, 'a', 'b', 'list[1]')).toEqual(['1:4', '6:4', '4:7']);
  expect(at(config, 'c', 'd', 'e', 'nothing')).toEqual(Array(4).fill(undefined));
});

it.each<[unknown, string]>([
  ['concat', 'list[3].n'],
  [{ by: 'id' }, 'list[0].n'],
])('locate follows lists merged by %j', (arrays, path) => {
  cwdWith({ 'config/default.yaml': 'list:\n- {id: 3}\n- {id: 1, n: 9}' });
  const defaults = { list: [{ id: 1, old: 1 }, { id: 2 }] };
  expect(at(load({ defaults, merge: { arrays } }), path)).toEqual(['3:14']);
});

it('an error about a value has its file, line and column', () => {
  cwdWith({ 'config/default.yaml': 'db:\n  port: high' });
  const error = failure(() => load({ schema: z.object({ db: z.object({ port: z.int() }) }) }));
  expect(error.message).toContain('db.port (from config/default.yaml:2:9)');
  expect(error.issues).toMatchObject([{ path: ['db', 'port'], source: 'config/default.yaml' }]);
});

it.each([
  ['a comment', '# [x] y = "'],
  ['a string', 'a = "\\" [x] # "'],
  ['a literal string', "a = '\\' # \""],
  ['a long string', 'a = """\n"\n[x]\nb = 2"""'],
  ['a long literal string', "a = '''\n[x]\n'''"],
  ['a list', 'a = [\n[1, 2],\n{ b = 1, c = [3] },\n]'],
  ['an inline table', 'a = { b = 1.5, c.d = { b = 2 } }'],
  ['a time', 'a = 1979-05-27 07:32:00.5'],
])('locate is not misled in TOML by %s', (_, text) => {
  cwdWith({ 'config/default.toml': `${text}\nb = 1` });
  expect(load({}).locate('b')).toMatchObject({ line: text.split('\n').length + 1, column: 5 });
});

it('locate gives only the file inside an inline TOML table, and nothing for what is not set', () => {
  cwdWith({ 'config/default.toml': 'a = { b = 1 }' });
  const config = load({});
  expect([config.locate('a.b'), config.locate('a.c')]).toEqual([
    { file: 'config/default.toml' },
    undefined,
  ]);
});

it('locate finds the bracket or quote that opens a YAML value', () => {
  cwdWith({ 'config/default.yaml': 'a:  [1]\nb:  {}\nc:  "x"\nd:  \'x\'' });
  const config = load({});
  expect(['a', 'b', 'c', 'd'].map((key) => config.locate(key).column)).toEqual([5, 5, 5, 5]);
});

it('locate tells equal items apart in a list that was appended to another', () => {
  cwdWith({ 'config/default.yaml': 'a:\n- x\n- x\n- x' });
  const config = load({ defaults: { a: ['w'] }, merge: { arrays: 'concat' } });
  expect([1, 2, 3].map((at) => config.locate(['a', at]).line)).toEqual([2, 3, 4]);
});

it('locate finds an item that was merged into another by its id', () => {
  cwdWith({ 'config/default.yaml': 'a:\n- {id: 1, n: 1}\n- {id: 2, n: 1}' });
  const defaults = { a: [{ id: 1, m: 0 }, { id: 2, m: 0 }, { id: 3 }] };
  const config = load({ defaults, merge: { arrays: { by: 'id' } } });
  expect([0, 1].map((at) => config.locate(['a', at, 'n']).line)).toEqual([2, 3]);
});
