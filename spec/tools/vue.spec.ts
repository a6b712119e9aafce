// What the manual advises for Vue.
import { computed, shallowRef } from 'vue';
import { produce } from '../../lib/immer/index.js';
import { withValue } from '../../lib/index.js';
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
