// `update` under a schema that sorts or filters a list.
import * as v from 'valibot';
import { z } from 'zod';
import { clone } from '../../../lib/index.js';
import { load } from '../../support/config.js';
import { job, ms, updated } from '../../support/conversions.js';
import fc from '../../support/fast-check.js';
import { failure } from '../../support/helpers.js';

const sorted = (item) => z.array(item).transform((list) => list.toSorted());
const byName = (list) => list.toSorted((a, b) => a.name.localeCompare(b.name));
const shift = (list) => list.shift();

it('update edits a list that the schema sorts or filters, but does not convert', () => {
  expect(updated(sorted(z.string()), ['c', 'a', 'b'], (list) => list.shift())).toEqual(['b', 'c']);
  expect(
    updated(sorted(z.string()).default(['a', 'c']), undefined, (list) => list.push('b')),
  ).toEqual(['a', 'b', 'c']);
  const positive = z.array(ms).transform((list) => list.filter(Boolean));
  expect(updated(positive, [0, 1], (list) => list.push(2))).toEqual([1000, 2000]);
});

it.each<[unknown, unknown, unknown]>([
  [sorted(ms), [3, 1, 2], [2000, 3000, 4000]],
  [z.array(ms).transform((list) => list.filter((wait) => wait < 5000)), [1, 2, 7], [4000, 2000]],
])(
  'update replaces the first item of a list that the schema converts and moves: %#',
  (schema, given, expected) => {
    expect(updated(schema, given, (list) => list.splice(0, 1, 4))).toEqual(expected);
  },
);

it.each<[string, unknown, unknown]>([
  ['sorted', sorted(ms).default([1000, 3000]), [3000, 4000]],
  [
    'reversed',
    z
      .array(ms)
      .transform((list) => list.toReversed())
      .default([1000, 3000]),
    [4000, 3000],
  ],
])(
  'update replaces an item of a %s default whose items are converted already',
  (_, schema, expected) => {
    expect(updated(schema, undefined, (list) => list.splice(0, 1, 4))).toEqual(expected);
  },
);

it('update edits a list inside a list that the schema reverses', () => {
  const reversed = (item) => z.array(item).transform((list) => list.toReversed());
  const edited = updated(reversed(reversed(z.number())), [[3], [1, 3]], (list) => list[0].pop());
  expect(edited).toEqual([[3], [3]]);
});

it('update refuses an update to a default list that its own transform has changed, and names edit', () => {
  const schema = z
    .array(ms)
    .transform((list) => list.map((wait) => wait + 1))
    .default([1001, 3001]);
  expect(failure(() => updated(schema, undefined, (list) => list.splice(0, 1, 4)))).toMatchObject({
    code: 'CONFIG_INVALID',
    message: expect.stringContaining('which a transform makes. Use edit'),
    issues: [{ path: ['list'], source: 'update' }],
  });
});

it('update pops only one of two equal items from a sorted list', () => {
  expect(updated(sorted(z.number()), [2, 2, 1, 1], (list) => list.pop())).toEqual([1, 1, 2]);
});

it('update keeps the order of items that the schema sorts as equal', () => {
  const items = z.array(z.object({ name: z.string(), n: z.number() })).transform(byName);
  const [a0, a1, b0] = [
    { name: 'a', n: 0 },
    { name: 'a', n: 1 },
    { name: 'b', n: 0 },
  ];
  expect(updated(items, [b0, a0, a0], (list) => list.splice(1, 0, a1))).toEqual([a0, a1, a0, b0]);
});

it('update adds an item to a list that the schema then cuts short', () => {
  const top = z.array(z.number()).transform((list) => list.toSorted().slice(0, 2));
  expect(updated(top, [4, 3, 2], (list) => list.unshift(1))).toEqual([1, 2]);
});

it('update removes the right item of a sorted list inside another list', () => {
  const items = z.array(z.object({ tags: sorted(z.string()) }));
  expect(updated(items, [{ tags: ['c', 'b', 'a'] }], ([item]) => item.tags.shift())).toEqual([
    { tags: ['b', 'c'] },
  ]);
});

it('update of a sorted list does not convert another list in the same recipe twice', () => {
  const lists = z.object({ names: sorted(z.string().toLowerCase()), waits: z.array(ms) });
  const edit = ({ names, waits }) => [names.shift(), waits.push(2)];
  expect(updated(lists, { names: ['C', 'B', 'A'], waits: [1] }, edit)).toEqual({
    names: ['b', 'c'],
    waits: [1000, 2000],
  });
});

it('update removes the right URL from a sorted list of URLs', () => {
  const urls = sorted(z.string().transform((text) => new URL(text)));
  expect(updated(urls, ['a:1', 'a:2'], shift).map(String)).toEqual(['a:2']);
  expect(updated(urls, ['a:2', 'a:1'], shift).map(String)).toEqual(['a:2']);
});

