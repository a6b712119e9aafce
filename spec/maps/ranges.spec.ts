// Wide branches, whose keys are kept in order from one query to the next.
import { deepStrictEqual } from 'node:assert';
import { CompositeKeyMap, Node, withValue } from '../../lib/index.js';
import fc from '../support/fast-check.js';
import { codeOf, KINDS } from '../support/helpers.js';

const objects = [{}, {}, Symbol()];
const dates = [2, 1, 1].map((time) => new Date(time));
const key = fc.oneof(
  { weight: 8, arbitrary: fc.nat(400) },
  fc.constantFrom<unknown>('a', 'b', NaN, -0, null, undefined, ...objects, ...dates),
);
const bound = key.filter((key) => !objects.includes(key as object));
const round = fc.record({
  writes: fc.array(fc.tuple(fc.boolean(), key), { maxLength: 400, size: 'max' }),
  few: fc.boolean(),
  from: fc.option(fc.tuple(bound), { nil: undefined }),
  to: fc.option(fc.tuple(bound), { nil: undefined }),
  reverse: fc.boolean(),
  makesVersion: fc.boolean(),
});

it.each([KINDS[0], KINDS[2]])('a range of a %s gives what a fresh sort gives', (_, make) => {
  fc.assert(
    fc.property(fc.array(round, { maxLength: 8, size: 'max' }), (rounds) => {
      let tree = make(Array.from({ length: 100 }, (_, i) => [[i], i]));
      const earlier: [typeof tree, unknown[]][] = [];
      for (const { writes, few, makesVersion, ...range } of rounds) {
        if (makesVersion) {
          earlier.push([tree, [...tree.keys({ sort: true })]]);
          tree = withValue<any, any>(tree, [0], {});
        }
        for (const [adds, key] of writes.slice(0, few ? 5 : undefined)) {
          if (adds) tree.set([key], key);
          else tree.delete([key]);
        }
        const options = { ...range, sort: true };
        const [found, wanted] = [[...tree.keys(options)], [...KINDS[1][1](tree).keys(options)]];
        expect(found.length).toBe(wanted.length);
        expect(found.every(([key], at) => Object.is(key, wanted[at][0]))).toBe(true);
      }
      for (const [version, keys] of earlier)
        deepStrictEqual([...version.keys({ sort: true })], keys);
    }),
    { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns! / 4) },
  );
});

it('a sorted iteration is not upset by writes and by other queries', () => {
  const tree = Node.from(Array.from({ length: 100 }, (_, i) => [[99 - i], 99 - i] as const));
  const seen = Array.from(tree.values({ from: [10] }), (n) => {
    tree.set([-n], 0).delete([n + 1]);
    tree.values({ sort: true }).next();
    return n;
  });
  expect(seen).toEqual(Array.from({ length: 45 }, (_, i) => 10 + 2 * i));
});

it('a CompositeKeyMap is a queue and a cache in the order of a Map', () => {
  const [ours, native] = [new CompositeKeyMap<number[], number>(), new Map<number, number>()];
  for (let i = 0; i < 500; i++) {
    const key = (i * i) % 37;
    ours.delete([key]);
    native.delete(key);
    ours.set([key], i);
    native.set(key, i);
    if (native.size > 8) {
      ours.delete(ours.keys().next().value!);
      native.delete(native.keys().next().value!);
    }
    expect([...ours.values()]).toEqual([...native.values()]);
  }
});

it.each(KINDS)('a %s ignores no option', (_, make) => {
  for (const options of [{ typo: undefined }, { typo: false }, { sort: 0 }, 5, null, new Map()]) {
    expect(codeOf(() => make().keys(options as any))).toBe('INVALID_VALUE');
  }
});

describe.each([KINDS[0], KINDS[2]])('a %s with values on branches', (_, make) => {
  const tree = () => make(['a.b', 'a', 'a.c', 'b'].map((path) => [path, path]));

  it('finds a parent as the greatest entry at or before a path below it', () => {
    expect(tree().last({ through: ['a', 'a'] })).toEqual([['a'], 'a']);
  });

  it('lists children before their parent in reverse', () => {
    expect([...tree().values({ sort: true, reverse: true })]).toEqual(['b', 'a.c', 'a.b', 'a']);
  });

  it('keeps the children of an entry that deleteRange deletes', () => {
    const map = tree();
    expect([map.deleteRange({ through: ['a', 'b'] }), ...map.values()]).toEqual([2, 'a.c', 'b']);
  });

  it('filters with ancestors, in the order that it had, and asks about each entry once', () => {
    const [map, test] = [tree(), jest.fn((value) => value === 'a.c')];
    expect([...map.filter(test, { ancestors: true }).values()]).toEqual(['a', 'a.c']);
    expect(test).toHaveBeenCalledTimes(4);
    expect([...map.filter(test, { ancestors: false }).values()]).toEqual(['a.c']);
    expect(
      map
        .set('', 'root')
        .filter(() => false, { ancestors: true })
        .count(),
    ).toBe(0);
    expect(codeOf(() => map.filter(test, { parents: true } as any))).toBe('INVALID_VALUE');
  });
});

const LETTERS = ['a', 'b', 'c'];

it('a loop over a Node that renames each child meets each of them once', () => {
  const tree = KINDS[0][1](LETTERS.map((key) => [key, key]));
  const seen = Array.from(tree, ([path, value]) => {
    tree.rename(path, `${value}2`);
    return value;
  });
  expect([seen, tree.childKeys()]).toEqual([LETTERS, ['a2', 'b2', 'c2']]);
});

it('a loop over a nested view throws once the Map that it is in has been refilled', () => {
  const view = KINDS[1][1](LETTERS.map((key) => [key, key]));
  const renameAll = () => view.forEach((value, path) => view.rename(path, `${value}2`));
  expect([codeOf(renameAll), view.childKeys()]).toEqual(['INVALID_VALUE', ['a2', 'b', 'c']]);
});

it('last finds the top of a CompositeKeyMap that is used as a stack', () => {
  const stack = new CompositeKeyMap<number[], number>();
  const native: number[] = [];
  for (let n = 0; n < 400; n++) {
    if (n < 200 || n % 3 === 0) stack.set([n], native[native.push(n) - 1]);
    else stack.delete([native.pop()!]);
    expect(stack.last()?.[1]).toBe(native.at(-1));
  }
});
