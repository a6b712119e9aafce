// Branches so wide that their children are kept sorted or ranked, in several levels of blocks.
import { deepStrictEqual as same } from 'node:assert';
import { CompositeKeyMap, Node, without, withValue } from '../../lib/index.js';
import fc from '../support/fast-check.js';

const numRuns = Math.ceil(fc.readConfigureGlobal().numRuns! / 4);
const upTo = (length) => Array.from({ length }, (_, n) => n);

describe.each([
  ['Node', (entries) => Node.from(entries)],
  ['CompositeKeyMap', (entries) => new CompositeKeyMap(entries)],
])('a sorted range of a wide %s', (_, make: (entries) => any) => {
  const step = fc.record({
    how: fc.constantFrom('set', 'delete', 'withValue', 'without'),
    start: fc.nat(3000),
    length: fc.oneof(fc.nat(3), fc.nat(300)),
    low: fc.nat(3000),
    span: fc.oneof(fc.nat(70), fc.nat(3000)),
    isInclusive: fc.boolean(),
    reverse: fc.boolean(),
  });

  it('lists what a sorted array lists, in every version', () => {
    fc.assert(
      fc.property(fc.array(step, { maxLength: 8 }), (steps) => {
        let model = new Map(upTo(1400).map((n) => [((n * 37) % 1400) * 2, 0]));
        let map = make(Array.from(model, ([n, value]) => [[n], value]));
        const checks: (() => void)[] = [];
        steps.forEach(({ how, start, length, low, span, isInclusive, reverse }, value) => {
          map.first({ sort: true });
          if (how === 'withValue' || how === 'without') model = new Map(model);
          if (how === 'withValue') map = withValue(map, [start], model.set(start, -1).get(start));
          if (how === 'without') map = model.delete(start) ? without(map, [start]) : map.clone();
          for (let n = start; n < start + length; n++) {
            if (how === 'set') map.set([n], model.set(n, value).get(n));
            if (how === 'delete') same(map.delete([n]), model.delete(n));
          }
          const [version, entries, high] = [map, model, low + span];
          const bounds = isInclusive
            ? { from: [low], through: [high] }
            : { after: [low], to: [high] };
          const isWithin = (n) => (isInclusive ? n >= low && n <= high : n > low && n < high);
          checks.push(() => {
            const keys = [...entries.keys()].filter(isWithin).sort((a, b) => a - b);
            const expected = (reverse ? keys.reverse() : keys).map((n) => [[n], entries.get(n)]);
            same([...version.entries({ ...bounds, reverse })], expected);
          });
          checks.at(-1)!();
        });
        for (const check of checks) check();
      }),
      { numRuns },
    );
  });

  it('ends inside the subtree that its bound names', () => {
    const map = make(upTo(100).map((n) => [[n], n]));
    map.set([50, 'a'], 'a').set([50, 'z'], 'z').set([48, 'z'], 'inside');
    expect([...map.values({ from: [46], to: [50, 'b'] })]).toEqual([
      46,
      47,
      48,
      'inside',
      49,
      50,
      'a',
    ]);
  });

  it('skips what the loop deletes ahead, and sees the values that it sets', () => {
    const map = make(upTo(100).map((n) => [[n], n]));
    const seen = Array.from(map.values({ from: [10], to: [17] }), (n) => {
      if (n === 11) map.set([13], 'new').set([11, 'child'], 'child');
      if (n === 14) map.delete([15]);
      return n;
    });
    expect(seen).toEqual([10, 11, 'child', 12, 'new', 14, 16]);
  });

  it('includes or leaves out every Date of the same time as a bound', () => {
    const map = make(upTo(120).map((n) => [[new Date(Math.floor(n / 3))], n]));
    const [start, end] = [[new Date(10)], [new Date(12)]];
    expect([...map.values({ after: start, to: end })]).toEqual([33, 34, 35]);
    expect([...map.values({ from: start, through: end })]).toEqual(upTo(9).map((n) => 30 + n));
  });

  it('can set and delete a Date key that was changed after the sort', () => {
    const dates = upTo(100).map((n) => new Date(n));
    const map = make(dates.map((date, n) => [[date], n]));
    map.first({ sort: true });
    dates[0].setTime(500);
    map.delete([dates[0]]);
    expect(map.last({ sort: true })[1]).toBe(99);
    dates[1].setTime(500);
    expect(withValue(map, [dates[1]], 'new').get([dates[1]])).toBe('new');
  });

  it('lists object keys last, in insertion order, with their current values', () => {
    const [first, second] = [{}, {}];
    const map = make([[[first], 'first'], ...upTo(100).map((n) => [[n], n])]);
    map.first({ sort: true });
    const next = withValue(map.set([second], 'second'), [first], 'changed');
    expect([...next.values({ from: [98] })]).toEqual([98, 99, 'changed', 'second']);
    next.delete([first]);
    expect([...next.values({ from: [98] })]).toEqual([98, 99, 'second']);
  });
});

describe('the branches of a wide CompositeKeyMap', () => {
  const USERS = 200;
  const jobs = () => upTo(3 * USERS).map((job): any => [['mail', job % USERS, job], job]);

  it('give the oldest job first, when the map is used as a queue under a prefix', () => {
    const queue = new CompositeKeyMap<any, number>(jobs());
    const taken: number[] = [];
    for (let job; (job = queue.first({ prefix: ['mail'] })); queue.delete(job[0])) {
      taken.push(job[1]);
      if (job[1] < 50) queue.set(['mail', 7, 3 * USERS + job[1]], 3 * USERS + job[1]);
    }
    expect(taken).toEqual(upTo(3 * USERS + 50));
  });

  it('are sorted by age where their keys tie, also after a delete', () => {
    const users = upTo(USERS).map(() => ({}));
    const map = new CompositeKeyMap<any, number>(
      upTo(2 * USERS).map((n) => [[users[n % USERS], n], n]),
    );
    expect(map.first({ sort: true })![1]).toBe(0);
    map.delete([users[0], 0]);
    expect([map.first({ sort: true })![1], map.last({ sort: true })![1]]).toEqual([1, USERS]);
  });

  it('are right in previews of a map that was never queried, and in that map', () => {
    const base = new CompositeKeyMap<any, number>(jobs());
    const preview = without(withValue(base, ['mail', 0, -1], -1), ['mail', 1, 1]);
    const users = (map) => map.childKeys(['mail']);
    expect([preview.count(['mail', 0]), preview.count(['mail', 1])]).toEqual([4, 2]);
    expect(users(preview)).toEqual([0, ...upTo(USERS).slice(2), 1]);
    expect([base.count(['mail', 0]), base.count(['mail', 1])]).toEqual([3, 3]);
    expect(users(base)).toEqual(upTo(USERS));
  });

  it('are right in each of a long line of versions, which each add a user', () => {
    const versions = [new CompositeKeyMap<any, number>(jobs())];
    for (let n = 0; n < 100; n++) {
      versions.push(withValue(versions[n], ['mail', USERS + n, 0], 0));
      if (n > 30) versions[n].hasPrefix(['mail']);
    }
    for (const [n, map] of versions.entries()) same(map.childKeys(['mail']), upTo(USERS + n));
  });
});
