// The specs that mutants face, with the quickest to find a fault first.
import './harness.js';
import '../maps/messages.spec.js';
import '../stored/stored.spec.js';
import '../maps/contract.spec.js';
import '../maps/structures.spec.js';
import '../data/access.spec.js';
import '../data/cycles.spec.js';
import '../maps/edges.spec.js';
import '../maps/footprint.spec.js';
import '../immer/produce.spec.js';
import '../support/setup.js';
import '../path/text.spec.js';
import '../data/compare.spec.js';
import '../data/merge.spec.js';
import '../maps/model.spec.js';
