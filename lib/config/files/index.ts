export { fileLayer, type FileOptions, type FilePath } from './file-layer.js';
export { loadConfig, type LoadOptions } from './load-config.js';
