// A default in the item of a list is made once for each load, and belongs to that item.
import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { app, load } from '../../support/config.js';
import { ms } from '../../support/conversions.js';
import { LIBRARIES } from '../../support/libraries.js';

const uuid = () => randomUUID();
const zodWithDefault = {
  ...LIBRARIES['Zod 4'],
  object: (fields) =>
    z.object(
      Object.fromEntries(
        Object.entries<any>(fields).map(([key, [schema, made]]) => [
          key,
          made === undefined ? schema : schema.default(made),
        ]),
      ),
    ),
};

describe.each(Object.entries({ ...LIBRARIES, "Zod 4's default": zodWithDefault }))(
  'with %s, a UUID in each item of a list',
  (_, { single, object, list, finish }) => {
    const job = object({ name: [single('string')], id: [single('string'), uuid] });
    const schema = finish(object({ jobs: [list(job)], label: [single('string')] }));
    const jobs = ['a', 'b', 'c'].map((name) => ({ name }));
    const open = (label = '') => load({ schema, defaults: { jobs, label }, references: true });
    const idsOf = (config) => config.get('jobs').map(({ id }) => id);

    it('is the one that a reference gets, and differs from item to item', () => {
      const config = open('${jobs[1].id}');
      expect(config.get('label')).toBe(idsOf(config)[1]);
      expect(new Set(idsOf(config)).size).toBe(3);
    });

    it('stays through with, and is made anew by reload', () => {
      const config = open();
      const before = idsOf(config);
      expect(idsOf(config.with({ label: 'x' }))).toEqual(before);
      config.reload();
      expect(idsOf(config).filter((id) => before.includes(id))).toEqual([]);
    });

    describe.each(['update', 'edit'])('goes along with its item if %s', (method) => {
      it.each<[string, (draft) => unknown, number[]]>([
        ['changes another setting', (draft) => (draft.label = 'x'), [0, 1, 2]],
        ['renames an item', (draft) => (draft.jobs[1].name = 'x'), [0, 1, 2]],
        ['removes the first item', (draft) => draft.jobs.shift(), [1, 2]],
        ['reverses the list', (draft) => draft.jobs.reverse(), [2, 1, 0]],
        ['adds an item in front', (draft) => draft.jobs.unshift({ name: 'x' }), [-1, 0, 1, 2]],
      ])('%s', (_, recipe, formerIndexes) => {
        const config = open();
        const before = idsOf(config);
        config[method]((draft) => void recipe(draft));
        const after = idsOf(config);
        expect(after.map((id) => before.indexOf(id))).toEqual(formerIndexes);
        config[method]((draft) => void (draft.label = 'again'));
        expect(idsOf(config)).toEqual(after);
      });
    });
  },
);

it('update keeps the UUIDs in a list that is itself a default, and explain names the schema', () => {
  const jobs = z.array(z.object({ id: z.string().default(uuid) })).prefault([{}, {}]);
  const config = load({ schema: z.object({ jobs }) });
  const [, second] = config.get('jobs');
  config.update((draft) => void draft.jobs.shift());
  expect(config.get('jobs')).toEqual([second]);
  expect(config.explain('jobs[0].id').source).toBe('schema');
});

it('update keeps a time in an item, though two calls of the clock give the same', () => {
  let now = 1;
  const jobs = z.array(z.object({ since: z.int().default(() => now) }));
  const config = load({ schema: z.object({ jobs }), defaults: { jobs: [{}] } });
  now = 2;
  config.edit((draft) => void draft.jobs.push({}));
  expect(config.get('jobs')).toEqual([{ since: 1 }, { since: 2 }]);
});

it('update keeps the UUID of the last of 6,000 items', () => {
  const jobs = z.array(z.object({ retries: z.int().default(3), id: z.string().default(uuid) }));
  const defaults = { jobs: Array(6000).fill({}), port: 1 };
  const config = load({ schema: z.object({ jobs, port: z.int() }), defaults });
  const last = config.get('jobs[5999]');
  config.update((draft) => void (draft.port = 2));
  expect(config.get('jobs[5999]')).toEqual({ retries: 3, id: last.id });
});

describe('edit does not convert a default in a list a second time', () => {
  it('if it adds to a list of numbers', () => {
    const config = load({ schema: z.object({ waits: z.array(ms).default([1000, 5000]) }) });
    config.update((draft) => void draft.waits.push(7));
    config.edit((draft) => void draft.waits.unshift(8));
    config.reload();
    expect(config.get('waits')).toEqual([8000, 1000, 5000, 7000]);
  });

  it.each<[string, (draft) => unknown, object[]]>([
    ['changes another key of the item', (draft) => (draft.jobs[0].n = 3), [{ wait: 1000, n: 3 }]],
    [
      'copies the item',
      (draft) => (draft.jobs = draft.jobs.map((job) => ({ ...job, n: 3 }))),
      [{ wait: 1000, n: 3 }],
    ],
    ['writes that key, as input', (draft) => (draft.jobs[0].wait = 4), [{ wait: 4000, n: 2 }]],
  ])('if it %s', (_, recipe, expected) => {
    const jobs = z.array(z.object({ wait: ms, n: z.int() })).default([{ wait: 1000, n: 1 }]);
    const config = load({ schema: z.object({ jobs }), env: app({ APP_JOBS__0__N: '2' }) });
    config.edit((draft) => void recipe(draft));
    expect(config.get('jobs')).toEqual(expected);
  });
});
