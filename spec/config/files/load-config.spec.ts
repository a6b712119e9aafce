import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parse as parseDotenv } from 'dotenv';
import { parse as parseJsonc } from 'jsonc-parser';
import { parse as parseToml } from 'smol-toml';
import { parse as parseYaml } from 'yaml';
import { fileLayer, loadConfig } from '../../../lib/config/files/index.js';
import { createConfig } from '../../../lib/config/index.js';
import {
  applyPatch,
  clone,
  diff,
  equals,
  flatten,
  has,
  leaves,
  unflatten,
} from '../../../lib/index.js';
import { codeOf, dataPath, failure, itWithData, ROOT } from '../../support/helpers.js';
import { output, scratchFolder } from '../../support/shell.js';

const folderWith = scratchFolder();

describe('loadConfig', () => {
  it('merges its layers in the documented order', () => {
    const dir = folderWith({
      'default.yaml': 'n: 1',
      'default.yaml.bak': 'n: 0',
      'default.ts': 'export default {}',
      'prod.eu.TOML': 'n = 2',
      'local.json': '{"n": 3}',
      'local-prod.eu.yml': 'n: 4',
      'other.json': 'not read',
      '.env': 'APP_N=6\nOTHER=1',
    });
    const config = loadConfig({
      dir: pathToFileURL(dir),
      profile: 'prod.eu',
      defaults: { n: 0 },
      layers: [{ name: 'mine', read: () => ({ n: 5 }) }],
      env: { prefix: 'APP', source: { APP_N: '7' }, file: join(dir, '.env') },
    });
    const files = (...names) => names.map((name) => join(dir, name));
    const sources = [
      ...files('.env'),
      'mine',
      ...files('local-prod.eu.yml', 'local.json', 'prod.eu.TOML', 'default.yaml'),
      'defaults',
    ];
    expect(config.value).toEqual({ n: 7 });
    expect(config.explain('n').overridden).toEqual(
      sources.map((source, i) => ({ source, value: 6 - i })),
    );
  });

  it('defaults to ./config and NODE_ENV, else development', () => {
    const cwd = folderWith({ 'config/development.yaml': 'n: 1', 'config/test.yaml': 'n: 2' });
    const script = `console.log(require(${JSON.stringify(join(ROOT, 'dist/cjs/config/files'))}).loadConfig().explain('n').source)`;
    const sources = [{}, { NODE_ENV: '' }, { NODE_ENV: 'test' }].map((env) =>
      output(cwd, [process.execPath, '-e', script], env).trim(),
    );
    expect(sources).toEqual(
      ['development', 'development', 'test'].map((stem) => join('config', `${stem}.yaml`)),
    );
    expect(loadConfig({ env: { prefix: 'APP', source: { APP_A: '1' } } }).value).toEqual({
      a: '1',
    });
  });

  it('reads each file once, and finds new ones on reload', () => {
    const dir = folderWith({ 'local.yaml': 'list: [1]' });
    const config = loadConfig({
      dir,
      profile: 'local',
      merge: { arrays: 'concat' },
      env: { prefix: 'APP', source: {}, file: join(dir, '.env') },
    });
    writeFileSync(join(dir, 'default.json'), '{"list": [0]}');
    config.reload();
    expect(config.value).toEqual({ list: [0, 1] });
  });

  it('names a folder, file or variable that is wrong', () => {
    const dir = folderWith({ 'default.json5': '{}', '.env': 'APP_N=x' });
    const env = { prefix: 'APP', file: join(dir, '.env') };
    const cases: [object, string, RegExp][] = [
      [{ dir: join(dir, 'none') }, 'CONFIG_SOURCE', /none: there is no directory/],
      [{ dir: env.file }, 'CONFIG_SOURCE', /\.env: it is a file/],
      [{ dir }, 'CONFIG_SOURCE', /default\.json5: its name gives no known format/],
      [{ defaults: { n: 1 }, env }, 'CONFIG_INVALID', /APP_N in .*\.env/],
    ];
    for (const [options, code, message] of cases) {
      expect(failure(() => loadConfig(options))).toMatchObject({
        code,
        message: expect.stringMatching(message),
      });
    }
    for (const options of ['config', { profile: 1 }, { env: 'APP' }, { directory: dir }]) {
      expect(codeOf(() => loadConfig(options as any))).toBe('INVALID_VALUE');
    }
  });
});

