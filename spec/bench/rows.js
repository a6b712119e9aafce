// The rows of the report: which of our contenders is held against which peers, on which cases.
import { TRIALS } from './trials.js';
import { WORKLOADS } from './workloads.js';

const CORRECT = ['array-keyed-map', 'many-keys-map', '@wry/trie', 'JSON keys'];
const TRIES = ['array-keyed-map', '@wry/trie'];

/** A row over all tasks of a trial. Without a `target` it is there for context. */
function row(work, trial, against, target, { peers = [against], ours = 'nestmap', ...rest } = {}) {
  const cases = TRIALS.find(({ name }) => name === trial).tasks.map((task) => [trial, task]);
  return { work, against, target, cases, ours, peers, ...rest };
}

/** A row for one task of the structure `ours`, on all large workloads. */
function large(ours, task, against, target, { peers = [against], ...rest } = {}) {
  const cases = Object.keys(WORKLOADS).map((workload) => [workload, task]);
  const work = `${ours} ${task === 'bytes' ? 'memory' : task}`;
  return { work, against, target, cases, ours, peers, ...rest };
}

function hot(ours, task, against, target) {
  const work = `${ours} ${task}, hot`;
  return { work, against, target, cases: [['hot', task]], ours, peers: [against] };
}

/** A row for one task of a trial. */
function single(work, [trial, task], ours, against, target) {
  return { work, against, target, cases: [[trial, task]], ours, peers: [against] };
}

const wholeTree = (task, target) =>
  single(`Node ${task}`, ['a whole tree', task], 'Node', 'by hand', target);

const [LISTS, NESTED, BTREE] = ['Immutable, List keys', 'Immutable, nested', 'sorted-btree'];

const best = (...peers) => ({ peers });
const DIFFERS = best('fast-json-patch', 'microdiff');
const json = (name, against, target, options) =>
  row(`json ${name}`, name, against, target, { ...options, ours: 'nestmap/json' });
const neverSlower = true;

