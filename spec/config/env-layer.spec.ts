import { createConfig, envLayer } from '../../lib/config/index.js';
import { codeOf, failure } from '../support/helpers.js';

const load = (defaults, source, options = {}): any =>
  createConfig({
    defaults,
    layers: [envLayer({ prefix: 'APP', source })],
    warnings: () => undefined,
    ...options,
  });

describe('envLayer reads the name of a variable', () => {
  it.each<[object, string, object]>([
    [{ db: { poolSize: 2 } }, 'APP_DB__POOL_SIZE', { db: { poolSize: 9 } }],
    [{ 'my-db': { 'Pool.size': 2 } }, 'APP_MY_DB__poolsize', { 'my-db': { 'Pool.size': 9 } }],
    [{ db: { pool_size: 2 } }, 'APP_DB_POOL_SIZE', { db: { pool_size: 9 } }],
    [{ nodes: [{ n: 1 }, { n: 2 }] }, 'APP_NODES__1__N', { nodes: [{ n: 1 }, { n: 9 }] }],
    [{ nodes: [1] }, 'APP_NODES_0', { nodes: [9] }],
    [
      { db: { poolSize: 2, pool: { size: 2 } } },
      'APP_DB__POOL_SIZE',
      { db: { poolSize: 9, pool: { size: 2 } } },
    ],
    [{ dbN: 1, db: { n: 1 } }, 'APP__DB_N', { dbN: 9, db: { n: 1 } }],
    [
      { db: { pool: null } },
      'APP_DB_POOL__MAX_IDLE__MS',
      { db: { pool: { maxIdle: { ms: '9' } } } },
    ],
    [{ db: {} }, 'APP_DB_USER_NAME', { db: {}, dbUserName: '9' }],
    [{}, 'APP_CONSTRUCTOR__PROTOTYPE__X', { constructor: { prototype: { x: '9' } } }],
    [{ a: 1 }, 'APPLE_A', { a: 1 }],
  ])('over %j, %s', (defaults, name, expected) => {
    expect(JSON.stringify(load(defaults, { [name]: '9', APP_UNSET: undefined }).value)).toBe(
      JSON.stringify(expected),
    );
  });

  it.each<[object, Record<string, unknown>, string]>([
    [{ dbHost: 1, db: { host: 1 } }, { APP_DB_HOST: '1' }, 'could mean dbHost or db.host'],
    [{ a_b: {}, aB: {} }, { APP_AB__C: '1' }, 'could mean a_b.c or aB.c'],
    [
      { db: { n: 1 } },
      { APP_DB__N: '1', APP_DB_N: '2' },
      'The variables APP_DB__N and APP_DB_N both set db.n',
    ],
    [{}, { APP_A__: '1' }, 'empty level'],
    [{ port: 1 }, { APP_PORT__X: '1' }, 'in the way'],
    [{ when: new Date() }, { APP_WHEN__X: '1' }, 'in the way'],
    [{ list: [] }, { APP_LIST__1: '1' }, 'no holes'],
    [{ n: 1 }, { APP_N: 1 }, 'must be a string'],
  ])('over %j, %j is refused', (defaults, source, reason) => {
    const { code, message } = failure(() => load(defaults, source));
    expect([code, message]).toEqual(['CONFIG_INVALID', expect.stringContaining(reason)]);
    expect(message).toContain(Object.keys(source)[0]);
  });
});

