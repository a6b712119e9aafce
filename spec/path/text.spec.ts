import {
  ANY,
  decodeKey,
  encodeKey,
  formatPath,
  fromPointer,
  NestError,
  Node,
  parsePath,
  toPointer,
} from '../../lib/index.js';
import fc from '../support/fast-check.js';
import { codeOf, dataJson, DEEP, failure, itWithData } from '../support/helpers.js';

const textOf = (units: string[]) => fc.string({ unit: fc.constantFrom(...units), maxLength: 12 });
const anyUnit = fc.nat(0xffff).map((code) => String.fromCharCode(code));
const text = fc.oneof(
  fc.string({ unit: anyUnit }),
  textOf('a0.[]\\"\'*~/#%;: \n\ud800\udc00'.split('')),
  textOf(['s:', 'n:', 'i:', '1', '-', ';', '~003b', 'null', '%C3', '%A9', '#', '/', '["', '"]']),
);
const primitive = fc.oneof(
  text,
  fc.double(),
  fc.bigInt(),
  fc.constantFrom(true, false, null, undefined),
);
const noNegativeZero = (keys) => keys.map((key) => (key === 0 ? 0 : key));
const CONTROL_OR_BROKEN = /[\p{Cc}\p{Cs}]/u;

describe('parsePath', () => {
  it.each([
    ['', []],
    ['a.b[0]["x.y"]', ['a', 'b', 0, 'x.y']],
    ['a.0', ['a', '0']],
    ['[12][007].b', [12, 7, 'b']],
    [`['a"b']["it's"]`, ['a"b', "it's"]],
    [String.raw`a\.b.c\[\]\\`, ['a.b', 'c[]\\']],
    [String.raw`["\"\\\n\u00e9"]['\'']`, ['"\\\né', "'"]],
    ['[""]', ['']],
    ["it's.a b", ["it's", 'a b']],
    ['*.**', ['*', '**']],
    ['[9007199254740992]', [2 ** 53]],
  ])('reads %s', (path, keys) => expect(parsePath(path)).toEqual(keys));

  it.each([
    ['a..b', 2, 'a key'],
    ['a[', 2, 'digits'],
    ['a.', 2, 'a key'],
    ['.a', 0, 'a key'],
    ['a[b]', 2, 'digits'],
    ['a[-1]', 2, 'digits'],
    ['a[*]', 2, 'digits'],
    ['a[1', 3, '"]"'],
    ['a[1]b', 4, '"." or "["'],
    ['a]', 1, '"." or "["'],
    ['a.[1]', 2, 'a key'],
    ['a\\', 2, 'a character'],
    ['["a', 3, 'a closing "'],
    ['["C:\\dir"]', 5, 'an escape'],
    ['a."b.c"', 2, 'brackets'],
    ["'a'", 0, 'brackets'],
    ['[9007199254740993]', 17, 'a smaller number'],
    [`[${'9'.repeat(400)}]`, 401, 'a smaller number'],
  ])('refuses %s at its position', (path, position, expected) => {
    const error = failure(() => parsePath(path));
    expect(error.code).toBe('INVALID_PATH');
    expect(error.message).toContain(`position ${position}: expected ${expected}`);
  });

  it('hands out arrays that are safe to change', () => {
    const map = Node.from([['a.b', 1]]);
    parsePath('a.b').push('c');
    expect(parsePath('a.b')).toEqual(['a', 'b']);
    expect(map.get('a.b')).toBe(1);
  });

  it('stays right after the cache turns over', () => {
    const map = Node.from(Array.from({ length: 5000 }, (_, i) => [`a.k${i}`, i] as const));
    for (let i = 0; i < 5000; i++) expect(map.get(`a.k${i}`)).toBe(i);
  });
});

describe('formatPath', () => {
  it.each([
    [[], ''],
    [['a', 'b', 0, 'x.y'], 'a.b[0]["x.y"]'],
    [['0', '*', '**', '***', '', 'é'], '0["*"]["**"].***[""].é'],
    [['\u001b[2J', '\u009b'], '["\\u001b[2J"]["\\u009b"]'],
    [[1e21], '[1000000000000000000000]'],
  ])('writes %j', (keys, path) => expect(formatPath(keys)).toBe(path));

  it('round-trips backslashes, empty keys and brackets', () => {
    expect(parsePath(formatPath(['D:\\', '', 'a]b']))).toEqual(['D:\\', '', 'a]b']);
  });

  it('is the inverse of parsePath', () => {
    const index = fc.oneof(
      fc.nat(),
      fc.double({ min: 0, noNaN: true, max: 1e308 }).map(Math.floor),
    );
    fc.assert(
      fc.property(fc.array(fc.oneof(text, index)), (keys) => {
        expect(parsePath(formatPath(keys))).toEqual(keys);
        expect(formatPath(keys)).not.toMatch(CONTROL_OR_BROKEN);
      }),
    );
  });

  it.each([-1, 1.5, NaN, null, undefined, true, 1n, {}, ANY])('refuses the key %p', (key) => {
    expect(failure(() => formatPath(['a', key]))).toMatchObject({
      code: 'INVALID_KEY',
      path: ['a', key],
    });
    expect(codeOf(() => toPointer([key]))).toBe('INVALID_KEY');
  });
});

