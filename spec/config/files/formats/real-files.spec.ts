// What people really write in files.
import { spawnSync } from 'node:child_process';
import { z } from 'zod';
import { fileLayer } from '../../../../lib/config/files/index.js';
import { boom, failure, ROOT } from '../../../support/helpers.js';
import { load, workingFolder } from '../../../support/config.js';

const cwdWith = workingFolder();
const read = (format: string, text: string | Uint8Array, options = {}) => {
  cwdWith({ [`config/default.${format}`]: text });
  return load(options).value;
};

describe('an unquoted YAML value', () => {
  const text =
    'a: no\nb: [Yes, OFF]\nzip: 01234\nv: 1.10\nn: 01234\nland: NO\nq: "no"\nrev: 12e4567\nplain: 12';
  const expected = {
    a: false,
    b: [true, false],
    zip: '01234',
    v: '1.10',
    n: 1234,
    land: 'NO',
    q: 'no',
    rev: '12e4567',
    plain: 12,
  };

  it('takes the type of the value below', () => {
    const defaults = { a: true, b: [true], zip: '', v: '', n: 0, land: '', q: true, plain: '' };
    expect(read('yaml', text, { defaults })).toEqual(expected);
  });

  it('takes the type of the schema first', () => {
    const schema = z.looseObject({
      a: z.boolean(),
      b: z.array(z.coerce.boolean()),
      zip: z.string(),
      v: z.string(),
      land: z.string(),
    });
    expect(read('yaml', text, { schema, defaults: { zip: 0, land: true } })).toEqual(expected);
  });

  it('is what YAML says where nothing else is known', () => {
    expect(read('yaml', text)).toEqual({
      ...expected,
      a: 'no',
      b: ['Yes', 'OFF'],
      zip: 1234,
      v: 1.1,
    });
  });

  it('is read anew at each alias', () => {
    const defaults = { a: { x: true }, b: { x: '' } };
    expect(read('yaml', 'a: &a {x: no}\nb: *a', { defaults })).toEqual({
      a: { x: false },
      b: { x: 'no' },
    });
  });
});

it.each<[string, object]>([
  ['&k a: 1\nb: {*k : 2}', { a: 1, b: { a: 2 } }],
  [
    'a: [!!float 1, !!str 1, !!int "2", ! 3, !!null "", !!bool true]',
    { a: [1, '1', 2, '3', null, true] },
  ],
  [
    'a: !!timestamp 2001-2-3\nb: !!binary aGk=\nc: !!set {x}',
    { a: new Date('2001-02-03'), b: Buffer.from('hi'), c: { x: null } },
  ],
  [
    '%TAG !y! tag:yaml.org,2002:\n---\na: [!y!str 1, !<tag:yaml.org,2002:str> 2]',
    { a: ['1', '2'] },
  ],
  [
    '%YAML 1.1\n---\na: [y, 010, 1_0, 1:30, 1e3, 09, 9007199254740993]',
    { a: [true, 8, 10, 90, 1000, 9, 9007199254740993n] },
  ],
  [
    'a: [\n  1,\n]\nb:\n  c: {\n    d: 1\n  }\ne: |\n  }\n  x\n  ]\nf: "\n  ]"',
    { a: [1], b: { c: { d: 1 } }, e: '}\nx\n]\n', f: ' ]' },
  ],
  ['a: \u001b[0m\nb: "\u0007"', { a: '\u001b[0m', b: '\u0007' }],
  ['a:\t[1,\t"x\ty"]\t# c\nb: |\n  x\ty', { a: [1, 'x\ty'], b: 'x\ty\n' }],
  ['a: [-0, 0x20000000000001, .inf]', { a: [0, 2n ** 53n + 1n, Infinity] }],
])('the YAML %j loads', (text, expected) => expect(read('yaml', text)).toEqual(expected));

