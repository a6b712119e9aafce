import { merge, mergeAll } from 'nestmap';
import type { JsonObject, PackageJson, PartialDeep, TsConfigJson } from 'type-fest';
import { typeOf } from './exact.js';

declare const manifest: PackageJson;
declare const tsconfig: TsConfigJson;
declare const json: JsonObject;
export const manifests: PackageJson[] = [
  merge(manifest, manifest),
  merge(manifest, { version: '1.0.0' }),
  merge(manifest, { scripts: { test: 'jest' } }),
  merge({ name: 'x' }, manifest),
  mergeAll([manifest, manifest, { private: true }]),
];
typeOf(merge(manifest, manifest).name).is<string | undefined>(true);
typeOf(merge(manifest, { version: '1.0.0' }).version).is<string>(true);
typeOf(merge({ name: 'x' }, manifest).name).is<string>(true);
export const options: TsConfigJson = merge(tsconfig, tsconfig);
export const document: JsonObject = merge(json, json);

declare const settings: { db: { host: string; port?: number } };
declare const changes: PartialDeep<typeof settings>;
export const changed: typeof settings = merge(settings, changes);
