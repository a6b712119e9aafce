// A copy of a config for one tenant: nanoseconds for each copy.
import { z } from 'zod';
import { check, quick, trial } from '../measure.js';
import { loadEntry, loadOurs } from '../ours.js';
import { times } from '../workloads.js';

/** Six sections of eight settings. In each, one is converted, one is checked and two are defaults. */
function service() {
  const section = z.object({
    url: z.url(),
    host: z.string().min(1),
    port: z.int().min(1).max(65_535),
    timeout: z.number().transform((seconds) => seconds * 1000),
    level: z.enum(['low', 'high']),
    password: z.string().meta({ secret: true }),
    retries: z.int().default(3),
    enabled: z.boolean().default(true),
  });
  const given = {
    url: 'https://a.example/',
    host: 'h',
    port: 80,
    timeout: 5,
    level: 'low',
    password: 'pw',
  };
  const each = (make) => Object.fromEntries(times(6, (i) => [`section${i}`, make()]));
  return { schema: z.object(each(() => section)), defaults: each(() => ({ ...given })) };
}

const copies = trial(
  'config.with',
  ['48 settings'],
  {
    async nestmap() {
      await loadOurs();
      const { createConfig } = await loadEntry('config');
      return (options) => {
        const config = createConfig(options);
        return (data) => config.with(data).value;
      };
    },
    async 'merge and parse'() {
      const { merge } = await loadOurs();
      return ({ schema, defaults }) =>
        (data) =>
          schema.parse(merge(defaults, data));
    },
  },
  (_, copierFor) => {
    const copy = copierFor(service());
    const tenants = times(100, (i) => ({
      section1: { port: i + 1 },
      section4: { host: `tenant${i}` },
    }));
    const { section1, section4 } = copy(tenants[7]);
    check(
      [section1.port, section4.host, section4.timeout, section4.retries],
      [8, 'tenant7', 5000, 3],
    );
    return quick(tenants.length, () => tenants.forEach((data) => copy(data)));
  },
);

export const trials = [copies];
