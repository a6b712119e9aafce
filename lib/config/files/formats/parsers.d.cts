import type * as yaml from 'js-yaml';
import type * as json from 'jsonc-parser';
import type * as toml from 'smol-toml';

export function jsonParser(): typeof json;
export function tomlParser(): typeof toml;
export function yamlParser(): typeof yaml;
