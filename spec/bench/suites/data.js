// Functions on plain data with 500 leaves: nanoseconds a call.
import { isDeepStrictEqual } from 'node:util';
import { check, HOT, time } from '../measure.js';
import { loadOurs } from '../ours.js';
import { configPaths, dataFrom, shuffled } from '../workloads.js';

const paths = configPaths();
const SUM = (500 * 501) / 2;
const defaultOf = async (name) => (await import(name)).default;

/** For each case, what each contender calls. */
const CALLS = {
  get: {
    nestmap: () => loadOurs().get,
    lodash: async () => (await defaultOf('lodash')).get,
    'es-toolkit': async () => (await import('es-toolkit/compat')).get,
    'dot-prop': async () => (await import('dot-prop')).getProperty,
    dlv: () => defaultOf('dlv'),
  },
  set: {
    nestmap: () => loadOurs().set,
    lodash: async () => (await defaultOf('lodash')).set,
    'es-toolkit': async () => (await import('es-toolkit/compat')).set,
    'dot-prop': async () => (await import('dot-prop')).setProperty,
    dset: async () => (await import('dset')).dset,
  },
  withValue: {
    nestmap: () => loadOurs().withValue,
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
  },
  merge: {
    nestmap: () => loadOurs().merge,
    '@fastify/deepmerge': async () => (await defaultOf('@fastify/deepmerge'))(),
    '@fastify/deepmerge with symbols': async () =>
      (await defaultOf('@fastify/deepmerge'))({ symbols: true }),
  },
  equals: {
    nestmap: () => loadOurs().equals,
    'fast-equals': async () => (await import('fast-equals')).deepEqual,
    'fast-equals strict': async () => (await import('fast-equals')).strictDeepEqual,
  },
  'config.get': {
    async nestmap() {
      loadOurs();
      const { createConfig } = await import('../../../dist/esm/config/index.js');
      return createConfig({ defaults: dataFrom(paths) });
    },
    'node-config'() {
      process.env.SUPPRESS_NO_CONFIG_WARNING = 'y';
      process.env.NODE_CONFIG = JSON.stringify(dataFrom(paths));
      return defaultOf('config');
    },
    convict: async () => (await defaultOf('convict'))(dataFrom(paths, (i) => ({ default: i + 1 }))),
  },
};

const order = shuffled(paths.keys());
const texts = order.map((i) => paths[i].join('.'));

function sumOfReads(read) {
  let sum = 0;
  for (let i = 0; i < texts.length; i++) sum += read(texts[i]);
  return sum;
}

const TIMINGS = {
  get(get) {
    const data = dataFrom(paths);
    const read = (text) => get(data, text);
    return time(500, () => check(sumOfReads(read), SUM), HOT);
  },

  set(set) {
    const data = dataFrom(paths);
    let round = 0;
    const writeAll = () => {
      round++;
      for (let i = 0; i < texts.length; i++) set(data, texts[i], round);
    };
    const result = time(500, writeAll, HOT);
    check(
      isDeepStrictEqual(
        data,
        dataFrom(paths, () => round),
      ),
      true,
    );
    return result;
  },

  withValue(withValue) {
    const [data, keys] = [dataFrom(paths), order.map((i) => [...paths[i]])];
    let next;
    const writeAll = () => {
      next = data;
      for (let i = 0; i < keys.length; i++) next = withValue(next, keys[i], 0);
    };
    const result = time(500, writeAll, HOT);
    check(isDeepStrictEqual([data, next], [dataFrom(paths), dataFrom(paths, () => 0)]), true);
    return result;
  },

  // Every third leaf is overridden.
  merge(merge) {
    const [a, b] = [
      dataFrom(paths),
      dataFrom(
        paths.filter((_, i) => i % 3 === 0),
        () => 0,
      ),
    ];
    let merged;
    const result = time(1, () => void (merged = merge(a, b)), HOT);
    check(
      isDeepStrictEqual(
        merged,
        dataFrom(paths, (i) => (i % 3 === 0 ? 0 : i + 1)),
      ),
      true,
    );
    return result;
  },

  equals(equals) {
    const [a, b] = [dataFrom(paths), dataFrom(paths)];
    check(
      equals(
        a,
        dataFrom(paths, (i) => (i === 250 ? 0 : i + 1)),
      ),
      false,
    );
    return time(1, () => check(equals(a, b), true), HOT);
  },

  'config.get'(config) {
    const read = (text) => config.get(text);
    return time(500, () => check(sumOfReads(read), SUM), HOT);
  },
};

export const rounds = 3;
export const cases = Object.keys(CALLS);
export const contenders = (name) => Object.keys(CALLS[name]);

export async function run(name, contender) {
  return { time: TIMINGS[name](await CALLS[name][contender]()) };
}
