// What holds for every schema: no secret shows, no setting is lost, and no warning is needless.
import { inspect } from 'node:util';
import { get, leaves, set } from '../../lib/index.js';
import { app, layer, load, loadWarned, workingFolder } from '../support/config.js';
import fc from '../support/fast-check.js';
import { LIBRARIES } from '../support/libraries.js';

const cwdWith = workingFolder();
const numRuns = Math.ceil(fc.readConfigureGlobal().numRuns! / 2);
const maybe = (table) =>
  fc.option(fc.constantFrom(...Object.keys(table)), { nil: undefined, freq: 2 });

describe.each(Object.entries(LIBRARIES))('with %s', (_, library) => {
  const { single, object, transform, refuse, finish } = library;

  describe('a secret under a generated schema', () => {
    /** What a transform may make of the text of a secret. */
    const USES = {
      copies: (text) => text,
      encodes: (text) => `pg://h/?key=${encodeURIComponent(text)}`,
      reverses: (text) => [...text].reverse().join(''),
      splits: (text) => text.split(/\W/),
      'makes bytes of': (text) => Buffer.from(text),
      'takes apart': (text) => ({ head: text.slice(0, 2), tail: text.slice(2) }),
      'makes a key of': (text) => ({ [btoa(text)]: true }),
      'makes a Map of': (text) => new Map([[text, 1]]),
      'adds up': (text) =>
        Buffer.from(text).reduce((sum, byte) => (sum * 31 + byte) % 1_000_003, 0),
      throws: (text) => {
        throw new Error(`cannot use ${text.slice(1)}`);
      },
    };
    const SAYINGS = {
      whole: (value) => `refused ${inspect(value, { depth: 9, breakLength: Infinity })}`,
      encoded: (value) => `refused "${btoa(JSON.stringify(value))}" today`,
    };
    const plans = fc.record({
      own: maybe(USES),
      section: maybe(USES),
      root: maybe(USES),
      dropsSecret: fc.boolean(),
      refusal: fc.option(
        fc.tuple(
          fc.constantFrom('own', 'section', 'root'),
          fc.constantFrom(...Object.keys(SAYINGS)),
        ),
        { nil: undefined, freq: 2 },
      ),
      source: fc.constantFrom('layer', 'variable', 'reference'),
    });
    const word = fc.stringMatching(/^[a-z]{4}\d[A-Z]{2}$/);
    const pairs = fc.tuple(fc.constantFrom('', '@', ',', '/#'), word, word, word, word);

    function schemaFor(plan) {
      const textOf = (secret) => (typeof secret === 'string' ? secret : inspect(secret));
      const build = (level, schema, change) => {
        const changed = plan[level]
          ? transform(schema, (it) => change(it, USES[plan[level]]))
          : schema;
        return plan.refusal?.[0] === level ? refuse(changed, SAYINGS[plan.refusal[1]]) : changed;
      };
      const password = build('own', single('string'), (text, use) => use(text));
      const timeout = transform(single('number'), (seconds) => seconds * 1000);
      const fields = {
        password: [password],
        host: [single('string')],
        timeout: [timeout],
        retry: [timeout, 2],
      };
      const db = build('section', object(fields), ({ password, ...rest }, use) => ({
        ...rest,
        ...(plan.dropsSecret ? {} : { password }),
        made: use(textOf(password)),
      }));
      return finish(
        build('root', object({ db: [db] }), (it, use) => ({
          ...it,
          top: use(textOf(it.db.password ?? it.db.made)),
        })),
      );
    }

    function outputsFor(schema, { source }, password) {
      const options = {
        layer: { layers: [layer('vault', { db: { password } })] },
        variable: { env: app({ APP_DB__PASSWORD: password }) },
        reference: {
          layers: [layer('file', { db: { password: '${PW}' } })],
          references: { variables: { PW: password } },
        },
      }[source];
      const defaults = { db: { host: 'db.example', timeout: 5 } };
      try {
        const { config, messages } = loadWarned({
          schema,
          defaults,
          secrets: ['db.password'],
          ...options,
        });
        const json = config.toJSON();
        const paths = [[], ['db'], ...Array.from(leaves(json), ([path]) => path)];
        const explained = paths
          .filter((path) => config.has(path))
          .map((path) => config.explain(path));
        const forOtherTools = inspect(
          { ...config },
          { depth: 9, breakLength: Infinity, compact: true },
        ).replace(/secret \d+/g, 'secret');
        return {
          json,
          texts: [String(config), inspect(config), forOtherTools],
          explained,
          rows: config.describe(),
          messages,
        };
      } catch (error: any) {
        expect(error.code).toBe('CONFIG_INVALID');
        return { error: [error.message, error.issues, error.path, error.cause] };
      }
    }

    it('can be swapped for another, and nothing that is printed changes', () => {
      const property = fc.property(plans, pairs, (plan, [glue, a, b, c, d]) => {
        const schema = schemaFor(plan);
        const [first, second] = [a + glue + b, c + glue + d].map((it) =>
          outputsFor(schema, plan, it),
        );
        expect(first).toEqual(second);
        const fails = plan.refusal !== undefined || Object.values(plan).includes('throws');
        if (fails) expect(first.error).toBeDefined();
        else
          expect(first.json.db).toMatchObject({ host: 'db.example', timeout: 5000, retry: 2000 });
      });
      fc.assert(property, { numRuns });
    });
  });

  describe('a setting', () => {
    const VALUES = { string: ['old', 'new'], number: [1, 81], boolean: [false, true] };
    const SPELLINGS = {
      camel: ([first, ...rest]) =>
        first + rest.map((it) => it[0].toUpperCase() + it.slice(1)).join(''),
      snake: (words) => words.join('_'),
      upper: (words) => words.join('_').toUpperCase(),
      kebab: (words) => words.join('-'),
    };
    const keysAt = (names, value) =>
      fc.uniqueArray(
        fc.record({
          name: fc.constantFrom(...names),
          spelling: fc.constantFrom(...Object.keys(SPELLINGS)),
          value,
        }),
        {
          minLength: 1,
          maxLength: 3,
          selector: ({ name }) => name,
        },
      );
    const leaf = fc.record({
      type: fc.constantFrom(...Object.keys(VALUES)),
      isWrapped: fc.boolean(),
    });
    const sectionOf = (keys) => fc.record({ keys, isWrapped: fc.boolean() });
    const inner = sectionOf(keysAt(['host', 'pool size', 'ssl'], leaf));
    const trees = sectionOf(
      keysAt(['port', 'log level', 'db', 'mail server'], fc.oneof(leaf, inner)),
    );
    const keyOf = ({ name, spelling }) => SPELLINGS[spelling](name.split(' '));

    /** Each setting has a default. A transform that wraps a part passes it on. */
    function schemaOf({ type, keys, isWrapped }: any) {
      const fields = keys?.map((it) => [
        keyOf(it),
        [schemaOf(it.value), VALUES[it.value.type]?.[0] ?? {}],
      ]);
      const schema = keys ? object(Object.fromEntries(fields)) : single(type);
      return isWrapped ? transform(schema, (value) => (keys ? { ...value } : value)) : schema;
    }

    function settingsOf({ type, keys }: any, path: string[] = [], names: string[] = []) {
      if (!keys) return [{ path, names, values: VALUES[type] }];
      return keys.flatMap((it) => settingsOf(it.value, [...path, keyOf(it)], [...names, it.name]));
    }

    const spelt = (names, inside, between) =>
      names.map((it) => it.replace(' ', inside)).join(between);
    const WAYS = {
      'two underscores': (names, text) => ({
        env: app({ [`APP_${spelt(names, '_', '__').toUpperCase()}`]: text }),
      }),
      'one underscore': (names, text) => ({
        env: app({ [`APP_${spelt(names, '_', '_').toUpperCase()}`]: text }),
      }),
      'no prefix': (names, text) => ({
        env: {
          prefix: '',
          source: { [spelt(names, '_', '_').toUpperCase()]: text, HOME: '/h', LOGNAME: 'me' },
        },
      }),
      'dotted flag': (names, text) => ({
        flags: ['run', '--help', `--${spelt(names, '-', '.')}=${text}`],
      }),
      'dashed flag': (names, text) => ({
        flags: [`--${spelt(names, '-', '-')}=${text}`, '--sort', 'x'],
      }),
    };
    const cases = fc
      .tuple(trees, fc.nat(), fc.constantFrom(...Object.keys(WAYS)))
      .map(([tree, at, way]) => {
        const settings = settingsOf(tree);
        const { path, names, values } = settings[at % settings.length];
        return {
          tree,
          settings,
          path,
          wanted: values[1],
          options: WAYS[way](names, String(values[1])),
        };
      });

    it('from a variable or flag shows in the result, or is reported', () => {
      const property = fc.property(cases, ({ tree, path, wanted, options }) => {
        let outcome;
        try {
          outcome = get(
            load({ schema: finish(schemaOf(tree)), dir: false, ...options }).value,
            path,
          );
        } catch (error: any) {
          if (library.hasJsonSchema) throw error;
          expect(error.message).toMatch(/(?:variable|env|flag) [-A-Z][^]*jsonSchema/);
          return;
        }
        expect(outcome).toBe(wanted);
      });
      fc.assert(property, { numRuns });
    });

    it('that is in a file, and then in a variable or flag, gives no warning', () => {
      const property = fc.property(cases, ({ tree, settings, path, wanted, options }) => {
        const data = settings.reduce((all, it) => set(all, it.path, it.values[0]), {});
        cwdWith({ 'config/default.json': JSON.stringify(data) });
        const config = load({
          schema: finish(schemaOf(tree)),
          secrets: ['**.password'],
          ...options,
        });
        expect(config.value).toMatchObject(set(data, path, wanted));
      });
      fc.assert(property, { numRuns });
    });
  });
});
