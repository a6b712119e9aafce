// Which items of two arrays `diff` takes for versions of each other.
import { clone, Node } from '../../../lib/index.js';
import { checked } from '../../support/diff.js';

const edits = (a, b) => checked(a, b).map(({ op, path }) => `${op} ${path.join('.')}`);

const person = (id) => ({ id, name: `n${id}`, age: id, done: false });
const people = (count, from = 0) => Array.from({ length: count }, (_, i) => person(from + i));

describe('diff compares arrays index by index', () => {
  it.each([
    ['when that takes as many patches', 'ab', 'ba', ['replace 0', 'replace 1']],
    ['when that takes fewer', 'abcd', 'cxya', ['replace 0', 'replace 1', 'replace 2', 'replace 3']],
    ['also if the length changes', 'abc', 'xyza', ['replace 0', 'replace 1', 'replace 2', 'add 3']],
    ['around one that is the same', 'axyb', 'bxya', ['replace 0', 'replace 3']],
    ['around two', 'abcXYd', 'cyzXYa', ['replace 0', 'replace 1', 'replace 2', 'replace 5']],
    ['unless a shift takes fewer', 'abc', 'bca', ['remove 0', 'add 2']],
    ['or as many, and the length changes', 'ab', 'bxy', ['remove 0', 'add 1', 'add 2']],
  ])('%s', (_, a, b, expected) => {
    expect(edits(Array.from(a), Array.from(b))).toEqual(expected);
  });

  it('and then field by field, however much the items differ', () => {
    const fields = (at) => ['id', 'name', 'age'].map((key) => `replace ${at}.${key}`);
    expect(edits(people(2), people(2, 2))).toEqual([...fields(0), ...fields(1)]);
    expect(edits(people(2), people(2).reverse())).toEqual([...fields(0), ...fields(1)]);
  });
});

describe('diff of arrays whose items have shifted', () => {
  it.each<[string, object, object, string[]]>([
    ['three fields of three', { a: 1, b: 1, c: 1 }, { a: 2, b: 2, c: 2 }, ['']],
    ['two of two', { a: 1, b: 1 }, { a: 2, b: 2 }, ['.a', '.b']],
    [
      'three of six',
      { a: 1, b: 1, c: 1, d: 0, e: [0], f: { g: 0 } },
      { a: 2, b: 2, c: 2, d: 0, e: [0], f: { g: 0 } },
      ['.a', '.b', '.c'],
    ],
    ['two leaves and a container', { a: 1, b: 1, c: [1] }, { a: 2, b: 2, c: [2] }, ['']],
    [
      'a leaf and two containers',
      { a: 1, b: [1], c: [1] },
      { a: 2, b: [2], c: [2] },
      ['.a', '.b.0', '.c.0'],
    ],
    ['all items of an array', [1, 2, 3], [4, 5, 6], ['.0', '.1', '.2']],
  ])('replaces an item whole or patches it, if it differs in %s', (_, before, after, places) => {
    const replaced = (at) => places.map((place) => `replace ${at}${place}`);
    expect(edits([before], [after, 'new'])).toEqual([...replaced(0), 'add 1']);
    expect(edits([before, 'x', 'y', 'z'], [after, 'y', 'z', 'x'])).toEqual([
      ...replaced(0),
      'remove 1',
      'add 3',
    ]);
  });

  it.each([1, 8])('finds an edited item past %i that were added or removed', (count) => {
    const [others, done] = [people(count, 10), { ...person(1), done: true }];
    const places = others.map((_, at) => at + 1);
    expect(edits(['x', person(1)], ['x', ...others, done])).toEqual([
      ...places.map((at) => `add ${at}`),
      `replace ${count + 1}.done`,
    ]);
    expect(edits(['x', ...others, person(1)], ['x', done])).toEqual([
      ...places.toReversed().map((at) => `remove ${at}`),
      'replace 1.done',
    ]);
  });

  it('stops looking for an edited item at the next unchanged one', () => {
    const done = { ...person(1), done: true };
    expect(edits([person(2), person(3), person(1), 'x'], [done, person(1), 'y'])).toEqual([
      'replace 0',
      'remove 1',
      'replace 2',
    ]);
  });

  it.each<[string, (n: number) => unknown]>([
    ['Sets', (n) => new Set([n, [n]])],
    ['structures', (n) => new Node().set('a.b', n)],
    ['structures that differ in their keys', (n) => new Node().set(['a', n], 0)],
    ['dates', (n) => new Date(n)],
    ['fractions', (n) => n / 8],
    ['digits as text and as numbers', (n) => (n % 2 ? String(n - 1) : n)],
  ])('matches %s by their content', (_, make) => {
    expect(edits([0, 1, 2, 3].map(make), [1, 2, 3, 4].map(make))).toEqual(['remove 0', 'add 3']);
  });

  it('matches items whose keys are in another order', () => {
    const turned = (item) => Object.fromEntries(Object.entries(item).reverse());
    expect(edits(people(4), people(4, 1).map(turned))).toEqual(['remove 0', 'add 3']);
  });

  it('tells apart two items that differ only deep inside', () => {
    const [a, b, c, d] = people(4).map((inner) => ({ inner }));
    expect(edits([a, b, c], clone([b, c, d]))).toEqual(['remove 0', 'add 2']);
  });

  it('removes an item that holds a cycle', () => {
    const loop: any = {};
    loop.self = loop;
    expect(edits([loop, person(1), 'x'], [person(1), 'y'])).toEqual(['remove 0', 'replace 1']);
  });
});
