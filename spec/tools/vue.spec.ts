// What the manual advises for Vue, and what it warns of.
import { computed, reactive, ref, shallowRef } from 'vue';
import { createConfig } from '../../lib/config/index.js';
import { produce } from '../../lib/immer/index.js';
import { CompositeKeyMap, Node, withValue } from '../../lib/index.js';
import { KINDS } from '../support/helpers.js';

it.each(KINDS)('a shallowRef follows the versions of a %s', (_, make) => {
  const state = shallowRef(make([['a.b', 1]]));
  const count = computed(() => state.value.count('a'));
  const seen = [count.value];
  state.value = withValue(state.value, ['a', 'c'], 2);
  seen.push(count.value);
  state.value = produce(state.value, (draft) => draft.deletePrefix('a'));
  expect([...seen, count.value]).toEqual([1, 2, 0]);
});

describe.each<[string, (value) => any]>([
  ['reactive', reactive],
  ['ref', (value) => ref(value).value],
])('%s', (_, wrap) => {
  it('misses a change to a CompositeKeyMap', () => {
    const map = wrap(new CompositeKeyMap([['a.b', 1]]));
    const value = computed(() => map.get(['a', 'b']));
    expect(value.value).toBe(1);
    map.set(['a', 'b'], 2);
    expect([map.get(['a', 'b']), value.value]).toEqual([2, 1]);
  });

  it('hands out a proxy for an object key', () => {
    const key = { id: 1 };
    const [[found]] = wrap(new Node().set([key], 1)).keys();
    expect(found).toEqual(key);
    expect(found).not.toBe(key);
  });

  it('makes a config throw', () => {
    expect(() => wrap(createConfig({ defaults: { a: 1 } })).get('a')).toThrow(/private member/);
  });
});
