// Without a JSON Schema, a variable or flag finds only the keys that a layer below it has. So under
// Zod 3, `PORT=81` makes the key `port` and misses `PORT`, and `--port 81` is left to the program.
import { equals } from '../../data/compare/equals.js';
import { showPath } from '../../path/format.js';
import type { Keys } from '../../path/key.js';
import { writesTo } from '../merging/origins.js';
import type { MergedLayer } from '../merging/merged-layer.js';
import { Resolver } from '../naming/resolver.js';
import { Destination } from '../naming/destination.js';
import type { Filled } from '../references/fill.js';
import type { Origin, Warning } from '../layers/layer-reader.js';

const ADVICE =
  'Pass a JSON Schema with that key as the jsonSchema option, or give the key a value in defaults';

/**
 * A warning for each variable or flag that names a key of `result` but has not set it. Each comes
 * with the path that was set instead, if any.
 */
export function strayNames(
  layers: readonly MergedLayer[],
  filled: Filled,
  result: Destination,
): [Warning, Keys | undefined][] {
  const declared = new Destination(undefined, result.outline);
  // With a JSON Schema, any other key of the result is made by a transform, and is no setting.
  const resolvers = (result.outline.isGiven ? [declared] : [declared, result]).map(
    (root) => new Resolver(root),
  );

  function targetOf(origin: Origin, path: Keys | undefined): Keys | undefined {
    const found = resolvers.map((it) => origin.destinationsIn?.(it).filter(isKnown) ?? []);
    const destinations = found.find(({ length }) => length > 0) ?? [];
    if (
      destinations.some((destination) => equals(destination.path().map(String), path?.map(String)))
    ) {
      return undefined;
    }
    // The shell's USER and the program's --db are not meant for the sections `user` and `db`.
    const mayBeOthers = !path || origin.isForeign;
    return destinations.find((destination) => !(mayBeOthers && destination.isSection))?.path();
  }

  return layers.flatMap(({ content }, at) => {
    const unknownFlags = (content.unknownFlags ?? []).map((origin) => ({
      origin,
      path: undefined,
    }));
    const below = new Destination(layers[at - 1]?.data, result.outline);
    const settings = (content.data ? [] : (content.settings ?? [])).filter(
      ({ path }) => !isKnown(below.at(path)),
    );
    return [...settings, ...unknownFlags].flatMap(
      ({ origin, path }): [Warning, Keys | undefined][] => {
        const target = targetOf(origin, path);
        if (!target || (path && filled.isUsed(path, origin))) return [];
        // The program may have read the flag itself, and passed the value on in a later layer.
        if (writesTo(layers, target).some(({ layer }) => layers.indexOf(layer) > at)) return [];
        const problem = `has no effect on ${showPath(target)}, as no JSON Schema names that key`;
        return [[{ path: target, origin, problem: `${problem}. ${ADVICE}` }, path]];
      },
    );
  });
}

function isKnown(destination: Destination): boolean {
  return destination.isReal && destination.isDeclared;
}
