export type { Draft, Recipe } from './draft.js';
export { produce, produceWithPatches, type PatchesOf } from './produce.js';
