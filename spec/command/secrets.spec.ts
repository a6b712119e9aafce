// Values that are shown as they were written, and so before any pattern or mark can name them.
import { projects } from '../support/command.js';

const projectWith = projects();
const UUID = '7b0f8c1e-52d4-4c6b-9a3e-0d1f2a3b4c5d';
const valibotModule = (secrets, mail) => `import * as v from 'valibot';
  const camel = (it) => ({ host: it.host, apiToken: it.api_token });
  const token = v.pipe(v.string(), v.uuid());
  export default { secrets: ${secrets}, schema: v.object({ mail: ${mail} }) };`;
const renaming = `v.pipe(v.object({ host: v.string(), code: token }),
  v.transform((it) => ({ host: it.host, apiToken: it.code })))`;

describe('explain, on a valid config', () => {
  const module = `import { z } from 'zod';
    export default { secrets: ['**.password'], schema: z.object({
      db: z.object({ host: z.string(), password: z.string(), tags: z.array(z.string()).optional() }),
      extra: z.looseObject({}).optional(),
    }) };`;
  const overridden = (nestmap, path) =>
    JSON.parse(nestmap(`explain s.js ${path} --json`).stdout).overridden.map((it) => it.value);

  it('masks a misspelt secret among the overridden values, and shows the others', () => {
    const { nestmap } = projectWith({
      's.js': module,
      'config/default.yaml': `db: { host: h, hots: i, password: hunter1, pasword: hunter2, tags: [a, b] }\nextra: { a: 1 }`,
      'config/local.yaml': 'db: { host: x, tags: [c] }\nextra: { a: 2 }',
    });
    expect(overridden(nestmap, 'db')).toEqual([
      { host: 'h', hots: 'i', password: '[secret]', pasword: '[secret]', tags: ['a', 'b'] },
    ]);
    expect(overridden(nestmap, 'extra')).toEqual([{ a: 1 }]);
    expect(JSON.stringify(nestmap('explain s.js db'))).not.toContain('hunter');
  });

  it('masks an overridden text in the place of a section', () => {
    const { nestmap } = projectWith({
      's.js': module,
      'config/default.yaml': 'db: hunter1',
      'config/local.yaml': 'db: { host: x, password: hunter2 }',
    });
    expect(overridden(nestmap, 'db')).toEqual(['[secret]']);
  });

  it('masks a key that a transform renames to a secret, also in the line of a warning', () => {
    const { nestmap } = projectWith({
      's.js': valibotModule("['mail.apiToken']", renaming),
      'config/default.yaml': 'mail: { host: h, code: hunter1, hots: i }',
      'config/local.yaml': `mail: { code: ${UUID} }`,
    });
    expect(overridden(nestmap, 'mail')).toEqual([
      { host: 'h', code: '[secret]', hots: '[secret]' },
    ]);
    expect(JSON.stringify(nestmap('check s.js'))).not.toContain('hunter');
  });

  it('shows all overridden values if there is no schema', () => {
    const { nestmap } = projectWith({
      's.js': "export default { secrets: ['**.password'] };",
      'config/default.yaml': 'db: { host: h }',
      'config/local.yaml': 'db: none',
    });
    expect(overridden(nestmap, 'db')).toEqual([{ host: 'h' }]);
  });
});

it.each([
  ["['mail.apiToken']", renaming, 'code'],
  ["['**.apiToken']", renaming, 'code'],
  [
    "['**.apiToken']",
    'v.pipe(v.object({ host: v.string(), api_token: token }), v.transform((it) => camel(it)))',
    'api_token',
  ],
])('no output holds a wrong value that would have become a secret: %#', (secrets, mail, key) => {
  const { nestmap } = projectWith({
    's.js': valibotModule(secrets, mail),
    'config/default.yaml': `mail:\n  host: h\n  ${key}: hunter2`,
  });
  const lines = ['check s.js', 'print s.js --partial', 'explain s.js mail --partial', 'env s.js'];
  const outputs = lines.map((line) => nestmap(line));
  expect(outputs[0].stdout).toBe(
    `config/default.yaml:3:${key.length + 5}: mail.${key}: Invalid UUID: Received [secret]\n`,
  );
  expect(JSON.stringify(outputs)).not.toContain('hunter');
});

it.each([
  ['Zod 4', "import { z } from 'zod';"],
  ['Zod 3', "import { z } from 'zod/v3';"],
])('print --partial masks what the schema has no place for, and shows the rest: %s', (_, head) => {
  const { nestmap } = projectWith({
    's.js': `${head} export default { schema: z.object({ port: z.number(), host: z.string(),
      empty: z.object({}), free: z.any(), ports: z.record(z.string(), z.number()), list: z.array(z.number()) }) };`,
    'config/default.yaml': `{ prot: 80, host: { pw: hunter1 }, empty: { pw: hunter2 }, stripe: hunter3,
      free: { a: [1] }, ports: { web: 1 }, list: [1] }`,
  });
  expect(JSON.parse(nestmap('print s.js --partial --json').stdout)).toEqual({
    prot: 80,
    host: { pw: '[secret]' },
    empty: { pw: '[secret]' },
    stripe: '[secret]',
    free: { a: [1] },
    ports: { web: 1 },
    list: [1],
  });
});

it('a transform that cannot run hides a number only if it is known to make a secret', () => {
  const { nestmap } = projectWith({
    's.js': `import { z } from 'zod';
      export default { secrets: ['**.token', 'card.secretPin'], schema: z.object({
        card: z.object({ pin: z.int(), missing: z.int() }).transform((it) => ({ secretPin: it.pin })),
        server: z.object({ port: z.int(), level: z.enum(['info']) }).transform((it) => it),
      }) };`,
    'config/default.yaml': 'card: { pin: 4711 }\nserver:\n  port: 80\n  level: loud',
  });
  const { stdout, stderr } = nestmap('print s.js --partial --json');
  expect(JSON.parse(stdout)).toEqual({
    card: { pin: '[secret]' },
    server: { port: 80, level: 'loud' },
  });
  expect(stderr).toContain('  level: loud\n');
});

it.each(['env', 'docs'])(
  '%s leaves out a default that a transform renames to a secret',
  (command) => {
    const { nestmap } = projectWith({
      's.js': `import { z } from 'zod';
      const section = (code) => z.object({ code, host: z.string().default('localhost') })
        .transform((it) => ({ host: it.host, apiToken: it.code }));
      export default { env: { prefix: 'APP' }, secrets: ['**.apiToken'], defaults: { mail: { code: 'hunter1' } },
        schema: z.object({ mail: section(z.string()), sms: section(z.string().default('hunter2')).prefault({}) }) };`,
    });
    const { stdout } = nestmap(`${command} s.js`);
    expect(stdout.match(/hunter|localhost/g)).toEqual(['localhost', 'localhost']);
  },
);
