// A default applies only where the schema itself would use it: in the arm of a union that takes the
// section, and not in a section that a catch has replaced.
import { randomUUID } from 'node:crypto';
import * as v from 'valibot';
import { z } from 'zod';
import { app, load } from '../../support/config.js';
import { ms } from '../../support/conversions.js';
import fc from '../../support/fast-check.js';
import { failure } from '../../support/helpers.js';
import { LIBRARIES } from '../../support/libraries.js';

const uuid = () => randomUUID();
const passOn = (it) => ({ ...it });

/** What `schema` gives without nestmap, or `undefined` if it refuses `input`. */
function resultOf(schema, input) {
  try {
    return schema.parse ? schema.parse(input) : v.parse(schema, input);
  } catch {
    return undefined;
  }
}

describe.each(Object.entries(LIBRARIES))('with %s', (name, library) => {
  const { single, object, literal, union, both, pipe, orElse, list, transform, finish } = library;
  const id = [single('string'), uuid];
  const arm = (kind, ttl) => object({ kind: [literal(kind)], ttl: [single('number'), ttl], id });
  const SECTIONS = {
    'the second arm of a union': union(arm('memory', 1), arm('redis', 60)),
    'a section that may be false': union(literal(false), arm('redis', 60)),
    'an intersection': both(object({ kind: [single('string')] }), arm('redis', 60)),
    ...(orElse && { 'a section with a catch': orElse(arm('redis', 60), { kind: 'none' }) }),
  };

  describe.each(Object.entries(SECTIONS))('in %s', (_, cache) => {
    const root = object({ cache: [cache], label: [single('string')], port: [single('number')] });

    it.each([
      ['as it is', root],
      ['below a transform', transform(root, passOn)],
    ])('a reference, describe and the value agree on a default, %s', (_, schema) => {
      const defaults = { label: '${cache.ttl} ${cache.id}', cache: { kind: 'redis' }, port: 1 };
      const config = load({ schema: finish(schema), defaults, references: true });
      const first = config.value;
      expect(first.label).toBe(`60 ${first.cache.id}`);
      for (const { path, default: shown } of config.describe()) {
        if (path[0] === 'cache' && path.length > 1) expect(shown).toBe(config.get(path));
      }
      config.update((draft) => void (draft.port = 2));
      expect(config.value).toEqual({ ...first, port: 2 });
    });

    it('a UUID that no reference reads stays through an update', () => {
      const defaults = { label: '', cache: { kind: 'redis' }, port: 1 };
      const config = load({ schema: finish(root), defaults });
      const before = config.get('cache.id');
      config.update((draft) => void (draft.port = 2));
      expect(config.get('cache.id')).toBe(before);
    });
  });

  // ArkType refuses a union whose arms overlap, if they have defaults.
  if (name === 'ArkType') return;

  it('a load gives what the schema gives by itself, for a generated schema and data', () => {
    const keys = fc.constantFrom('a', 'b');
    const { plan } = fc.letrec<any>((tie) => ({
      plan: fc.oneof(
        { maxDepth: 3 },
        fc.tuple(fc.constantFrom('number', 'any', 'doubled')),
        fc.tuple(fc.constant('object'), tie('fields')),
        fc.tuple(fc.constant('object'), tie('fields')),
        fc.tuple(fc.constantFrom('union', 'both', 'pipe'), tie('plan'), tie('plan')),
        fc.tuple(fc.constantFrom('catch', 'list', 'transform'), tie('plan')),
      ),
      fields: fc.dictionary(
        keys,
        fc.oneof(tie('plan'), fc.tuple(fc.constant('default'), fc.nat(9))),
      ),
    }));
    const { data } = fc.letrec<any>((tie) => ({
      data: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(1, 'x'),
        fc.dictionary(keys, tie('data'), { noNullPrototype: true }),
        fc.dictionary(keys, tie('data'), { noNullPrototype: true }),
        fc.array(tie('data'), { maxLength: 2 }),
      ),
    }));
    const fieldOf = (it) => (it[0] === 'default' ? [single('number'), it[1]] : [build(it)]);
    const build = ([kind, first, second]: any) =>
      ({
        object: () =>
          object(Object.fromEntries(Object.entries(first).map(([key, it]) => [key, fieldOf(it)]))),
        union: () => union(build(first), build(second)),
        both: () => both(build(first), build(second)),
        pipe: () => pipe(build(first), build(second)),
        doubled: () => transform(single('number'), (it) => 2 * it),
        catch: () => orElse(build(first), { a: 'caught', b: 'caught' }),
        list: () => list(build(first)),
        transform: () => transform(build(first), (it) => it),
      })[kind]?.() ?? single(kind);

    const property = fc.property(plan, data, (given, s) => {
      // Most generated data does not fit. A last arm that takes anything lets it load all the same.
      const schema = [build(given), union(build(given), single('any'))]
        .map((it) => object({ s: [it], n: [single('number')] }))
        .find((it) => resultOf(it, { s, n: 2 }));
      fc.pre(schema !== undefined);
      const config = load({ schema, defaults: { s, n: 1 }, dir: false, warnings: () => undefined });
      // Printing makes every default, so that the next run of the schema has all of them to write.
      config.toJSON();
      config.edit((draft) => void (draft.n = 2));
      expect(config.value).toEqual(resultOf(schema, { s, n: 2 }));
    });
    fc.assert(property);
  });
});

