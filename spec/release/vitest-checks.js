// Runs under Vitest, against the installed package.
import { inspect } from 'node:util';
import { CompositeKeyMap, nested, Node } from 'nestmap';
import { createConfig } from 'nestmap/config';
import { loadConfig } from 'nestmap/config/files';
import { produce } from 'nestmap/immer';
import { describe, expect, it } from 'vitest';

/** All that Vitest has to show for the failure of `check`. */
function failureOf(check) {
  try {
    check();
  } catch ({ message, actual, expected }) {
    return message + inspect([actual, expected], { depth: 9 });
  }
  throw new Error('It passed');
}

describe.each([
  ['Node', () => new Node()],
  ['nested', () => nested()],
  ['CompositeKeyMap', () => new CompositeKeyMap()],
])('a %s', (_, make) => {
  const filled = (path, value) => produce(make(), (draft) => draft.set(path, value));

  it.each(['toEqual', 'toStrictEqual'])('is told from another by %s', (matcher) => {
    expect(filled([1, 2], 'x'))[matcher](filled([1, 2], 'x'));
    expect(filled([1, 2], 'x')).not[matcher](filled([2, 1], 'x'));
    expect(filled([1, 2], 'x')).not[matcher](filled([1, 2], 'y'));
  });

  it('shows its keys and values in a failure', () => {
    const text = failureOf(() => expect(filled('north', 'snow')).toEqual(filled('south', 'sand')));
    for (const word of ['north', 'snow', 'south', 'sand']) expect(text).toContain(word);
  });
});

it('a config is told from another by its secret, which a failure does not show', () => {
  const make = (key) => createConfig({ defaults: { host: 'north', key }, secrets: ['key'] });
  expect(make('hunter2')).toEqual(make('hunter2'));
  const text = failureOf(() => expect(make('hunter2')).toEqual(make('swordfish')));
  expect(text).toContain('north');
  expect(text).not.toMatch(/hunter2|swordfish/);
});

it('a config is loaded from a file', () => {
  expect(loadConfig({ dir: 'formats' }).value).toEqual({ a: 1, b: 2, c: 3 });
});