describe('custom YAML tags', () => {
  const text = 'a: !Ref 01\nb: !Join [",", [on, !Ref x, ]]\nc: !!python/name:x {k: }';

  it('go to the tags function, once', () => {
    const tags = jest.fn((tag, value) => ({ [tag]: value }));
    cwdWith({ 'config/default.yaml': text });
    const config = load({ files: { tags } });
    expect(config.value).toEqual({
      a: { '!Ref': '01' },
      b: { '!Join': [',', ['on', { '!Ref': 'x' }]] },
      c: { '!!python/name:x': { k: null } },
    });
    expect(config.locate(['b', '!Join'])).toMatchObject({ line: 2, column: 4 });
    expect(tags).toHaveBeenCalledTimes(4);
  });

  it.each<[unknown, string]>([
    [undefined, 'pass loadConfig { files: { tags:'],
    [() => undefined, 'gave nothing'],
    [boom, 'the tags function threw: boom'],
  ])('are otherwise an error: %p', (tags, words) => {
    const { message } = failure(() => read('yaml', text, { files: { tags } }));
    expect([message.includes('default.yaml:1:4'), message]).toEqual([
      true,
      expect.stringContaining(words),
    ]);
  });
});

it('loadConfig applies the files option to dir, and merges documents by the merge option', () => {
  const text = Buffer.from('list: [\xe9]\n---\nlist: [2]\ngone: null', 'latin1');
  const options = {
    defaults: { list: [0], gone: 1 },
    merge: { arrays: 'concat', nulls: 'delete' },
  };
  const files = { encoding: 'latin1', documents: 'merge' };
  expect(read('yaml', text, { ...options, files })).toEqual({ list: [0, 'é', 2] });
  for (const option of Object.keys(files)) {
    const { message } = failure(() =>
      read('yaml', text, { files: { ...files, [option]: undefined } }),
    );
    expect(message).toContain(`pass loadConfig { files: { ${option}:`);
  }
  expect(failure(() => read('ini', '')).message).not.toContain('fileLayer');
});

it.each([
  ['toml', 'a = 1\nday = 2025-02-30', '2:7: there is no such date'],
  ['toml', 'a = [{b = 2100-02-29T00:00:00Z}]', '1:11: there is no such date'],
  ['yaml', 'day: !!timestamp 2025-04-31', '1:18: there is no such date'],
  ['yaml', 'a:\u00a01\nb: 2', '1:3: this is a no-break'],
  ['toml', 'a =\u00a01', '1:4: this is a no-break'],
  ['json', '```json\n{}\n```', '1:1: this is a Markdown fence'],
  ['yaml', 'a: !!int x', '1:4: this value is no int'],
  ['json', '{"a": NaN}', '1:7: JSON has no NaN'],
  ['json', '{"a": -Infinity}', '1:7: JSON has no NaN, Infinity'],
  ['json', "{'a': 1}", '1:2: JSON has no single quotes'],
  ['json', '{"a": True}', '1:7: JSON writes true'],
  ['json', '{"a": "C:\\dir"}', '1:7: this string has an unknown escape'],
])('the %s %j is refused with its cause', (format, text, words) => {
  expect(failure(() => read(format, text)).message).toContain(`default.${format}:${words}`);
});

it('a file may hold real dates, and text that only looks like a date', () => {
  const data = read('toml', '2025-02-30 = 2024-02-29\nb = "2025-02-30" # 2025-02-30');
  expect(JSON.stringify(data)).toBe('{"2025-02-30":"2024-02-29","b":"2025-02-30"}');
});

it('a JSON file may repeat the key "//" as a comment', () => {
  expect(read('json', '{"//": "a", "n": 1, "//": ["b", {"c": 1}], "m": 2}')).toEqual({
    '//': 'a',
    n: 1,
    m: 2,
  });
});

it.each<[string, object]>([
  ['A="C:\\new\\repo"', { A: 'C:\\new\\repo' }],
  [
    'A="\\\\nas\\root"\nB=".\\node_modules"\nC="-o D:\\run"',
    { A: '\\\\nas\\root', B: '.\\node_modules', C: '-o D:\\run' },
  ],
  ['A="C:\\x\\"\nB=1\nC=5"', { A: 'C:\\x\\', B: '1', C: '5"' }],
  [
    'A=\'C:\\x\\\'\nB="logs\\new\\" # the "x"\nC=it\'',
    { A: 'C:\\x\\', B: 'logs\\new\\', C: "it'" },
  ],
  ['A="say \\"hi\\""', { A: 'say "hi"' }],
  ['A="say \\"hi\\"\nthen\\nrun \\"C:\\new\\""', { A: 'say "hi"\nthen\nrun "C:\\new"' }],
  ['A="Plan B:\\ngo"', { A: 'Plan B:\ngo' }],
  ['A={"t":"order #5 \\" #"} # note', { A: '{"t":"order #5 \\" #"}' }],
  ['A="{"t":"#5"}"', { A: '{"t":"#5"}' }],
  ["A=it's # it's a note\nB=\u00a0x 'y # z", { A: "it's", B: "x 'y" }],
])('the .env %j loads', (text, expected) => expect(read('env', text)).toEqual(expected));

