// What the runtime alone makes of ten times the input. Nothing that is built on these can do better.
import { on, times, wide } from './inputs.js';

const texts = (n) => times(n, (i) => `k${i}`);

export const cases = {
  'native: fill a Map': on(texts, (keys) => new Map(keys.map((key) => [key, key]))),
  'native: copy a wide object': on(wide, (object) => ({ ...object })),
  'native: list the keys of a wide object': on(wide, (object) => Object.keys(object)),
  'native: make objects that stay alive': on(texts, (keys) =>
    keys.reduce((parent, key) => ({ parent, key, keys: [key] }), {}),
  ),
  'native: append to an array': on(texts, (keys) => {
    const list = [];
    for (const key of keys) list.push(key);
    return list;
  }),
  'native: split text': on(
    (n) => texts(n).join('.'),
    (text) => text.split('.'),
  ),
};