it('update converts a written item that equals the input of another item', () => {
  expect(updated(sorted(ms), [3, 1, 2], (list) => (list[0] = 3))).toEqual([2000, 3000, 3000]);
});

it('update edits items with no id under a transform that keeps their order', () => {
  const scaled = z.array(z.number()).transform((list) => list.map((wait) => wait * 1000));
  expect(updated(scaled, [3, 1, 2], (list) => (list[0] = 4))).toEqual([4000, 1000, 2000]);

  const jobs = z.array(z.object({ wait: ms, retry: ms })).transform(Object.freeze);
  const given = [
    { wait: 2, retry: 2 },
    { wait: 1, retry: 1 },
  ];
  expect(updated(jobs, given, ([item]) => (item.retry = 3))).toEqual([
    { wait: 2000, retry: 3000 },
    { wait: 1000, retry: 1000 },
  ]);
});

it('update pops only one of two equal items from a list that is converted and sorted', () => {
  expect(updated(sorted(ms), [2, 2, 1, 1], (list) => list.pop())).toEqual([1000, 1000, 2000]);
});

it.each([
  ['sorts', (list) => list.toSorted()],
  ['filters', (list) => list.filter((wait) => wait < 5000)],
])('update of a defaulted section leaves alone its list, which the schema %s', (_, arrange) => {
  const section = z
    .object({ name: z.string(), waits: z.array(ms).transform(arrange) })
    .default({ name: 'a', waits: [1000, 2000] });
  const renames = ['b', 'c'].map((name) => (it) => (it.name = name));
  expect(updated(section, undefined, ...renames)).toEqual({ name: 'c', waits: [1000, 2000] });
});

it('update converts a written field that equals the input of another field', () => {
  const jobs = z.array(z.object({ wait: ms, retry: ms })).transform((list) => list.slice(0, 1));
  const given = [
    { wait: 1, retry: 2 },
    { wait: 1, retry: 2 },
  ];
  expect(updated(jobs, given, ([item]) => (item.retry = 1))).toEqual([{ wait: 1000, retry: 1000 }]);
});

describe('update under a Valibot transform, which no JSON Schema shows', () => {
  const wait = v.pipe(
    v.number(),
    v.transform((seconds) => seconds * 1000),
  );
  const hidden = (item, arrange) => v.pipe(v.array(item), v.transform(arrange));
  function edited(list, given, edit) {
    const config = load({ schema: v.object({ list }), defaults: { list: given } });
    config.update((draft) => void edit(draft.list));
    return config.get('list');
  }

  it('renames each item of a sorted list, and keeps its other fields', () => {
    const jobs = hidden(v.object({ name: v.string(), wait }), byName);
    const given = ['b', 'a', 'a'].map((name, at) => ({ name, wait: at + 1 }));
    const renameAll = (list) => list.forEach((item) => (item.name += '!'));
    expect(edited(jobs, given, renameAll)).toEqual([
      { name: 'a!', wait: 2000 },
      { name: 'a!', wait: 3000 },
      { name: 'b!', wait: 1000 },
    ]);
  });

  it('throws for an edit of a list that the transform shortens', () => {
    const jobs = hidden(v.object({ wait, retry: wait }), (list) => list.slice(1));
    const given = [
      { wait: 1, retry: 1 },
      { wait: 2, retry: 2 },
    ];
    expect(() => edited(jobs, given, ([item]) => (item.retry = 3))).toThrow('and moves');
  });

  it('edits each inner list of a sorted list of lists', () => {
    const pairs = hidden(v.array(v.number()), (list) => list.toSorted());
    const scale = (list) => list.forEach((pair) => (pair[1] *= 10));
    expect(
      edited(
        pairs,
        [
          [3, 4],
          [1, 2],
        ],
        scale,
      ),
    ).toEqual([
      [1, 20],
      [3, 40],
    ]);
  });

  it('adds an item to a sorted fallback', () => {
    const names = v.fallback(
      hidden(v.string(), (list) => list.toSorted()),
      ['a', 'c'],
    );
    expect(edited(names, undefined, (list) => list.push('b'))).toEqual(['a', 'b', 'c']);
  });
});

it('update removes the right item, though the schema cannot take its own output', () => {
  const lengths = sorted(z.string().transform((text) => text.length));
  expect(updated(lengths, ['bb', 'a'], shift)).toEqual([2]);
});

it('update matches converted items with their inputs by an id', () => {
  const jobs = z.array(job).transform((list) => byName(list.filter(({ wait }) => wait > 0)));
  const given = ['c', 'off', 'b', 'a'].map((name, at) => ({ name, wait: at === 1 ? 0 : at + 1 }));
  const edit = (list) => [(list[0].retry = 5), list.pop()];
  expect(updated(jobs, given, edit)).toEqual([
    { name: 'a', wait: 4000, retry: 5000 },
    { name: 'b', wait: 3000, retry: 9000 },
  ]);
});

