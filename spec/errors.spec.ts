import { nested, NestError } from '../lib/index.js';
import { DEEP, failure } from './support/helpers.js';

it('NestError is an Error with a code, a path of its own and a cause', () => {
  const path = ['a'];
  const error = new NestError('LIMIT', 'Too much.', { path, cause: 1 });
  path.pop();
  expect(error).toMatchObject({ name: 'NestError', code: 'LIMIT', path: ['a'], cause: 1 });
  expect([error instanceof Error, new Error() instanceof NestError]).toEqual([true, false]);
});

it('a message about 100,000 keys is short', () => {
  expect(
    failure(() => nested().set('a', 1).set(Array(DEEP).fill('a'), 1)).message.length,
  ).toBeLessThan(250);
});
