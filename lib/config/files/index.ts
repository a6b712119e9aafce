export type { ContentOptions } from './content.js';
export type { FilePath } from './disk/paths.js';
export type { EnvFileOptions } from './environment.js';
export { fileLayer, type FileOptions } from './file-layer.js';
export { flagLayer, type FlagOptions } from './flags.js';
export { loadConfig, loadConfigAsync, type LoadOptions } from './load-config.js';
