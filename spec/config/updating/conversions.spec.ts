// `update` under a schema that converts.
import * as v from 'valibot';
import { z } from 'zod';
import { load } from '../../support/config.js';
import { job, ms, updated } from '../../support/conversions.js';
import fc from '../../support/fast-check.js';

it('update converts each item of a list once, whatever is done to the list', () => {
  const edit = fc.oneof(
    fc.integer({ min: 1, max: 9 }).map((n) => (list, unit) => list.push(n * unit)),
    fc.integer({ min: 1, max: 9 }).map((n) => (list, unit) => list.unshift(n * unit)),
    fc.nat(3).map((at) => (list) => list.splice(at, 1)),
    fc.constant((list) => list.reverse()),
  );
  const schemas = fc.constantFrom<[any, unknown]>(
    [z.array(ms), [1, 2, 2]],
    [z.array(ms).prefault([1, 2, 2]), undefined],
    [z.array(ms).default([1000, 2000, 2000]), undefined],
  );
  fc.assert(
    fc.property(schemas, fc.array(edit, { maxLength: 5 }), ([schema, given], edits: any[]) => {
      const model = [1000, 2000, 2000];
      for (const edit of edits) edit(model, 1000);
      expect(updated(schema, given, ...edits.map((edit) => (list) => edit(list, 1)))).toEqual(
        model,
      );
    }),
  );
});

it('update leaves the other fields of an edited item alone', () => {
  const jobs = [
    { name: 'a', wait: 1 },
    { name: 'b', wait: 2 },
    { name: 'c', wait: 3, retry: 4 },
  ];
  const recipe = (list) => {
    list.shift();
    list[1].name = 'C';
    delete list[1].retry;
    list.unshift({ name: 'new', wait: 5 });
  };
  expect(updated(z.array(job), jobs, recipe, (list) => (list[1].wait = 6))).toEqual([
    { name: 'new', wait: 5000, retry: 9000 },
    { name: 'b', wait: 6000, retry: 9000 },
    { name: 'C', wait: 3000, retry: 9000 },
  ]);
});

it('update matches edited items with their inputs by the fields that they kept, in any order', () => {
  const jobs = ['a', 'b', 'c'].map((name, at) => ({ name, wait: at + 1 }));
  const edit = (list) => {
    for (const item of list) item.retry = 1;
    list.reverse();
  };
  expect(updated(z.array(job), jobs, edit)).toEqual([
    { name: 'c', wait: 3000, retry: 1000 },
    { name: 'b', wait: 2000, retry: 1000 },
    { name: 'a', wait: 1000, retry: 1000 },
  ]);
});

it('update converts a new item, even if it resembles an edited one', () => {
  const edit = (list) => {
    list[0].name = 'b';
    list.push({ name: 'c', wait: 1000 });
  };
  expect(updated(z.array(job), [{ name: 'a', wait: 1 }], edit).map(({ wait }) => wait)).toEqual([
    1000, 1_000_000,
  ]);
});

it('update tells an edited item from a new one that resembles the old item just as much', () => {
  const edit = (list) => {
    list[0].name = 'b';
    list.unshift({ name: 'a', wait: 2, on: true });
  };
  const item = z.object({ name: z.string(), wait: ms, on: z.boolean() });
  expect(updated(z.array(item), [{ name: 'a', wait: 1, on: true }], edit)).toEqual([
    { name: 'a', wait: 2000, on: true },
    { name: 'b', wait: 1000, on: true },
  ]);
});

it('update matches an edited tuple with its input by the values that it kept', () => {
  const edit = (list) => [list.shift(), (list[0][0] = 'c')];
  const given = [
    ['a', 1],
    ['b', 2],
  ];
  expect(updated(z.array(z.tuple([z.string(), ms])), given, edit)).toEqual([['c', 2000]]);
});

describe('update of a long list', () => {
  const jobs = Array.from({ length: 300 }, (_, at) => ({ name: `job ${at}`, wait: at + 1 }));
  const waitsAfter = (given, edit) =>
    updated(z.array(job), given, edit).map(({ wait }) => wait / 1000);

  it('matches an edited item by its id, however many items before it were removed', () => {
    const edit = (list) => [list.splice(0, 299), (list[0].retry = 1)];
    expect(waitsAfter(jobs, edit)).toEqual([300]);
  });

  it('matches edited items that have no id by their positions', () => {
    const twins = jobs.map((_, at) => ({ name: 'twin', wait: at >> 1 }));
    const edit = (list) => list.forEach((item) => (item.retry = 1));
    expect(waitsAfter(twins, edit)).toEqual(twins.map(({ wait }) => wait));
  });
});

