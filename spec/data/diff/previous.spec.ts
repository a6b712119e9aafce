import { applyPatch, diff, diffJson, Node, remove, without } from '../../../lib/index.js';
import { codeOf } from '../../support/helpers.js';

describe('diff with { previous: true }', () => {
  const before = { name: 'a', old: { list: [1] }, unset: undefined };
  const after = { name: 'b', added: 1 };

  it('adds a copy of the old value to each replace and remove, which applyPatch ignores', () => {
    const patches = diff(before, after, { previous: true });
    expect(patches).toStrictEqual([
      { op: 'replace', path: ['name'], value: 'b', previous: 'a' },
      { op: 'remove', path: ['old'], previous: { list: [1] } },
      { op: 'remove', path: ['unset'], previous: undefined },
      { op: 'add', path: ['added'], value: 1 },
    ]);
    expect(patches[1].previous).not.toBe(before.old);
    expect(applyPatch<object>(before, patches)).toEqual(after);
  });

  it('names the item that went from an array whose items have shifted or moved', () => {
    expect(diff([5, 6, 7], [6, 7], { previous: true })).toEqual([
      { op: 'remove', path: [0], previous: 5 },
    ]);
    const [a, b] = [{ id: 1, n: 1 }, { id: 2 }];
    const patches = diff([a, b], [b, { id: 1, n: 2 }], { by: 'id', previous: true });
    expect(
      patches.map((patch) => ['previous' in patch && patch.previous, patch.op]).sort(),
    ).toEqual([
      [1, 'replace'],
      [false, 'move'],
    ]);
  });

  it('gives the entry and then the tree, where a tree with a value at its root is replaced', () => {
    const tree = new Node('top');
    expect(diff(tree, 1, { previous: true }).map(({ previous }) => previous)).toEqual([
      'top',
      tree,
    ]);
  });

  it('is the only way to get that field', () => {
    expect(diff(1, 2, { previous: false })).toStrictEqual([{ op: 'replace', path: [], value: 2 }]);
    expect(codeOf(() => diff(1, 2, { previous: 1 } as any))).toBe('INVALID_VALUE');
    expect(codeOf(() => diffJson(1, 2, { previous: true } as any))).toBe('INVALID_VALUE');
  });
});

it('diff, remove and without use their options when more arguments follow', () => {
  const [a, b] = [{ id: 1 }, { id: 2 }];
  const call = (fn, ...args) => fn(...args, undefined);
  expect(call(diff, [a, b], [b, a], { by: 'id' }).map(({ op }) => op)).toEqual(['move']);
  const data = { a: { b: 1 } };
  expect(call(without, data, 'a.b', { prune: true })).toEqual({});
  expect([call(remove, data, 'a.b', { prune: true }), data]).toEqual([true, {}]);
});
