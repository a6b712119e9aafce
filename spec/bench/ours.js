// The built package, after every shape has been through the engine, as in a real program.
import * as nestmap from '../../dist/esm/index.js';

const { CompositeKeyMap, fromLeaves, get, leaves, merge, nested, Node, remove, set, withValue } =
  nestmap;

export function loadOurs() {
  for (let round = 0; round < 20; round++) {
    const paths = Array.from({ length: 200 }, (_, i) => [`k${i % 7}`, `j${i % 5}`, `i${i}`]);
    for (const map of [new Node(), nested(), new CompositeKeyMap()]) {
      for (const [i, path] of paths.entries())
        map
          .set(path, i)
          .set([i, i % 3], {})
          .get(path);
      for (const [path] of map.match('*.j1.**')) map.longestPrefix(path);
      for (const [path] of map) if (map.hasPrefix(path)) map.delete(path);
    }
    const data = { list: [1, { a: 2 }], map: new Map([[1, {}]]) };
    for (const path of paths) get(withValue(set(data, path, 1), 'list[1].a', 3), 'map[1]');
    nestmap.equals(merge(data, fromLeaves(leaves({ ...data, map: 1 }))), data);
    for (const path of paths) remove(data, path);
  }
  return nestmap;
}
