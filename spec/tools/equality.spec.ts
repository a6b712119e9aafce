// Structures and configs in the hands of other people's tools.
import assert from 'node:assert';
import { inspect, isDeepStrictEqual } from 'node:util';
import lodash from 'lodash';
import { createConfig } from '../../lib/config/index.js';
import { produce } from '../../lib/immer/index.js';
import { CompositeKeyMap, Node, withValue } from '../../lib/index.js';
import fc from '../support/fast-check.js';
import { codeOf, KINDS } from '../support/helpers.js';
import { anyWrite, Model } from '../support/model.js';
import { anyValue } from '../support/values.js';

const passes = (check: () => void) => {
  try {
    check();
    return true;
  } catch {
    return false;
  }
};
const TOOLS: Record<string, (a, b) => boolean> = {
  'assert.deepStrictEqual': isDeepStrictEqual,
  'assert.deepEqual': (a, b) => passes(() => assert.deepEqual(a, b)),
  toEqual: (a, b) => passes(() => expect(a).toEqual(b)),
  toStrictEqual: (a, b) => passes(() => expect(a).toStrictEqual(b)),
  lodash: (a, b) => lodash.isEqual(a, b),
};

function failureOf(a, b): string {
  return new assert.AssertionError({ actual: a, expected: b, operator: 'deepStrictEqual' }).message;
}

describe.each(Object.entries(TOOLS))('%s', (_, isEqual) => {
  it.each(KINDS)('tells one %s from another, frozen or not', (_, make) => {
    const samples = [
      [],
      [[[1, 2], 'x']],
      [[[2, 1], 'x']],
      [[[3, 4], 'x']],
      [[[1, 2], 'y']],
      [[[1, 2], undefined]],
      [[[1, 2, 3], 'x']],
    ];
    const frozen = (entries) => produce(make(), (draft) => draft.merge(entries));
    for (const fill of [make, frozen]) {
      samples.forEach((a, i) => {
        expect(samples.flatMap((b, j) => (isEqual(fill(a), fill(b)) ? [j] : []))).toEqual([i]);
      });
    }
  });

  it.each(KINDS)('sees no trace of other versions in a %s', (_, make) => {
    const sample = () => make([['a', { n: 1 }]]);
    const edit = (map) => produce(map, (draft) => draft.get('a').n++);
    const [base, other] = [sample(), sample()];
    produce(base, (draft) => draft.set('b', 2));
    withValue(other, 'b', 2);
    expect([isEqual(base, make([['a', { n: 1 }]])), isEqual(other, sample())]).toEqual([
      true,
      true,
    ]);
    const first = sample();
    const next = edit(first);
    first.set('c', 3);
    expect(isEqual(next, edit(sample()))).toBe(true);
  });

  it('tells one config from another, also by a secret', () => {
    const samples = [
      { port: 1, password: 'a' },
      { port: 2, password: 'a' },
      { port: 1, password: 'b' },
      { port: 1, password: ['a'] },
    ];
    const make = (defaults) => createConfig({ defaults, secrets: ['password'] });
    samples.forEach((a, i) => {
      expect(samples.flatMap((b, j) => (isEqual(make(a), make(b)) ? [j] : []))).toEqual([i]);
    });
  });
});

describe.each(KINDS)('under node:assert, a %s', (kind, make) => {
  it('equals another only if their entries are equal, and always after the same calls', () => {
    const writes = fc.array(anyWrite, { maxLength: 3 });
    fc.assert(
      fc.property(writes, writes, writes, anyValue(1), (shared, mine, theirs, value) => {
        const filled = (own) => {
          const [map, model] = [make(), new Model(kind)];
          for (const write of [...shared, ...own]) model.write(map, write, (n) => [n % 2, value]);
          return map;
        };
        const [a, b] = [filled(mine), filled(theirs)];
        expect(isDeepStrictEqual(a, filled(mine))).toBe(true);
        expect(!isDeepStrictEqual(a, b) || isDeepStrictEqual(new Map(a), new Map(b))).toBe(true);
      }),
    );
  });

  it('shows its keys and values in a failure', () => {
    const message = failureOf(make([['north.x', 'snow']]), make([['south.x', 'sand']]));
    for (const word of ['north', 'snow', 'south', 'sand']) expect(message).toContain(word);
  });

  it('gives its entries to an inspector that passes no inspect function', () => {
    const shown = make([['a.b', 1]])[Symbol.for('nodejs.util.inspect.custom')](2, {});
    expect(shown).toEqual(new Map([[['a', 'b'], 1]]));
  });
});

it('a failure shows the settings of a config, and none of its secrets', () => {
  class Client {
    constructor(readonly options: object) {}
  }
  class Login {
    constructor(readonly password: string) {}
  }
  const make = (host, password) =>
    createConfig({
      defaults: {
        host,
        password,
        login: new Login(password),
        client: new Client({ auth: { password } }),
        url: new URL(`pg://me:${password}@db/app`),
        logins: new Set([{ password }]),
        tree: new Node().set('password', password),
      },
      secrets: ['**.password'],
    });
  const config = make('north', 'hunter2');
  const texts = [failureOf(config, make('south', 'swordfish')), JSON.stringify(config)];
  for (const text of texts) {
    expect(text).toContain('north');
    expect(text).not.toMatch(/hunter2|swordfish/);
  }
});

describe('a copy by another tool', () => {
  it('keeps the keys, or structuredClone throws', () => {
    const [tree, view, table] = KINDS.map(([, make]) => make([['north.x', 1]]));
    expect(() => structuredClone(tree)).toThrow('could not be cloned');
    for (const map of [view, table]) {
      expect(inspect(structuredClone(map), { depth: 9 })).toContain('north');
    }
  });

  it('works for a tree, and is refused where it could not', () => {
    for (const [, make] of KINDS.slice(0, 2)) {
      expect([
        ...lodash
          .cloneDeep(make([['a.b', 1]]))
          .set('c', 2)
          .keys(),
      ]).toEqual([['a', 'b'], ['c']]);
    }
    const original = new CompositeKeyMap([['a', 1]]);
    expect(codeOf(() => lodash.cloneDeep({ original }))).toBe('INVALID_VALUE');
  });

  it('of a config is its masked data', () => {
    const config = createConfig({ defaults: { db: { host: 'h', pin: 1 } }, secrets: ['db.pin'] });
    expect(lodash.cloneDeep(config)).toStrictEqual({ db: { host: 'h', pin: '[secret]' } });
  });
});