it.each<[string, any, unknown, unknown]>([
  [
    'a catch has replaced the section',
    z.object({ a: z.int(), b: z.int().default(1) }).catch({ a: 0, b: 9 }),
    { a: 'x' },
    { a: 0, b: 9 },
  ],
  [
    'a record has taken the section',
    z.union([
      z.object({ a: z.int(), id: z.string().prefault(uuid) }),
      z.record(z.string(), z.string()),
    ]),
    { a: 'x' },
    { a: 'x' },
  ],
  [
    'a transform before a pipe supplies the key',
    z
      .any()
      .transform((it) => ({ port: it.old, ...it }))
      .pipe(z.object({ port: z.int().default(1) })),
    { old: 81 },
    { port: 81 },
  ],
  [
    'the default would make an earlier arm fit',
    z.union([
      z.object({ id: z.string() }),
      z.object({ id: z.string().prefault(uuid), b: z.int() }),
    ]),
    { b: 1 },
    { id: expect.any(String), b: 1 },
  ],
])('a load gives what the schema gives by itself where %s', (_, s, given, expected) => {
  const config = load({ schema: z.object({ s }), defaults: { s: given } });
  expect(config.get('s')).toEqual(expected);
});

describe('where each arm of a union has its own default for a section,', () => {
  const arm = (kind, wait) =>
    z.object({
      kind: z.literal(kind),
      name: z.string(),
      retry: z.object({ wait: z.int(), times: z.int() }).prefault({ wait, times: 1 }),
    });
  const schema = z.object({ db: z.discriminatedUnion('kind', [arm('mysql', 1), arm('pg', 60)]) });

  it.each([
    ['a lower layer', { kind: 'pg' }, {}],
    ['another variable', { kind: 'mysql' }, { APP_DB__KIND: 'pg' }],
  ])('a variable keeps the default of the arm that %s has chosen', (_, db, source) => {
    const env = app({ APP_DB__RETRY__TIMES: '3', ...source });
    const config = load({ schema, defaults: { db }, env, flags: ['--db.name=later'] });
    expect(config.get('db.retry')).toEqual({ wait: 60, times: 3 });
  });

  it('update keeps the default of the arm in use', () => {
    const config = load({ schema, defaults: { db: { kind: 'pg', name: 'n' } } });
    config.update((draft) => void (draft.db.retry.times = 3));
    expect(config.get('db.retry')).toEqual({ wait: 60, times: 3 });
  });
});

const RETRY = { kind: 'clock', wait: 5000, times: 7 };

