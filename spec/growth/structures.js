// Each case is named for the member it measures. What follows a comma says on what input.
import {
  ANY,
  applyPatch,
  CompositeKeyMap,
  nested,
  Node,
  WeakCompositeKeyMap,
  without,
  withValue,
} from 'nestmap';
import { produce, produceWithPatches } from 'nestmap/immer';
import { because, drain, entries, hashing, longPath, on, paths, times } from './inputs.js';

const KINDS = {
  Node: (list) => Node.from(list),
  nested: (list) => nested().merge(list),
  CompositeKeyMap: (list) => new CompositeKeyMap(list),
};

function weakCases() {
  const tuples = (n) => times(n, (i) => [`a${i % 10}`, {}, i]);
  const each = (work, isFilled = true) =>
    hashing(
      on(
        (n) => {
          const [map, list] = [new WeakCompositeKeyMap(), tuples(n)];
          if (isFilled) for (const tuple of list) map.set(tuple, 1);
          return [map, list];
        },
        ([map, list]) => list.forEach((tuple) => work(map, tuple)),
      ),
    );
  const cases = {
    get: each((map, tuple) => map.get(tuple)),
    has: each((map, tuple) => map.has(tuple)),
    set: each((map, tuple) => map.set(tuple, 1), false),
    update: each((map, tuple) => map.update(tuple, (n) => n + 1)),
    getOrInsert: each((map, tuple) => map.getOrInsert(tuple, 1), false),
    getOrInsertComputed: each((map, tuple) => map.getOrInsertComputed(tuple, Boolean), false),
    delete: each((map, tuple) => map.delete(tuple)),
    deletePrefix: each((map, tuple) => map.deletePrefix(tuple.slice(0, 2))),
    clear: each((map) => map.clear()),
  };
  return Object.fromEntries(
    Object.entries(cases).map(([name, it]) => [`WeakCompositeKeyMap ${name}`, it]),
  );
}

