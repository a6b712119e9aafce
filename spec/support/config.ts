import { join } from 'node:path';
import { loadConfig } from '../../lib/config/files/index.js';
import { createConfig, envLayer } from '../../lib/config/index.js';
import { scratchFolder } from './shell.js';

export const layer = (name: string, data: any) => ({ name, read: () => data });

export const env = (source) => envLayer({ prefix: 'APP', source });
export const configOf = (options: any): any => createConfig(options);
export const sourcesOf = (config, ...paths) => paths.map((path) => config.explain(path).source);

/** The option `env` for the variables `source`, with the prefix APP. */
export const app = (source = {}, options = {}) => ({ prefix: 'APP', source, ...options });

/** `loadConfig`, for which any warning fails the test unless the options say otherwise. */
export const load = (options): any => loadConfig({ warnings: 'throw', ...options });

/** The config for `options`, with the warnings that it gave. */
export function loadWarned(options) {
  const warnings: any[] = [];
  const config = load({ ...options, warnings: (warning) => warnings.push(warning) });
  return { config, warnings, messages: warnings.map(({ message }) => message) };
}

/** Gives a function that writes `files` to a new folder and makes that the working directory. */
export function workingFolder() {
  const [folderWith, home] = [scratchFolder(), process.cwd()];
  afterEach(() => process.chdir(home));
  return (files: Parameters<typeof folderWith>[0] = {}) => {
    const folder = folderWith(files);
    process.chdir(folder);
    return (...names: string[]) => join(folder, ...names);
  };
}
