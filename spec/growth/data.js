// Each case is named for the function it measures. What follows a comma says on what input.
import * as lib from 'nestmap';
import {
  appending,
  because,
  copyingWide,
  deep,
  drain,
  entries,
  longPath,
  on,
  records,
  times,
  wide,
} from './inputs.js';

const SHAPES = { wide, deep, list: records };

/** One case for each shape of data. */
function onShapes(name, work, prepare = (make) => make) {
  return Object.fromEntries(
    Object.entries(SHAPES).map(([shape, make]) => [`${name}, ${shape}`, on(prepare(make), work)]),
  );
}
const twice = (make) => (n) => [make(n), make(n)];
const keys = (n) => Object.keys(wide(n));
const eachKey = (prepare, work) =>
  on(
    (n) => [{ in: prepare(n) }, keys(n)],
    ([data, list]) => list.forEach((key) => work(data, ['in', key])),
  );
const atDepth = (work) =>
  on(
    (n) => [deep(n), longPath(n)],
    ([data, path]) => work(data, path),
  );
const scrambled = (n) => records(n).map((_, i, all) => all[(i * 7919) % n]);
const wideMap = (n) => new Map(Object.entries(wide(n)));
const layers = (options, layer) =>
  on(
    (n) => times(n, layer),
    (list) => lib.mergeAll(list, options),
  );
const twoLists = (arrays) =>
  on(
    (n) => [records(n), records(n, n / 2)],
    ([a, b]) => lib.merge(a, b, { arrays }),
  );
const patching = (patch) =>
  on(
    (n) => [wide(n), times(n, patch)],
    ([data, patches]) => lib.applyPatch(data, patches),
  );
const doubling = (n) => times(n, String).reduce((below) => [below, below], 1);
const text = (write, read) =>
  on(
    (n) => write(longPath(n)),
    (input) => read(input),
  );

