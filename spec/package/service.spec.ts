// The example service, run as a user would run it.
import { spawn } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { NESTMAP } from '../support/command.js';
import { ROOT } from '../support/helpers.js';
import { output, run, scratchFolder } from '../support/shell.js';

const folderWith = scratchFolder();
const SERVICE = join(ROOT, 'docs/examples/service');
const COMMAND = [process.execPath, join(SERVICE, 'server.js')];
const FILE = 'config/default.yaml';
const yaml = readFileSync(join(SERVICE, FILE), 'utf8');

it('the example service prints its help from the schema, while a required setting is missing', () => {
  expect(run(SERVICE, COMMAND).stderr).toContain('admin.token (not set)');
  const help = output(SERVICE, [...COMMAND, '--help'], { PORT: '' });
  expect(help).toMatch(/--port <number> +PORT +The port, .* \(default: 3000\)/);
  expect(help).toMatch(/--log.level <string> +APP_LOG__LEVEL +How .* debug, info, warn/);
  expect(help).toMatch(/--admin.token <string> .* \(required\)/);
});

it.each([
  ['env', '.env.example'],
  ['schema', 'config/schema.json'],
])('the example service has what nestmap %s writes in %s', (command, file) => {
  const written = output(SERVICE, [process.execPath, NESTMAP, command, 'settings.js']);
  expect(readFileSync(join(SERVICE, file), 'utf8')).toBe(written);
});

it('the example service passes a partial check without its token, which that check names', () => {
  const args = ['check', 'settings.js', '--partial'];
  expect(output(SERVICE, [process.execPath, NESTMAP, ...args])).toMatch(
    /^No problems in what could be checked\.\n.*\n {2}admin.token \(APP_ADMIN__TOKEN\)\n$/,
  );
});

it('the example service names the source of a wrong setting', () => {
  expect(run(SERVICE, [...COMMAND, '--port=99999'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('port (from flag --port)'),
  });
});

it('the example service takes settings from every source, and follows its file', async () => {
  const cwd = folderWith({
    [FILE]: yaml,
    token: 'open-sesame\n',
    '.env': 'APP_HOST=example.invalid',
  });
  const env = { PORT: '0', APP_ADMIN_TOKEN_FILE: 'token' };
  const service = spawn(COMMAND[0], [COMMAND[1], '--host', '127.0.0.1'], { cwd, env });
  const lines = createInterface(service.stdout)[Symbol.asyncIterator]();
  const nextLine = async () => (await lines.next()).value;
  try {
    const [, port] = /^info: listening on port (\d+)$/.exec(await nextLine())!;
    const get = (path, headers = {}) => fetch(`http://127.0.0.1:${port}${path}`, { headers });

    expect(await (await get('/')).text()).toBe('Hello from 127.0.0.1');
    expect((await get('/config')).status).toBe(401);
    expect(await (await get('/config', { authorization: 'Bearer open-sesame' })).json()).toEqual({
      host: '127.0.0.1',
      port: 0,
      greeting: 'Hello from 127.0.0.1',
      log: { level: 'info' },
      admin: { token: '[secret]' },
    });

    writeFileSync(join(cwd, FILE), yaml.replace('level: info', 'level: debug'));
    expect(await nextLine()).toBe('warn: the log level is now debug');
    writeFileSync(join(cwd, FILE), yaml.replace('level: info', 'level: loud'));
    expect([await nextLine(), await nextLine()]).toEqual([
      'warn: The config is not valid:',
      expect.stringContaining('log.level (from config/default.yaml:3:10)'),
    ]);
    await (await get('/again')).text();
    expect(await nextLine()).toBe('debug: GET /again');
  } finally {
    service.kill();
  }
});
