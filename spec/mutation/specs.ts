// The specs that mutants face, quickest first. As one file, they load the library once a mutant.
import '../maps/contract.spec.js';
import '../stored/stored.spec.js';
import '../data/access.spec.js';
import '../data/compare.spec.js';
import '../data/merge.spec.js';
import '../immer/produce.spec.js';
import '../maps/messages.spec.js';
import '../maps/footprint.spec.js';
import '../path/text.spec.js';
import '../maps/model.spec.js';
import '../immer/versions.spec.js';
import '../maps/structures.spec.js';
import '../data/cycles.spec.js';
