// Narrow cases that the property tests reach only by chance.
import { produce } from '../../lib/immer/index.js';
import { applyPatch, CompositeKeyMap, nested, Node, set, walk } from '../../lib/index.js';
import { boom, failure, KINDS } from '../support/helpers.js';

describe.each(KINDS)('%s', (_, make) => {
  it('keeps no draft under the key undefined', () => {
    const base = make([
      [[undefined], { n: 1 }],
      [[0], 0],
    ]);
    expect(produce(base, (draft) => draft.get([undefined]).n++).get([undefined])).toEqual({ n: 2 });
  });

  it('stops listing a branch that is removed during the loop, even if another takes its place', () => {
    for (const replaces of [false, true]) {
      const map = make([
        ['a.b.x', 1],
        ['a.b.y', 2],
        ['c', 3],
        ['d', 5],
      ]);
      const values = map.values({ prefix: [] });
      values.next();
      map.deletePrefix('a');
      if (replaces) map.set('a.b.y', 4);
      expect([...values]).toEqual(replaces ? [3, 5, 4] : [3, 5]);
    }
  });

  it('draws what follows a branch that is too deep', () => {
    const lines = make([
      [Array(40).fill('k'), 1],
      ['z', 2],
    ])
      .toString()
      .split('\n');
    expect([lines.length, ...lines.slice(-2)]).toEqual([35, '└─ z: 2', '… cut short']);
  });
});

it('a CompositeKeyMap iterator carries on after its entry when the table is rebuilt', () => {
  const map = new CompositeKeyMap([0, 1, 2, 3, 4].map((n) => [[n], n] as const));
  const values = map.values();
  values.next();
  for (const n of [1, 2, 3]) map.delete([n]);
  expect([...values]).toEqual([4]);
});

it('a long string that is deleted and set again survives the growth of the table', () => {
  const [map, key] = [
    new CompositeKeyMap([
      ['a', 0],
      ['b', 0],
    ]),
    ['x'.repeat(30), 'y'.repeat(30)],
  ];
  map.set(key, 1).delete(key);
  map.set(key, 2);
  for (let i = 0; i < 50; i++) map.set(Array(i + 1).fill(i), i);
  expect([map.get(key), map.size]).toEqual([2, 53]);
});

it('a merge or patch that would overwrite a branch changes nothing', () => {
  const view = nested().set('a.b', 1);
  expect(
    failure(() =>
      view.merge([
        ['x', 1],
        ['a', 1],
      ]),
    ).code,
  ).toBe('PATH_CONFLICT');
  expect([...view.keys()]).toEqual([['a', 'b']]);
});

it('match looks up a literal key, and does not visit its siblings', () => {
  const root = Node.from([
    ['a', 1],
    ['b', 2],
  ]);
  Object.defineProperty(root.children, 'keys', { value: boom });
  expect([...root.match('a')]).toEqual([[['a'], 1]]);
});

it('a walk goes round a short cycle only once', () => {
  const data: any = { a: { b: { c: {} } } };
  data.a.b.c.up = data.a;
  let visits = 0;
  expect(failure(() => walk(data, () => visits++)).code).toBe('CYCLE');
  expect(visits).toBe(5);
});

it('errors keep their path and cause, and those of the user pass through', () => {
  const error = failure(() => applyPatch({}, [{ op: 'remove', path: '/a' }]));
  expect(error).toMatchObject({ path: ['a'], cause: { path: ['a'] } });
  expect(failure(() => set(Object.freeze({}), 'a', 1)).cause).toMatchObject({ name: 'TypeError' });
  const trap = Object.defineProperty({}, 'a', { get: boom, enumerable: true });
  expect(() => applyPatch(trap, [{ op: 'remove', path: '/a' }])).toThrow(/^boom$/);
});
