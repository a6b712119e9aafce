import { z } from 'zod';
import { load } from './config.js';

export const ms = z.number().transform((seconds) => seconds * 1000);
export const job = z.object({ name: z.string(), wait: ms, retry: ms.prefault(9) });

/** The value of a setting under the schema `list`, after each of `recipes` and a reload. */
export function updated(list: any, given: unknown, ...recipes: ((list: any) => unknown)[]) {
  const config = load({ schema: z.object({ list }), defaults: { list: given } });
  for (const recipe of recipes) config.update((draft) => void recipe(draft.list));
  config.reload();
  return config.get('list');
}