it('update keeps items that became instances', () => {
  const urls = z.array(z.string().transform((text) => new URL(text)));
  expect(updated(urls, ['a:1', 'a:2'], (list) => list.splice(0, 1, 'a:3')).map(String)).toEqual([
    'a:3',
    'a:2',
  ]);
});

it('update does not convert the default of a section', () => {
  const rename = (section) => (section.name = 'b');
  const expected = { name: 'b', wait: 1000, retry: 9000 };
  expect(updated(job.prefault({ name: 'a', wait: 1 }), undefined, rename)).toEqual(expected);
  expect(updated(job.default({ ...expected, name: 'a' }), undefined, rename)).toEqual(expected);

  const wait = v.pipe(
    v.number(),
    v.transform((seconds) => seconds * 1000),
  );
  const config = load({
    schema: v.object({
      job: v.optional(v.object({ name: v.string(), wait }), { name: 'a', wait: 1 }),
    }),
  });
  config.update((draft) => void rename(draft.job));
  expect(config.value).toEqual({ job: { name: 'b', wait: 1000 } });
});

it('after an update inside a defaulted section, a reload can still set its other keys', () => {
  const schema = z.object({ job: job.prefault({ name: 'a', wait: 1 }) });
  let data = {};
  const config = load({ schema, layers: [{ name: 'x', read: () => data }] });
  config.update((draft) => void (draft.job.name = 'b'));
  expect(config.get('job')).toEqual({ name: 'b', wait: 1000, retry: 9000 });
  data = { job: { name: 'c', wait: 2 } };
  config.reload();
  expect(config.get('job')).toEqual({ name: 'b', wait: 2000, retry: 9000 });
});

it('update keeps a field of an edited item that the schema has renamed', () => {
  const item = z
    .object({ name: z.string(), s: z.number() })
    .transform(({ name, s }) => ({ name, ms: s * 1000 }));
  expect(updated(z.array(item), [{ name: 'a', s: 1 }], (list) => (list[0].name = 'b'))).toEqual([
    { name: 'b', ms: 1000 },
  ]);
});

it('update replaces a converted value by a value of another type', () => {
  const item = z.union([z.array(ms), job]);
  expect(updated(z.array(item), [{ name: 'a', wait: 1 }], (list) => (list[0] = [2]))).toEqual([
    [2000],
  ]);
});

it("update keeps the fields of a list's default, though they have defaults of their own", () => {
  const item = { name: 'a', wait: 1000, retry: 4000 };
  expect(updated(z.array(job).default([item]), undefined, ([it]) => (it.name = 'b'))).toEqual([
    { ...item, name: 'b' },
  ]);
});

it('update uses the input of a default whose output the schema would refuse', () => {
  const urls = z.array(z.string().transform((text) => new URL(text))).prefault(['a:1']);
  expect(updated(urls, undefined, (list) => list.push('a:2')).map(String)).toEqual(['a:1', 'a:2']);
});

it.each<[string, unknown, (short: any) => any[]]>([
  ['text', 'a:1:2', (text) => text.split(':')],
  ['a list', ['a', 1, 2], (list) => list],
  ['null', null, () => ['a', 1, 2]],
])('update keeps the rest of a section that was written as %s', (_, short, partsOf) => {
  const spelt = z.preprocess((given: any) => {
    if (given?.name) return given;
    const [name, wait, retry] = partsOf(given);
    return { name, wait: Number(wait), retry: Number(retry) };
  }, job);
  expect(updated(spelt, short, (section) => (section.name = 'b'))).toEqual({
    name: 'b',
    wait: 1000,
    retry: 2000,
  });
});

