// Runs the specs on the oldest Node.js that the package supports, and on the newest.
import { execFileSync } from 'node:child_process';
import { ROOT, run, tool } from './support.js';

for (const name of ['node-oldest', 'node-newest']) {
  const node = tool(`${name}/bin/node`);
  console.log(`Node.js ${execFileSync(node, ['--version'], { encoding: 'utf8' }).trim()}`);
  run(
    ROOT,
    node,
    '--max-semi-space-size=64',
    '--no-incremental-marking',
    'node_modules/jest/bin/jest.js',
  );
}
