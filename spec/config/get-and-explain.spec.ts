import { DELETE } from '../../lib/index.js';
import { configOf, env, layer, sourcesOf } from '../support/config.js';
import { failure } from '../support/helpers.js';

describe('get', () => {
  const config = configOf({
    defaults: {
      db: { host: 'h', port: 0, tls: null, gone: 1, unset: undefined },
      cache: { size: 1 },
    },
    layers: [layer('local', { db: { gone: DELETE } })],
  });

  it('finds values, or falls back', () => {
    expect([
      config.get('db.port', 1),
      config.get('db.tls', 1),
      config.get('x', 1),
      config.get('x', undefined),
    ]).toEqual([0, null, 1, undefined]);
    expect(['db.tls', 'db.unset', 'toString'].map((path) => config.has(path))).toEqual([
      true,
      false,
      false,
    ]);
  });

  it.each([
    ['db.prot', 'Did you mean db.port?'],
    ['db.HOST', 'Did you mean db.host?'],
    ['cahce.size', 'Did you mean cache.size?'],
    ['cahce.other', 'Did you mean cache?'],
    ['db.gone', 'removed by local'],
    ['db.host.x', 'has no db.host.x. If it is optional'],
  ])('says what is near %s', (path, hint) => {
    for (const method of ['get', 'explain']) {
      expect(failure(() => config[method](path))).toMatchObject({
        code: 'CONFIG_MISSING',
        path: path.split('.'),
        message: expect.stringContaining(hint),
      });
    }
  });
});

describe('explain', () => {
  it('lists what was overridden, nearest first, a repeat included', () => {
    const config = configOf({
      defaults: { db: { port: 1, host: 'h' } },
      layers: [
        layer('a', { db: { port: 2 } }),
        layer('b', { db: { port: 2, host: undefined } }),
        layer('c', { x: 1 }),
        env({ APP_DB__PORT: '3' }),
      ],
    });
    expect(config.explain('db.port')).toEqual({
      path: ['db', 'port'],
      value: 3,
      source: 'env APP_DB__PORT',
      overridden: [
        { source: 'b', value: 2 },
        { source: 'a', value: 2 },
        { source: 'defaults', value: 1 },
      ],
    });
    expect(sourcesOf(config, 'db.host', 'db')).toEqual(['defaults', 'env APP_DB__PORT']);
    expect(config.toString()).toBe(
      '(root)\n├─ db\n│  ├─ port: 3  (env APP_DB__PORT)\n│  └─ host: "h"  (defaults)\n└─ x: 1  (c)',
    );
  });

  it.each<[unknown, string[]]>([
    ['replace', ['b', 'b']],
    ['concat', ['a', 'b', 'b']],
    ['union', ['a', 'b']],
    [{ by: 'id' }, ['a', 'b']],
  ])('follows arrays merged by %j', (arrays, sources) => {
    const config = configOf({
      layers: [layer('a', { list: [{ id: 1 }] }), layer('b', { list: [{ id: 2 }, { id: 1 }] })],
      merge: { arrays },
    });
    expect(config.value.list.map((_, i) => config.explain(['list', i, 'id']).source)).toEqual(
      sources,
    );
  });

  it('follows resolve, and a value that was removed and set again', () => {
    const config = configOf({
      defaults: { high: 5, back: 1, kept: null },
      layers: [layer('a', { high: 3, back: null }), layer('b', { back: 2 })],
      merge: { resolve: (a, b) => Math.max(a, b), nulls: 'delete' },
    });
    expect(sourcesOf(config, 'high', 'kept')).toEqual(['defaults', 'defaults']);
    expect(config.explain('back').overridden).toEqual([{ source: 'defaults', value: 1 }]);
  });
});