function casesFor(make) {
  const filled = (n) => make(entries(n));
  const flat = (n) => make(times(n, (i) => [[(i * 7919) % n], i]));
  const line = (n) => make([[longPath(n), 1]]);
  const whole = (work) => on(filled, work);
  const pair = (offset, work) => on((n) => [filled(n), make(entries(n, offset))], work);
  const each = (work, prepare = filled) =>
    on(
      (n) => [prepare(n), paths(n)],
      ([map, list]) => list.forEach((path) => work(map, path)),
    );
  const atDepth = (work) =>
    on(
      (n) => [line(n), longPath(n)],
      ([map, path]) => work(map, path),
    );
  const empty = () => make([]);
  const elsewhere = () => make([['a.b', 1]]).deletePrefix('a');

  return {
    get: each((map, path) => map.get(path)),
    'get, deep': atDepth((map, path) => map.get(path)),
    has: each((map, path) => map.has(path)),
    set: each((map, path) => map.set(path, 1), empty),
    'set, deep': on(longPath, (path) => empty().set(path, 1)),
    getOrInsert: each((map, path) => map.getOrInsert(path, 1), empty),
    getOrInsertComputed: each((map, path) => map.getOrInsertComputed(path, String), empty),
    update: each((map, path) => map.update(path, (n) => n + 1)),
    delete: each((map, path) => map.delete(path)),
    'delete, deep': atDepth((map, path) => map.delete(path)),
    'delete, while iterating': whole((map) => map.forEach((_, path) => map.delete(path))),
    deletePrefix: each((map, path) => map.deletePrefix(path)),
    deleteRange: because(
      'sorting takes n log n',
      on(flat, (map, n) => map.deleteRange({ to: [n / 2] })),
    ),
    rename: on(flat, (map) => map.rename([0], 'renamed')),
    first: each((map, path) => map.first({ prefix: path })),
    last: each((map, path) => map.last({ prefix: path })),
    'values, in reverse': whole((map) => drain(map.values({ reverse: true }))),
    'filter, with ancestors': whole((map) => map.filter((n) => n % 2, { ancestors: true })),
    deleteWhere: whole((map) => map.deleteWhere((n) => n % 2)),
    clear: on(flat, (map) => map.clear()),
    hasPrefix: each((map, path) => map.hasPrefix(path)),
    childKeys: on(flat, (map) => map.childKeys()),
    count: whole((map) => times(10, (i) => map.count([`a${i}`]))),
    entries: whole((map) => drain(map.entries())),
    keys: whole((map) => drain(map.keys())),
    values: whole((map) => drain(map.values())),
    'values, sorted': because(
      'sorting takes n log n',
      on(flat, (map) => drain(map.values({ sort: true }))),
    ),
    'values, a few in a range, again and again': on(flat, (map, n) =>
      times(n / 10, (i) => drain(map.values({ from: [i], to: [i + 3] }))),
    ),
    forEach: whole((map) => map.forEach(() => {})),
    longestPrefix: each((map, path) => map.longestPrefix(path)),
    prefixes: each((map, path) => drain(map.prefixes(path))),
    match: whole((map) => drain(map.match('**.b1.*'))),
    'match, deep': on(line, (map) => drain(map.match('**.k1.**.none'))),
    patternsFor: each(
      (map, path) => drain(map.patternsFor(path)),
      (n) => filled(n).set([ANY, ANY, ANY], 0),
    ),
    walk: whole((map) => map.walk(() => {})),
    ...Object.fromEntries(
      ['pre', 'post', 'level'].map((order) => [
        `walk, ${order}, deep, with cuts elsewhere`,
        on(line, (map) => map.walk(elsewhere, { order })),
      ]),
    ),
    'walk, deep, with cuts beside it': on(line, (map) =>
      map.walk(({ key }) => key?.[0] === 'k' && map.set('side.a.b', 1).deletePrefix('side')),
    ),
    fold: whole((map) => map.fold((_, below) => below.length)),
    'fold, deep': on(line, (map) => map.fold((_, below) => below.length)),
    rollup: whole((map) => map.rollup(Math.max)),
    move: each((map, path) => map.move(path, ['moved', ...path])),
    'delete, without pruning': each((map, path) => map.delete(path, { prune: false })),
    clone: whole((map) => map.clone()),
    mapValues: whole((map) => map.mapValues(String)),
    filter: whole((map) => map.filter(Boolean)),
    merge: pair(1, ([a, b]) => a.merge(b, Math.max)),
    equals: pair(0, ([a, b]) => a.equals(b)),
    diff: pair(1, ([a, b]) => a.diff(b)),
    applyPatch: on(
      (n) => empty().diff(filled(n)),
      (patches) => empty().applyPatch(patches),
    ),
    'applyPatch, held in data': on(
      (n) => [
        { map: filled(n) },
        paths(n).map((path) => ({ op: 'remove', path: ['map', ...path] })),
      ],
      ([data, patches]) => applyPatch(data, patches),
    ),
    toObject: whole((map) => map.toObject()),
    'toObject, deep': on(line, (map) => map.toObject()),
    'count, with a bound': whole((map) => map.count({ from: ['a1'] })),
    toJSON: whole((map) => map.toJSON()),
    toString: whole((map) => map.toString()),
    withValue: on(flat, (map) => withValue(map, [0], -1)),
    without: on(flat, (map) => without(map, [0])),
    produce: whole((map) =>
      produce(map, (draft) => draft.forEach((n, path) => draft.set(path, n + 1))),
    ),
    produceWithPatches: whole((map) =>
      produceWithPatches(map, (draft) => draft.deleteWhere((n) => n % 2)),
    ),
  };
}

const eachPath = (prepare, work) =>
  on(
    (n) => [prepare(n), paths(n)],
    ([map, list]) => list.forEach((path) => work(map, path)),
  );
const tree = (n) => Node.from(entries(n));
const queue = (n) => new CompositeKeyMap(entries(n));

/** Makes a map of `n` jobs, in which each user has `count`. */
const jobsOf = (count) => (n) =>
  new CompositeKeyMap(times(n, (job) => [['mail', job % Math.ceil(n / count), job], job]));

function takeAllJobs(map) {
  while (map.size > 0) map.delete(map.first({ prefix: ['mail'] })[0]);
}

/** The version before the last of a map that grew by `withValue`, with eight undos early on. */
function editedWithUndos(n) {
  let map = new CompositeKeyMap();
  for (let i = 0; i < n; i++) {
    if (i % 260 === 259 && i < 8 * 260) withValue(map, ['undone'], i);
    map = withValue(map, [i % 100, i], i);
  }
  withValue(map, ['undone'], n);
  return map;
}

