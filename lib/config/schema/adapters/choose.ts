import type { Schema } from '../standard.js';
import type { Adapter } from './adapter.js';
import { arktype, isArkType } from './arktype.js';
import { plain } from './plain.js';
import { isValibot, valibot } from './valibot.js';
import { isZod3, zod3 } from './zod3.js';
import { zod4 } from './zod4.js';
import { isZod4 } from './zod4-copy.js';

/** The adapter for the library that `schema` comes from. */
export function adapterFor(schema: Schema): Adapter {
  if (isZod4(schema)) return zod4;
  if (isZod3(schema)) return zod3;
  if (isArkType(schema)) return arktype;
  return isValibot(schema) ? valibot : plain;
}
