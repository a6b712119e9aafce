// Runs under Node.js, Bun and Deno, against the installed package.
import assert from 'node:assert/strict';
import { CompositeKeyMap, equals, merge, nested, Node, set } from 'nestmap';
import { loadConfig } from 'nestmap/config/files';
import { produceWithPatches } from 'nestmap/immer';
import { checkNewerMethods } from './newer-methods.mjs';

for (const map of [new Node(), nested(), new CompositeKeyMap()]) {
  const [next, patches] = produceWithPatches(map.set('a.b', 1), (draft) => draft.set(['c', 2], 2));
  assert.deepEqual([...next.match('*[2]')], [[['c', 2], 2]]);
  assert.deepEqual(patches, [{ op: 'add', path: ['c', 2], value: 2 }]);
}

const { run, failed } = checkNewerMethods();
assert.deepEqual(failed, []);
console.log(`${run.length} checks of newer Map and Set methods hold.`);

const deep = () => set({}, Array(100_000).fill('k'), 1);
assert.ok(equals(merge({}, deep()), deep()));

const config = loadConfig({ dir: 'formats', env: { prefix: 'APP' }, flags: true });
assert.deepEqual(config.value, { a: 1, b: 20, c: 30 });
assert.deepEqual(config.locate('a'), { file: 'formats/default.jsonc', line: 1, column: 8 });
