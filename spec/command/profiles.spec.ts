// `--profile` and `--partial`.
import { projects } from '../support/command.js';

const projectWith = projects();
const moduleOf = (text: string) =>
  `import { z } from 'zod'; const secret = z.string().meta({ secret: true });\n${text}`;

describe('--profile', () => {
  const schema = `z.object({ env: z.string().default('none'), tls: z.boolean().default(false) })
    .refine((it) => it.env !== 'production' || it.tls, 'production needs tls')`;
  const options = `schema: ${schema}, env: { names: { NODE_ENV: 'env' } }`;

  it('sets NODE_ENV, so that a rule for production runs', () => {
    const { nestmap } = projectWith({ 's.js': moduleOf(`export default { ${options} };`) });
    expect(nestmap('check s.js --profile production', { NODE_ENV: 'test' })).toEqual({
      status: 1,
      stdout: expect.stringContaining('production needs tls'),
      stderr: 'note: --profile production finds no file of that name.\n',
    });
  });

  it('gives each profile its own NODE_ENV, also in a module that the options import', () => {
    const { nestmap } = projectWith({
      'is-live.js': "export default process.env.NODE_ENV === 'production';",
      's.js': moduleOf(`import isLive from './is-live.js';
        export default { schema: z.object({ key: isLive ? secret : secret.optional() }) };`),
    });
    const { issues } = JSON.parse(
      nestmap('check s.js --json --profile test --profile production').stdout,
    );
    expect(issues).toMatchObject([{ path: ['key'], profile: 'production' }]);
  });

  it('leaves NODE_ENV as it is if the options name a profile', () => {
    const { nestmap } = projectWith({
      's.js': "export default { profile: 'eu', defaults: { env: process.env.NODE_ENV } };",
      'config/us.yaml': 'region: us',
    });
    const { stdout } = nestmap('print s.js --json --profile us', { NODE_ENV: 'production' });
    expect(JSON.parse(stdout)).toEqual({ env: 'production', region: 'us' });
  });

  it.each([
    ['--profile eu', {}, 'eu'],
    ['', { NODE_ENV: 'test' }, 'test'],
    ['', {}, 'development'],
  ])('"%s" with %j gives an exported function the profile %s', (flag, variables, profile) => {
    const { nestmap } = projectWith({
      's.js': 'export default async (given) => ({ dir: false, defaults: given });',
    });
    const { stdout, stderr } = nestmap(`print s.js --json ${flag}`, variables);
    expect([JSON.parse(stdout), stderr]).toEqual([{ profile }, '']);
  });

  it.each([
    ['dir: false', 'only sets NODE_ENV'],
    ["dir: false, profile: 'a'", 'has no effect'],
  ])('with { %s }, a note says that it %s, and the exit code stays', (given, words) => {
    expect(
      projectWith({ 's.js': `export default { ${given} };` }).nestmap('check s.js --profile b'),
    ).toEqual({
      status: 0,
      stdout: 'No problems.\n',
      stderr: expect.stringContaining(`note: --profile b ${words}`),
    });
  });

  it('is an error if the module ends the process of one profile', () => {
    const { nestmap } = projectWith({ 's.js': 'process.exit(0);' });
    expect(nestmap('check s.js --profile a --profile b')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('has ended the process'),
    });
  });
});