it.each<[string, (union) => any]>([
  ['as it is', (union) => z.object({ retry: union.default(RETRY) })],
  [
    'below a preprocess',
    (union) => z.preprocess(passOn, z.object({ retry: union.default(RETRY) })),
  ],
  ['with a preprocess', (union) => z.object({ retry: z.preprocess(passOn, union).default(RETRY) })],
])('update keeps a default that only the arm in use would convert, %s', (_, wrap) => {
  const retry = z.union([
    z.object({ kind: z.literal('ticks'), wait: z.int(), times: z.int().min(5) }),
    z.object({ kind: z.literal('clock'), wait: ms, times: z.int() }),
  ]);
  const config = load({ schema: wrap(retry) });
  config.update((draft) => void (draft.retry.times = 3));
  expect(config.get('retry')).toEqual({ kind: 'clock', wait: 5000, times: 3 });
});

it('update keeps the arm in use, though its default would fit an earlier arm', () => {
  const pool = z.object({ wait: ms, size: z.int() }).prefault({ wait: 5, size: 1 });
  const earlier = z.object({ pool: z.object({ wait: z.int().max(9) }) });
  const config = load({ schema: z.union([earlier, z.object({ pool })]) });
  config.update((draft) => void (draft.pool.size = 2));
  expect(config.get('pool')).toEqual({ wait: 5000, size: 2 });
});

it('update throws if its write makes a section fit an arm that drops the key', () => {
  const db = z.union([
    z.object({ on: z.literal(true) }),
    z.object({ on: z.boolean(), n: z.int() }),
  ]);
  const config = load({ schema: z.object({ db }), defaults: { db: { on: false, n: 1 } } });
  expect(() => config.update((draft) => void Object.assign(draft.db, { on: true, n: 2 }))).toThrow(
    'update changes db.n',
  );
});

it('update throws if its write makes an earlier arm convert an untouched key', () => {
  const job = z.union([
    z.object({ wait: ms, name: z.string() }),
    z.object({ wait: z.int(), name: z.string().default('none') }),
  ]);
  const config = load({ schema: z.object({ job }), defaults: { job: { wait: 4 } } });
  expect(() => config.update((draft) => void (draft.job.name = 'x'))).toThrow(
    'another alternative',
  );
  config.edit((draft) => void (draft.job.name = 'x'));
  expect(config.get('job')).toEqual({ wait: 4000, name: 'x' });
});

it('update throws if its write makes an earlier arm drop an untouched key', () => {
  const job = z.union([
    z.object({ n: z.int() }),
    z.object({ n: z.int().default(1), name: z.string() }),
  ]);
  const config = load({ schema: z.object({ job }), defaults: { job: { name: 'x' } } });
  expect(() => config.update((draft) => void (draft.job.n = 2))).toThrow('another alternative');
});

it('update may choose another arm by a key that only that arm has', () => {
  const db = z.union([
    z.object({ url: z.string() }),
    z.object({ file: z.string().default('a.db') }),
  ]);
  const config = load({ schema: z.object({ db }), defaults: { db: {} } });
  config.update((draft) => void (draft.db.url = 'pg://h'));
  expect(config.get('db')).toEqual({ url: 'pg://h' });
});

it('update may choose another arm by its kind, which then converts the other keys', () => {
  const job = z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('clock'), wait: ms }),
    z.object({ kind: z.literal('ticks'), wait: z.int() }),
  ]);
  const config = load({ schema: z.object({ job }), defaults: { job: { kind: 'ticks', wait: 4 } } });
  config.update((draft) => void (draft.job.kind = 'clock'));
  expect(config.get('job')).toEqual({ kind: 'clock', wait: 4000 });
});

