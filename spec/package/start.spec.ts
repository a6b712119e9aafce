import { join } from 'node:path';
import { ROOT } from '../support/helpers.js';
import { output, run, scratchFolder } from '../support/shell.js';

const folderWith = scratchFolder();
const NPM_START = ['npm', 'start', '--silent', '--'];
/** The same, without the time that npm takes to start. */
const START = [process.execPath, 'docs/examples/start.js'];

describe('npm start', () => {
  it('answers four queries on the lock file', () => {
    const text = output(ROOT, NPM_START);
    for (const query of ['exact', 'prefix', 'longest prefix', 'pattern']) {
      expect(text).toMatch(new RegExp(`^${query} packages.*\n  packages.* = "`, 'm'));
    }
    expect(text).toContain('agree on every entry');
    expect(text).toMatch(/├─ version: "11\./);
  });

  it('shows subtotals', () => {
    const folder = folderWith({ 'a.json': '{"a": 1, "b": {"c": 1, "d": [1, 2]}}' });
    expect(output(ROOT, [...NPM_START, join(folder, 'a.json')])).toMatch(
      /of the 4 values.*\n +3 +b\n +2 +b.d\n +1 +b.c\n +1 +a\n/,
    );
  });

  it('shows the example config with its sources, and the secret masked', () => {
    const text = output(ROOT, START, { NODE_ENV: 'production', APP_DB__PORT: '6000' });
    expect(text).toContain('port: 6000  (env APP_DB__PORT)');
    expect(text).toMatch(/host: "db.internal" {2}\(.*production\.toml\)/);
    expect(text).toMatch(/password: \[secret\] {2}\(.*default\.yaml\)/);
    expect(text).not.toContain('example-password');
  });

  it('takes another file, and prints its text as text', () => {
    const folder = folderWith({ 'a.json': '\ufeff{"a":[{"\\u001b":"\\u009b"}]}' });
    expect(output(ROOT, [...START, join(folder, 'a.json')])).toContain(
      'a[0]["\\u001b"] = "\\u009b"',
    );
  });

  it.each(['missing.json', 'broken.json', 'empty.json', '.'])('gives one line for %s', (name) => {
    const folder = folderWith({ 'broken.json': '{\n"a":\nx}', 'empty.json': '{}' });
    expect(run(ROOT, [...START, join(folder, name)])).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(/^error: .+\n$/),
    });
  });
});
