// A valid config shows the schema's result. Merged values have not been through the schema, so they
// may hold a secret that no pattern or mark names: under a misspelt key, as text in the place of a
// section, or under a key that a transform renames.
import { walkNodes } from '../config/data.js';
import type { Outline } from '../config/schema/outline.js';
import type { SecretPattern } from '../config/secrets/patterns.js';
import type { Secrets } from '../config/secrets/secrets.js';
import { has } from '../data/access/get.js';
import { kindOfNode } from '../data/containers.js';
import { leaves } from '../data/query.js';
import { ABSENT } from '../engine/shape.js';
import type { Keys } from '../path/key.js';
import { isWildcard } from '../path/pattern.js';

/** Whether the schema knows `value` at `outline`, and expects that kind of value there. */
function isExpected(value: unknown, outline: Outline): boolean {
  if (!outline.isGiven && !outline.isKnown) return false;
  if (kindOfNode(value) !== 'leaf' || value === null) return true;
  return !outline.takesOnlyContainers && !outline.takesAnything;
}

/** The paths of the settings that `outline` declares, down to `depth`. */
function declaredIn(outline: Outline, depth: number): Keys[] {
  return [...(depth > 0 ? outline.keys : [])].flatMap((key) => [
    [key],
    ...declaredIn(outline.child(key), depth - 1).map((below) => [key, ...below]),
  ]);
}

/** Whether the transform at `path` may make a secret of a part of `input` that is none. */
function mayMakeSecret(input: unknown, path: Keys, outline: Outline, secrets: Secrets): boolean {
  const output = outline.trials.convert(input);
  if (output !== ABSENT) {
    const made = Array.from(leaves(output), ([below]) => below);
    return made.some((below) => !has(input, below) && secrets.covers([...path, ...below]));
  }
  // The transform cannot run. It is trusted if each secret there is known to be one of its inputs.
  if (!outline.getsKeysAsGiven) return true;
  const namesAnInput = (pattern: SecretPattern): boolean => {
    const given = Array.from(leaves(input), ([below]) => below);
    const inputs = [...given, ...declaredIn(outline, pattern.keys.length + 1)];
    const mayFitMore = pattern.keys.some(isWildcard) && outline.mentions(pattern.keys.at(-1));
    return !mayFitMore && inputs.some((below) => pattern.reach([...path, ...below]) >= 0);
  };
  return secrets.patterns.hiding.some((it) => it.mayFitBelow(path) && !namesAnInput(it));
}

/** Adds to `secrets` each doubtful value in any of `versions`. Returns whether there was one. */
export function hideDoubtful(versions: readonly unknown[], secrets: Secrets): boolean {
  const root = secrets.outline.withDeclaredKeys();
  const doubtful: Keys[] = [];
  for (const data of new Set(versions)) {
    walkNodes(data, ({ path, value }) => {
      if (secrets.covers(path)) return 'skip';
      const outline = root.at(path);
      const isDoubtful =
        !isExpected(value, outline) ||
        (outline.hasTransform && mayMakeSecret(value, path, outline, secrets));
      if (isDoubtful) doubtful.push(path);
      return isDoubtful ? 'skip' : undefined;
    });
  }
  for (const path of doubtful) secrets.add(path);
  return doubtful.length > 0;
}
