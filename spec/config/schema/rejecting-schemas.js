// Loads schemas whose async checks reject, and prints the errors. Jest hides an unhandled rejection
// from a spec, so `zod.spec.ts` runs this file as a program.
import { setTimeout as sleep } from 'node:timers/promises';
import { createConfig, createConfigAsync } from 'nestmap/config';
import * as v from 'valibot';
import { z as z4 } from 'zod';
import * as mini from 'zod/mini';
import { z as z3 } from 'zod/v3';

const down = async () => {
  await sleep(1);
  throw new Error('down');
};
const downAtOnce = () => {
  throw new Error('down');
};

function schemasOf(z) {
  const text = z.string();
  const checked = text.refine(down);
  const endless = () => z.lazy(() => z.object({ a: checked, more: endless().optional() }));
  return {
    refine: z.object({ a: checked }),
    superRefine: z.object({ a: text.superRefine(down) }),
    transform: z.object({ a: text.transform(down) }),
    preprocess: z.object({ a: z.preprocess(down, text) }),
    custom: z.object({ a: z.custom(down) }),
    catch: z.object({ a: checked.catch('x') }),
    'two checks of a key': z.object({ a: checked.refine(down) }),
    'two keys': z.object({ a: checked, b: checked }),
    'after an async transform': z.object({
      a: text.transform(async (it) => it).pipe(checked.refine(down)),
    }),
    'before a transform that throws': z.object({ a: checked, b: text.transform(downAtOnce) }),
    'in a record': z.object({ zones: z.record(text, z.object({ host: checked })) }),
    'in a list': z.object({ hosts: z.array(checked) }),
    'in a tuple': z.object({ hosts: z.tuple([checked, checked]) }),
    'in a union': z.object({ a: z.union([z.number(), checked]) }),
    'in an intersection': z.intersection(z.object({ a: checked }), z.object({ b: checked })),
    'of the other keys': z.object({}).catchall(z.any().refine(down)),
    'in an endless schema': endless(),
  };
}

const SCHEMAS = {
  'Zod 4': {
    ...schemasOf(z4),
    codec: z4.object({ a: z4.codec(z4.string(), z4.string(), { decode: down, encode: String }) }),
  },
  'Zod 3': schemasOf(z3),
  'zod/mini': {
    refine: mini.object({ a: mini.string().check(mini.refine(down)) }),
    transform: mini.object({ a: mini.pipe(mini.string(), mini.transform(down)) }),
  },
  Valibot: { 'in a record': v.recordAsync(v.string(), v.pipeAsync(v.any(), v.checkAsync(down))) },
};

const defaults = {
  a: 'x',
  b: 'y',
  hosts: ['x', 'y'],
  zones: { eu: { host: 'x' }, us: { host: 'y' } },
};

const results = [];
for (const [library, schemas] of Object.entries(SCHEMAS)) {
  for (const [name, schema] of Object.entries(schemas)) {
    const result = { name: `${library}: ${name}` };
    for (const create of [createConfig, createConfigAsync]) {
      try {
        await create({ schema, defaults });
      } catch (error) {
        result[create.name] = error.message;
      }
    }
    results.push(result);
  }
}

// Zod does not wait for an overwrite, so its promise is the value. Nobody waits for it here.
const { value } = createConfig({ schema: z4.object({ a: z4.any().overwrite(down) }), defaults });
await sleep(20);
const overwritten = await value.a.catch((error) => error.message);

console.log(JSON.stringify({ results, overwritten }));
