// Runs in the page. It leaves the outcome of each check in `globalThis.outcomes`.
import {
  ANY,
  applyPatch,
  CompositeKeyMap,
  decodeKey,
  diff,
  encodeKey,
  equals,
  get,
  merge,
  nested,
  NestError,
  Node,
  set,
} from 'nestmap';
import { createConfig, envLayer } from 'nestmap/config';
import { produce, produceWithPatches } from 'nestmap/immer';
import * as json from 'nestmap/json';
import { checkNewerMethods } from './newer-methods.mjs';

function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error instanceof NestError ? error.code : error.name;
  }
}

const maps = () =>
  [new Node(), nested(), new CompositeKeyMap()].map((map) => map.set('a.b', 1).set(['c', 2], 2));
const deepPath = Array(100_000).fill('k');
const config = () =>
  createConfig({
    defaults: { db: { port: 1, key: 'hidden' } },
    layers: [envLayer({ prefix: 'APP', source: { APP_DB__PORT: '2' } })],
    secrets: ['db.key'],
  });

/** Each check, with the JSON that it must give. */
const CHECKS = {
  'eval is forbidden': [() => thrownBy(() => new Function('')), '"EvalError"'],
  structures: [
    () => maps().map((map) => [...map.match([ANY, 2])]),
    '[[[["c",2],2]],[[["c",2],2]],[[["c",2],2]]]',
  ],
  'iterator helpers': [() => maps().map((map) => map.values().drop(1).toArray()), '[[2],[2],[2]]'],
  'key text': [() => decodeKey(encodeKey(['a;', 1])), '["a;",1]'],
  'merge and patch': [
    () => applyPatch([1], diff([1], merge([1], [2], { arrays: 'concat' }))),
    '[1,2]',
  ],
  'nestmap/json': [() => json.merge({ a: 1 }, { b: 2 }), '{"a":1,"b":2}'],
  depth: [() => equals(merge({}, set({}, deepPath, 1)), set({}, deepPath, 1)), 'true'],
  'data from a frame': [
    () => {
      const frame = globalThis.document.body.appendChild(
        globalThis.document.createElement('iframe'),
      ).contentWindow;
      return get(merge(frame.structuredClone({ m: new Map([[1, 1]]) }), { m: new Map() }), 'm[1]');
    },
    '1',
  ],
  patches: [
    () => maps().map((map) => produceWithPatches(map, (draft) => draft.delete('a.b'))[1][0].op),
    '["remove","remove","remove"]',
  ],
  frozen: [
    () => thrownBy(() => produce(new Node(), (draft) => draft.set('a', 1)).clear()),
    '"INVALID_VALUE"',
  ],
  'newer methods of Map and Set': [() => checkNewerMethods().failed, '[]'],
  config: [() => [config().get('db.port'), config().explain('db.key').value], '[2,"[secret]"]'],
  'no process.env': [() => thrownBy(() => envLayer({ prefix: 'APP' })), '"INVALID_VALUE"'],
};

globalThis.outcomes = Object.entries(CHECKS).map(([name, [check, expected]]) => ({
  name,
  expected,
  actual: JSON.stringify(check()),
}));
