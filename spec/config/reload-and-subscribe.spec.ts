import { z } from 'zod';
import { configOf, sourcesOf } from '../support/config.js';
import { boom, codeOf } from '../support/helpers.js';

describe('update, reload and subscribe', () => {
  function live(data: any, options = {}) {
    const file = { data };
    return [
      configOf({ layers: [{ name: 'file', read: () => file.data }], ...options }),
      file,
    ] as const;
  }

  it('keep updates on top of whatever the layers give', () => {
    const [config, file] = live(
      { a: { x: 1, y: 1 }, list: [1], gone: 1, b: { x: 1 } },
      { merge: { arrays: 'concat' } },
    );
    config.update((draft) => {
      draft.a.x++;
      draft.list.push(2);
      delete draft.gone;
    });
    config.update((draft) => void (draft.b.x = null));
    expect(sourcesOf(config, 'a.x', 'a.y', 'list[0]', 'list[1]')).toEqual([
      'update',
      'file',
      'file',
      'update',
    ]);
    file.data = { a: { x: 2, y: 5 }, list: [], gone: 2, b: 'text' };
    config.reload();
    expect(config.value).toEqual({ a: { x: 2, y: 5 }, list: [1, 2], b: { x: null } });
    expect(config.explain('a.x').source).toBe('update');
    config.update((draft) => void (draft.a = 7));
    expect(config.get('a')).toBe(7);
  });

  it('keep the last good value on failure', () => {
    const [config, file] = live({ n: 1 }, { schema: z.object({ n: z.number() }) });
    const before = config.value;
    for (const data of [[], { n: 'x' }]) {
      file.data = data;
      expect(() => config.reload()).toThrow('file');
    }
    expect(() => config.update(boom)).toThrow('boom');
    expect(() => config.update((draft) => draft.n)).toThrow('the result of the recipe');
    config.update(() => undefined);
    expect(config.value).toBe(before);
    expect(config.explain('n').value).toBe(1);
  });

  it('call a listener only when its content changes', () => {
    const schema = z.object({
      db: z.object({ url: z.string().transform((text) => new URL(text)) }),
      n: z.number(),
    });
    const [config, file] = live({ db: { url: 'a:1' }, n: 1 }, { schema });
    const listener = jest.fn();
    const stop = config.subscribe('db', listener);
    for (const [url, n] of [
      ['a:1', 2],
      ['a:2', 2],
      ['a:3', 2],
    ]) {
      if (url === 'a:3') stop();
      file.data = { db: { url }, n };
      config.reload();
    }
    expect(JSON.stringify(listener.mock.calls)).toBe('[[{"url":"a:2"},{"url":"a:1"}]]');
    expect(codeOf(() => config.subscribe('db'))).toBe('INVALID_VALUE');
  });

  it('run every listener, whether one throws or updates', () => {
    const [config] = live({ n: 1 });
    const report = jest.spyOn(console, 'error').mockImplementation();
    const last = jest.fn();
    config.subscribe('n', boom);
    config.subscribe('n', () => config.update((draft) => void (draft.n = 3)));
    config.subscribe('n', last);
    config.update((draft) => void (draft.n = 2));
    expect(last.mock.calls).toEqual([[3, 1]]);
    expect(report).toHaveBeenCalledWith(expect.any(String), new Error('boom'));
    report.mockRestore();
  });
});

it('subscribe reports a changed instance, but not a new one with the same JSON', () => {
  class Id {
    constructor(readonly text) {}
    toJSON() {
      return this.text;
    }
  }
  const values: unknown[] = [new Id('a'), new Id('a'), new Id('b'), 'b', new Error(), new Error()];
  let at = 0;
  const config = configOf({ layers: [{ name: 'x', read: () => ({ id: values[at] }) }] });
  const heard: number[] = [];
  config.subscribe('id', () => heard.push(at));
  while (++at < values.length) config.reload();
  expect(heard).toEqual([2, 3, 4, 5]);
});
