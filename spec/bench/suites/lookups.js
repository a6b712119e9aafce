// What people use a structure for besides get and set: nanoseconds a call.
import { check, quick, trial } from '../measure.js';
import { loadOurs } from '../ours.js';
import { leafPaths, textOf } from '../plain.js';
import { configPaths, DOCUMENTS, randomSource, shuffled, times } from '../workloads.js';

/** 5,000 distinct subscriptions, and 500 topics, of 3 to 5 words. */
function subscriptions(allowsAnyDepth) {
  const random = randomSource();
  const words = () => times(3 + random(3), (depth) => `${'abcde'[depth]}${random(8)}`);
  const blurred = (word) => ['*', '*', allowsAnyDepth ? '**' : word][random(12)] ?? word;
  const patterns = new Set();
  while (patterns.size < 5000) {
    const pattern = words().map(blurred).join('.');
    if (!pattern.includes('**.**')) patterns.add(pattern);
  }
  return { patterns: [...patterns], topics: times(500, () => words().join('.')) };
}

function fitsOf(patterns, topics) {
  const part = (word) => ({ '*': '\\.\\w+', '**': '(\\.\\w+)*' })[word] ?? `\\.${word}`;
  const tests = patterns.map((it) => new RegExp(`^${it.split('.').map(part).join('')}$`));
  return topics.map((topic) => [...tests.keys()].filter((i) => tests[i].test(`.${topic}`)));
}

const patternsFor = trial(
  'patternsFor',
  ['* alone', '* and **'],
  {
    async nestmap() {
      const { ANY, ANY_DEPTH, Node } = await loadOurs();
      const keysOf = (text) =>
        text.split('.').map((it) => ({ '*': ANY, '**': ANY_DEPTH })[it] ?? it);
      return (patterns) => {
        const tree = Node.from(patterns.map((pattern, i) => [keysOf(pattern), i]));
        return (topic) => [...tree.patternsFor(topic)];
      };
    },
    async qlobber() {
      const { Qlobber } = await import('qlobber');
      return (patterns) => {
        const matcher = new Qlobber({ wildcard_some: '**' });
        patterns.forEach((pattern, i) => matcher.add(pattern, i));
        return (topic) => matcher.match(topic);
      };
    },
  },
  (task, build) => {
    const { patterns, topics } = subscriptions(task === '* and **');
    const find = build(patterns);
    // qlobber repeats a subscription that fits in two ways.
    const idsFor = (topic) => new Set(find(topic).map((found) => found[1] ?? found));
    const some = topics.slice(0, 20);
    fitsOf(patterns, some).forEach((fits, at) => check(idsFor(some[at]), new Set(fits)));
    return quick(topics.length, () => topics.forEach((topic) => find(topic)));
  },
);

class Trie {
  children = new Map();
  value = undefined;

  set(path, value) {
    const childAt = ({ children }, key) =>
      children.get(key) ?? children.set(key, new Trie()).get(key);
    path.reduce(childAt, this).value = value;
  }

  longestPrefix(path) {
    let [node, value, length] = [this.children, undefined, 0];
    for (let at = 0; at < path.length; at++) {
      const child = node.get(path[at]);
      if (child === undefined) break;
      if (child.value !== undefined) {
        value = child.value;
        length = at + 1;
      }
      node = child.children;
    }
    return value === undefined ? undefined : [path.slice(0, length), value];
  }
}

const ROUTES = { service: configPaths, browsers: () => leafPaths(DOCUMENTS.browsers.load()) };

const longestPrefix = trial(
  'longestPrefix',
  Object.keys(ROUTES),
  { nestmap: async () => (await loadOurs()).Node, 'hand-written trie': () => Trie },
  (task, Kind) => {
    const [routes, trie] = [ROUTES[task](), new Kind()];
    for (const route of routes) trie.set(route, route.length);
    const asked = shuffled(routes).map((route) => [...route, 'more', 'keys']);
    return quick(asked.length, () => {
      let right = 0;
      for (const path of asked) if (trie.longestPrefix(path)[1] === path.length - 2) right++;
      check(right, asked.length);
    });
  },
);

const SEQUENCES = {
  words: () =>
    textOf('lodash/lodash.js')
      .match(/[a-z]+/gi)
      .slice(0, 50_000),
  numbers() {
    const random = randomSource();
    return times(50_000, () => random(150));
  },
};

const update = trial(
  'update',
  Object.keys(SEQUENCES),
  {
    async nestmap() {
      const { CompositeKeyMap } = await loadOurs();
      return (items) => {
        const counts = new CompositeKeyMap();
        for (let i = 1; i < items.length; i++) {
          counts.update([items[i - 1], items[i]], (count = 0) => count + 1);
        }
        return counts;
      };
    },
    'template strings': () => (items) => {
      const counts = new Map();
      for (let i = 1; i < items.length; i++) {
        const key = `${items[i - 1]} ${items[i]}`;
        counts.set(key, (counts.get(key) ?? 0) + 1);
      }
      return counts;
    },
  },
  (task, countPairs) => {
    const items = SEQUENCES[task]();
    const total = [...countPairs(items).values()].reduce((sum, count) => sum + count);
    check(total, items.length - 1);
    return quick(total, () => void countPairs(items));
  },
);

const withValue = trial(
  'withValue on a Node',
  ['10,000 entries'],
  {
    async nestmap() {
      const { Node, withValue } = await loadOurs();
      return { from: Node.from, withValue, get: (tree, path) => tree.get(path) };
    },
    async Immutable() {
      const { Map } = await import('immutable');
      return {
        from: (entries) => entries.reduce((map, [path, value]) => map.setIn(path, value), Map()),
        withValue: (map, path, value) => map.setIn(path, value),
        get: (map, path) => map.getIn(path),
      };
    },
  },
  (_, { from, withValue, get }) => {
    const digit = (i, place) => `k${Math.floor(i / 22 ** place) % 22}`;
    const paths = times(10_000, (i) => [digit(i, 2), digit(i, 1), digit(i, 0)]);
    const base = from(paths.map((path) => [path, 0]));
    const some = shuffled(paths).slice(0, 200);
    return quick(some.length, () => {
      const last = some.reduce((version, path) => withValue(version, path, 1), base);
      check(get(last, some[0]) - get(base, some[0]), 1);
    });
  },
);

export const trials = [patternsFor, longestPrefix, update, withValue];
