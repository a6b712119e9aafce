import { dataFrom, jsonOf, leafPaths, reparsed } from './plain.js';

/** Seeded integers below a bound, so that every contender gets the same input. */
export function randomSource(seed = 1) {
  let state = seed;
  return (bound) => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) % bound;
  };
}

export function shuffled(items) {
  const [result, random] = [[...items], randomSource(2)];
  for (let i = result.length - 1; i > 0; i--) {
    const j = random(i + 1);
    [result[i], result[j]] = [result[j], result[i]];
  }
  return result;
}

export const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

/** Each gives `size` paths of which none starts another, so that a NestedMap can hold them too. */
export const WORKLOADS = {
  grid(size) {
    const side = Math.ceil(Math.sqrt(size));
    return times(size, (i) => [Math.floor(i / side), i % side]);
  },

  random(size) {
    const [random, starts, paths] = [randomSource(), new Set(), []];
    while (paths.length < size) {
      const path = times(2 + random(7), () => random(2000));
      const start = path[0] * 2000 + path[1];
      if (starts.size < starts.add(start).size) paths.push(path);
    }
    return paths;
  },

  mdn(size) {
    const paths = [];
    for (const [area, data] of Object.entries(jsonOf('@mdn/browser-compat-data'))) {
      if (paths.length < size) leafPaths(data, [area], paths);
    }
    return paths.slice(0, size);
  },

  tenant(size) {
    const tenants = times(100, (i) => `tenant-${i}`);
    const actions = ['read', 'write', 'delete', 'share'];
    return times(size, (i) => [tenants[(i >> 2) % 100], 100_000 + (i >> 2), actions[i % 4]]);
  },

  uuid(size) {
    const random = randomSource();
    const hex = (digits) => times(digits, () => random(16).toString(16)).join('');
    return times(size, (i) => [
      ['user', 'order', 'file'][i % 3],
      [8, 4, 4, 4, 12].map(hex).join('-'),
    ]);
  },
};

/** 500 paths of 2 to 5 keys, like those of a service's config. */
export function configPaths() {
  const words = (text) => text.split(' ');
  const groups = words('db cache http auth log queue mail search storage metrics');
  const parts = words('primary replica pool retry tls limits client server');
  const names = words('host port timeout enabled size level url user maxAge interval');
  const [random, paths] = [randomSource(), new Map()];
  const pick = (list) => list[random(list.length)];
  while (paths.size < 500) {
    const path = [pick(groups), ...times(random(4), () => pick(parts)), pick(names)];
    paths.set(path.join('.'), path);
  }
  return [...paths.values()];
}

/** For each document: how to load it, and a key that it has in many places. */
export const DOCUMENTS = {
  service: { load: () => dataFrom(configPaths()), key: 'port' },
  OpenAPI: {
    load: () => jsonOf('@apidevtools/openapi-schemas/schemas/v3.0/schema.json'),
    key: 'required',
  },
  browsers: {
    load: () => reparsed(jsonOf('@mdn/browser-compat-data').javascript.builtins.Array),
    key: 'version_added',
  },
  'media types': { load: () => jsonOf('mime-db/db.json'), key: 'charset' },
  countries: {
    load: () => reparsed({ countries: jsonOf('world-countries/countries.json').slice(0, 50) }),
    key: 'symbol',
  },
};