describe('JSON Pointer', () => {
  itWithData('resolves every example of RFC 6901', () => {
    const { document, cases } = dataJson('standards/rfc6901.json');
    expect(cases).toHaveLength(24);
    for (const { pointer, value } of cases) {
      const keys = fromPointer(pointer);
      expect(keys.reduce((node, key) => node[key], document)).toEqual(value);
      if (!pointer.startsWith('#')) expect(toPointer(keys)).toBe(pointer);
    }
  });

  it('gives strings, and unescapes in the right order', () => {
    expect(fromPointer('/~01/0/')).toEqual(['~1', '0', '']);
    expect(fromPointer('#/%C3%a9%2Fb')).toEqual(['é', 'b']);
    expect(toPointer(['~1', 0])).toBe('/~01/0');
  });

  it.each(['a', '#a', '/~', '/~2', '#/%', '#/%C3'])('refuses %s', (pointer) => {
    expect(codeOf(() => fromPointer(pointer))).toBe('INVALID_PATH');
  });

  it('round-trips', () => {
    fc.assert(
      fc.property(fc.array(text), (keys) => expect(fromPointer(toPointer(keys))).toEqual(keys)),
    );
  });
});

describe('key text', () => {
  it.each([
    [[], ''],
    [['user', 7], 's:user;n:7;'],
    [[1, '1', 1n, -2n], 'n:1;s:1;i:1;i:-2;'],
    [[true, false, null, undefined], 'true;false;null;undefined;'],
    [[NaN, -Infinity, 1e21, 0.1], 'n:NaN;n:-Infinity;n:1e+21;n:0.1;'],
    [
      ['', 'a;b~', '\0\u007f\u2028', '\ud800', 'é😀%_'],
      's:;s:a~003bb~007e;s:~0000~007f~2028;s:~d800;s:é😀%_;',
    ],
  ])('pins %p', (keys, encoded) => {
    expect(encodeKey(keys)).toBe(encoded);
    expect(decodeKey(encoded)).toEqual(keys);
  });

  it('writes -0 as 0', () => expect(encodeKey([-0])).toBe('n:0;'));

  it('round-trips as well-formed text', () => {
    fc.assert(
      fc.property(fc.array(primitive), (keys) => {
        expect(decodeKey(encodeKey(keys))).toEqual(noNegativeZero(keys));
        expect(encodeKey(keys)).not.toMatch(CONTROL_OR_BROKEN);
      }),
    );
  });

  it('starts with other text exactly when the other tuple is a prefix', () => {
    const tuple = fc.array(fc.constantFrom<unknown>('', 'a', 'a;', 'a;s:', 1, 12, '1', 1n), {
      maxLength: 3,
    });
    fc.assert(
      fc.property(tuple, tuple, (a, b) => {
        expect(encodeKey(a).startsWith(encodeKey(b))).toBe(b.every((key, i) => key === a[i]));
      }),
      { numRuns: 3000 },
    );
  });

  it.each([{}, [], Symbol('s'), () => 1])('refuses the key %p', (key) => {
    expect(codeOf(() => encodeKey([key]))).toBe('INVALID_KEY');
  });

  it.each([
    's:a',
    'nulll',
    'x;',
    ';',
    'n:01;',
    'n:-0;',
    'i:1.5;',
    'i:x1;',
    's:~0061;',
    's:~;',
    's:\n;',
  ])('refuses the text %j', (encoded) =>
    expect(codeOf(() => decodeKey(encoded))).toBe('INVALID_PATH'),
  );
});

describe.each([
  ['parsePath', parsePath, formatPath],
  ['fromPointer', fromPointer, toPointer],
  ['decodeKey', decodeKey, encodeKey],
])('%s', (_, parse, format) => {
  it('gives keys or a printable NestError for any text', () => {
    fc.assert(
      fc.property(text, (input) => {
        try {
          return Array.isArray(parse(input));
        } catch (error) {
          return error instanceof NestError && !CONTROL_OR_BROKEN.test(error.message);
        }
      }),
      { numRuns: 5000 },
    );
  });

  it.each([undefined, null, 5, ['a']])('refuses %p', (input: any) => {
    expect(codeOf(() => parse(input))).toBe('INVALID_PATH');
  });

  it('handles 100,000 keys', () => {
    expect(parse(format(Array(DEEP).fill('a.b')))).toHaveLength(DEEP);
  });
});
