// Patterns and marks name the secrets of the schema's result. Before the schema has converted it, a
// secret may stand somewhere else:
//
//   mail: hunter2             as text in the place of a section that has `mail.password`
//   mail: { code: hunter2 }   under a key that a transform renames to `mail.apiToken`
import { get, has } from '../../data/access/get.js';
import { asIndex } from '../../data/containers.js';
import { leaves } from '../../data/query.js';
import { Node } from '../../maps/node/node.js';
import type { Keys } from '../../path/key.js';
import { ANY_DEPTH } from '../../path/pattern.js';
import type { Outline } from '../schema/outline.js';
import type { SecretPattern } from './patterns.js';
import type { Secrets } from './secrets.js';

/** A section or a setting that a transform gets. */
export interface Transformed {
  readonly path: Keys;
  readonly outline: Outline;
  readonly input: unknown;
}

/** Whether the transform of `outline` may read the value that is `below` it. */
type MayRead = (outline: Outline, below: Keys) => boolean;

/** A transform that names none of its keys, as `(it) => rename(it)`, may read them all. */
const readsByName: MayRead = (outline, below) => {
  const isNamed = (key: unknown): boolean => outline.mentions(key);
  return below.some(isNamed) || ![...outline.keys].some(isNamed);
};

/** Makes the test of whether a path of `data` goes into a transform that `makesSecret`. */
export function feedingInto(
  root: Outline,
  data: unknown,
  makesSecret: (transformed: Transformed) => boolean,
  mayRead: MayRead = () => true,
): (path: Keys) => boolean {
  const answers = new Node<unknown, boolean>();
  return (whole) =>
    [...root.above(whole), root.at(whole)].some((outline, depth) => {
      if (!outline.hasTransform || !mayRead(outline, whole.slice(depth))) return false;
      const path = whole.slice(0, depth).map(asIndex);
      return answers.getOrInsertComputed(path, () =>
        makesSecret({ path, outline, input: get(data, path) }),
      );
    });
}

/** The paths of the settings that `outline` declares, down to `depth`. */
function declaredIn(outline: Outline, depth: number): Keys[] {
  return [...(depth > 0 ? outline.keys : [])].flatMap((key) => [
    [key],
    ...declaredIn(outline.child(key), depth - 1).map((below) => [key, ...below]),
  ]);
}

/** Whether `pattern` fits a key that the transform gets, or would get if that key were set. */
export function fitsInput(pattern: SecretPattern, { path, outline, input }: Transformed): boolean {
  const given = Array.from(leaves(input), ([below]) => below);
  const inputs = [...given, ...declaredIn(outline, pattern.keys.length + 1)];
  return inputs.some((below) => pattern.reach([...path, ...below]) >= 0);
}

/**
 * Whether a mark or a pattern is aimed at something that the transform makes. `**.password` alone
 * is not, or no message could quote a wrong duration.
 */
export function isKnownToMakeSecret(transformed: Transformed, secrets: Secrets): boolean {
  const { path, outline, input } = transformed;
  const isMade = (key: string): boolean => secrets.covers([...path, key]) && !has(input, [key]);
  if (!outline.getsKeysAsGiven && [...outline.keys].some(isMade)) return true;
  // All of a schema from Joi or Yup counts as a transform, although it may have none.
  if (path.length === 0 && outline.declaredKeys.size === 0 && !outline.isOpen) return false;
  const isAimed = (pattern: SecretPattern): boolean =>
    pattern.mayFitBelow(path) &&
    (!pattern.keys.includes(ANY_DEPTH) || outline.mentions(pattern.keys.at(-1)));
  return secrets.patterns.hiding.some((it) => isAimed(it) && !fitsInput(it, transformed));
}

/**
 * Adds to `secrets` each value at or below the `refused` paths of `data` that would have become a
 * secret, so that the schema's messages do not quote that value.
 */
export function addRefused(secrets: Secrets, data: unknown, refused: readonly Keys[]): void {
  const root = secrets.outline.withDeclaredKeys();
  const feedsSecret = feedingInto(
    root,
    data,
    (it) => isKnownToMakeSecret(it, secrets),
    readsByName,
  );

  function wouldBeSecret(path: Keys, value: unknown): boolean {
    const outline = root.at(path);
    if (typeof value === 'string' && outline.takesOnlyContainers) {
      return [...outline.keys, 0].some((key) => secrets.covers([...path, key]));
    }
    // A setting that takes only a number or fixed words keeps its helpful message.
    if (value === undefined || !outline.takesFreeText) return false;
    const isRespelt = root.hasTransformAbove(path) && secrets.patterns.coversName(path.join('_'));
    return isRespelt || feedsSecret(path);
  }

  // A check may complain many times about one large section.
  for (const start of Node.from(refused.map((path) => [path, true] as const)).keys()) {
    for (const [below, value] of leaves(get(data, start))) {
      const path = [...start, ...below];
      if (wouldBeSecret(path, value)) secrets.add(path);
    }
  }
}