export const ROWS = [
  large('CompositeKeyMap', 'get', 'best peer', 3, { peers: CORRECT, neverSlower }),
  large('CompositeKeyMap', 'get', 'mnemonist'),
  large('CompositeKeyMap', 'get', 'native Map'),
  large('CompositeKeyMap', 'set', 'best peer', 2, { peers: CORRECT, neverSlower }),
  large('CompositeKeyMap', 'set', 'mnemonist'),
  large('CompositeKeyMap', 'bytes', 'best peer', 1, { peers: CORRECT }),
  hot('CompositeKeyMap', 'get', 'array-keyed-map', 0.7),
  hot('CompositeKeyMap', 'get', 'mnemonist'),
  hot('CompositeKeyMap', 'get', 'native Map'),
  hot('CompositeKeyMap', 'set', 'array-keyed-map', 0.7),
  row('CompositeKeyMap update', 'update', 'template strings', 1.5),

  large('Node', 'get', 'better trie', 1.2, { peers: TRIES }),
  large('Node', 'set', 'better trie', 1.5, { peers: TRIES }),
  large('Node', 'bytes', 'better trie', 2, { peers: TRIES }),
  large('Node', 'iterate', 'array-keyed-map', 3),
  row('patternsFor', 'patternsFor', 'qlobber', 0.9),
  row('longestPrefix', 'longestPrefix', 'hand-written trie', 0.8),
  row('withValue on a Node', 'withValue on a Node', 'Immutable', 0.2),
  large('nested', 'get', 'hand-written loop', 0.8),
  hot('nested', 'get', 'hand-written loop', 0.8),

  row('Node, values of a row', 'a row of 300', 'Immutable', 0.5, { ours: 'Node' }),
  row('CompositeKeyMap, values of a row', 'a row of 300', 'Immutable', 0.5, {
    ours: 'CompositeKeyMap',
  }),
  wholeTree('count', 0.4),
  wholeTree('equals', 0.5),
  wholeTree('mapValues', 0.7),
  ...['filter', 'walk', 'fold', 'match'].map((task) => wholeTree(task)),

  single('Edit a cell, withValue', ['versions', 'edit'], 'withValue', LISTS, 0.5),
  single('Edit a cell, produce', ['versions', 'edit'], 'produce', LISTS, 0.1),
  single('Edit a cell, read its row', ['versions', 'edit and row'], 'withValue', NESTED, 0.2),
  single('Memory of 50 versions', ['versions', 'bytes'], 'withValue', NESTED, 0.5),
  single('Node equals, one edit', ['versions', 'equals'], 'Node', NESTED, 0.2),
  single('Node diff, one edit', ['versions', 'diff'], 'Node', NESTED, 0.2),
  single('Latest at or before', ['series', 'latest'], 'Node', BTREE, 0.45),
  single('A range of 20', ['series', 'range of 20'], 'Node', BTREE, 0.3),
  single('A range of 2,000', ['series', 'range of 2,000'], 'Node', BTREE, 0.3),
  single('Oldest 20', ['series', 'oldest 20'], 'Node', BTREE),
  single('Newest 20', ['series', 'newest 20'], 'Node', BTREE),
  single('Append 300, then query', ['series', 'append 300'], 'Node', BTREE, 0.3),
  single('deleteRange of 1,000', ['series', 'delete 1,000'], 'Node', BTREE, 0.3),
  single('rename', ['10,000 siblings', 'rename'], 'Node', 'a new Map', 0.5),

  row('get', 'get', 'best peer', 2, best('lodash', 'es-toolkit', 'dot-prop', 'dlv')),
  row('get, new strings', 'get, new strings', 'best peer', 1, best('lodash', 'dot-prop', 'dlv')),
  row('set', 'set', 'best peer', 2, best('lodash', 'es-toolkit', 'dot-prop', 'dset')),
  row('withValue', 'withValue', 'best peer', 2, best('Immutable', 'mutative')),

  // Like for like: `nestmap` keeps symbol keys, and is held against peers that do.
  row('clone', 'clone', 'klona/full, es-toolkit', 1.5, best('klona/full', 'es-toolkit')),
  row('clone', 'clone', 'lodash'),
  row('equals', 'equals', 'fast-equals strict, es-toolkit', 2, best('strict mode', 'es-toolkit')),
  row('equals', 'equals', 'lodash'),
  row('merge', 'merge', '@fastify/deepmerge with symbols', 1, best('with symbols')),
  row('merge', 'merge', 'lodash, es-toolkit', undefined, best('lodash', 'es-toolkit')),
  row('diff', 'diff', 'fast-json-patch, microdiff', undefined, DIFFERS),
  row('flatten', 'flatten', 'flat'),
  row('match', 'match', 'jsonpath-plus'),
  json('clone', 'klona, rfdc', 0.8, best('klona', 'rfdc')),
  json('equals', 'fast-equals', 1),
  json('merge', '@fastify/deepmerge', 1),
  json('diff', 'fast-json-patch, microdiff', 1, DIFFERS),
  json('flatten', 'flat', 1),
  json('flatten', 'es-toolkit'),
  json('match', 'jsonpath-plus', 1.5),

  row('fromRows', 'fromRows', 'better builder', 1, {
    peers: ['performant-array-to-tree', 'd3 stratify'],
    neverSlower,
  }),
  row('WeakCompositeKeyMap, a hit', 'a memoized hit', '@wry/trie', 1),
  row('pathOf', 'a row by its id', 'a Map of parents', 0.2, { ours: 'Node' }),
  row('A move by id, then pathOf', 'a move by id', 'Immer', 5, { ours: 'Node' }),
  row('reorder', 'a new order', 'a new Map', 0.5, { ours: 'Node' }),
  row('Node groupBy', 'groupBy', 'd3.group', 0.8, { ours: 'Node' }),
  row('CompositeKeyMap groupBy', 'groupBy', 'd3.group', 0.8, { ours: 'CompositeKeyMap' }),
  row('diff of arrays', 'diff of arrays', 'jsondiffpatch', 1, { neverSlower }),

  row('config.get', 'config.get', 'node-config', 10),
  row('config.with, 48 settings', 'config.with', 'merge and parse', 0.1),
  row('YAML file to config', 'YAML', 'js-yaml', 0.5),
  row('start with a config', 'start', 'node-config', 1),
];
