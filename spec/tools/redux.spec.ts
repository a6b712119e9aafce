// Structures in the cache of RTK Query. The manual's example runs a plain reducer.
import { configureStore, original } from '@reduxjs/toolkit';
import { createApi, fakeBaseQuery } from '@reduxjs/toolkit/query';
import { enableMapSet } from 'immer';
import { produceWithPatches } from '../../lib/immer/index.js';
import { KINDS } from '../support/helpers.js';

enableMapSet();

// RTK Query leaves timers running, which would keep the process alive.
beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

async function cacheOf(map) {
  const api = createApi({
    baseQuery: fakeBaseQuery(),
    endpoints: (build) => ({
      stock: build.query<any, null>({ queryFn: () => ({ data: { map } }) }),
    }),
  });
  const store = configureStore({
    reducer: { api: api.reducer },
    middleware: (usual) => usual({ serializableCheck: false }).concat(api.middleware),
  });
  await store.dispatch(api.endpoints.stock.initiate(null));
  const current = () => api.endpoints.stock.select(null)(store.getState()).data.map;
  return {
    current,
    entries: () => Object.fromEntries(Array.from(current(), ([path, value]: any) => [path, value])),
    update: (recipe) =>
      store.dispatch(api.util.updateQueryData('stock', null, (data) => void recipe(data.map))),
  };
}

describe.each(KINDS)('a %s in RTK Query', (_, make) => {
  it('is updated, and the last update is undone', async () => {
    const cache = await cacheOf(make([['a', 1]]));
    const change = cache.update((map) => map.set('b', 2));
    expect(cache.entries()).toEqual({ a: 1, b: 2 });
    change.undo();
    expect(cache.entries()).toEqual({ a: 1 });
  });

  it('has an earlier update undone by our own inverse', async () => {
    const cache = await cacheOf(make([['a', 1]]));
    const [, patches, inverse] = produceWithPatches(cache.current(), (map) => map.set('b', 2));
    cache.update((map) => map.applyPatch(patches));
    cache.update((map) => map.set('c', 3));
    cache.update((map) => map.applyPatch(inverse));
    expect(cache.entries()).toEqual({ a: 1, c: 3 });
  });

  it('gives patches for the original of its draft, inside an update', async () => {
    const cache = await cacheOf(make([['a', 1]]));
    cache.update((map) => {
      const [, patches] = produceWithPatches(original(map), (it: any) => it.set('b', 2));
      map.applyPatch(patches);
    });
    expect(cache.entries()).toEqual({ a: 1, b: 2 });
  });
});
