import { ANY, ANY_DEPTH, capture, Node, parsePattern } from '../../lib/index.js';
import fc from '../support/fast-check.js';
import { codeOf, DEEP } from '../support/helpers.js';

describe('capture', () => {
  it.each<[any, any, unknown]>([
    ['users.*.posts[*]', 'users.ann.posts[3]', ['ann', 3]],
    ['a.b', 'a.b', []],
    ['', '', []],
    ['**', '', [[]]],
    ['*', '', undefined],
    ['a', 'a.b', undefined],
    ['**.x.**', 'a.x.b.x.c', [['a'], ['b', 'x', 'c']]],
    ['**.x', 'x.x.x', [['x', 'x']]],
    ['**.**', 'a.b', [[], ['a', 'b']]],
    ['**.*.**', 'a.b', [[], 'a', ['b']]],
    ['["*"].*', 'a.b', undefined],
    ['["*"].*', ['*', undefined], [undefined]],
    ['a.0', ['a', 0], undefined],
    [[NaN, ANY], [NaN, ['list']], [['list']]],
  ])('%p on %p gives %p', (pattern, path, expected) => {
    expect(capture(pattern, path)).toStrictEqual(expected);
  });

  const key = fc.constantFrom<unknown>('a', 'b', 0, undefined);
  const wildcard = fc.constantFrom<unknown>(ANY, ANY_DEPTH, ANY_DEPTH);
  const cases = [
    fc.array(fc.oneof(key, wildcard), { maxLength: 5 }),
    fc.array(key, { maxLength: 6 }),
  ] as const;

  it('fits the paths that patternsFor fits, and its captures put back give the path', () => {
    fc.assert(
      fc.property(...cases, (pattern, path) => {
        const captures: any = capture(pattern, path);
        const fitting = [...new Node().set(pattern, 1).patternsFor(path)];
        expect(fitting).toHaveLength(captures ? 1 : 0);
        if (!captures) return;
        const putBack = (it) =>
          it === ANY ? [captures.shift()] : it === ANY_DEPTH ? captures.shift() : [it];
        expect([pattern.flatMap(putBack), captures]).toStrictEqual([path, []]);
      }),
      { numRuns: 2000 },
    );
  });

  it('gives what a regular expression with lazy groups gives', () => {
    const letter = (it) => String(it)[0];
    const source = (it) => (it === ANY ? '(.)' : it === ANY_DEPTH ? '(.*?)' : letter(it));
    fc.assert(
      fc.property(...cases, (pattern, path) => {
        const groups = new RegExp(`^${pattern.map(source).join('')}$`).exec(
          path.map(letter).join(''),
        );
        const texts = capture(pattern, path)?.map((it) => [it].flat().map(letter).join(''));
        expect(texts).toEqual(groups?.slice(1));
      }),
      { numRuns: 2000 },
    );
  });

  it('copes with many ** on a path of 100,000 keys', () => {
    const pattern = `${'**.a.'.repeat(50)}b`;
    const path = Array(DEEP).fill('a');
    expect(capture(pattern, path)).toBeUndefined();
    expect(capture(pattern, [...path, 'b'])?.at(-1)).toHaveLength(DEEP - 50);
  });

  it.each<any>([
    ['a..b', 'a'],
    ['a', 'a[*]'],
    [5, 'a'],
    ['a', undefined],
  ])('refuses %p with %p', (pattern, path) => {
    expect(codeOf(() => capture(pattern, path))).toBe('INVALID_PATH');
  });
});

describe('parsePattern', () => {
  it('gives a symbol for each wildcard, and keeps quoted stars and numbers', () => {
    expect(parsePattern('a.*[*].**.**["*"][0].b*')).toEqual([
      'a',
      ANY,
      ANY,
      ANY_DEPTH,
      ANY_DEPTH,
      '*',
      0,
      'b*',
    ]);
  });

  it('gives a path that patternsFor finds', () => {
    const routes = new Node().set(parsePattern('users.*'), 'profile');
    expect([...routes.patternsFor('users.ann')]).toEqual([[['users', ANY], 'profile']]);
  });

  it.each<any>(['a.', undefined, 5])('refuses %p', (text) => {
    expect(codeOf(() => parsePattern(text))).toBe('INVALID_PATH');
  });
});
