// On a real file system. Each test waits for the event that it expects.
import { mkdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { z } from 'zod';
import { fileLayer } from '../../../../lib/config/files/index.js';
import { app, load, workingFolder } from '../../../support/config.js';
import { boom, codeOf, ROOT } from '../../../support/helpers.js';
import { output } from '../../../support/shell.js';

const cwdWith = workingFolder();
const FILE = 'config/default.yaml';
const stops: (() => void)[] = [];
// Watching keeps no process alive, so something else has to.
let keepAlive;
beforeEach(() => (keepAlive = setInterval(() => undefined, 1000)));
afterEach(() => {
  clearInterval(keepAlive);
  for (const stop of stops.splice(0)) stop();
});

/** A watched config. `after(action)` gives what next comes of it: a new `n`, or an error. */
function watched(options = {}) {
  const config = load({ defaults: { n: 0 }, ...options });
  const events: unknown[] = [];
  let wake: (event: unknown) => void = () => undefined;
  const hear = (event) => wake(events[events.push(event) - 1]);
  config.subscribe('n', hear);
  stops.push(config.watch({ onError: hear }));
  const after = (action: () => unknown) =>
    new Promise((resolve) => {
      wake = resolve;
      action();
    });
  return { config, events, after };
}

function saveByRename(file, text) {
  writeFileSync(`${file}.tmp`, text);
  renameSync(`${file}.tmp`, file);
}

function relink(target, link) {
  symlinkSync(target, `${link}_tmp`);
  renameSync(`${link}_tmp`, link);
}

it.each([writeFileSync, saveByRename])('watch follows one save after another: %p', async (save) => {
  cwdWith({ [FILE]: 'n: 1' });
  const { after } = watched();
  for (const n of [2, 3, 4]) expect(await after(() => save(FILE, `n: ${n}`))).toBe(n);
});

it.each([
  () => writeFileSync(FILE, ''),
  () => rmSync(FILE),
  () => rmSync('config', { recursive: true }),
])('watch waits for a file that is briefly empty or missing: %s', async (clear) => {
  cwdWith({ [FILE]: 'n: 1', 'other/a.json': '{"n": 1}' });
  const { after, events } = watched({ dir: 'config' });
  // Once another watcher has been round twice, this one has seen the gap.
  const clock = watched({ dir: 'other', layers: [fileLayer('other/a.json')] });
  clear();
  for (const n of [2, 3]) await clock.after(() => writeFileSync('other/a.json', `{"n": ${n}}`));
  mkdirSync('config', { recursive: true });
  await after(() => writeFileSync(FILE, 'n: 2'));
  expect(events).toEqual([2]);
});

it('watch drops the settings of a file that stays removed', async () => {
  cwdWith({ [FILE]: 'n: 1', 'config/local.yaml': 'n: 2' });
  expect(await watched().after(() => rmSync('config/local.yaml'))).toBe(1);
});

it('watch finds files and folders that are added later', async () => {
  cwdWith();
  const layers = [fileLayer('a/b/c.json', { optional: true })];
  const { after } = watched({ layers, secretsDir: 'secrets', env: app({}, { file: '.env' }) });
  const add = (folder, file, text) => () => {
    mkdirSync(folder, { recursive: true });
    writeFileSync(`${folder}/${file}`, text);
  };
  expect(await after(add('config', 'default.yaml', 'n: 1'))).toBe(1);
  expect(await after(add('config', 'local.toml', 'n = 2'))).toBe(2);
  expect(await after(add('a/b', 'c.json', '{"n": 3}'))).toBe(3);
  expect(await after(add('secrets', 'n', '4'))).toBe(4);
  expect(await after(add('.', '.env', 'APP_N=5'))).toBe(5);
});

it.each<[string, string, object]>([
  ['default.yaml', 'n: ', { dir: 'mount' }],
  ['n', '', { secretsDir: 'mount' }],
  ['n', '', { env: app({ APP_N_FILE: 'mount/n' }, { secretFiles: true }) }],
])('watch follows the link swap of a Kubernetes volume: %s %s%j', async (name, start, options) => {
  cwdWith({ [`mount/..1/${name}`]: `${start}1` });
  symlinkSync('..1', 'mount/..data');
  symlinkSync(`..data/${name}`, `mount/${name}`);
  const { after } = watched(options);
  for (const n of [2, 3]) {
    const swap = () => {
      mkdirSync(`mount/..${n}`);
      writeFileSync(`mount/..${n}/${name}`, `${start}${n}`);
      relink(`..${n}`, 'mount/..data');
      rmSync(`mount/..${n - 1}`, { recursive: true });
    };
    expect(await after(swap)).toBe(n);
  }
});

it('watch follows a link further up, and then the files behind it', async () => {
  const at = cwdWith({
    'v1/config/default.yaml': 'n: 1',
    'v2/config/default.yaml': 'n: 2',
    'app/x': '',
  });
  symlinkSync(at('v1'), 'app/current');
  const { after } = watched({ dir: 'app/current/config' });
  expect(await after(() => relink('../v2', 'app/current'))).toBe(2);
  expect(await after(() => writeFileSync('v2/config/default.yaml', 'n: 3'))).toBe(3);
});

it.each(['relative', 'absolute'])(
  'watch follows a save at the far end of a %s link',
  async (kind) => {
    const at = cwdWith({ 'real/a.yaml': 'n: 1', 'links/x': '', 'config/x': '' });
    const to = (path) => (kind === 'absolute' ? at(path) : `../${path}`);
    symlinkSync(to('real/a.yaml'), 'links/a.yaml');
    symlinkSync(to('links/a.yaml'), FILE);
    const { after } = watched();
    expect(await after(() => saveByRename('real/a.yaml', 'n: 2'))).toBe(2);
    writeFileSync('real/b.yaml', 'n: 3');
    expect(await after(() => relink(to('real/b.yaml'), 'links/a.yaml'))).toBe(3);
  },
);

it('watch keeps the last good value after a bad save, and goes on', async () => {
  cwdWith({ [FILE]: 'n: 1' });
  const { config, after } = watched({ schema: z.object({ n: z.int() }) });
  expect(await after(() => saveByRename(FILE, 'n: ['))).toMatchObject({ code: 'CONFIG_SOURCE' });
  expect(await after(() => saveByRename(FILE, 'n: x'))).toMatchObject({ code: 'CONFIG_INVALID' });
  expect(config.get('n')).toBe(1);
  expect(await after(() => saveByRename(FILE, 'n: 2'))).toBe(2);
});

it('watch catches up on a save between the load and the watch', async () => {
  cwdWith({ [FILE]: 'n: 1' });
  const config = load({});
  saveByRename(FILE, 'n: 2');
  stops.push(config.watch());
  expect(await new Promise((resolve) => config.subscribe('n', resolve))).toBe(2);
});

it('watch follows a secret file that a later reading has come upon', async () => {
  cwdWith({ '.env': 'APP_N_FILE=a/n', 'a/n': '1', 'b/n': '2', 'c/n': '4' });
  const { after } = watched({ env: app({}, { file: '.env', secretFiles: true }) });
  for (const [file, n] of [
    ['b/n', 2],
    ['c/n', 4],
  ] as const) {
    expect(await after(() => saveByRename('.env', `APP_N_FILE=${file}`))).toBe(n);
    expect(await after(() => saveByRename(file, `${n + 1}`))).toBe(n + 1);
  }
});

it('watch reports links that lead in a circle, and carries on', async () => {
  cwdWith({ [FILE]: 'n: 1' });
  const { after } = watched();
  expect(await after(() => relink('default.yaml', FILE))).toMatchObject({
    code: 'CONFIG_SOURCE',
    message: expect.stringMatching(/default\.yaml.*ELOOP/),
  });
  expect(await after(() => saveByRename(FILE, 'n: 2'))).toBe(2);
});

it('watch reads nothing for other files, or once it is stopped', async () => {
  cwdWith({ [FILE]: 'n: 1', 'other/a.json': '{"n": 1}' });
  const read = jest.fn(() => undefined);
  const config = load({ layers: [{ name: 'spy', read }] });
  const clock = watched({ dir: 'other', layers: [fileLayer('other/a.json')] });
  const tick = async (...ticks) => {
    for (const n of ticks) await clock.after(() => writeFileSync('other/a.json', `{"n": ${n}}`));
  };
  const controller = new AbortController();
  config.watch({ signal: controller.signal });
  writeFileSync('config/app.log', 'x');
  await tick(2, 3);
  writeFileSync(FILE, 'n: 2');
  controller.abort();
  config.watch({ signal: controller.signal });
  await tick(4, 5);
  expect(read).toHaveBeenCalledTimes(1);
});

it('watch does not keep the process alive', () => {
  const at = cwdWith({ [FILE]: 'n: 1' });
  const script = `require('nestmap/config/files').loadConfig({ dir: process.argv[1] }).watch(); console.log('done')`;
  expect(output(ROOT, [process.execPath, '-e', script, at('config')])).toBe('done\n');
});

describe("watch with a layer of the user's", () => {
  const remote = () => ({
    name: 'remote',
    data: { n: 1 } as unknown,
    changed: (): void => undefined,
    stop: jest.fn(),
    read() {
      return this.data;
    },
    watch(changed) {
      this.changed = changed;
      return this.stop;
    },
  });

  it('reloads when the layer reports a change, and waits for its promise', async () => {
    const layer = remote();
    const { after } = watched({ layers: [layer] });
    layer.data = Promise.resolve({ n: 2 });
    expect(await after(layer.changed)).toBe(2);
    for (const stop of [stops[0], stops[0]]) stop();
    expect(layer.stop).toHaveBeenCalledTimes(1);
  });

  it('ignores the layer after stop, and reports no error of a reload that was under way', async () => {
    const [layer, onError] = [remote(), jest.fn()];
    const read = jest.spyOn(layer, 'read');
    const stop = load({ layers: [layer] }).watch({ onError });
    layer.data = [];
    layer.changed();
    stop();
    layer.changed();
    await new Promise((resolve) => setImmediate(resolve));
    expect([read.mock.calls.length, onError.mock.calls]).toEqual([2, []]);
  });

  it('does not start if the signal has been aborted', () => {
    const layer = { ...remote(), watch: boom };
    expect(() => load({ layers: [layer] }).watch({ signal: AbortSignal.abort() })).not.toThrow();
  });

  it('logs the errors of the layer by default', async () => {
    const layer = remote();
    stops.push(load({ layers: [layer] }).watch());
    layer.data = [];
    const logged = new Promise((resolve) =>
      jest.spyOn(console, 'error').mockImplementation((_, error) => resolve(error)),
    );
    layer.changed();
    expect(await logged).toMatchObject({ code: 'CONFIG_SOURCE' });
    jest.restoreAllMocks();
  });

  it("stops the layer's watch if another layer's cannot start", () => {
    const layer = remote();
    expect(() => load({ layers: [layer, { ...layer, watch: boom }] }).watch()).toThrow('boom');
    expect(layer.stop).toHaveBeenCalledTimes(1);
    for (const options of [{ onError: 1 }, { signal: {} }, { debounce: 1 }]) {
      expect(codeOf(() => load({}).watch(options))).toBe('INVALID_VALUE');
    }
  });
});
