// The built package, after every shape has been through the engine, as in a real program.
export const loadEntry = (entry) => import(`../../dist/esm/${entry}/index.js`);

const PATHS = Array.from({ length: 200 }, (_, i) => [`k${i % 7}`, `j${i % 5}`, `i${i}`]);

function useStructures({ ANY, CompositeKeyMap, nested, Node }, paths) {
  for (const map of [new Node(), nested(), new CompositeKeyMap()]) {
    for (const [i, path] of paths.entries()) {
      map.set(path, i).set([i, i % 3], {});
      map.update(path, (old) => old + map.get(path));
    }
    map.set([ANY, 'j1'], 0);
    for (const [path] of map.match('*.j1.**')) map.longestPrefix(path);
    for (const [path] of map.patternsFor('k1.j1')) map.delete(path);
    for (const [path] of map) if (map.hasPrefix(path)) map.delete(path);
  }
}

function usePlainData(nestmap, paths) {
  const { clone, diff, equals, fromLeaves, get, match, merge, remove, set, withValue } = nestmap;
  const data = { list: [1, { a: 2 }], map: new Map([['a', {}]]) };
  for (const path of paths) get(withValue(set(data, path, 1), 'list[1].a', 3), 'map.a');
  equals(merge(data, fromLeaves(nestmap.leaves({ ...data, map: 1 }))), data);
  equals(clone(data), data);
  diff(data, withValue(clone(data), 'map.a.b', 1));
  nestmap.flatten([...match(data, '**.a')]);
  for (const path of paths) remove(data, path);
}

export async function loadOurs() {
  const nestmap = await loadEntry('.');
  for (let round = 0; round < 20; round++) {
    useStructures(nestmap, PATHS);
    usePlainData(nestmap, PATHS);
  }
  return nestmap;
}

/** Loads the export `name`. */
export const ours = (name) => async () => (await loadOurs())[name];

/** `nestmap/json`, in a program that uses `nestmap` too. */
export async function loadJson() {
  const [nestmap, json] = [await loadOurs(), await loadEntry('json')];
  for (let round = 0; round < 20; round++) usePlainData({ ...nestmap, ...json }, PATHS);
  return json;
}

export const oursForJson = (name) => async () => (await loadJson())[name];
