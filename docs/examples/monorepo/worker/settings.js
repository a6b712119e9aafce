import { z } from 'zod';
import { options, sections } from '../common.js';

export default {
  ...options,
  schema: z.object({ ...sections, queue: z.object({ url: z.url(), concurrency: z.int() }) }),
};
