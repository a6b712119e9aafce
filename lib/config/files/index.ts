// A package that exports its config needs a name for the type, from a module that it imports.
export type { Config, Explanation } from '../config.js';
export type { Layer } from '../merging/layer.js';
export type { Description } from '../reporting/describe.js';
export type { Position } from '../problems.js';
export type { ContentOptions } from './content.js';
export type { FilePath } from './disk/paths.js';
export type { EnvFileOptions } from './env-readers.js';
export { fileLayer, type FileOptions } from './file-layer.js';
export { flagLayer, type FlagOptions } from './flags.js';
export { loadConfig, loadConfigAsync, type LoadOptions } from './load-config.js';
export {
  checkConfig,
  checkConfigAsync,
  type CheckOptions,
  type CheckResult,
  type Finding,
} from './check-config.js';
export { describeConfig, type SettingDescription } from './describe-config.js';
export { formatSettings, type SettingsFormat } from './format-settings.js';
