// Every keyed contender behind one interface. What a contender cannot do is left out.
import { loadOurs } from './ours.js';

const likeMap = (make) => ({
  make,
  set: (map, path, value) => map.set(path, value),
  get: (map, path) => map.get(path),
  delete: (map, path) => map.delete(path),
  entries: (map) => map.entries(),
});

const ours = (make) => ({ ...likeMap(make), below: (map, prefix) => map.entries({ prefix }) });

export const MAPS = {
  async CompositeKeyMap() {
    const { CompositeKeyMap } = await loadOurs();
    return { ...ours(() => new CompositeKeyMap()), isFlat: true };
  },

  async Node() {
    const { Node } = await loadOurs();
    return ours(() => new Node());
  },

  nested: async () => ours((await loadOurs()).nested),

  'hand-written loop': async () => ({
    make: (await loadOurs()).nested,
    set: (view, path, value) => view.set(path, value),
    get(view, path) {
      let node = view.root;
      for (let i = 0; i < path.length && node !== undefined; i++) node = node.get(path[i]);
      return node;
    },
    only: ['get', 'miss'],
  }),

  async 'array-keyed-map'() {
    const { default: ArrayKeyedMap } = await import('array-keyed-map');
    return likeMap(() => new ArrayKeyedMap());
  },

  async 'many-keys-map'() {
    const { default: ManyKeysMap } = await import('many-keys-map');
    return likeMap(() => new ManyKeysMap());
  },

  async '@wry/trie'() {
    const { Trie } = await import('@wry/trie');
    // Its own way to store a value without a box: `makeData` gives it on the first lookup.
    let next;
    return {
      make: () => new Trie(false, () => next),
      set(trie, path, value) {
        next = value;
        trie.lookupArray(path);
      },
      get: (trie, path) => trie.peekArray(path),
      delete: (trie, path) => trie.removeArray(path) !== undefined,
      cannotReplace: true,
    };
  },

  'JSON keys': () => ({
    make: () => new Map(),
    set: (map, path, value) => map.set(JSON.stringify(path), value),
    get: (map, path) => map.get(JSON.stringify(path)),
    delete: (map, path) => map.delete(JSON.stringify(path)),
    *entries(map) {
      for (const [key, value] of map) yield [JSON.parse(key), value];
    },
  }),

  async mnemonist() {
    const { TrieMap } = await import('mnemonist');
    // Deleting from a wide branch takes it minutes.
    return { ...likeMap(() => new TrieMap(Array)), only: ['set', 'get', 'miss', 'bytes'] };
  },

  // The limit: one lookup, by a number that stands for the whole path.
  'native Map': () => ({ ...likeMap(() => new Map()), toKey: (_, i) => i, only: ['get'] }),
};
