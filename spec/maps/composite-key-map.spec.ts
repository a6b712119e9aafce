import { CompositeKeyMap } from '../../lib/index.js';

describe('CompositeKeyMap', () => {
  it('stands in for a Map, without being one', () => {
    const pow: Map<[number, number], number> = new CompositeKeyMap<[number, number], number>();
    expect([pow.set([2, 3], 8).get([2, 3]), pow.size, pow instanceof Map]).toEqual([8, 1, false]);
  });

  it('iterates flat without options, and as a tree with them', () => {
    const map = new CompositeKeyMap([
      ['a.x', 1],
      ['b', 2],
      ['a', 3],
    ]);
    for (const options of [undefined, {}, { prefix: undefined, sort: false }]) {
      expect([...map.values(options)]).toEqual([1, 2, 3]);
    }
    expect([...map.values({ prefix: [] })]).toEqual([3, 1, 2]);
  });

  it('tells long strings apart, also those whose hashes collide', () => {
    const texts = Array.from({ length: 200_000 }, (_, i) => `a string that is long enough: ${i}`);
    const map = new CompositeKeyMap<unknown[], number>([
      [['short'], -1],
      [texts.slice(0, 2), -2],
    ]);
    texts.forEach((text, i) => map.set([text], i));
    expect(texts.every((text, i) => map.get([text]) === i && !map.has([`${text}!`]))).toBe(true);
    const [short, two, one] = map.keys();
    expect([short, two, one, map.has([texts[1], texts[0]])]).toEqual([
      ['short'],
      texts.slice(0, 2),
      [texts[0]],
      false,
    ]);
  });

  it('finds 200,000 tuples, enough for their hashes to collide', () => {
    const tuples = Array.from({ length: 200_000 }, (_, i) => [
      i % 500,
      i >> 8,
      ...(i % 2 ? [`s${i}`] : []),
    ]);
    const map = new CompositeKeyMap(tuples.map((tuple, i) => [tuple, i]));
    expect(tuples.every((tuple, i) => map.get(tuple) === i && !map.has([...tuple, 0]))).toBe(true);
    expect(map.size).toBe(200_000);
  });
});
