import { runInNewContext } from 'node:vm';
import { CompositeKeyMap, nested, type NestedMap } from '../../lib/index.js';
import { codeOf, failure } from '../support/helpers.js';

describe('nested', () => {
  it('works on the native maps, with no state of its own', () => {
    const map: NestedMap<number, boolean> = new Map();
    const view = nested(map).set([1, 2], true);
    expect(view.root).toBe(map);
    expect(map).toEqual(new Map([[1, new Map([[2, true]])]]));
    view.ensure([1]).set(3, false);
    expect([view.get([1, 3]), nested(map).count()]).toEqual([false, 2]);
  });

  it('takes only Maps for branches, from any realm', () => {
    const view = nested(runInNewContext('new Map([[1, new Map([[2, { a: 1 }]])]])'));
    view
      .set([3], new CompositeKeyMap([['a', 1]]))
      .set([4], Object.create(null, { [Symbol.toStringTag]: { value: 'Map' } }));
    expect([...view.keys()]).toEqual([[1, 2], [3], [4]]);
    expect(codeOf(() => nested({} as any))).toBe('INVALID_VALUE');
  });

  it('refuses a value and a branch in one place, and points to Node', () => {
    const view = nested().set('a.b', undefined);
    const refused = {
      PATH_CONFLICT: [
        ...['a.b.c', 'a.b.c.d', 'a', ''].map((path) => () => view.set(path, 1)),
        () => nested().set([], 1),
        () => view.ensure('a.b'),
        () => view.ensure('a.b.c'),
        () =>
          view.merge([
            ['x', 1],
            ['a.b.c', 1],
          ]),
        () =>
          view.merge([
            ['x', 1],
            ['x.y', 1],
          ]),
      ],
      INVALID_VALUE: [() => view.set('x.y', new Map()), () => view.mapValues(() => new Map())],
    };
    for (const [code, calls] of Object.entries(refused)) {
      for (const call of calls)
        expect(failure(call)).toMatchObject({ code, message: expect.stringContaining('Node') });
    }
    expect(view.root).toEqual(new Map([['a', new Map([['b', undefined]])]]));
  });

  it('lets a value replace an empty branch', () => {
    const view = nested();
    view.ensure('a');
    expect(view.set('a', 1).get('a')).toBe(1);
  });

  it('reports a map that holds itself', () => {
    const view = nested();
    view.ensure('a').set('up', view.root);
    expect(failure(() => view.count())).toMatchObject({ code: 'CYCLE', path: ['a', 'up'] });
  });
});
