export type { Config, Explanation } from './config.js';
export {
  createConfig,
  createConfigAsync,
  type ConfigInput,
  type ConfigValue,
} from './create-config.js';
export { envLayer, type EnvOptions, type NamedEnvOptions } from './env-layer.js';
export type { Layer } from './merging/layer.js';
export type { ConfigOptions } from './loading/plan.js';
export type { Issue, Position } from './problems.js';
export type { Description } from './reporting/describe.js';
export type { Schema } from './schema/standard.js';
export type { WatchOptions } from './watch.js';
