// What `env` and `schema` write has to work in the tools that read it.
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { parse } from 'dotenv';
import { NESTMAP, projects } from '../support/command.js';
import { output, run } from '../support/shell.js';

const projectWith = projects();
const zodModule = (shape: string) =>
  `import { z } from 'zod'; export default { schema: z.object({ ${shape} }), env: { prefix: 'APP', file: '.env' }, references: true };`;
const uncommented = (text: string) => text.replace(/^# (?=\w+=.)/gm, '');

describe('env', () => {
  it('shows the values of the default files, and lists the variables that those refer to', () => {
    const { nestmap } = projectWith({
      's.js': zodModule(
        `host: z.string(), password: z.string().meta({ secret: true }), copy: z.string(), url: z.string(), link: z.string()`,
      ),
      'config/default.yaml':
        'host: h\npassword: &p hunter2\ncopy: *p\nurl: ${DATABASE_URL}?${FLAGS:-hunter3}&${host}\nlink: pg://u:hunter4@h',
    });
    expect(nestmap('env s.js').stdout.split('\n\n')).toEqual([
      '# (string)\n# APP_HOST=h',
      '# (string; secret)\n# APP_PASSWORD=',
      '# (string)\n# APP_COPY=',
      '# (string)\n# APP_URL=',
      '# (string; default: pg://u:[secret]@h)\n# APP_LINK=',
      '# Read by url (required string)\nDATABASE_URL=',
      '# Read by url (string)\n# FLAGS=\n',
    ]);
  });

  it('puts a default in a comment unless its line gives the same value to every reader', () => {
    const { cwd, nestmap } = projectWith({
      's.js': zodModule(String.raw`
        wait: z.string().regex(/s$/).transform((it) => parseInt(it) * 1000).default(10_000),
        ttl: z.number().transform((it) => it * 1000).default(5000),
        csp: z.array(z.string()).default(["'self'"]),
        dir: z.string().default('C:\\dir\\'),
        debug: z.stringbool().default(false),
        title: z.string().default("it's #1"),
        file: z.string().default('C:\\new\\a "b"')`),
    });
    const { stdout } = nestmap('env s.js');
    expect(stdout.match(/default: .*(?=\))/g)).toEqual([
      'default: 10000',
      'default: 5000',
      `default: ["'self'"]`,
      'default: C:\\dir\\',
    ]);

    const before = nestmap('print s.js --json');
    writeFileSync(join(cwd, '.env'), uncommented(stdout));
    const wanted = { APP_DEBUG: 'false', APP_TITLE: "it's #1", APP_FILE: 'C:\\new\\a "b"' };
    const seenByNode = output(cwd, [
      process.execPath,
      '--env-file=.env',
      '-p',
      'JSON.stringify(process.env)',
    ]);
    expect([parse(uncommented(stdout)), JSON.parse(seenByNode)]).toMatchObject([wanted, wanted]);
    expect(nestmap('print s.js --json')).toEqual(before);
  });
});

it.each([
  [
    'Zod',
    `import { z } from 'zod';
    const schema = z.object({ code: z.string().regex(/^[a-z]+$/i), name: z.string().trim().max(2), id: z.string().max(2).trim() });`,
  ],
  [
    'Valibot',
    `import * as v from 'valibot'; import { toStandardJsonSchema } from '@valibot/to-json-schema';
    const text = (...steps) => v.pipe(v.string(), ...steps);
    const schema = toStandardJsonSchema(v.object({ code: text(v.regex(/^[a-z]+$/i)), name: text(v.trim(), v.maxLength(2)), id: text(v.maxLength(2), v.trim()) }));`,
  ],
  [
    'ArkType',
    `import { type } from 'arktype';
    const schema = type({ code: /^[a-z]+$/i, name: type('string.trim').to('string <= 2'), id: 'string <= 2' });`,
  ],
])(
  'schema accepts what a pattern with the flag i, and a limit after trim, accept: %s',
  (_, text) => {
    const data = { code: 'ABC', name: ' ab ', id: 'ab' };
    const { nestmap } = projectWith({
      's.js': `${text} export default { schema };`,
      'config/default.json': JSON.stringify(data),
    });
    const accepts = new Ajv({ allowUnionTypes: true }).compile(
      JSON.parse(nestmap('schema s.js').stdout),
    );
    expect([nestmap('check s.js').status, accepts(data), accepts({ id: 'abc' })]).toEqual([
      0,
      true,
      false,
    ]);
  },
);

it.each([
  [
    'Zod 4',
    `import { z } from 'zod'; const text = z.string(); const schema = z.object({
      json: text.transform((it) => JSON.parse(it)), wait: text.regex(/^[0-9]+s$/).transform(parseFloat),
      name: text.trim().min(1), code: text.max(2).trim().toLowerCase().refine(Boolean) });`,
  ],
  [
    'Valibot',
    `import * as v from 'valibot'; import { toStandardJsonSchema } from '@valibot/to-json-schema';
    const text = (...steps) => v.pipe(v.string(), ...steps); const schema = toStandardJsonSchema(v.object({
      json: text(v.parseJson()), wait: text(v.regex(/^[0-9]+s$/), v.transform(parseFloat)),
      name: text(v.trim(), v.minLength(1)), code: text(v.maxLength(2), v.trim(), v.toLowerCase(), v.check(Boolean)) }));`,
  ],
])(
  'schema keeps the limits that hold, and allows a boolean only where one may load: %s',
  (_, text) => {
    const { nestmap } = projectWith({ 's.js': `${text} export default { schema };` });
    const accepts = new Ajv({ allowUnionTypes: true }).compile(
      JSON.parse(nestmap('schema s.js').stdout),
    );
    const wrong = [{ wait: true }, { name: true }, { name: '' }, { code: true }, { code: 'abc' }];
    expect(wrong.filter((it) => accepts(it))).toEqual([]);
    expect(accepts({ json: true, wait: '5s', name: ' a ', code: 'AB' })).toBe(true);
  },
);

it("schema allows a boolean for those of ArkType's own steps that can give one", () => {
  const { nestmap } = projectWith({
    's.js': `import { type } from 'arktype';
      export default { schema: type({ json: 'string.json.parse', name: 'string.trim' }) };`,
  });
  const accepts = new Ajv().compile(JSON.parse(nestmap('schema s.js').stdout));
  expect([accepts({ json: true }), accepts({ name: true })]).toEqual([true, false]);
});

it('schema leaves out the minimum of a number that is rewritten first', () => {
  const { nestmap } = projectWith({ 's.js': zodModule('n: z.int().overwrite(Math.abs).min(0)') });
  const accepts = new Ajv().compile(JSON.parse(nestmap('schema s.js').stdout));
  expect([accepts({ n: -1 }), accepts({ n: 'x' })]).toEqual([true, false]);
});

(existsSync('/dev/full') ? it : it.skip)('output that cannot be written is an error', () => {
  const { cwd } = projectWith({ 's.js': zodModule('port: z.int()') });
  const { status, stderr } = run(cwd, [
    'sh',
    '-c',
    '"$0" "$1" schema s.js > /dev/full',
    process.execPath,
    NESTMAP,
  ]);
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/^nestmap: Cannot write the output: ENOSPC/),
  ]);
});

it.each(['./schema.js', './schema'])(
  'a TypeScript module that imports %s gets the hint about tsx',
  (name) => {
    const { nestmap } = projectWith({
      's.ts': `import options from '${name}'; export default options;`,
      'schema.ts': 'export default {};',
    });
    expect(nestmap('check s.ts')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("NODE_OPTIONS='--import tsx'"),
    });
  },
);
