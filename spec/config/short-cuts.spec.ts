// The quick ways through common cases give what the long ways do.
import { join } from 'node:path';
import { plainJson } from '../../lib/config/files/formats/plain-json.js';
import { createConfig } from '../../lib/config/index.js';
import { codeOf, ROOT } from '../support/helpers.js';
import { output, scratchFolder } from '../support/shell.js';

const folderWith = scratchFolder();

describe('config.get', () => {
  it('forgets what it has read when the config changes', () => {
    const config = createConfig({ defaults: { db: { port: 1 } } as any });
    expect([config.get('db.port'), config.get('db.port')]).toEqual([1, 1]);
    config.update((draft) => void (draft.db.port = 2));
    expect(config.get('db.port')).toBe(2);
    config.update((draft) => {
      delete draft.db.port;
    });
    expect([config.has('db.port'), codeOf(() => config.get('db.port'))]).toEqual([
      false,
      'CONFIG_MISSING',
    ]);
  });

  it('reads anew inside an instance, which is not frozen', () => {
    const url = new URL('https://example.com/a');
    const config = createConfig({ defaults: { url } as any });
    expect(config.get('url.pathname')).toBe('/a');
    url.pathname = '/b';
    expect(config.get('url.pathname')).toBe('/b');
  });
});

describe('JSON.parse', () => {
  it('serves for a small, plain file', () => {
    expect(plainJson('{ "a b": [1, "c \\" d"],\n "e": null }')).toEqual({
      'a b': [1, 'c " d'],
      e: null,
    });
  });

  it.each([
    ['a repeated key', '{ "a": 1, "a": 1 }'],
    ['a long integer', '{ "a": 9007199254740993 }'],
    ['a comment', '{} // note'],
    ['deep nesting', '['.repeat(501) + ']'.repeat(501)],
    ['a long text', `"${'a'.repeat(70_000)}"`],
  ])('leaves %s to the parser', (_, text) => {
    expect(plainJson(text)).toBeUndefined();
  });
});

it.each([
  ['a.json', '{ "a": 1 }', []],
  ['a.env', 'A=1', []],
  ['a.jsonc', '{ "a": 1, }', ['jsonc-parser']],
  ['a.yaml', 'a: 1', ['js-yaml']],
  ['a.toml', 'a = 1', ['smol-toml']],
])('%s loads no parser that it does not need', (name, text, parsers) => {
  const file = join(folderWith({ [name]: text }), name);
  const script = `
    const { fileLayer, loadConfig } = require('nestmap/config/files');
    loadConfig({ layers: [fileLayer(${JSON.stringify(file)})] });
    const files = Object.keys(require.cache).join();
    console.log(['jsonc-parser', 'js-yaml', 'smol-toml'].filter((it) => files.includes(it)).join());`;
  expect(output(ROOT, [process.execPath, '-e', script]).trim()).toBe(parsers.join());
});

it.each([
  ['a.jsonc', '{ "toString": "x", }'],
  ['a.env', 'toString=x'],
  ['a.yaml', 'toString: x'],
  ['a.toml', 'toString = "x"'],
])('%s may hold the key toString where Object.prototype is frozen', (name, text) => {
  const file = JSON.stringify(join(folderWith({ [name]: text }), name));
  const script = `
    const { createConfig } = require('nestmap/config');
    const { fileLayer } = require('nestmap/config/files');
    Object.freeze(Object.prototype);
    console.log(createConfig({ layers: [fileLayer(${file})] }).get('toString'));`;
  expect(output(ROOT, [process.execPath, '-e', script])).toBe('x\n');
});
