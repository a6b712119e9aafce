// Turns results into ratios. Above 1, nestmap is ahead: the peer needs that many times as much.
const PEERS = ['array-keyed-map', 'many-keys-map', '@wry/trie', 'JSON keys'];
const TRIES = ['array-keyed-map', '@wry/trie'];

/** The ratio of the best of `peers` to `ours` in each of `cases`, and their geometric mean. */
function compare(cases, metric, ours, peers) {
  const ratios = cases.map(
    (byName) =>
      Math.min(...peers.map((peer) => byName[peer][metric].median)) / byName[ours][metric].median,
  );
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  return { mean, least: Math.min(...ratios), most: Math.max(...ratios) };
}

/** One row for each target. A row without a `target` is there for context. */
export function targetRows({ keys, hot, data, trees }) {
  const [large, small] = [Object.values(keys), Object.values(hot)];
  const call = (name, peers = Object.keys(data[name]).filter((who) => who !== 'nestmap')) =>
    compare([data[name]], 'time', 'nestmap', peers);
  const onTrees = (start, ours, peers) => {
    const cases = Object.entries(trees).filter(([name]) => name.startsWith(start));
    const finished = cases
      .map(([, byName]) => byName)
      .filter((byName) => peers.every((peer) => peer in byName));
    return compare(finished, 'time', ours, peers);
  };
  const rows = [
    ['CompositeKeyMap get', 'best peer', 3, compare(large, 'get', 'CompositeKeyMap', PEERS), true],
    ['CompositeKeyMap set', 'best peer', 2, compare(large, 'set', 'CompositeKeyMap', PEERS), true],
    ['CompositeKeyMap memory', 'best peer', 1, compare(large, 'bytes', 'CompositeKeyMap', PEERS)],
    [
      'CompositeKeyMap get, hot',
      'array-keyed-map',
      1,
      compare(small, 'get', 'CompositeKeyMap', ['array-keyed-map']),
    ],
    [
      'CompositeKeyMap set, hot',
      'array-keyed-map',
      0.7,
      compare(small, 'set', 'CompositeKeyMap', ['array-keyed-map']),
    ],
    ['Node get', 'better trie', 1.2, compare(large, 'get', 'Node', TRIES)],
    ['Node set', 'better trie', 1.5, compare(large, 'set', 'Node', TRIES)],
    ['Node memory', 'better trie', 2, compare(large, 'bytes', 'Node', TRIES)],
    [
      'nested get',
      'hand-written loop',
      0.8,
      compare(large, 'get', 'nested', ['hand-written loop']),
    ],
    [
      'nested get, hot',
      'hand-written loop',
      0.8,
      compare(small, 'get', 'nested', ['hand-written loop']),
    ],
    ['get by string', 'best peer', 2, call('get')],
    ['set by string', 'best peer', 2, call('set')],
    ['withValue', 'best peer', 2, call('withValue')],
    ['merge', '@fastify/deepmerge', 1, call('merge', ['@fastify/deepmerge'])],
    [
      'merge',
      'the same, with symbol keys',
      undefined,
      call('merge', ['@fastify/deepmerge with symbols']),
    ],
    ['equals', 'fast-equals', 1, call('equals', ['fast-equals'])],
    ['equals', 'its strict mode', undefined, call('equals', ['fast-equals strict'])],
    ['config.get', 'best peer', 2, call('config.get')],
    [
      'fromRows',
      'better builder',
      1,
      onTrees('fromRows', 'nestmap', ['performant-array-to-tree', 'd3 stratify']),
      true,
    ],
    ['Node groupBy', 'd3.group', 0.8, onTrees('groupBy', 'Node', ['d3.group'])],
    [
      'CompositeKeyMap groupBy',
      'd3.group',
      0.8,
      onTrees('groupBy', 'CompositeKeyMap', ['d3.group']),
    ],
    ['diff of arrays', 'jsondiffpatch', 1, onTrees('diff', 'nestmap', ['jsondiffpatch']), true],
  ];
  return rows.map(([name, against, target, ratios, neverSlower = false]) => ({
    name,
    against,
    target,
    neverSlower,
    ...ratios,
    isMet: ratios.mean >= target && (!neverSlower || ratios.least >= 1),
  }));
}
