// The `nestmap` command, as a process.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { NESTMAP, projects } from '../support/command.js';
import { ROOT } from '../support/helpers.js';
import { output, run } from '../support/shell.js';

const projectWith = projects();
const zodModule = (shape: string, more = '') =>
  `import { z } from 'zod'; export default { schema: z.object({ ${shape} }), ${more} };`;
const SETTINGS = zodModule(
  `port: z.int().default(1), json: z.boolean().default(false), profile: z.string().default('none'),
   db: z.object({ host: z.string().default('h'), password: z.string().default('hunter2-default') }).prefault({})`,
  `env: { prefix: 'APP', file: '.env', secretFiles: true }, flags: true, secrets: ['**.password']`,
);
const open = (files = {}) => projectWith({ 'settings.js': SETTINGS, ...files });

it('--help and --version need no module', () => {
  const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const { nestmap } = open();
  expect(nestmap('--version')).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
  expect(nestmap('check --help')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Usage: /),
  });
});

it('importing the library loads none of the command', () => {
  const script = `for (const entry of ['', '/config', '/config/files']) require('nestmap' + entry);
    console.log(Object.keys(require.cache).map((file) => require('node:fs').readFileSync(file)).join().includes('Usage: nestmap'))`;
  expect(output(ROOT, [process.execPath, '-e', script])).toBe('false\n');
  expect(readFileSync(NESTMAP, 'utf8')).toContain('Usage: nestmap');
});

describe('a wrong call exits with 2, and one line that says why', () => {
  const FILES = {
    'throws.js': "\nthrow new Error('no route to pg://u:hunter2@h');",
    'syntax.js': 'export default {',
    'named.js': 'export const options = {};',
    'function.js': 'export default () => 5;',
    'failing.js': "export default () => { throw new Error('no vault'); };",
    'schema.js': "import { z } from 'zod'; export default z.object({});",
    'data.js': 'export default { port: 1 };',
    'plain.js': 'export default { defaults: { port: 1 } };',
    'empty.js': 'export default {};',
    'enum.ts': 'enum A { B } export default { defaults: { a: A.B } };',
  };

  it.each([
    ['', 'Name a command'],
    ['lint settings.js', 'There is no command "lint"'],
    ['check', 'check needs the module'],
    ['check settings.js --port 1', "Unknown option '--port'"],
    ['check settings.js db', 'does not take the argument "db"'],
    ['env settings.js --partial', 'env does not take --partial'],
    ['print settings.js --profile a --profile b', 'print takes one --profile'],
    ['explain settings.js', 'explain needs a path'],
    ['explain settings.js a[', 'a['],
    ['check missing.js', 'Cannot import missing.js: there is no such file'],
    ['check throws.js', 'Cannot import throws.js: line 2: no route to pg://u:[secret]@h'],
    ['check syntax.js', 'Cannot import syntax.js: '],
    ['check named.js', 'named.js has no default export'],
    ['check function.js', 'function.js exports a function that returns a number'],
    [
      'check failing.js --profile a --profile b',
      'The function in failing.js threw: line 1: no vault',
    ],
    ['check schema.js', 'schema.js exports a schema'],
    ['check data.js', 'data.js does not export the options of loadConfig'],
    ['check enum.ts', "NODE_OPTIONS='--import tsx'"],
    ['env plain.js', 'plain.js reads no variables'],
    ['schema plain.js', 'plain.js has no JSON Schema'],
    ['docs empty.js', 'empty.js names no settings'],
  ])('nestmap %s', (line, words) => {
    const { status, stdout, stderr } = open(FILES).nestmap(line);
    expect([status, stdout, stderr]).toEqual([2, '', expect.stringContaining(words)]);
    expect(stderr).toMatch(/^nestmap: .*\n$/);
  });
});

it.each([
  [
    's.ts',
    'const n: number = 1; export default { defaults: { n } };',
    { NODE_OPTIONS: '--import tsx' },
  ],
  ['s.cjs', 'module.exports = { defaults: { n: 1 } };', {}],
  ['s.cjs', 'exports.__esModule = true; exports.default = { defaults: { n: 1 } };', {}],
  ['s.js', "export default { layers: [{ name: 'vault', read: async () => ({ n: 1 }) }] };", {}],
  [
    's.js',
    "setInterval(() => {}, 1000); console.log('hello'); export default { defaults: { n: 1 } };",
    {},
  ],
])('the command loads the module %s: %s', (name, text, variables) => {
  const { status, stdout } = projectWith({ [name]: text }).nestmap(
    `print ${name} n --json`,
    variables,
  );
  expect([status, stdout]).toEqual([0, '1\n']);
});

