// One service's schema gives the same values, masks and warnings with each supported library. Each
// has a process of its own, since two versions of a library share global state.
import { ADAPTED, PLAIN } from './service-schemas.js';
import { ROOT, run } from './support.js';

for (const library of Object.keys({ ...ADAPTED, ...PLAIN })) {
  run(ROOT, process.execPath, 'spec/release/schema-checks.js', library);
}
