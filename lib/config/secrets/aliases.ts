import type { Keys } from '../../path/key.js';
import { equals } from '../../data/compare/equals.js';
import { get } from '../../data/access/get.js';
import { upToArray } from '../data.js';
import type { Secrets } from './secrets.js';
import type { MergedLayer } from '../merging/merged-layer.js';

/** Adds to `secrets` each value that a YAML alias or `<<` has copied from a secret, or to one. */
export function addAliases(secrets: Secrets, layers: readonly MergedLayer[]): void {
  for (const { content, data } of layers) {
    // If a merge has joined this list to another, the indexes have shifted. So mask the whole list.
    const placeOf = (path: Keys): Keys => {
      const list = upToArray(content.data, path);
      return equals(get(content.data, list), get(data, list)) ? path : list;
    };
    for (const paths of content.file?.aliases?.() ?? []) {
      if (!paths.some((path) => secrets.covers(path))) continue;
      for (const path of paths) secrets.add(placeOf(path));
    }
  }
}
