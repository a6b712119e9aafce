import type { Keys } from '../../path/key.js';
import { equals } from '../../data/compare/equals.js';
import { get } from '../../data/access/get.js';
import { upToArray } from '../data.js';
import type { Secrets } from '../secrets/secrets.js';
import type { Stage } from './stage.js';

/** Adds to `secrets` each value that a YAML alias or `<<` has copied from a secret, or to one. */
export function addAliases(secrets: Secrets, stages: readonly Stage[]): void {
  for (const { own, data } of stages) {
    // If a merge has joined this list to another, the indexes have shifted. So mask the whole list.
    const placeOf = (path: Keys): Keys => {
      const list = upToArray(own.data, path);
      return equals(get(own.data, list), get(data, list)) ? path : list;
    };
    for (const paths of own.file?.aliases?.() ?? []) {
      if (!paths.some((path) => secrets.covers(path))) continue;
      for (const path of paths) secrets.add(placeOf(path));
    }
  }
}
