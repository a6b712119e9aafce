// samples.json is text that users may have stored. Add to it, and never change or remove a sample.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeKey, encodeKey, formatPath, parsePath } from '../../lib/index.js';
import { KINDS } from '../support/helpers.js';

const samples = JSON.parse(readFileSync(join(__dirname, 'samples.json'), 'utf8'));

function expectFormat(
  texts: Record<string, string>,
  read,
  write,
  meanings: Record<string, unknown>,
) {
  expect(Object.keys(texts)).toEqual(Object.keys(meanings));
  for (const [name, text] of Object.entries(texts)) {
    expect(read(text)).toEqual(meanings[name]);
    expect(write(meanings[name])).toBe(text);
  }
}

it('stored key text opens, and is still what gets written', () => {
  expectFormat(samples.encodeKey, decodeKey, encodeKey, {
    empty: [],
    words: ['user', 7, true, false, null, undefined],
    numbers: [-1.5, 1e21, NaN, -Infinity, -9007199254740993n],
    escapes: ['', 'a;b~', '\0\n\x9f\u2029', '\udc00', 'é東😀"\\%'],
  });
});

it('stored path strings open, and are still what gets written', () => {
  expectFormat(samples.formatPath, parsePath, formatPath, {
    empty: [],
    plain: ['a', 'b', 0, '0', 'é東😀'],
    quoted: ['', 'x.y', 'a b', '*', 'D:\\', 'it\'s "x"]'],
    escapes: ['\n\0\x9f\u202e\udc00', 2 ** 53],
  });
});

it.each(KINDS)('stored entries open as a %s, and are still what gets written', (_, make) => {
  const read = (text) => [...make(JSON.parse(text))];
  expectFormat(samples.toJSON, read, (entries) => JSON.stringify(make(entries)), {
    empty: [],
    mixed: [
      [['a', 1], true],
      [['a', '1'], null],
      [[null, false, -1.5], { n: [1] }],
      [['__proto__'], 'x'],
    ],
  });
});