it('the command keeps its own flags from the config, and passes on those after --', () => {
  const { nestmap } = open();
  const valueFor = (line) => JSON.parse(nestmap(line).stdout);
  expect(valueFor('print settings.js --json --profile a')).toMatchObject({
    json: false,
    profile: 'none',
  });
  expect(valueFor('print settings.js --json -- --profile b --json')).toMatchObject({
    json: true,
    profile: 'b',
  });
});

describe('check', () => {
  it('names a problem once, and the profiles that have it unless all do', () => {
    const { nestmap } = open({
      'config/default.yaml': 'prot: 1',
      'config/a.json': '{"db": {"host": 5}}',
    });
    expect(nestmap('check settings.js --profile a --profile b', { FORCE_COLOR: '1' })).toEqual({
      status: 1,
      stderr: 'note: --profile b finds no file of that name.\n',
      stdout: [
        'config/a.json:1:17: db.host: Invalid input: expected string, received number [a]',
        '    {"db": {"host": 5}}',
        '                    ^',
        'config/default.yaml:1:7: warning: This sets prot, which is not in the schema. Did you mean port?',
        '    prot: 1',
        '          ^',
        '',
      ].join('\n'),
    });
  });

  it('--json gives each problem with its position and profile', () => {
    const { status, stdout } = open({ 'config/a.toml': 'port = "x"' }).nestmap(
      'check settings.js --json --profile a',
    );
    const position = { file: 'config/a.toml', line: 1, column: 8 };
    expect([status, JSON.parse(stdout)]).toEqual([
      1,
      {
        issues: [
          {
            path: ['port'],
            source: 'config/a.toml',
            message: expect.any(String),
            position,
            profile: 'a',
          },
        ],
        warnings: [],
      },
    ]);
  });

  it.each<[object, object, RegExp]>([
    [
      { 'config/default.yaml': 'a: 1\na: hunter2' },
      {},
      /^config\/default.yaml:2:1: this is a duplicate key.*\n$/,
    ],
    [{ '.env': '\nAPP_PORT=x' }, {}, /^\.env:2:10: port: .*\n {4}APP_PORT=x\n/],
    [{}, { APP_PORT: 'x' }, /^settings.js: port \(from env APP_PORT\): /],
  ])('gives the place of a problem in %j with %j', (files, variables, expected) => {
    expect(open(files).nestmap('check settings.js', variables).stdout).toMatch(expected);
  });

  it.each([
    [
      'a secret beside the value',
      'config/default.json',
      '{"port": "x", "db": {"password": "hunter2"}}',
    ],
    [
      'a secret that equals another value',
      'config/default.yaml',
      'profile: hunter2\ndb: {host: 1, password: hunter2}',
    ],
    ['the end of a secret', 'config/default.yaml', 'db: {password: "a\n  hunter2", host: 1}'],
    ['a misspelt secret', 'config/default.yaml', 'db:\n  pasword: hunter2'],
    ['an unknown key', 'config/default.yaml', 'stripe: hunter2'],
    ['a URL with a password', 'config/default.toml', 'port = "pg://u:hunter2@h"'],
    ['an alias of a secret', 'config/default.yaml', 'port: &p hunter2\ndb: {password: *p}'],
    ['a misspelt secret variable', '.env', 'APP_DB__PASWORD=hunter2'],
  ])('leaves out a line with %s', (_, file, text) => {
    const { status, stdout } = open({ [file]: text }).nestmap('check settings.js');
    expect([status, stdout]).toEqual([1, expect.stringContaining(`${file}:`)]);
    expect(stdout).not.toContain('hunter2');
  });

  it('has colour in a terminal', () => {
    const { cwd } = open({
      'config/default.yaml': 'prot: 1',
      'terminal.cjs': 'Object.assign(process.stdout, { isTTY: true, hasColors: () => true });',
    });
    const { stdout } = run(cwd, [
      process.execPath,
      '-r',
      './terminal.cjs',
      NESTMAP,
      'check',
      'settings.js',
    ]);
    expect(stdout).toContain('\u001b[33mwarning:');
  });
});

