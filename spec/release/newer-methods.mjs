// The methods that a Map and a Set have only in newer runtimes, on drafts and on frozen data.
import { canonical } from 'nestmap';
import { createConfig } from 'nestmap/config';
import { produce } from 'nestmap/immer';

function isRefused(write) {
  try {
    write();
    return false;
  } catch {
    return true;
  }
}

function upserts() {
  const base = { map: new Map([['a', { n: 1 }]]) };
  const next = produce(base, ({ map }) => {
    map.getOrInsert('a', { n: 0 }).n++;
    map.getOrInsert('b', { n: 5 });
    map.getOrInsertComputed('c', (key) => key);
  });
  const config = createConfig({ defaults: { map: new Map([['a', 1]]) } });
  const frozen = [next.map, config.value.map, canonical(new Map([['a', 1]]))];
  return {
    'a draft keeps the writes': JSON.stringify([...next.map.values()]) === '[{"n":2},{"n":5},"c"]',
    'the base has none of them': base.map.size === 1 && base.map.get('a').n === 1,
    'a frozen Map refuses a new key': frozen.every(
      (map) =>
        isRefused(() => map.getOrInsert('z', 1)) &&
        isRefused(() => map.getOrInsertComputed('z', String)) &&
        !map.has('z'),
    ),
    'a frozen Map gives what it has': frozen.every((map) => map.getOrInsert('a') === map.get('a')),
  };
}

function setMethods() {
  const item = { id: 1 };
  const base = { set: new Set([1, 2, item]) };
  const others = [new Set([2, 3, item]), new Set([item]), new Set([0, 1, 2, item]), new Set([9])];
  const names =
    'union intersection difference symmetricDifference isSubsetOf isSupersetOf isDisjointFrom';
  const resultsOn = (set, name) =>
    JSON.stringify(
      others.map((other) => set[name](other)).map((it) => (it instanceof Set ? [...it] : it)),
    );
  const outcomes = {};
  const next = produce(base, (draft) => {
    for (const name of names.split(' ')) {
      outcomes[name] = resultsOn(draft.set, name) === resultsOn(base.set, name);
    }
    draft.set = draft.set.union(others[0]);
  });
  return { ...outcomes, 'a union can be stored': next.set.size === 4 && next.set.has(item) };
}

/** The names of the checks that have run here, and of those that have failed. */
export function checkNewerMethods() {
  const outcomes = {
    ...(Map.prototype.getOrInsert && upserts()),
    ...(Set.prototype.union && setMethods()),
  };
  const run = Object.keys(outcomes);
  return { run, failed: run.filter((name) => !outcomes[name]) };
}
