export { createConfig, type Config, type ConfigOptions, type ConfigValue } from './config.js';
export { envLayer, type EnvOptions } from './env.js';
export type { Explanation } from './explain.js';
export type { Layer } from './layer.js';
export type { Schema } from './schema.js';
