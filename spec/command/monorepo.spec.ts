// The command on docs/examples/monorepo.
import { join } from 'node:path';
import { NESTMAP } from '../support/command.js';
import { ROOT } from '../support/helpers.js';
import { output } from '../support/shell.js';

const nestmap = (service: string, line: string, variables = {}) =>
  output(
    join(ROOT, 'docs/examples/monorepo', service),
    [process.execPath, NESTMAP, ...line.split(' ')],
    variables,
  );

it.each([
  ['api', {}],
  ['worker', { QUEUE_PASSWORD: 'x' }],
])(
  'the %s has no problems under any profile, and needs only its own secrets',
  (service, secrets) => {
    const line = 'check settings.js --profile development --profile staging --profile production';
    expect(nestmap(service, line, { APP_DB__PASSWORD: 'x', ...secrets })).toBe('No problems.\n');
  },
);

it('print shows which file has set each value, without the secrets being there', () => {
  expect(nestmap('api', 'print settings.js --profile staging --partial').split('\n')).toEqual([
    '(root)',
    '├─ log',
    '│  └─ level: "warn"  (../shared/production.yaml:2:10)',
    '├─ db',
    '│  ├─ host: "db.staging.internal"  (../shared/staging.yaml:4:9)',
    '│  └─ pool: 20  (config/default.yaml:3:9)',
    '└─ port: 3000  (config/default.yaml:1:7)',
    '',
  ]);
});

it('the schema for editors allows extends and the sections of other services', () => {
  const { properties, additionalProperties } = JSON.parse(nestmap('api', 'schema settings.js'));
  expect([properties.extends, properties.queue, additionalProperties]).toEqual([{}, {}, false]);
});

it('the .env.example has the values of both folders', () => {
  expect(nestmap('api', 'env settings.js')).toMatch(
    /^# APP_DB__HOST=localhost\n\n.*\n# APP_DB__POOL=20$/m,
  );
});
