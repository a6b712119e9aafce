// Functions on a whole document: nanoseconds for each of its leaves.
import { check, defaultOf, quick, trial } from '../measure.js';
import { loadJson, loadOurs, ours, oursForJson } from '../ours.js';
import { dataFrom, isContainer, leafPaths, reparsed, valueAt } from '../plain.js';
import { DOCUMENTS } from '../workloads.js';

/** A trial in which `callFor` checks a contender on a document, and gives the call to time. */
function onDocuments(name, contenders, callFor) {
  return trial(name, Object.keys(DOCUMENTS), contenders, (document, fn) => {
    const { load, key } = DOCUMENTS[document];
    const data = load();
    const paths = leafPaths(data);
    const call = callFor(fn, { data, paths, key });
    return quick(paths.length, () => void call());
  });
}

const lodash = (name) => async () => (await defaultOf('lodash'))[name];
const toolkit = (name) => async () => (await import('es-toolkit'))[name];

/** A copy of `data` with -1 at each of `paths`. */
function edited(data, paths) {
  const copy = reparsed(data);
  for (const path of paths) valueAt(copy, path.slice(0, -1))[path.at(-1)] = -1;
  return reparsed(copy);
}

const everyNth = (n, data, paths) =>
  paths.filter((path, i) => i % n === 0 && !isContainer(valueAt(data, path)));

const merge = onDocuments(
  'merge',
  {
    nestmap: ours('merge'),
    'nestmap/json': oursForJson('merge'),
    '@fastify/deepmerge': async () => (await defaultOf('@fastify/deepmerge'))(),
    'with symbols': async () => (await defaultOf('@fastify/deepmerge'))({ symbols: true }),
    async lodash() {
      const { merge } = await defaultOf('lodash');
      return (a, b) => merge({}, a, b);
    },
    'es-toolkit': toolkit('toMerged'),
  },
  (merge, { data, paths }) => {
    // The contenders differ on what two arrays give, so none is overridden.
    const changed = everyNth(3, data, paths).filter((path) => !path.some(Number.isInteger));
    const overlay = dataFrom(changed, () => -1);
    check(merge(data, overlay), edited(data, changed));
    return () => merge(data, overlay);
  },
);

const equals = onDocuments(
  'equals',
  {
    nestmap: ours('equals'),
    'nestmap/json': oursForJson('equals'),
    'fast-equals': async () => (await import('fast-equals')).deepEqual,
    'strict mode': async () => (await import('fast-equals')).strictDeepEqual,
    lodash: lodash('isEqual'),
    'es-toolkit': toolkit('isEqual'),
  },
  (equals, { data, paths }) => {
    const twin = reparsed(data);
    check(equals(data, edited(data, paths.slice(-1))), false);
    return () => check(equals(data, twin), true);
  },
);

const clone = onDocuments(
  'clone',
  {
    nestmap: ours('clone'),
    'nestmap/json': oursForJson('clone'),
    klona: async () => (await import('klona')).klona,
    rfdc: async () => (await defaultOf('rfdc'))(),
    'klona/full': async () => (await import('klona/full')).klona,
    lodash: lodash('cloneDeep'),
    'es-toolkit': toolkit('cloneDeep'),
  },
  (clone, { data }) => {
    check(clone(data), data);
    return () => clone(data);
  },
);

const diff = onDocuments(
  'diff',
  {
    nestmap: ours('diff'),
    'nestmap/json': oursForJson('diff'),
    'fast-json-patch': async () => (await defaultOf('fast-json-patch')).compare,
    async microdiff() {
      const diff = await defaultOf('microdiff');
      return (a, b) => diff(a, b, { cyclesFix: false });
    },
  },
  (diff, { data, paths }) => {
    const changed = everyNth(50, data, paths);
    const next = edited(data, changed);
    return () => check(diff(data, next).length, changed.length);
  },
);

const flatten = onDocuments(
  'flatten',
  {
    nestmap: ours('flatten'),
    'nestmap/json': oursForJson('flatten'),
    flat: async () => (await import('flat')).flatten,
    'es-toolkit': toolkit('flattenObject'),
  },
  (flatten, { data, paths }) => {
    const values = paths.map((path) => valueAt(data, path));
    check(Object.values(flatten(data)), values);
    return () => flatten(data);
  },
);

const countOf = (key, node) =>
  Object.entries(isContainer(node) ? node : {}).reduce(
    (sum, [name, child]) => sum + Number(name === key) + countOf(key, child),
    0,
  );

const finder =
  ({ match }) =>
  (data, key) => [...match(data, `**.${key}`)];

const match = onDocuments(
  'match',
  {
    nestmap: async () => finder(await loadOurs()),
    'nestmap/json': async () => finder(await loadJson()),
    async 'jsonpath-plus'() {
      const { JSONPath } = await import('jsonpath-plus');
      return (json, key) => JSONPath({ path: `$..${key}`, json });
    },
  },
  (find, { data, key }) => {
    const count = countOf(key, data);
    return () => check(find(data, key).length, count);
  },
);

export const trials = [merge, equals, clone, diff, flatten, match];
