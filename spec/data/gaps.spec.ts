// V8 takes 5 kB for `{ 404: 1 }`. Copies keep such keys in a hash table, which must not show.
import { clone, merge } from '../../lib/index.js';
import { output } from '../support/shell.js';

it.each([
  { 404: 'gone' },
  { 0: 'first', 999: 'last', name: 'x', '007': 'bond' },
  { 5: 'near', [2 ** 30]: 'far' },
  { 404: { 500: [1] }, [2 ** 32 - 1]: 'no index' },
])('clone and merge keep the keys of %j, in order', (data) => {
  for (const copy of [clone(data), merge(data, {}), merge({}, { data }).data]) {
    expect(Object.entries(copy)).toEqual(Object.entries(data));
    expect(Reflect.ownKeys(copy)).toEqual(Reflect.ownKeys(data));
  }
});

it('20,000 copies of an object with the key 404 fit in a heap of 32 MB', () => {
  const program = `
    const { clone, merge } = require('nestmap');
    const rows = Array(10_000).fill({ 404: 1 });
    console.log([...clone(rows), ...merge({}, { rows }).rows].length);`;
  const printed = output(__dirname, [process.execPath, '--max-old-space-size=32', '-e', program]);
  expect(printed.trim()).toBe('20000');
});
