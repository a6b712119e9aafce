// What crosses to a worker.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { createConfig } from '../../lib/config/index.js';
import { KINDS } from '../support/helpers.js';

const ECHO = `
  const { parentPort } = require('node:worker_threads');
  parentPort.on('message', (message) => parentPort.postMessage(message));`;

async function thereAndBack(message) {
  const worker = new Worker(ECHO, { eval: true });
  try {
    worker.postMessage(message);
    return (await once(worker, 'message'))[0];
  } finally {
    await worker.terminate();
  }
}

it.each(KINDS)('a %s is built again from its entries', async (_, make) => {
  const map = make().set(['a', 1], 'x').set(['a', '1'], undefined).set([2n], 0);
  expect(make(await thereAndBack([...map])).equals(map)).toBe(true);
});

it('a structure itself is refused, or loses its methods', async () => {
  const [tree, ...others] = KINDS.map(([, make]) => make([['a.b', 1]]));
  await expect(thereAndBack(tree)).rejects.toThrow('could not be cloned');
  for (const map of others) expect(await thereAndBack(map)).not.toHaveProperty('set');
});

it('an object key arrives as a copy, and a symbol not at all', async () => {
  const [[, make], key] = [KINDS[0], { id: 1 }];
  const copy = make(await thereAndBack([...make().set([key], 1)]));
  expect([copy.has([key]), copy.childKeys()]).toEqual([false, [key]]);
  await expect(thereAndBack([...make().set([Symbol()], 1)])).rejects.toThrow('could not be cloned');
});

it('a config arrives masked, and its value whole', async () => {
  const config = createConfig({ defaults: { key: 'hunter2' }, secrets: ['key'] });
  expect(await thereAndBack(config)).toEqual({
    settings: { key: expect.stringContaining('[secret') },
  });
  expect(await thereAndBack(config.value)).toEqual({ key: 'hunter2' });
});
