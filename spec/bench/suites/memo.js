// Memoizing on objects: nanoseconds for a call whose result is known already.
import { check, quick, trial } from '../measure.js';
import { ours } from '../ours.js';
import { shuffled, times } from '../workloads.js';

const objects = (count) => times(count, (id) => ({ id }));
const [USERS, THEMES] = [objects(1000), objects(10)];

/** The arguments of 1,000 different calls. The first is always the user. */
const CALLS = {
  'two objects': (user) => [user, THEMES[user.id % 10]],
  'an object and two primitives': (user) => [user, `page ${user.id % 7}`, user.id % 3],
};

const compute = ([user]) => user.id;

const MEMOIZERS = {
  async nestmap() {
    const known = new (await ours('WeakCompositeKeyMap')())();
    return (args) => known.getOrInsertComputed(args, compute);
  },
  async '@wry/trie'() {
    const { Trie } = await import('@wry/trie');
    const known = new Trie(true, compute);
    return (args) => known.lookupArray(args);
  },
};

const hit = trial('a memoized hit', Object.keys(CALLS), MEMOIZERS, (task, memoized) => {
  const calls = shuffled(USERS.map(CALLS[task]));
  for (const args of calls) check(memoized(args), args[0].id);
  return quick(calls.length, () => {
    let sum = 0;
    for (const args of calls) sum += memoized(args);
    check(sum, 499_500);
  });
});

export const trials = [hit];