describe('envLayer converts the text of a variable', () => {
  it.each<[unknown, string, unknown]>([
    [1, ' -1.5e3 ', -1500],
    [1n, '9007199254740993', 9007199254740993n],
    ...['true', '1', 'YES', 'on '].map((text): any => [false, text, true]),
    ...['false', '0', 'no', 'Off'].map((text): any => [true, text, false]),
    ['1', '2.10', '2.10'],
    ['a', '', ''],
    [null, 'true', 'true'],
    [['x'], 'a, b', ['a', 'b']],
    [[80], '1,2', [1, 2]],
    [[1, 'x'], '1,2', ['1', '2']],
    [[80], '', []],
    [[], ' [1, {"a": null}]', [1, { a: null }]],
    [{ a: 1, b: 1 }, '{"b": 2}', { a: 1, b: 2 }],
  ])('over %p, %j', (old, text, expected) =>
    expect(load({ key: old }, { APP_KEY: text }).get('key')).toEqual(expected),
  );

  it.each<[unknown, string]>([
    ...['80a', ' ', '0x10', '1,5', 'Infinity', '1e999', '9007199254740993'].map((text): any => [
      1,
      text,
    ]),
    [1n, '1.5'],
    [true, 'maybe'],
    [[80], '1,x'],
    [[], '[1,'],
    [[{}], 'a,b'],
    [{}, '[]'],
  ])('over %p, %j is refused without being quoted', (old, text) => {
    const error = failure(() => load({ port: old }, { APP_PORT: text }));
    expect(error).toMatchObject({
      code: 'CONFIG_INVALID',
      path: ['port'],
      message: expect.stringMatching(/^The variable APP_PORT sets port, so it must be/),
    });
    expect(error.message).not.toContain(text.trim() || '" "');
  });
});

describe('envLayer', () => {
  it('shows a value at its path and in its parent, with the type that was there', () => {
    const defaults = { db: { poolSize: 2 }, tls: true, rev: '1' };
    const config = load(defaults, { APP_DB__POOL_SIZE: '9', APP_TLS: 'false', APP_REV: '2.10' });
    expect([config.get('db.poolSize'), config.get('db')]).toEqual([9, { poolSize: 9 }]);
    expect(config.value).toMatchObject({ tls: false, rev: '2.10' });
  });

  it('gives each value its own source, in an array and in JSON too', () => {
    const config = load(
      { nodes: [{ host: 'a' }, { host: 'b' }], db: { a: 1, b: 1, c: 1 } },
      { APP_NODES__1__HOST: 'b', APP_DB: '{"a":1,"c":2}', APP_DB__C: '3' },
      { merge: { arrays: 'concat' } },
    );
    expect(config.value).toEqual({
      nodes: [{ host: 'a' }, { host: 'b' }],
      db: { a: 1, b: 1, c: 3 },
    });
    expect(
      ['nodes[0].host', 'nodes.1.host', 'db.a', 'db.b', 'db.c'].map(
        (path) => config.explain(path).source,
      ),
    ).toEqual(['defaults', 'env APP_NODES__1__HOST', 'env APP_DB', 'defaults', 'env APP_DB__C']);
  });

  it('appends elements in the order of their indexes', () => {
    const texts = Array.from({ length: 12 }, (_, i) => String(i));
    expect(
      load({ list: [] }, Object.fromEntries(texts.map((i) => [`APP_LIST__${i}`, i]))).get('list'),
    ).toEqual(texts);
  });

  it('is a layer like any other', () => {
    const inner = envLayer({ prefix: 'APP_', source: { APP_LIST__1: '5' } });
    expect(inner.read({ list: [1, 2], other: 1 })).toEqual({ list: [1, 5] });
    const layers = [{ name: 'wrapped', read: () => inner.read({ list: [1, 2] }) }];
    expect(createConfig({ defaults: { kept: 1 }, layers }).value).toEqual({
      kept: 1,
      list: [1, 5],
    });
    expect(envLayer({ prefix: '', source: { A: '1' } }).read({})).toEqual({ a: '1' });
  });

  it('reads process.env on each load', () => {
    const config = createConfig({
      defaults: { n: 1 },
      layers: [envLayer({ prefix: 'NESTMAP_SPEC' })],
    });
    process.env.NESTMAP_SPEC_N = '2';
    config.reload();
    delete process.env.NESTMAP_SPEC_N;
    expect(config.get('n')).toBe(2);
  });

  it.each<any>([undefined, 'APP', {}, { prefix: 'A', source: 'x' }])(
    'refuses the options %j',
    (options) => {
      expect(codeOf(() => envLayer(options))).toBe('INVALID_VALUE');
    },
  );
});
