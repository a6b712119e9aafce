// The usual mistakes, each with a message that says where, what was found and what to do.
import {
  applyPatch,
  clone,
  decodeKey,
  encodeKey,
  formatPath,
  fromPointer,
  get,
  merge,
  nested,
  Node,
  remove,
  set,
  unflatten,
  withValue,
} from '../lib/index.js';
import { failure } from './support/helpers.js';

const tree: any = Node.from([['a.b', 1]]);
const loop: any = { a: {} };
loop.a.up = loop;
const bad = (value): any => value;

it.each<[() => unknown, string]>([
  [() => get({}, bad(5)), 'Expected an array of keys or a path string, found a number.'],
  [() => get({}, bad(null)), 'Expected an array of keys or a path string, found null.'],
  [
    () => get({}, bad('a[b]')),
    'Cannot parse "a[b]" at position 2: expected digits or a quoted key.',
  ],
  [() => fromPointer(bad([])), 'Expected a string, found an array.'],
  [
    () => fromPointer('a.b'),
    'Cannot parse "a.b" at position 0: expected a JSON Pointer, as in /a/b.',
  ],
  [() => fromPointer('/a~'), 'Cannot parse "/a~" at position 2: expected ~0 for "~".'],
  [() => fromPointer('#/a%'), 'Cannot parse "#/a%" at position 3: expected percent-encoded UTF-8.'],
  [
    () => decodeKey('n:1;x;'),
    'Cannot parse "n:1;x;" at position 4: expected a key from encodeKey.',
  ],
  [
    () => formatPath(['a', -1]),
    'Cannot write the key -1 of a[-1] as text. Use strings and non-negative integers, or encodeKey.',
  ],
  [
    () => encodeKey([{ id: 1 }]),
    'Cannot write the key {"id": 1} of [{"id": 1}] as text. Use an id in place of an object or symbol.',
  ],
  [
    () => new Node().set([1n], 1).toJSON(),
    'Cannot write the key 1n of [1n] as text. Use strings, finite numbers, booleans and null in JSON.',
  ],
  [
    () => Node.from(bad({ a: 1 })),
    'Expected the entries to be iterable, found an object. For plain data, pass leaves(data).',
  ],
  [() => Node.from(bad(['a'])), 'Expected each entry to be [path, value], found "a".'],
  [() => tree.add('a.b', 2), 'Cannot write to a.b: it has a value. Use set to replace it.'],
  [() => tree.keys({ limit: -1 }), 'Expected limit to be a whole number from 0, found -1.'],
  [() => tree.keys({ limit: '1' }), 'Expected limit to be a whole number from 0, found "1".'],
  [
    () => tree.move('a', 'b', { index: 0.5 }),
    'Expected index to be a whole number from 0, found 0.5.',
  ],
  [
    () => applyPatch({ l: [1, 2, 3] }, [{ op: 'replace', path: ['l', 'length'], value: 2 }]),
    'The patch at index 0 failed. l.length is the length of an array, which a JSON Patch cannot address. Remove each item with a patch of its own. In mutative, set arrayLengthAssignment to false.',
  ],
  [() => tree.update('a', 2), 'Expected fn to be a function, found a number.'],
  [
    () => tree.entries('a'),
    'Expected the options to be { prefix, sort, from, after, to, through, reverse, limit }, found "a".',
  ],
  [
    () => tree.keys({ start: 'a' }),
    'Expected each option to be one of prefix, sort, from, after, to, through, reverse, limit, found "start".',
  ],
  [
    () => tree.walk(String, { order: 'bfs' }),
    'Expected order to be one of pre, post, level, found "bfs".',
  ],
  [
    () => tree.diff({}),
    'Expected next to be a PathMap, found an object. For plain data, use the diff function.',
  ],
  [
    () => tree.applyPatch([{ op: 'remove', path: 'a' }]),
    'The patch at index 0 failed. Expected a value at a. Apply patches in order, to the version that they were made for.',
  ],
  [
    () => Object.freeze(new Node()).clear(),
    'Cannot write to the root: it is frozen. Write to a clone, or make a new version with withValue or produce.',
  ],
  [
    () => nested(bad({})),
    'Expected the root to be a Map, found an object. For an object, use get and set.',
  ],
  [
    () => nested().set('a', 1).set('a.b', 1),
    'Cannot write to a.b: a value and a branch would share a place. Use Node to hold both.',
  ],
  [
    () => set(bad({ a: 1 }), 'a.b', 1),
    'Cannot write to a.b: the parent of b is a number. Remove it first.',
  ],
  [
    () => set({ view: nested().set('a', 1) }, 'view.a.b', 1),
    'In view: Cannot write to a.b: a value and a branch would share a place. Use Node to hold both.',
  ],
  [
    () => set(new URL('a:b'), 'origin', 'x'),
    'Cannot write to origin: origin has a getter and no setter. Write to what it is computed from.',
  ],
  [
    () => merge({}, {}, bad({ arrays: 'append' })),
    'Expected arrays to be replace, concat, union or { by: key }, found "append".',
  ],
  [
    () => set({}, 'ids[7]', 1),
    'Cannot write to ids[7]: an array has no holes. Use an index from 0 to 0, or an object.',
  ],
  [() => set(bad([]), 'x', 1), 'Cannot write to x: an array cannot hold the key x. Use an index.'],
  [
    () => set({}, [true], 1),
    'Cannot write to [true]: an object cannot hold the key [true]. Use a Map.',
  ],
  [
    () => set({}, '', {}),
    'Cannot write to the root: it has no parent. Use withValue to replace it.',
  ],
  [() => remove({}, ''), 'Cannot write to the root: it has no parent. Name a key in it.'],
  [
    () => withValue(bad(new URL('a:b')), 'x', 1),
    'Cannot write to x: a parent is a class instance, which cannot be copied. Use set to change it.',
  ],
  [
    () => unflatten({ a: 1, 'a.b': 2 }),
    'Cannot write to a.b: two entries would share a place. Remove one.',
  ],
  [
    () => clone(loop),
    'The value at a.up is one of its own parents. Remove that reference, or store an id in its place.',
  ],
  [
    () => merge({}, {}, bad({ c: 3 })),
    'Expected each option to be one of arrays, rules, nulls, resolve, found "c".',
  ],
  [
    () => applyPatch({}, bad([{ op: 'add', path: '/a' }])),
    'The patch at index 0 failed. It has no value. Give one to each "add".',
  ],
  [
    () => applyPatch({}, [{ op: 'add', path: '/a/b', value: 1 }]),
    'The patch at index 0 failed. Expected an object, array or Map at a. Apply patches in order, to the version that they were made for.',
  ],
])('%s', (mistake, message) => expect(failure(mistake).message).toBe(message));

it('shortens a long path or key, and no other', () => {
  const messageFor = (path) => failure(() => set(1, path, 1)).message.split(':')[0];
  const keys = (count) => Array.from({ length: count }, (_, i) => `k${i}`);
  expect(messageFor(keys(24))).toBe(`Cannot write to ${keys(24).join('.')}`);
  expect(messageFor(keys(25))).toBe(`Cannot write to ${keys(25).join('.').replace('.k12.', '…')}`);
  expect(messageFor(['x'.repeat(200)])).toBe(`Cannot write to ${'x'.repeat(200)}`);
  expect(messageFor(['x'.repeat(201)])).toBe(`Cannot write to ["${'x'.repeat(200)}"…]`);
});
