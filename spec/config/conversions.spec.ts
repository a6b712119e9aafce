// `update` under a schema that converts.
import * as v from 'valibot';
import { z } from 'zod';
import { load } from '../support/config.js';
import fc from '../support/fast-check.js';
import { failure } from '../support/helpers.js';

const ms = z.number().transform((seconds) => seconds * 1000);
const job = z.object({ name: z.string(), wait: ms, retry: ms.prefault(9) });

function updated(list: any, given: unknown, ...recipes: ((list: any) => unknown)[]) {
  const config = load({ schema: z.object({ list }), defaults: { list: given } });
  for (const recipe of recipes) config.update((draft) => void recipe(draft.list));
  config.reload();
  return config.get('list');
}

it('converts each item of a list once, whatever is done to the list', () => {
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

it('leaves the other fields of an edited item alone', () => {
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

it('knows each edited item by the fields that it has kept, in any order', () => {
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

it('takes a new item as input, though it is like one that was edited', () => {
  const edit = (list) => {
    list[0].name = 'b';
    list.push({ name: 'c', wait: 1000 });
  };
  expect(updated(z.array(job), [{ name: 'a', wait: 1 }], edit).map(({ wait }) => wait)).toEqual([
    1000, 1_000_000,
  ]);
});

it('keeps items that became instances', () => {
  const urls = z.array(z.string().transform((text) => new URL(text)));
  expect(updated(urls, ['a:1', 'a:2'], (list) => list.splice(0, 1, 'a:3')).map(String)).toEqual([
    'a:3',
    'a:2',
  ]);
});

it('does not convert the default of a section', () => {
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

it('lets a later reading fill a section that only the schema had, around an update', () => {
  const schema = z.object({ job: job.prefault({ name: 'a', wait: 1 }) });
  let data = {};
  const config = load({ schema, layers: [{ name: 'x', read: () => data }] });
  config.update((draft) => void (draft.job.name = 'b'));
  expect(config.get('job')).toEqual({ name: 'b', wait: 1000, retry: 9000 });
  data = { job: { name: 'c', wait: 2 } };
  config.reload();
  expect(config.get('job')).toEqual({ name: 'b', wait: 2000, retry: 9000 });
});

it('keeps what the schema took of an edited item, though it gave that under another name', () => {
  const item = z
    .object({ name: z.string(), s: z.number() })
    .transform(({ name, s }) => ({ name, ms: s * 1000 }));
  expect(updated(z.array(item), [{ name: 'a', s: 1 }], (list) => (list[0].name = 'b'))).toEqual([
    { name: 'b', ms: 1000 },
  ]);
});

it('takes a value of another kind in the place of a converted one', () => {
  const item = z.union([z.array(ms), job]);
  expect(updated(z.array(item), [{ name: 'a', wait: 1 }], (list) => (list[0] = [2]))).toEqual([
    [2000],
  ]);
});

describe('a schema that moves items', () => {
  const sorted = (item) => z.array(item).transform((list) => list.toSorted());

  it('may sort or filter them', () => {
    expect(updated(sorted(z.string()), ['c', 'a', 'b'], (list) => list.shift())).toEqual([
      'b',
      'c',
    ]);
    expect(
      updated(sorted(z.string()).default(['a', 'c']), undefined, (list) => list.push('b')),
    ).toEqual(['a', 'b', 'c']);
    const positive = z.array(ms).transform((list) => list.filter(Boolean));
    expect(updated(positive, [0, 1], (list) => list.push(2))).toEqual([1000, 2000]);
  });

  it.each<[unknown, unknown]>([
    [sorted(ms), [3, 1, 2]],
    [sorted(ms).default([1000, 3000]), undefined],
  ])('is refused if it converts them too, so that they cannot be traced: %#', (schema, given) => {
    expect(failure(() => updated(schema, given, (list) => list.splice(0, 1, 4)))).toMatchObject({
      code: 'CONFIG_INVALID',
      message: expect.stringContaining('both converts and moves'),
    });
  });
});