describe('--partial', () => {
  const open = () =>
    projectWith({
      's.js': moduleOf(`export default { env: { prefix: 'APP' }, references: true, schema:
        z.object({ min: z.int(), max: z.int().max(9), port: z.int().default(80), key: secret, dsn: z.string().optional() })
          .refine((it) => it.min <= it.max, 'min is above max') };`),
      'config/default.yaml': 'min: 50\nmax: 5\ndsn: ${DSN}',
    });
  const UNCHECKED =
    'These settings are not set, so the rules over their sections did not run:\n  key (APP_KEY)\n  dsn (APP_DSN)\n';

  it('check says what it has not checked, and the exit code stays', () => {
    const { nestmap } = open();
    expect(nestmap('check s.js --partial')).toEqual({
      status: 0,
      stdout: `No problems in what could be checked.\n${UNCHECKED}`,
      stderr: '',
    });
    const { stdout, stderr } = nestmap('check s.js --partial --json');
    expect([JSON.parse(stdout), stderr]).toEqual([{ issues: [], warnings: [] }, UNCHECKED]);
    expect(nestmap('check s.js', { APP_KEY: 'placeholder', DSN: 'x' }).stdout).toContain(
      'min is above max',
    );
  });

  it('print and explain show an incomplete or invalid config, and its problems on stderr', () => {
    const { nestmap } = open();
    const printed = nestmap('print s.js --partial --json');
    expect([printed.status, JSON.parse(printed.stdout)]).toEqual([
      0,
      { min: 50, max: 5, port: 80 },
    ]);
    expect(nestmap('explain s.js max --partial', { APP_MAX: '10' })).toEqual({
      status: 1,
      stdout: 'max = 10\n  from env APP_MAX\n  overrides 5 from config/default.yaml:2:6\n',
      stderr: expect.stringContaining('Too big'),
    });
  });

  describe('a text of the wrong type', () => {
    const open = (more = {}) =>
      projectWith({
        's.js':
          moduleOf(`export default { env: { prefix: 'APP', file: '.env' }, flags: true, references: true,
          secretsDir: 'secrets', defaults: { pool: 5, pin: 0 }, schema: z.object({
            host: z.string(), port: z.int(), pool: z.int(), pin: z.int(),
            retries: z.int(), ids: z.array(z.int()), url: z.string(),
          }) };`),
        'config/default.yaml':
          'host: a\nport: 80\nretries: 1\nids: [0]\npool: ${POOL}\nurl: http://${host}:${port}',
        '.env': 'APP_RETRIES=hunter1',
        'secrets/pin': 'hunter2',
        ...more,
      });
    const ENV = { APP_HOST: 'b', APP_PORT: 'hunter3', POOL: 'hunter4' };

    it('print lists each such variable, flag, secret file and reference, and shows the rest', () => {
      const line = 'print s.js --partial --json -- --ids=1 --ids=hunter5 --ids=2';
      const { status, stdout, stderr } = open().nestmap(line, ENV);
      expect([status, JSON.parse(stdout)]).toEqual([
        1,
        { host: 'b', port: 80, pool: 5, pin: 0, retries: 1, ids: [1, 2], url: 'http://b:80' },
      ]);
      const refused = stderr.match(/(?<=sets )\w+(?=, so it must be)/g);
      expect(refused?.sort()).toEqual(['ids', 'pin', 'pool', 'port', 'retries']);
      expect(stderr).not.toContain('hunter');
    });

    it('explain shows the value that stands without the wrong variable', () => {
      expect(open().nestmap('explain s.js port --partial', ENV)).toEqual({
        status: 1,
        stdout: 'port = 80\n  from config/default.yaml:2:7\n',
        stderr: expect.stringContaining('The variable APP_PORT sets port, so it must be a number'),
      });
    });

    it('is still listed if a broken reference leaves no values to show', () => {
      const { nestmap } = open({ 'config/local.yaml': 'url: ${hots}' });
      const { status, stdout, stderr } = nestmap('print s.js --partial', ENV);
      expect([status, stdout]).toEqual([1, '']);
      expect(stderr).toMatch(/APP_PORT sets port[^]*hots/);
    });
  });

  it('explain gives advice for the command line if there is no such setting', () => {
    const { status, stderr } = open().nestmap('explain s.js prot --partial');
    expect([status, stderr.split('\n').at(-2)]).toEqual([
      1,
      'nestmap: The config has no prot. Did you mean port? To see all settings, run nestmap print s.js.',
    ]);
  });

  it('shows no secret of an invalid config, wherever it stands, and still the other values', () => {
    const { nestmap } = projectWith({
      's.js': moduleOf(`const rename = (it) => ({ apiToken: it.code });
        export default { references: true, ignore: ['db.other'], secrets: ['**.apiToken', 'dsn.password'], schema: z.object({
          port: z.int(),
          wait: z.string().transform((it) => parseInt(it)),
          db: z.object({ host: z.string(), password: secret.min(99), url: z.string(), copy: z.string() }),
          mail: z.object({ password: secret }),
          keys: z.array(secret),
          host: z.string(),
          whole: z.object({ code: z.string() }).transform(rename),
          part: z.object({ code: z.string(), missing: z.int() }).transform(rename),
          piped: z.object({ a: z.string(), missing: z.int() }).transform((it) => ({ b: it.a })).pipe(z.object({ b: secret })),
          dsn: z.string().transform((it) => ({ password: it.split(' ')[1] })),
        }) };`),
      'config/default.yaml': `
        port: eighty
        wait: 5s
        db: { host: h, password: &p hunter1, pasword: hunter2, url: 'x\${db.password}', copy: *p, other: hunter3, old: hunter4 }
        mail: hunter5
        keys: hunter6
        host: { password: hunter7 }
        whole: { code: hunter8 }
        part: { code: hunter9 }
        piped: { a: hunter10 }
        dsn: ann hunter11`,
      'config/local.yaml': 'db: { host: shown }',
    });
    const outputs = ['print s.js', 'print s.js --json', 'explain s.js db'].map((it) =>
      nestmap(`${it} --partial`),
    );
    expect(JSON.stringify(outputs).match(/hunter\d+/g)).toBeNull();
    expect(JSON.parse(outputs[1].stdout)).toMatchObject({
      port: 'eighty',
      wait: '5s',
      db: { host: 'shown' },
    });
  });
});
