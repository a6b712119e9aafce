// The quick ways through common cases give what the long ways do.
import { applyPatch, diff, flatten, formatPath, leaves, parsePath } from '../../lib/index.js';
import { scan } from '../../lib/path/parse.js';
import fc from '../support/fast-check.js';
import { failure, ROOT } from '../support/helpers.js';
import { output } from '../support/shell.js';

const outcomeOf = (action: () => unknown) => {
  try {
    return action();
  } catch (error) {
    return (error as Error).message;
  }
};

it('dotted text gives the keys and the errors of the full parser', () => {
  const unit = fc.constantFrom('a', 'b1', '.', '.', '[0]', ']', '\\', '"', "'", ' ');
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 6 }), (text) => {
      expect(outcomeOf(() => parsePath(text))).toEqual(outcomeOf(() => scan(text)));
    }),
  );
});

describe('flatten', () => {
  it('writes each path as formatPath does', () => {
    fc.assert(
      fc.property(fc.jsonValue(), (data) => {
        const expected = [...leaves(data)].map(([path, value]) => [formatPath(path), value]);
        expect(flatten(data)).toEqual(Object.fromEntries(expected));
      }),
    );
  });

  it('names the whole path of a leaf below a key that has no text', () => {
    const key = {};
    const error = failure(() => flatten({ a: new Map([[key, { b: { c: 1 } }]]) }));
    expect([error.code, error.path]).toEqual(['INVALID_KEY', ['a', key, 'b', 'c']]);
  });
});

describe('the diff of two arrays of one length', () => {
  const rows = (...ids: number[]) => ids.map((id) => ({ id, tags: [id] }));
  const wrapped = (...ids: number[]) => ids.map((id) => ({ inner: { id } }));

  it.each([rows, wrapped])('sees that items have shifted, in %p', (make) => {
    const [a, b] = [make(1, 2, 3, 4, 5), make(2, 3, 4, 5, 6)];
    expect(diff(a, b).map(({ op }) => op)).toEqual(['remove', 'add']);
    expect(applyPatch(a, diff(a, b))).toEqual(b);
  });

  it('edits in place the items that have not', () => {
    const edited = rows(1, 2, 3).map((row) => ({ ...row, tags: [0] }));
    expect(diff(rows(1, 2, 3), edited).map(({ path }) => formatPath(path))).toEqual([
      '[0].tags[0]',
      '[1].tags[0]',
      '[2].tags[0]',
    ]);
  });
});

describe('where Object.prototype is frozen', () => {
  const resultOf = (expression) => {
    const script = `
      Object.assign(globalThis, require('nestmap'));
      Object.freeze(Object.prototype);
      const data = { toString: 1 };
      const attempt = (action) => { try { return action(); } catch (error) { return error.code; } };
      console.log(JSON.stringify(${expression}));`;
    return JSON.parse(output(ROOT, [process.execPath, '-e', script]));
  };

  it('copies and writes take the key toString', () => {
    const copies =
      'clone(data), merge({}, data), flatten(data), omit(data, []), diffJson(1, data)[0].value';
    const writes = `set({}, 'toString', 1), withValue({}, 'toString', 1), unflatten(data), applyPatch({}, diff({}, data))`;
    expect(resultOf(`[${copies}, ${writes}]`)).toEqual(Array(9).fill({ toString: 1 }));
  });

  it('a frozen object, or a getter, still refuses it', () => {
    const targets = '[Object.freeze({}), new (class { get toString() {} })()]';
    expect(resultOf(`${targets}.map((it) => attempt(() => set(it, 'toString', 1)))`)).toEqual([
      'INVALID_VALUE',
      'INVALID_VALUE',
    ]);
  });
});