const sheet = (n) => new CompositeKeyMap(times(n, (i) => [[Math.floor(i / 10), i % 10], i]));

function wideAndIndexed(n) {
  const map = new CompositeKeyMap(times(n, (i) => [[i], i]));
  map.hasPrefix([0]);
  return withValue(withValue(map, ['first'], 0), ['second'], 0);
}

export const cases = {
  ...Object.fromEntries(
    Object.entries(KINDS).flatMap(([kind, make]) =>
      Object.entries(casesFor(make)).map(([name, measured]) => [
        `${kind} ${name}`,
        kind === 'CompositeKeyMap' ? hashing(measured) : measured,
      ]),
    ),
  ),
  'Node values, a few in a range, after each write': on(
    (n) => Node.from(times(n, (i) => [[i], i])),
    (map, n) =>
      times(n / 10, (i) => drain(map.set([i + 0.5], 0).values({ from: [i], to: [i + 3] }))),
  ),
  'Node from': on(entries, (list) => Node.from(list)),
  'Node groupBy': on(paths, (list) => Node.groupBy(list, (path) => path)),
  'Node fromRows': on(
    (n) => times(n, (i) => ({ id: n - i, parent: (n - i) >> 2 || null })),
    (rows) => Node.fromRows(rows, { id: 'id', parent: 'parent' }),
  ),
  'Node fromChildren': on(
    (n) => times(n / 10, (id) => ({ id, kids: times(9, (id) => ({ id })) })),
    (items) => Node.fromChildren(items, { key: 'id', children: 'kids' }),
  ),
  'Node add': eachPath(
    () => new Node(),
    (map, path) => map.add(path, 1),
  ),
  'Node pathOf': on(
    (n) => Node.from(times(n, (i) => [[`a${i % 10}`, `b${i % 100}`, i], i])),
    (map, n) => times(n, (i) => map.pathOf(i)),
  ),
  'Node pathOf, of each row that is added': on(
    () => new Node().set([0], 0),
    (map, n) => times(n, (i) => map.add([...map.pathOf(i % 50 === 0 ? 0 : i), i + 1], 1)),
  ),
  'Node reorder': hashing(
    on(
      (n) => Node.from(times(n, (i) => [[i], i])),
      (map) => map.reorder([], map.childKeys().reverse()),
    ),
  ),
  ...weakCases(),
  'Node getNode': eachPath(tree, (map, path) => map.getNode(path)),
  'Node ensure': eachPath(
    () => new Node(),
    (map, path) => map.ensure(path),
  ),
  'nested ensure': eachPath(
    () => nested(),
    (map, path) => map.ensure(path),
  ),
  nested: on(
    (n) => nested().merge(entries(n)).root,
    (root, n) => times(n, () => nested(root)),
  ),
  CompositeKeyMap: hashing(on(entries, (list) => new CompositeKeyMap(list))),
  'CompositeKeyMap keys, as a queue': on(queue, (map) => {
    while (map.size > 0) map.delete(map.keys().next().value);
  }),
  'CompositeKeyMap last, as a stack': on(queue, (map) => {
    while (map.size > 0) map.delete(map.last()[0]);
  }),
  'CompositeKeyMap keys, as a cache': on(queue, (map, n) =>
    times(2 * n, (i) => map.set([i], i).delete(map.keys().next().value)),
  ),
  'CompositeKeyMap first, as a queue under a prefix': hashing(on(jobsOf(1), takeAllJobs)),
  'CompositeKeyMap first, as a queue, three jobs a user': hashing(on(jobsOf(3), takeAllJobs)),
  'CompositeKeyMap withValue, after undos': on(editedWithUndos, (map, n) =>
    times(n / 20, (i) => withValue(map, ['new', i], i)),
  ),
  'CompositeKeyMap count, of previews': hashing(
    on(sheet, (base, n) => times(n / 100, (i) => withValue(base, [i, 'new'], 1).count([i]))),
  ),
  // Each key may cost √n, so √n keys take linear time.
  'CompositeKeyMap withValue, new keys, wide and indexed': on(wideAndIndexed, (map, n) => {
    for (let i = 0; i < 4 * Math.sqrt(n); i++) map = withValue(map, [`new ${i}`], i);
  }),
};

const RANGE = 'nested values, a few in a range, again and again';
cases[RANGE] = because('native Maps can change unseen, so no order is kept', cases[RANGE]);
