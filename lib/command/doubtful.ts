// The command also shows values as they were written: the line of a file, an overridden value, and
// the merged values of an invalid config. Those may hold a secret that no pattern or mark names:
// under a misspelt key, as text in the place of a section, or under a key that a transform renames.
import type { LoadAttempt } from '../config/loading/snapshot.js';
import { Destination } from '../config/naming/destination.js';
import { Suggester } from '../config/naming/nearest.js';
import type { Outline } from '../config/schema/outline.js';
import type { Secrets } from '../config/secrets/secrets.js';
import {
  feedingInto,
  fitsInput,
  isKnownToMakeSecret,
  type Transformed,
} from '../config/secrets/unconverted.js';
import { get, has } from '../data/access/get.js';
import { kindOfNode } from '../data/containers.js';
import { leaves } from '../data/query.js';
import { ABSENT } from '../engine/shape.js';
import type { Keys } from '../path/key.js';
import { isWildcard } from '../path/pattern.js';

/** The test of a transform that cannot run, and so has to be judged by the names of the secrets. */
type Guess = (transformed: Transformed, secrets: Secrets) => boolean;

/** True unless each secret that may be in the result is known to be one of the inputs. */
const mayMakeSecret: Guess = (transformed, secrets) => {
  const { path, outline } = transformed;
  if (!outline.getsKeysAsGiven) return true;
  return secrets.patterns.hiding.some((pattern) => {
    const mayFitMore = pattern.keys.some(isWildcard) && outline.mentions(pattern.keys.at(-1));
    return pattern.mayFitBelow(path) && (mayFitMore || !fitsInput(pattern, transformed));
  });
};

/** The secrets of the transform's result that its input has not, or `undefined` if it cannot run. */
function secretsMade(
  { path, outline, input }: Transformed,
  secrets: Secrets,
): unknown[] | undefined {
  const output = outline.trials.convert(input);
  if (output === ABSENT) return undefined;
  return [...leaves(output)]
    .filter(([below]) => !has(input, below) && secrets.covers([...path, ...below]))
    .map(([, secret]) => secret);
}

function makesSecret(transformed: Transformed, secrets: Secrets, guess: Guess): boolean {
  const made = secretsMade(transformed, secrets);
  return made ? made.length > 0 : guess(transformed, secrets);
}

/**
 * Makes the test of whether a transform is seen to rename the default at a path to a secret. A
 * guess would cost the generated files many harmless defaults. `input` has the other defaults.
 */
export function renamedDefaults(
  secrets: Secrets,
  input: unknown,
): (path: Keys, value: unknown) => boolean {
  const renamed = new Set<unknown>();
  const feedsSecret = feedingInto(secrets.outline, input, (it) => {
    const made = (mayMakeSecret(it, secrets) && secretsMade(it, secrets)) || [];
    for (const secret of made) renamed.add(secret);
    return made.length > 0;
  });
  return (path, value) => typeof value === 'string' && feedsSecret(path) && renamed.has(value);
}

/** Tells which written values must be hidden, beyond the `secrets` themselves. */
export class Doubts {
  readonly #suggester = new Suggester();
  readonly #outline: Outline;
  readonly #feedsSecret: (path: Keys) => boolean;
  readonly #mayFeedSecret: (path: Keys) => boolean;

  static about({ secrets, input, value, isValid }: LoadAttempt): Doubts {
    return new Doubts(secrets, input, isValid ? value : undefined);
  }

  /** `input` is what the schema gets. `result` is what it has made of that, if anything. */
  constructor(
    private readonly secrets: Secrets,
    input: unknown,
    private readonly result?: unknown,
  ) {
    this.#outline = secrets.outline.withDeclaredKeys();
    const testWith = (guess: Guess): ((path: Keys) => boolean) =>
      feedingInto(this.#outline, input, (it) => makesSecret(it, secrets, guess));
    this.#feedsSecret = testWith(isKnownToMakeSecret);
    this.#mayFeedSecret = testWith(mayMakeSecret);
  }

  /** Whether `leaf`, which is written at `path`, may be a secret. */
  cover(path: Keys, leaf: unknown): boolean {
    const hasNoText = leaf === undefined || leaf === null || kindOfNode(leaf) !== 'leaf';
    const isRevealed = this.secrets.patterns.revealing.some((it) => it.reach(path) >= 0);
    if (hasNoText || isRevealed || !this.#outline.isKnown || this.#isInResult(path)) return false;
    const { takesOnlyContainers, takesFreeText } = this.#outline.at(path);
    if (typeof leaf === 'string' && takesOnlyContainers) return true;
    // A mere possibility does not hide a port or a log level.
    if (takesFreeText ? this.#mayFeedSecret(path) : this.#feedsSecret(path)) return true;
    if (!this.#isUnknown(path)) return false;
    // An unknown key may be a misspelt secret. It is harmless only if it looks like a harmless key.
    const meant = this.#suggester.nearest(new Destination(undefined, this.#outline).at(path))?.path;
    if (meant?.length !== path.length || this.#isUnknown(meant)) return true;
    return this.secrets.covers(meant) || this.cover(meant, leaf);
  }

  /** Adds the doubtful values of `data` to the secrets. Returns whether there was one. */
  hideIn(data: unknown): boolean {
    const doubtful = [...leaves(data)].filter(
      ([path, leaf]) => !this.secrets.covers(path) && this.cover(path, leaf),
    );
    for (const [path] of doubtful) this.secrets.add(path);
    return doubtful.length > 0;
  }

  /** Whether the result has the setting at `path`, so that the `secrets` know all about it. */
  #isInResult(path: Keys): boolean {
    return has(this.result, path) && kindOfNode(get(this.result, path)) === 'leaf';
  }

  #isUnknown(path: Keys): boolean {
    let section = this.#outline;
    // Without a JSON Schema, a library such as Yup does not say which keys it has.
    const namesNoKeys = !section.isGiven && section.keys.size === 0 && !section.isOpen;
    if (namesNoKeys) return this.secrets.patterns.hiding.length > 0;
    for (const key of path) {
      if (section.takesAnything && section.keys.size === 0 && !section.hasTransform) return false;
      const isStray =
        typeof key === 'string' &&
        section.keys.size > 0 &&
        !section.keys.has(key) &&
        !section.isRecord;
      section = section.child(key);
      if (isStray || (!section.isGiven && !section.isKnown)) return true;
    }
    return false;
  }
}