it('update keeps the parts of a secret masked, if the secret was written as one string', () => {
  const split = (given) =>
    given.host ? given : { pass: given.split('@')[0], host: given.split('@')[1] };
  const db = z.preprocess(split, z.object({ host: z.string(), pass: z.string().optional() }));
  const config = load({
    schema: z.object({ db }),
    secrets: ['db'],
    defaults: { db: 'hunter22@a' },
  });
  config.update((draft) => void (draft.db.host = 'b'));
  expect(config.get('db')).toEqual({ host: 'b', pass: 'hunter22' });
  expect(JSON.stringify(config) + String(config)).not.toContain('hunter22');
});

describe('a default that an update has kept', () => {
  function renamed() {
    const source = { data: {} };
    const schema = z.object({ job: job.default({ name: 'a', wait: 1000, retry: 9000 }) });
    const config = load({ schema, layers: [{ name: 'x', read: () => source.data }] });
    config.update((draft) => void (draft.job.name = 'b'));
    return { config, source };
  }

  it.each([2, 1000])('is overridden by %i from a reload, which is converted', (wait) => {
    const { config, source } = renamed();
    source.data = { job: { wait } };
    config.reload();
    expect(config.get('job.wait')).toBe(wait * 1000);
  });

  it('is overridden by `with`', () => {
    const { config } = renamed();
    const other = config.with({ job: { wait: 2 } });
    other.update((draft) => void (draft.job.name = 'c'));
    expect([config.get('job.wait'), other.get('job.wait')]).toEqual([1000, 2000]);
  });

  it('is overridden by a later update', () => {
    const { config } = renamed();
    config.update((draft) => void (draft.job.wait = 2));
    config.update((draft) => void (draft.job.name = 'c'));
    expect(config.get('job')).toEqual({ name: 'c', wait: 2000, retry: 9000 });
  });
});

it.each([[1], [['x']]])(
  'an update stays in effect when a reload puts %j in the place of its section',
  (value) => {
    let data: any = { a: { b: 1, c: 1 } };
    const config = load({ layers: [{ name: 'x', read: () => data }] });
    config.update((draft) => void (draft.a.b = 2));
    data = { a: value };
    config.reload();
    expect(config.value).toEqual({ a: { b: 2 } });
  },
);

it('update keeps only what was changed in a section that was written as undefined', () => {
  let data: any = { job: undefined };
  const schema = z.object({ job: job.prefault({ name: 'a', wait: 1 }) });
  const config = load({ schema, layers: [{ name: 'x', read: () => data }] });
  config.update((draft) => void (draft.job.name = 'b'));
  data = { job: { name: 'c', wait: 2 } };
  config.reload();
  expect(config.get('job')).toMatchObject({ name: 'b', wait: 2000 });
});

it("update adds to a list that an earlier update kept from a section's default", () => {
  const section = z
    .object({ name: z.string(), waits: z.array(ms) })
    .default({ name: 'a', waits: [1000] });
  const recipes = [(it) => (it.name = 'b'), (it) => it.waits.push(2)];
  expect(updated(section, undefined, ...recipes)).toEqual({ name: 'b', waits: [1000, 2000] });
});

describe("a list that an update kept from a section's default, in a config from `with`", () => {
  function waitsAfter(data, edit) {
    const section = z.object({ name: z.string(), waits: z.array(ms) });
    const schema = z.object({ section: section.default({ name: 'a', waits: [1000, 2000] }) });
    const config = load({ schema, merge: { arrays: 'concat' } });
    config.update((draft) => void (draft.section.name = 'b'));
    const other = config.with(data);
    other.update((draft) => void edit(draft.section.waits));
    return other.get('section.waits');
  }

  it('can be edited', () => {
    expect(waitsAfter({}, (waits) => waits.unshift(3))).toEqual([3000, 1000, 2000]);
  });

  it('can be added to', () => {
    expect(waitsAfter({ section: { waits: [3] } }, () => {})).toEqual([1000, 2000, 3000]);
  });
});

it('update follows each item that is changed in place, even if it then looks like another', () => {
  const given = [
    { name: 'a', wait: 1 },
    { name: 'b', wait: 2 },
  ];
  const swapNames = ([first, second]) => ([first.name, second.name, first.wait] = ['b', 'a', 2000]);
  expect(updated(z.array(job), given, swapNames)).toMatchObject([
    { name: 'b', wait: 2_000_000 },
    { name: 'a', wait: 2000 },
  ]);
});
