// Without a JSON Schema, a variable or flag finds only the keys that a layer below it has. So under
// Zod 3, `PORT=81` makes the key `port` and misses `PORT`, and `--port 81` is left to the program.
import { equals } from '../../data/compare/equals.js';
import { showPath } from '../../path/format.js';
import type { Keys } from '../../path/key.js';
import { writesTo } from '../layering/origins.js';
import type { Stage } from '../layering/stage.js';
import { Resolver } from '../naming/resolver.js';
import { Slot } from '../naming/slot.js';
import type { Filled } from '../references/fill.js';
import type { Origin, Warning } from '../sources/source.js';

const ADVICE =
  'Pass a JSON Schema with that key as the jsonSchema option, or give the key a value in defaults';

/**
 * A warning for each variable or flag that names a key of `result` but has not set it. Each comes
 * with the path that was set instead, if any.
 */
export function missedKeys(
  stages: readonly Stage[],
  filled: Filled,
  result: Slot,
): [Warning, Keys | undefined][] {
  const declared = new Slot(undefined, result.outline);
  // With a JSON Schema, any other key of the result is made by a transform, and is no setting.
  const resolvers = (result.outline.isGiven ? [declared] : [declared, result]).map(
    (root) => new Resolver(root),
  );

  function targetOf(origin: Origin, path: Keys | undefined): Keys | undefined {
    const found = resolvers.map((it) => origin.slotsIn?.(it).filter(isKnown) ?? []);
    const slots = found.find(({ length }) => length > 0) ?? [];
    if (slots.some((slot) => equals(slot.path().map(String), path?.map(String)))) return undefined;
    // The shell's USER and the program's --db are not meant for the sections `user` and `db`.
    const mayBeOthers = !path || origin.isForeign;
    return slots.find((slot) => !(mayBeOthers && slot.isSection))?.path();
  }

  return stages.flatMap(({ own }, at) => {
    const strays = (own.strays ?? []).map((origin) => ({ origin, path: undefined }));
    const below = new Slot(stages[at - 1]?.data, result.outline);
    const settings = (own.data ? [] : (own.settings ?? [])).filter(
      ({ path }) => !isKnown(below.at(path)),
    );
    return [...settings, ...strays].flatMap(({ origin, path }): [Warning, Keys | undefined][] => {
      const target = targetOf(origin, path);
      if (!target || (path && filled.isUsed(path, origin))) return [];
      // The program may have read the flag itself, and passed the value on in a later layer.
      if (writesTo(stages, target).some(({ stage }) => stages.indexOf(stage) > at)) return [];
      const problem = `has no effect on ${showPath(target)}, as no JSON Schema names that key`;
      return [[{ path: target, origin, problem: `${problem}. ${ADVICE}` }, path]];
    });
  });
}

function isKnown(slot: Slot): boolean {
  return slot.isReal && slot.isNamed;
}
