// Reading and making plain data without the library under test.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const { resolve } = createRequire(import.meta.url);
export const textOf = (file) => readFileSync(resolve(file), 'utf8');
export const jsonOf = (file) => JSON.parse(textOf(file));

/** A copy in new strings and objects, as parsing gives it. */
export const reparsed = (data) => JSON.parse(JSON.stringify(data));

/** Plain data with `valueAt(i)` at each of `paths`. */
export function dataFrom(paths, valueAt = (i) => i + 1) {
  const blank = () => Object.create(null);
  const data = blank();
  for (const [i, path] of paths.entries()) {
    path.slice(0, -1).reduce((node, key) => (node[key] ??= blank()), data)[path.at(-1)] =
      valueAt(i);
  }
  return reparsed(data);
}

/** The paths to the leaves and empty containers of `node`. Indexes are numbers. */
export function leafPaths(node, path = [], paths = []) {
  const keys = Array.isArray(node) ? [...node.keys()] : Object.keys(isContainer(node) ? node : {});
  if (keys.length === 0) paths.push(path);
  for (const key of keys) leafPaths(node[key], [...path, key], paths);
  return paths;
}

export const isContainer = (node) => typeof node === 'object' && node !== null;
export const valueAt = (data, path) => path.reduce((node, key) => node[key], data);
