// The search behind `diff` of arrays, past the number of edits for which it is exact.
import { commonSubsequence } from '../../../lib/data/diff/subsequence.js';
import fc from '../../support/fast-check.js';

const range = (from, to) => Array.from({ length: to - from }, (_, i) => from + i);
const digits = (count) => fc.sample(fc.noBias(fc.nat(9)), count);

/** How many items are kept. They must be the same in both lists, and in order. */
function kept(a, b) {
  const matches = commonSubsequence(a, b);
  const [inA, inB] = [0, 1].map((side) => matches.filter((_, at) => at % 2 === side));
  const ascends = (indexes) => indexes.every((index, at) => index > (indexes[at - 1] ?? -1));
  const isSame = (index, at) => index in a && a[index] === b[inB[at]];
  expect([ascends(inA), ascends(inB), inA.every(isSame)]).toEqual([true, true, true]);
  return inA.length;
}

it('commonSubsequence keeps the larger of two blocks that have changed places', () => {
  expect(kept(range(0, 1500), [...range(600, 1500), ...range(0, 600)])).toBe(900);
});

it('commonSubsequence keeps the repeated items before, between and after the unique ones', () => {
  const body = [-1, -1, ...range(0, 400).flatMap((n) => [n, -1]), -1];
  const block = range(1000, 1600);
  expect(kept([...body, ...block], [...block, ...body])).toBe(body.length);
});

it.each(['come', 'gone'])(
  'commonSubsequence gets past a large block that has %s, where no item is unique',
  (how) => {
    const long = digits(2000);
    const short = [...long.slice(0, 400), ...long.slice(1600)];
    expect(how === 'come' ? kept(short, long) : kept(long, short)).toBe(short.length);
  },
);

it('commonSubsequence follows edits too close together for any run to stay whole', () => {
  const long = digits(4400);
  const short = long.filter((_, at) => at % 4 > 0);
  expect(kept(long, short)).toBeGreaterThan(short.length * 0.99);
});

it('commonSubsequence does not anchor on a single unique item that has moved', () => {
  const long = digits(4400);
  const short = long.filter((_, at) => at % 4 > 0);
  expect(kept([-1, ...short], [...long, -1])).toBeGreaterThan(short.length * 0.99);
});

it('commonSubsequence spends none of its edits on an item that only one list has', () => {
  const [a, b] = [digits(60), digits(120).slice(60)];
  const padded = (list, from) => list.flatMap((n) => [n, ...range(from, from + 20)]);
  expect(kept(padded(a, 100), padded(b, 200))).toBe(kept(a, b));
});
