// Which real key a misspelt one is taken for.
import { z } from 'zod';
import { editDistance } from '../../../lib/config/naming/nearest.js';
import { app, loadWarned } from '../../support/config.js';

const hintsIn = (options) =>
  loadWarned(options).messages.map((message) => /Did you mean (.*)\?/.exec(message)?.[1]);

it.each([
  ['', 'abc', 3],
  ['port', 'port', 0],
  ['prot', 'port', 1],
  ['oprt', 'port', 1],
  ['pot', 'port', 1],
  ['pork', 'port', 1],
  ['ab', 'bc', 2],
  ['xab', 'xbc', 2],
  ['optr', 'port', 2],
])('editDistance of %j and %j is %i', (a, b, distance) => {
  expect([editDistance(a, b), editDistance(b, a)]).toEqual([distance, distance]);
});

it('a warning suggests the first of two keys that are equally close', () => {
  expect(hintsIn({ defaults: { port: 1, post: 1 }, env: app({ APP_POXT: '2' }) })).toEqual([
    'port',
  ]);
});

it('a short name that only joins two keys gets a warning that suggests them', () => {
  expect(hintsIn({ defaults: { a: { b: 1 } }, env: app({ APP_AB: '2' }) })).toEqual(['a.b']);
});

it('the search for a suggestion ends in a recursive schema', () => {
  const endless: any = z.object({
    get _() {
      return endless.optional();
    },
    get next() {
      return endless.optional();
    },
  });
  expect(hintsIn({ schema: endless, env: app({ APP_NXET: '2' }) })).toEqual(['next']);
});

it('very many unknown keys all get a warning, but not all a suggestion', () => {
  const keys = (prefix, value) =>
    Object.fromEntries(Array.from({ length: 500 }, (_, i) => [prefix + i, value]));
  const schema = z.object(keys('a', z.int().optional()));
  const hints = hintsIn({ schema, env: app(keys('APP_B', '1')) });
  expect([hints.length, hints[0], hints.at(-1)]).toEqual([500, 'a0', undefined]);
});