it('update does not take a converted field for an id', () => {
  const quick = z.array(job).transform((list) => list.filter(({ wait }) => wait < 5000));
  const given = [
    { name: 'a', wait: 1000 },
    { name: 'b', wait: 1 },
  ];
  expect(updated(quick, given, ([item]) => (item.retry = 2))).toEqual([
    { name: 'b', wait: 1000, retry: 2000 },
  ]);
});

it.each([
  ['converts', ms, 1000],
  ['makes instances of', z.number().transform((wait) => new Date(wait)), new Date(1)],
])(
  'update replaces a whole list that the schema %s, and whose items cannot be matched',
  (_, wait, first) => {
    const jobs = z.array(z.object({ name: z.string(), wait })).transform(byName);
    const twins = (...waits) => waits.map((wait) => ({ name: 'a', wait }));
    const assign = (section) => (section.jobs = twins(1, 4));
    const { jobs: found } = updated(z.object({ jobs }), { jobs: twins(3, 2) }, assign);
    expect(found).toEqual(twins(first, expect.anything()));
  },
);

it('update replaces a whole list by one that repeats a default of the old items', () => {
  const item = z.object({ wait: ms, on: z.boolean().default(true) });
  const jobs = z.array(item).transform((list) => list.toSorted((a, b) => a.wait - b.wait));
  const assign = (section) => (section.jobs = [{ wait: 4, on: true }]);
  const given = { jobs: [{ wait: 3 }, { wait: 2 }] };
  expect(updated(z.object({ jobs }), given, assign).jobs).toEqual([{ wait: 4000, on: true }]);
});

describe('a random series of updates', () => {
  const LIBRARIES = {
    zod(convert, arrange) {
      const wait = z.number().transform(convert).prefault(9);
      const list = z.array(z.object({ name: z.string(), rank: z.number(), wait }));
      return z.object({ list: arrange ? list.transform(arrange) : list });
    },
    valibot(convert, arrange) {
      const wait = v.optional(v.pipe(v.number(), v.transform(convert)), 9);
      const list = v.array(v.object({ name: v.string(), rank: v.number(), wait }));
      return v.object({ list: arrange ? v.pipe(list, v.transform(arrange)) : list });
    },
  };
  const ARRANGEMENTS = {
    keeps: undefined,
    sorts: (list) => byName(list.toSorted((a, b) => a.rank - b.rank)),
    filters: (list) => list.filter(({ rank }) => rank > 0),
  };
  const asItIs = (wait) => wait;

  // Few values, so that items are often alike.
  const index = fc.nat(3);
  const name = fc.constantFrom('a', 'b', 'c');
  const wait = fc.integer({ min: 1, max: 4 });
  const item = fc.record({ name, rank: fc.nat(2), wait }, { requiredKeys: ['name', 'rank'] });
  const edit = fc.oneof(
    fc.tuple(fc.constant('remove'), index),
    fc.tuple(fc.constant('insert'), index, item),
    fc.tuple(fc.constant('name'), index, name),
    fc.tuple(fc.constant('wait'), index, wait),
    fc.tuple(fc.constant('reverse')),
  );
  const recipes = fc.array(fc.array(edit, { minLength: 1, maxLength: 3 }), {
    minLength: 1,
    maxLength: 2,
  });

  function apply(list, edits, convert) {
    for (const [kind, at, value] of edits) {
      if (kind === 'remove') list.splice(at, 1);
      else if (kind === 'reverse') list.reverse();
      else if (kind === 'insert') list.splice(at, 0, { ...value, wait: convert(value.wait ?? 9) });
      else if (at < list.length) list[at][kind] = kind === 'wait' ? convert(value) : value;
    }
    return list;
  }

  describe.each(Object.keys(LIBRARIES))('with %s', (library) => {
    it.each([
      ['keeps', 1000, false],
      ['sorts', 1, false],
      ['filters', 1, false],
      ['sorts', 1000, true],
      ['filters', 1000, true],
    ])(
      'that %s a list and scales by %i is right, or may be refused: %p',
      (how, factor, mayRefuse) => {
        const [convert, arrange] = [(wait) => wait * factor, ARRANGEMENTS[how]];
        const empty = load({
          schema: LIBRARIES[library](convert, arrange),
          defaults: { list: [] },
        });
        fc.assert(
          fc.property(fc.array(item, { maxLength: 4 }), recipes, (list, recipes) => {
            const config = empty.with({ list });
            for (const edits of recipes) {
              const model = apply(clone(config.get('list')), edits, convert);
              try {
                config.update((draft) => void apply(draft.list, edits, asItIs));
              } catch (error: any) {
                if (mayRefuse && error.message.includes('both converts and moves')) return;
                throw error;
              }
              expect(config.get('list')).toEqual(arrange?.(model) ?? model);
            }
          }),
        );
      },
    );
  });
});