it('fileLayer with optional skips a path that leads through a file', () => {
  cwdWith({ 'a.txt': '' });
  expect(fileLayer('a.txt/b.json', { optional: true }).read({})).toBeUndefined();
});

it('fileLayer reads a pipe once, and uses the same content for a reload', () => {
  const script = `
    const { fileLayer, loadConfig } = require('nestmap/config/files');
    const config = loadConfig({ layers: process.argv.slice(1).map((path) => fileLayer(path, { format: 'yaml' })) });
    config.reload();
    console.log(JSON.stringify(config));`;
  const line = '"$0" -e "$1" /dev/stdin <(echo "b: 2") /dev/null';
  const { stdout } = spawnSync('bash', ['-c', line, process.execPath, script], {
    cwd: ROOT,
    input: 'a: 1',
  });
  expect(String(stdout)).toBe('{"a":1,"b":2}\n');
  expect(failure(() => fileLayer('/dev/zero', { format: 'json' }).read({})).code).toBe('LIMIT');
});

it.each<[string, any, unknown]>([
  ['no', z.union([z.boolean(), z.string()]), 'no'],
  ['no', z.union([z.boolean(), z.enum(['no'])]), 'no'],
  ['no', z.union([z.boolean(), z.enum(['auto'])]), false],
  ['010', z.union([z.int(), z.string()]), 10],
  ['010', z.string(), '010'],
  ['09007199254740993', z.string(), '09007199254740993'],
  ['', z.string().nullable(), null],
])(
  'the unquoted YAML %j takes its type from all that the schema accepts: %#',
  (text, a, expected) => {
    expect(read('yaml', `a: ${text}`, { schema: z.object({ a }) })).toEqual({ a: expected });
  },
);

it.each(['nobody', 'casino', 'online'])(
  'the unquoted YAML %s does not become a boolean',
  (word) => {
    expect(read('yaml', `a: ${word}`, { defaults: { a: true } })).toEqual({ a: word });
  },
);

it.each<[string, object]>([
  ['a: 0o17\nb: 0x1F', { a: 15, b: 31 }],
  ['%YAML 1.2\n---\na: yes\nb: 1_000', { a: 'yes', b: '1_000' }],
  ['%YAML 1.1\n---\na: 0b11\nb: 1:30\nc: 1_000', { a: 3, b: 90, c: 1000 }],
  ['a: !!str 2023-02-30', { a: '2023-02-30' }],
  ['a: ! [1]\nb: ! {c: 1}', { a: [1], b: { c: 1 } }],
])('the YAML %j is read by the rules of its version and its tags', (text, expected) => {
  expect(read('yaml', text)).toEqual(expected);
});

it.each<[string, object]>([
  ['A=x  \nB=y #z', { A: 'x', B: 'y' }],
  ['A="C:\\x\\"\nB="y"', { A: 'C:\\x\\', B: 'y' }],
  ['A="say \\"hi\\"\nthere"', { A: 'say "hi"\nthere' }],
  ['A="one\ntwo \\"\nthree"', { A: 'one\ntwo "\nthree' }],
  ['A="x\\" #y"', { A: 'x" #y' }],
  ['A="x\\" y\nz"', { A: 'x" y\nz' }],
])('the value in the .env %j ends where it should', (text, expected) => {
  expect(read('env', text)).toEqual(expected);
});

it('loadConfig trims the space that Windows leaves at the end of NODE_ENV', () => {
  cwdWith({ 'config/production.json': '{"a": 1}' });
  const { NODE_ENV = '' } = process.env;
  process.env.NODE_ENV = 'production ';
  try {
    expect(load({}).value).toEqual({ a: 1 });
  } finally {
    process.env.NODE_ENV = NODE_ENV;
  }
});
