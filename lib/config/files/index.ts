export { fileLayer, type FileOptions } from './file-layer.js';
export { loadConfig, type LoadOptions } from './load-config.js';
