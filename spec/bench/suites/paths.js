// One value of plain data by its path: nanoseconds a call.
import { check, defaultOf, quick, trial } from '../measure.js';
import { loadEntry, loadOurs, ours } from '../ours.js';
import { isContainer, jsonOf, leafPaths, reparsed, valueAt } from '../plain.js';
import { DOCUMENTS, shuffled, times } from '../workloads.js';

/** lodash empties its cache of paths at 500, so more would be a bad case for it. */
const HOT_PATHS = 400;

/** The paths to single values that every contender can spell with dots alone. */
function dottedPaths(data) {
  const isPlain = (key) => /^[^\s.[\]\\"']+$/.test(key);
  const isFit = (path) => path.every(isPlain) && !isContainer(valueAt(data, path));
  return shuffled(leafPaths(data).filter(isFit));
}

function hotPathsIn(name) {
  const data = DOCUMENTS[name].load();
  const paths = dottedPaths(data)
    .filter((path) => valueAt(data, path) !== null)
    .slice(0, HOT_PATHS);
  const values = paths.map((path) => valueAt(data, path));
  return { data, paths, values, texts: paths.map((path) => path.join('.')) };
}

function reading({ texts, values }, read) {
  return quick(texts.length, () => {
    let right = 0;
    for (let i = 0; i < texts.length; i++) if (read(texts[i]) === values[i]) right++;
    check(right, texts.length);
  });
}

const GETTERS = {
  nestmap: ours('get'),
  lodash: async () => (await defaultOf('lodash')).get,
  'es-toolkit': async () => (await import('es-toolkit/compat')).get,
  'dot-prop': async () => (await import('dot-prop')).getProperty,
  dlv: () => defaultOf('dlv'),
};

const get = trial('get', Object.keys(DOCUMENTS), GETTERS, (name, get) => {
  const hot = hotPathsIn(name);
  return reading(hot, (text) => get(hot.data, text));
});

const user = (i) => [`u${i}`, { name: `user ${i}`, address: { city: 'Rome', zip: i } }];
const LARGE = {
  users: () => reparsed({ users: Object.fromEntries(times(20_000, user)) }),
  'CSS support': () => reparsed(jsonOf('@mdn/browser-compat-data').css),
};

// Each string is made for one call, and its text comes round only after some 60,000 others.
const getOnce = trial('get, new strings', Object.keys(LARGE), GETTERS, (name, get) => {
  const data = LARGE[name]();
  const paths = dottedPaths(data);
  const values = paths.map((path) => valueAt(data, path));
  const batch = { texts: times(2000, String), values: times(2000, String) };
  let next = 0;
  const before = () => {
    for (let i = 0; i < batch.texts.length; i++, next = (next + 1) % paths.length) {
      [batch.texts[i], batch.values[i]] = [paths[next].join('.'), values[next]];
    }
  };
  const readAll = () => {
    let right = 0;
    for (let i = 0; i < 2000; i++) if (get(data, batch.texts[i]) === batch.values[i]) right++;
    check(right, 2000);
  };
  return quick(2000, readAll, before);
});

const SETTERS = {
  nestmap: ours('set'),
  lodash: async () => (await defaultOf('lodash')).set,
  'es-toolkit': async () => (await import('es-toolkit/compat')).set,
  'dot-prop': async () => (await import('dot-prop')).setProperty,
  dset: async () => (await import('dset')).dset,
};

const set = trial('set', Object.keys(DOCUMENTS), SETTERS, (name, set) => {
  const { data, paths, texts } = hotPathsIn(name);
  let round = 0;
  const writeAll = () => {
    round++;
    for (let i = 0; i < texts.length; i++) set(data, texts[i], round);
  };
  writeAll();
  for (const path of paths) check(valueAt(data, path), round);
  return quick(texts.length, writeAll);
});

const UPDATERS = {
  nestmap: ours('withValue'),
  Immutable: async () => (await import('immutable')).setIn,
  async mutative() {
    const { create } = await import('mutative');
    return (data, path, value) =>
      create(data, (draft) => {
        let node = draft;
        for (let i = 0; i < path.length - 1; i++) node = node[path[i]];
        node[path.at(-1)] = value;
      });
  },
};

const withValue = trial('withValue', Object.keys(DOCUMENTS), UPDATERS, (name, withValue) => {
  const { data, paths } = hotPathsIn(name);
  const some = paths.slice(0, name === 'media types' ? 5 : 100);
  const writeAll = () => some.reduce((version, path) => withValue(version, path, -1), data);
  const last = writeAll();
  for (const path of some) check([valueAt(last, path), valueAt(data, path) === -1], [-1, false]);
  return quick(some.length, () => void writeAll());
});

/** Each gives a function from data to a config. */
const CONFIGS = {
  async nestmap() {
    await loadOurs();
    const { createConfig } = await loadEntry('config');
    return (defaults) => createConfig({ defaults });
  },
  // It is a singleton, so it gets all documents at once.
  async 'node-config'() {
    process.env.SUPPRESS_NO_CONFIG_WARNING = 'y';
    process.env.NODE_CONFIG = JSON.stringify(
      Object.assign({}, ...CONFIG_DOCUMENTS.map((name) => DOCUMENTS[name].load())),
    );
    const config = await defaultOf('config');
    return () => config;
  },
};
const CONFIG_DOCUMENTS = ['service', 'OpenAPI', 'browsers'];

const configGet = trial('config.get', CONFIG_DOCUMENTS, CONFIGS, (name, configOf) => {
  const hot = hotPathsIn(name);
  const config = configOf(hot.data);
  return reading(hot, (text) => config.get(text));
});

export const trials = [get, getOnce, set, withValue, configGet];