export const cases = {
  parsePath: appending(text(lib.formatPath, lib.parsePath)),
  formatPath: on(longPath, (path) => lib.formatPath(path)),
  fromPointer: text(lib.toPointer, lib.fromPointer),
  toPointer: on(longPath, (path) => lib.toPointer(path)),
  decodeKey: text(lib.encodeKey, lib.decodeKey),
  encodeKey: on(longPath, (path) => lib.encodeKey(path)),

  get: eachKey(wide, (data, path) => lib.get(data, path)),
  'get, deep': atDepth((data, path) => lib.get(data, path)),
  has: eachKey(wide, lib.has),
  set: eachKey(
    () => ({}),
    (data, path) => lib.set(data, path, 1),
  ),
  'set, deep': atDepth((data, path) => lib.set(data, path, 2)),
  update: eachKey(wide, (data, path) => lib.update(data, path, Boolean)),
  'remove, prune, from an object': eachKey(wide, (data, path) =>
    lib.remove(data, path, { prune: true }),
  ),
  'remove, prune, from a Map': eachKey(wideMap, (data, path) =>
    lib.remove(data, path, { prune: true }),
  ),
  'remove, prune, deep': atDepth((data, path) => lib.remove(data, path, { prune: true })),
  'remove, from the front of an array': because(
    'closing a gap moves the items after it',
    on(records, (list, n) => times(n, () => lib.remove(list, [0]))),
  ),
  'remove, while matching': on(records, (data) => {
    for (const [path] of lib.match(data, '*.at')) lib.remove(data, path);
  }),
  withValue: on(wide, (data) => lib.withValue(data, 'k0.n', -1)),
  'withValue, deep': atDepth((data, path) => lib.withValue(data, path, 2)),
  without: on(wide, (data) => lib.without(data, 'k0.n', { prune: true })),
  'without, deep': atDepth((data, path) => lib.without(data, path, { prune: true })),

  ...onShapes('clone', (data) => lib.clone(data)),
  ...onShapes('canonical', lib.canonical),
  ...onShapes('equals', ([a, b]) => lib.equals(a, b), twice),
  'equals, Sets of objects': on(
    (n) => [new Set(records(n)), new Set(records(n).reverse())],
    ([a, b]) => lib.equals(a, b),
  ),
  'equals, each level twice': on(twice(doubling), ([a, b]) => lib.equals(a, b)),
  ...onShapes('merge', ([a, b]) => lib.merge(a, b), twice),
  'merge, deep, with rules': on(twice(deep), ([a, b]) =>
    lib.merge(a, b, { rules: { '**.none': 'replace' } }),
  ),
  'merge, union': twoLists('union'),
  'merge, by id': twoLists({ by: 'id' }),
  mergeAll: layers(undefined, (i) => ({ [`k${i}`]: { n: i }, all: { [`k${i}`]: i } })),
  'mergeAll, concat': layers({ arrays: 'concat' }, (i) => ({ list: [{ id: i }] })),
  'mergeAll, union': layers({ arrays: 'union' }, (i) => ({ list: [{ id: i }, { id: 0 }] })),
  'mergeAll, by id': layers({ arrays: { by: 'id' } }, (i) => ({ list: [{ id: i }, { id: 0 }] })),
  ...onShapes('diff', ([a, b]) => lib.diff(a, b), twice),
  'diff, all changed': on(
    (n) => [records(n), records(n + 1, 1)],
    ([a, b]) => lib.diff(a, b),
  ),
  'diff, changed far down': on(
    (n) => [deep(n), deep(n, 2)],
    ([a, b]) => lib.diff(a, b),
  ),
  ...onShapes('diffJson', ([a, b]) => lib.diffJson(a, b), twice),
  ...onShapes('diffMergePatch', ([a, b]) => lib.diffMergePatch(a, b), twice),
  invertPatch: on(
    (n) => lib.diff(records(n), records(n + 1, 1), { previous: true }),
    (patches) => lib.invertPatch(patches),
  ),
  capture: on(longPath, (path) => lib.capture('**.k1.*.**.none', path)),
  parsePattern: appending(
    on(
      (n) => `${'a.*.'.repeat(n / 2)}**`,
      (text) => lib.parsePattern(text),
    ),
  ),
  'diff, every tenth item gone': on(
    (n) => [records(n), records(n).filter((_, i) => i % 10)],
    ([a, b]) => lib.diff(a, b),
  ),
  'diff, in another order': on(
    (n) => [records(n), scrambled(n)],
    ([a, b]) => lib.diff(a, b),
  ),
  'diff, by id, in another order': on(
    (n) => [records(n), scrambled(n)],
    ([a, b]) => lib.diff(a, b, { by: 'id' }),
  ),
  'diff, few values and all differ': on(
    (n) => [7, 11].map((m) => times(n, (i) => ((i * i) % 7919) % m)),
    ([a, b]) => lib.diff(a, b),
  ),
  ...onShapes('mapLeaves', (data) => lib.mapLeaves(data, String)),
  ...onShapes('mapKeys', (data) => lib.mapKeys(data, String)),
  ...onShapes('pick', (data) => lib.pick(data, ['**.n', '**.x', '**.k9'])),
  ...onShapes('omit', (data) => lib.omit(data, ['**.n', '**.x'])),
  'applyPatch, replace': patching((i) => ({ op: 'replace', path: [`k${i}`, 'n'], value: 0 })),
  'applyPatch, copy': patching((i) => ({ op: 'copy', from: [`k${i}`], path: [`c${i}`] })),
  'applyPatch, move': patching((i) => ({ op: 'move', from: [`k${i}`], path: [`c${i}`] })),

  ...onShapes('leaves', (data) => drain(lib.leaves(data))),
  'leaves, at every level': because(
    'each result has a path as long as its depth',
    on(
      (n) => times(n / 2, String).reduce((below, leaf) => ({ leaf, below }), 1),
      (data) => drain(lib.leaves(data)),
    ),
  ),
  ...onShapes('match', (data) => drain(lib.match(data, '**.none'))),
  ...onShapes('walk', (data) => lib.walk(data, () => {})),
  ...onShapes('formatTree', (data) => lib.formatTree(data)),
  ...onShapes('flatten', (data) => lib.flatten(data)),
  ...onShapes(
    'unflatten',
    (flat) => lib.unflatten(flat),
    (make) => (n) => lib.flatten(make(n)),
  ),
  fromLeaves: on(entries, (list) => lib.fromLeaves(list)),
};

const onWide = Object.keys(cases).filter((name) => /, wide$|^applyPatch/.test(name));
for (const name of ['withValue', 'without', ...onWide]) {
  cases[name] = copyingWide(cases[name]);
}
