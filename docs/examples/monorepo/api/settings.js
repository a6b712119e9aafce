import { z } from 'zod';
import { options, sections } from '../common.js';

export default {
  ...options,
  schema: z.object({ ...sections, port: z.int() }),
  // The shared files have this section for the worker.
  ignore: ['queue'],
};
