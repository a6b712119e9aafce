import { join } from 'node:path';
import { inspect } from 'node:util';
import { fileLayer } from '../../../../lib/config/files/index.js';
import { createConfig } from '../../../../lib/config/index.js';
import { codeOf, failure } from '../../../support/helpers.js';
import { scratchFolder } from '../../../support/shell.js';

const folderWith = scratchFolder();
const load = (name: string, content: string | Uint8Array, options?): any =>
  createConfig({ layers: [fileLayer(join(folderWith({ [name]: content }), name), options)] }).value;
const utf16be = (text: string) => Buffer.from(text, 'utf16le').swap16();

describe.each([
  ['json', '{\n  // note\n  "Name": "TEXT",\n  "a.b": "x\\ny",\n}\n', '/* nothing */'],
  ['yaml', '# note\nName: TEXT\na.b: |-\n  x\n  y\n', '# nothing\n---\n'],
  ['toml', '# note\nName = "TEXT"\n"a.b" = """\nx\ny"""\n', '# nothing'],
  ['env', '# note\nName=TEXT\na.b="x\ny"\n', '# nothing'],
])('a %s file', (format, template, comments) => {
  const name = `a.${format}`;
  const text = template.replace('TEXT', 'Zoë 東京 😀');

  it.each<[string, string | Uint8Array]>([
    ['UTF-8', text],
    ['a BOM', `\ufeff${text}`],
    ['two BOMs', `\ufeff\ufeff${text}`],
    ['CRLF', text.replaceAll('\n', '\r\n')],
    ['CR', text.replaceAll('\n', '\r')],
    ['UTF-16LE', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16BE', utf16be(`\ufeff${text}`)],
    ['UTF-16LE and no BOM', Buffer.from(text, 'utf16le')],
    ['UTF-16BE and no BOM', utf16be(text)],
  ])('reads the same with %s', (_, content) => {
    expect(load(name.toUpperCase(), content)).toStrictEqual({ Name: 'Zoë 東京 😀', 'a.b': 'x\ny' });
  });

  it('needs the encoding option for a legacy code page', () => {
    const bytes = Buffer.from(template.replace('TEXT', 'caf\xe9 \x80'), 'latin1');
    expect(failure(() => load(name, bytes))).toMatchObject({
      code: 'CONFIG_SOURCE',
      message: expect.stringMatching(/a\.\w+:\d:\d+: .*UTF-8.*encoding/),
    });
    expect(load(name, bytes, { encoding: 'windows-1252' }).Name).toBe('café €');
  });

  it('goes by a byte order mark rather than the encoding option', () => {
    const marked = `\ufeff${text}`;
    for (const content of [marked, Buffer.from(marked, 'utf16le'), utf16be(marked)]) {
      expect(load(name, content, { encoding: 'windows-1252' }).Name).toBe('Zoë 東京 😀');
    }
    for (const mark of ['fffe0000', '0000feff']) {
      expect(failure(() => load(name, Buffer.from(mark, 'hex'))).message).toContain('UTF-32');
    }
  });

  it('refuses UTF-32, binary data and ISO-2022', () => {
    const utf32 = (chars) =>
      new Uint8Array(Uint32Array.from(chars, (char: string) => char.codePointAt(0)!).buffer);
    for (const content of [
      utf32(`\ufeff${text}`),
      utf32(template),
      new Uint8Array(9),
      template.replace('TEXT', '\x1b$BEl\x1b(B'),
    ]) {
      expect(failure(() => load(name, content))).toMatchObject({
        code: 'CONFIG_SOURCE',
        message: expect.stringContaining('encoding'),
      });
    }
  });

  it('is an empty layer if it has no content', () => {
    for (const content of ['', ' \n', '\ufeff', comments]) expect(load(name, content)).toEqual({});
  });

  it('keeps __proto__ as a key', () => {
    expect(Object.keys(load(name, template.replace('Name', '__proto__')))).toEqual([
      '__proto__',
      'a.b',
    ]);
  });

  it('reads under any name, given the format', () => {
    expect(load('settings', template, { format }).Name).toBe('TEXT');
  });
});

it.each([
  ['a.jsonc', '{"n": [9007199254740991, 9007199254740993, -9007199254740993, 1.5]}'],
  ['a.yml', 'n: [9007199254740991, 9007199254740993, -9007199254740993, 1.5]'],
  ['a.toml', 'n = [9007199254740991, 9007199254740993, -9007199254740993, 1.5]'],
])('%s keeps big integers exact', (name, text) => {
  expect(load(name, text).n).toEqual([2 ** 53 - 1, 2n ** 53n + 1n, -(2n ** 53n) - 1n, 1.5]);
});

it.each([
  ['a.json', '{\n "a": hunter2\n}', '2:7: it is not valid JSON (invalid symbol)'],
  ['a.json', '{"a": "hunter2"', '1:16'],
  ['a.json', '{"a": 1} "hunter2"', '1:10'],
  ['a.json', '{"a": 1,\n"a": "hunter2"}', '2:1: this is a duplicate key'],
  ['a.yaml', 'a: 1\nb: "hunter2\\q"', '2:12: this escape'],
  ['a.yaml', 'a:\n\tb: hunter2', '2:1: YAML is indented with spaces'],
  ['a.yaml', '1: a\n"1": hunter2', '2:1: this is a duplicate key'],
  ['a.yaml', 'a:\n\u00a0\u00a0b: hunter2', '2:1: this is indented with no-break'],
  ['a.yaml', 'a: *hunter2', '1:4: this alias has no anchor'],
  ['a.yaml', 'a: !hunter2 x', '1:4: this tag'],
  ['a.yaml', 'a: {{ hunter2 }}', '1:5: a key must be plain text'],
  ['a.yaml', '<<: hunter2', '1:1: << takes a mapping'],
  ['a.yaml', 'a: "x" hunter2', '1:8: the indentation is wrong, or this value needs quotes'],
  ['a.toml', 'a = 1\nb = hunter2', '2:5: it is not valid TOML (invalid value)'],
  ['a.toml', 'a = 1\na = "hunter2"', '2:1'],
  ['.env', 'A=1\nhunter2\nB=2', '2:1: expected NAME=value'],
  ['.env', 'MY KEY=hunter2', '1:1: expected NAME=value'],
  ['.env', 'A="hunter2\nB="x"', '1:3: this quote is not closed'],
  ['.env.local', 'A=hunter2#x', '1:10: this # would cut'],
])('%s: %j gets its line and column, and is not quoted', (name, text, expected) => {
  const error = failure(() => load(name, text));
  expect([error.code, error.message]).toEqual([
    'CONFIG_SOURCE',
    expect.stringContaining(`${name}:${expected}`),
  ]);
  expect(inspect(error)).not.toContain('hunter2');
});

it.each([
  ['a.json', '[1]', 'an array'],
  ['a.json', 'null', 'null'],
  ['a.yaml', 'just text', 'a string'],
  ['a.yaml', '~', 'null'],
])('%s: %j has no object at the top', (name, text, found) => {
  expect(failure(() => load(name, text))).toMatchObject({
    code: 'CONFIG_SOURCE',
    message: expect.stringContaining(`${name}: its top level is ${found},`),
  });
});

describe('YAML', () => {
  it('keeps keys as written', () => {
    expect(Object.keys(load('a.yaml', '1.10: a\n007: b\nTrue: c\n~: d\n"<<": e'))).toEqual([
      '1.10',
      '007',
      'True',
      '~',
      '<<',
    ]);
  });

  it('merges with <<: written keys first, then earlier mappings', () => {
    const { c } = load(
      'a.yaml',
      'a: &a {x: 1, y: 1}\nb: &b {x: 2, y: 2, z: 2, w: 2}\nc:\n  y: 3\n  <<: [*a, *b]\n  w: 3',
    );
    expect(c).toEqual({ x: 1, y: 3, z: 2, w: 3 });
  });

  it('takes any number of aliases, each to the last anchor of its name', () => {
    const data = load(
      'a.yaml',
      `a: &x 1\nb: &x [2]\nlist: [${'*x,'.repeat(2000)}]\npairs: !!pairs [k: 1]\nflag: {on}`,
    );
    expect(data).toEqual({
      a: 1,
      b: [2],
      list: Array(2000).fill([2]),
      pairs: [{ k: 1 }],
      flag: { on: null },
    });
    expect(failure(() => load('a.yaml', 'a: &x [*x]'))).toMatchObject({
      code: 'CYCLE',
      message: expect.stringContaining('a.yaml:1:8'),
    });
  });

  it('merges several documents on request only', () => {
    const text = '---\n---\na: {x: 1}\n---\na: {y: 2}\n';
    expect(failure(() => load('a.yaml', text)).message).toMatch(/2 documents.*documents: 'merge'/);
    expect(load('a.yaml', text, { documents: 'merge' })).toEqual({ a: { x: 1, y: 2 } });
  });
});

it('.env holds strings', () => {
  const lines = [
    'export A = 1 # note',
    'B=',
    "C='x # y\\n'",
    'D="x\\ny" # note',
    'E="{"k":1}"',
    'F: a=b',
    "G=it's",
    'H="a\\"b"',
    'I= # note',
    'A=2',
  ];
  expect(load('prod.env', lines.join('\n'))).toEqual({
    A: '2',
    B: '',
    C: 'x # y\\n',
    D: 'x\ny',
    E: '{"k":1}',
    F: 'a=b',
    G: "it's",
    H: 'a"b',
    I: '',
  });
});

describe('fileLayer', () => {
  it('names a file that is missing, a directory, or of no known format', () => {
    const folder = folderWith({ 'dir.json/x': '', 'a.ini': '' });
    const reasons = {
      'no.json': 'there is no such file',
      'dir.json': 'it is a directory',
      'a.ini': 'its name gives no known format',
    };
    for (const [name, reason] of Object.entries(reasons)) {
      expect(failure(() => fileLayer(join(folder, name)).read({}))).toMatchObject({
        code: 'CONFIG_SOURCE',
        message: expect.stringContaining(`${name}: ${reason}`),
      });
    }
    expect(fileLayer(join(folder, 'no.json'), { optional: true }).read({})).toBeUndefined();
    expect(codeOf(() => fileLayer(join(folder, 'dir.json'), { optional: true }).read({}))).toBe(
      'CONFIG_SOURCE',
    );
    expect(codeOf(() => fileLayer(join(folder, 'x'.repeat(300))).read({}))).toBe('CONFIG_SOURCE');
  });

  it.each<any[]>([
    [undefined],
    [''],
    ['a', { format: 'xml' }],
    ['a', { encoding: 'morse' }],
    ['a', { documents: 'all' }],
    ['a', { required: true }],
  ])('refuses the arguments %j %j', (...args: any[]) =>
    expect(codeOf(() => fileLayer(args[0], args[1]))).toBe('INVALID_VALUE'),
  );
});
