// Lints the packed package: its manifest, and how each kind of project resolves its types.
import { ROOT, run, tool } from './support.js';

run(ROOT, tool('.bin/publint'), '--strict');
run(ROOT, tool('.bin/attw'), '--pack', '.');