describe('in a section with a catch,', () => {
  const db = z.object({ pool: z.int(), wait: z.int().default(1) }).catch({ pool: 0, wait: 9 });
  const schema = z.object({ db, label: z.string().optional() });

  it('a reference gets the value of the catch, if that has replaced the section', () => {
    const defaults = { db: { pool: 'x' }, label: 'waits ${db.wait}' };
    expect(load({ schema, defaults, references: true }).get('label')).toBe('waits 9');
  });

  it.each<[string, object, (draft) => unknown]>([
    ['the section stays invalid', { pool: 'x' }, (draft) => (draft.db.wait = 2)],
    ['the write makes the section invalid', { pool: 4 }, (draft) => (draft.db.wait = 0.5)],
  ])('update throws, and changes nothing, if %s', (_, given, recipe) => {
    const config = load({ schema, defaults: { db: given } });
    const before = config.value;
    expect(() => config.update((draft) => void recipe(draft))).toThrow('catch would then replace');
    expect(config.value).toBe(before);
  });

  it('update changes the value of the catch, if that has replaced the default', () => {
    const config = load({ schema: z.object({ db: db.prefault({} as any) }) });
    config.update((draft) => void (draft.db.pool = 2));
    expect(config.get('db')).toEqual({ pool: 2, wait: 9 });
  });
});

it('update keeps a converted value in the fallback of a Valibot section', () => {
  const on = v.pipe(
    v.string(),
    v.transform((text) => text.startsWith('y!')),
  );
  const log = v.fallback(v.object({ on, level: v.number() }), { on: true, level: 1 });
  const config = load({ schema: v.object({ log }) });
  config.update((draft) => void (draft.log.level = 2));
  expect(config.get('log')).toEqual({ on: true, level: 2 });
});

describe('a reference to a default', () => {
  const arm = (kind, port) =>
    z.object({ kind: z.literal(kind), port: z.int().default(port), url: z.url().optional() });
  const db = z.discriminatedUnion('kind', [arm('mysql', 3306), arm('pg', 5432)]);
  const id = z.string().default(uuid);

  it('finds the arm of its own section, though its own text is not valid yet', () => {
    const defaults = { db: { kind: 'pg', url: 'pg://h:${.port}' } };
    const config = load({ schema: z.object({ db }), defaults, references: true });
    expect(config.get('db.url')).toBe('pg://h:5432');
  });

  it('gets the value of the catch in the arm in use', () => {
    const armWith = (kind, port) => z.object({ kind: z.literal(kind), port: z.int().catch(port) });
    const schema = z.object({
      db: z.union([armWith('mysql', 3306), armWith('pg', 5432)]),
      at: z.int(),
    });
    const defaults = { db: { kind: 'pg' }, at: '${db.port}' };
    expect(load({ schema, defaults, references: true }).get('at')).toBe(5432);
  });

  it('follows an edit that chooses another arm', () => {
    const defaults = { db: { kind: 'pg', url: 'db://h:${.port}' } };
    const config = load({ schema: z.object({ db }), defaults, references: true });
    config.edit((draft) => void (draft.db.kind = 'mysql'));
    expect(config.get('db')).toEqual({ kind: 'mysql', port: 3306, url: 'db://h:3306' });
  });

  it.each<[string, any, object]>([
    [
      'a preprocess makes the schema call the function again',
      z.preprocess((it) => it, z.object({ id, label: z.string() })),
      { label: '${id}' },
    ],
    [
      'a transform would get it converted twice',
      z
        .object({ id: z.string().transform(btoa).default(uuid), label: z.string() })
        .transform(passOn),
      { label: '${id}' },
    ],
    [
      'a later reference chooses another arm',
      z.object({ db, label: z.string() }),
      { label: 'at ${db.port}', db: { kind: '${KIND:-pg}' } },
    ],
  ])('is an error, and not another value than the setting, where %s', (_, schema, defaults) => {
    expect(failure(() => load({ schema, defaults, references: { variables: {} } }))).toMatchObject({
      code: 'CONFIG_INVALID',
      path: ['label'],
      message: expect.stringMatching(/refers to the default of .* Set that setting/),
    });
  });

  it('gets a fixed default below a preprocess', () => {
    const schema = z.preprocess((it) => it, z.object({ a: z.int().default(1), b: z.int() }));
    expect(load({ schema, defaults: { b: '${a}' }, references: true }).value).toEqual({
      a: 1,
      b: 1,
    });
  });
});