describe('print and explain', () => {
  const files = {
    'config/default.yaml': 'db:\n  host: a\n  password: hunter2-file',
    token: 'hunter2-secret',
  };
  const variables = { APP_DB__HOST: 'b\u001b[2J', APP_DB__PASSWORD_FILE: 'token' };

  it('explain gives the value, and all that it overrode', () => {
    expect(open(files).nestmap('explain settings.js db.host', variables).stdout).toBe(
      'db.host = "b\\u001b[2J"\n  from env APP_DB__HOST\n  overrides "a" from config/default.yaml:2:9\n',
    );
  });

  it('explain --json has the positions', () => {
    expect(
      JSON.parse(open(files).nestmap('explain settings.js db.password --json', variables).stdout),
    ).toEqual({
      path: ['db', 'password'],
      value: '[secret]',
      source: 'env APP_DB__PASSWORD_FILE',
      position: { file: 'token', line: 1, column: 1 },
      overridden: [
        {
          source: 'config/default.yaml',
          value: '[secret]',
          position: { file: 'config/default.yaml', line: 3, column: 13 },
        },
      ],
    });
  });

  it('print takes a path', () => {
    expect(open(files).nestmap('print settings.js db').stdout).toBe(
      'db\n├─ host: "a"  (config/default.yaml:2:9)\n└─ password: [secret]  (config/default.yaml:3:13)\n',
    );
  });

  it('exit with 1 for a missing path, an invalid config or a warning', () => {
    const { nestmap } = open();
    expect(nestmap('explain settings.js prot')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('Did you mean port?'),
    });
    expect(nestmap('print settings.js', { APP_PORT: 'x' })).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining('APP_PORT'),
    });
    expect(nestmap('print settings.js port', { APP_PROT: '2' })).toMatchObject({
      status: 1,
      stdout: 'port: 1  (schema)\n',
      stderr: expect.stringContaining('warning'),
    });
  });

  it.each(['print', 'print --json', 'explain db', 'check', 'env', 'docs', 'schema'])(
    '%s writes no secret',
    (line) => {
      const { status, stdout, stderr } = open(files).nestmap(
        line.replace(/^\w+/, '$& settings.js'),
        variables,
      );
      expect([status, stdout]).toEqual([0, expect.stringMatching(/\w/)]);
      expect(stdout + stderr).not.toMatch(/hunter2|\p{Cc}\[/u);
    },
  );
});

it('docs leaves out a default that changes on each run', () => {
  const settings = zodModule(
    'id: z.string().default(() => crypto.randomUUID()), n: z.int().default(1)',
  );
  expect(projectWith({ 's.js': settings }).nestmap('docs s.js').stdout).toBe(
    '| Setting | Type | Default |\n| --- | --- | --- |\n| `id` | string |  |\n| `n` | number | `1` |\n',
  );
});

it('explain says why a value from a transform is masked, and which pattern shows it', () => {
  const settings = (secrets) => `import { z } from 'zod';
    const schema = z.object({ pw: z.string().default('x') }).transform((it) => ({ ...it, isProd: false }));
    export default { schema, secrets: ${secrets} };`;
  const { nestmap } = projectWith({
    's.js': settings("['pw']"),
    'shown.js': settings("['pw', '!isProd']"),
  });
  expect(nestmap('explain s.js isProd').stdout).toMatch(
    /^isProd = "\[secret\]"\n.*\n.*a transform.*\n.*add "!isProd" to/,
  );
  expect(nestmap('explain s.js pw').stdout).not.toContain('transform');
  expect(nestmap('explain shown.js isProd').stdout).toBe('isProd = false\n  from schema\n');
});

it('schema calls no transform with a made-up text', () => {
  const settings = zodModule('dir: z.string().transform((dir) => console.error(dir))');
  expect(projectWith({ 's.js': settings }).nestmap('schema s.js').stderr).toBe('');
});

it('the output of schema accepts every file that the loader accepts', () => {
  const shape = `debug: z.stringbool(), json: z.string().transform((it) => JSON.parse(it)), n: z.coerce.number(), big: z.bigint(), pair: z.tuple([z.int(), z.boolean()]),
    mail: z.email(), extra: z.looseObject({ a: z.int() }), byRegion: z.partialRecord(z.enum(['EU']), z.int()),
    both: z.intersection(z.object({ a: z.int() }), z.object({ b: z.int() })), menu,
    list: z.preprocess((text) => text.split(';'), z.array(z.string()))`;
  const menu =
    'const menu = z.object({ title: z.string(), get items() { return z.array(menu); } });';
  const { nestmap } = projectWith({
    's.js': zodModule(shape, "references: true, merge: { nulls: 'delete' }").replace(
      'export',
      `${menu} export`,
    ),
    'config/production.yaml': 'base: &base 1\ndomain: d\nmail: me@${domain}\nstray: 1',
  });
  const accepts = new Ajv({ strict: true }).compile(JSON.parse(nestmap('schema s.js').stdout));
  const good = [
    { json: true },
    { debug: true, n: '1', big: 1, pair: [1, true], mail: null, extra: { b: 1 }, list: 'a;b' },
    { byRegion: { EU: 1 }, both: { a: 1, b: 1 }, menu: { items: [{ items: [{ title: 't' }] }] } },
    { base: 1, domain: 'd', mail: 'me@${domain}' },
  ];
  const wrong = [
    { mail: 'me' },
    { byRegion: { UK: 1 } },
    { both: { c: 1 } },
    { menu: { items: [{ items: [{ titel: 't' }] }] } },
    { stray: 1 },
  ];
  expect([good.filter((it) => !accepts(it)), wrong.filter((it) => accepts(it))]).toEqual([[], []]);
});