describe('public config files', () => {
  const path = (name: string) => dataPath(`config/${name}`);
  const load = (name: string, options?): any =>
    createConfig({ layers: [fileLayer(path(name), options)], warnings: 'throw' });
  const yaml = (text: string) => parseYaml(text, { merge: true });
  const [VALUES, OVERRIDE] = ['values', 'override-nulls'].map(
    (part) => `prometheus-helm-charts--prometheus.${part}.yaml`,
  );
  const JHIPSTER = 'jhipster-sample-app--application.yml';

  const files: [string, (text: string) => unknown, Record<string, unknown>][] = [
    [VALUES, yaml, { 'server.retention': '15d', 'serverFiles["alerting_rules.yml"]': {} }],
    [
      OVERRIDE,
      yaml,
      {
        'scrapeConfigs.kubernetes-services': null,
        'scrapeConfigs.foo.relabel_configs[0].regex': true,
      },
    ],
    [
      'docker-rails-example--compose.yaml',
      yaml,
      {
        'services.js.build.target': 'assets',
        'services.css.restart': '${DOCKER_RESTART_POLICY:-unless-stopped}',
      },
    ],
    [
      'laravel--.env.example',
      parseDotenv,
      { APP_KEY: '', REDIS_PASSWORD: 'null', MAIL_PORT: '2525', MAIL_FROM_NAME: '${APP_NAME}' },
    ],
    ['flask--pyproject.toml', parseToml, { 'project.name': 'Flask' }],
    [
      'burntsushi-toml--example.toml',
      parseToml,
      {
        title: 'TOML example 😊',
        integers: [42, 66, 34, 6],
        'characters.star-trek[1].name': 'Spock',
      },
    ],
    [
      'vscode-generator-code--tsconfig.json',
      parseJsonc,
      { 'compilerOptions.types': ['node', 'mocha'], 'compilerOptions.strict': true },
    ],
  ];

  function expectRoundTrips(data) {
    for (const copy of [unflatten(flatten(data)), clone(data), applyPatch({}, diff({}, data))])
      expect(copy).toEqual(data);
    const other = load(VALUES).value;
    expect(applyPatch(other, diff(other, data))).toEqual(data);
  }

  for (const [name, parse, samples] of files) {
    itWithData(`${name} loads as its parser reads it, and survives the round trips`, () => {
      const config = load(name);
      for (const [at, value] of Object.entries(samples)) expect(config.get(at)).toEqual(value);
      expect(equals(config.value, parse(readFileSync(path(name), 'utf8')))).toBe(true);
      expectRoundTrips(config.value);
    });
  }

  itWithData('the four kinds of TOML time keep their form', () => {
    expect(
      load('burntsushi-toml--example.toml')
        .get('times')
        .map((time) => time.toISOString()),
    ).toEqual([
      '2021-11-09T15:16:17.000+01:00',
      '2021-11-09T15:16:17.000Z',
      '2021-11-09T15:16:17.000',
      '2021-11-09',
      '15:16:17.000',
    ]);
  });

  itWithData('several documents are refused, or merged on request', () => {
    expect(failure(() => load(JHIPSTER)).message).toMatch(
      /application\.yml: it holds 2 documents.*documents: 'merge'/,
    );
    const config = load(JHIPSTER, { documents: 'merge' });
    expect([
      config.get('springdoc.api-docs.enabled'),
      config.get('management.prometheus.metrics.export.step'),
    ]).toEqual([false, 60]);
    expectRoundTrips(config.value);
  });

  for (const nulls of ['keep', 'delete'] as const) {
    itWithData(`a Helm override lies over its chart with nulls: ${nulls}`, () => {
      const wiped: unknown[] = [];
      const config = createConfig({
        layers: [VALUES, OVERRIDE].map((name) => fileLayer(path(name))),
        merge: { nulls },
        warnings: ({ path }) => wiped.push(path),
      });
      expect(wiped).toEqual([['scrapeConfigs', 'kubernetes-services']]);
      const [base, override] = [load(VALUES).value, load(OVERRIDE).value];
      for (const [at, value] of leaves(override)) {
        if (value === null && nulls === 'delete')
          expect(failure(() => config.get(at)).message).toContain(`removed by ${path(OVERRIDE)}`);
        else expect(config.explain(at)).toMatchObject({ value, source: path(OVERRIDE) });
      }
      const untouched = [...leaves(base)].filter(([at]) => !has(override, at) && config.has(at));
      expect(untouched.length).toBeGreaterThan(200);
      for (const [at, value] of untouched)
        expect(config.explain(at)).toMatchObject({ value, source: path(VALUES), overridden: [] });
      expect(config.explain('alertmanager.enabled').overridden).toEqual([
        { source: path(VALUES), value: true },
      ]);
      expect([
        has(base, 'scrapeConfigs.kubernetes-services.enabled'),
        config.has('scrapeConfigs.kubernetes-services.enabled'),
      ]).toEqual([true, false]);
    });
  }
});
