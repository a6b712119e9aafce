// Finds the schema that really takes a section: one arm of a union, or none if a catch replaces the
// section. Only the defaults of that schema apply. In `{ kind: 'redis' }`, `ttl` must not get the
// default that it has in the arm for `kind: 'memory'`.
import { get } from '../../data/access/get.js';
import type { Keys } from '../../path/key.js';
import type { Outline } from './outline.js';

/** Whether the value at `path` is not final yet, so that no arm is ruled out by it. */
export type IsPending = (path: Keys) => boolean;

/** The first of `arms` that does not refuse `section`. */
function firstFitting(
  arms: readonly Outline[],
  section: unknown,
  isPending: IsPending,
): Outline | undefined {
  const undecided: Outline[] = [];
  for (const arm of arms) {
    const refused = arm.trials.refusedPaths(section);
    // An async arm cannot answer now. It is known to be taken only if all the others refuse.
    if (!refused) undecided.push(arm);
    else if (refused.every(isPending)) return undecided.length === 0 ? arm : undefined;
  }
  return undecided.length === 1 ? undecided[0] : undefined;
}

/** Whether a catch at `outline` replaces `section`. */
export function isCaught(section: unknown, { trials }: Outline, isPending: IsPending): boolean {
  return !trials.caughtPaths(section).every(isPending);
}

/**
 * The part of `outline` that takes `section`. It is `undefined` if no part does, or if that cannot
 * be known.
 */
export function armFor(
  section: unknown,
  outline: Outline,
  isPending: IsPending = () => false,
): Outline | undefined {
  const { isConditional, arms } = outline;
  if (!isConditional) return outline;
  if (isCaught(section, outline, isPending)) return undefined;
  if (arms.length === 0) return firstFitting([outline], section, isPending);
  const arm = firstFitting(arms, section, isPending);
  // The arm may have a catch or a union of its own.
  return arm && armFor(section, arm, isPending);
}

/**
 * The arms that the sections of one input take. Each is looked for once, when it is first needed.
 */
export class Arms {
  readonly #found = new Map<unknown, [all: Outline, arm: Outline | undefined]>();

  constructor(
    private readonly input: unknown,
    private readonly outline: Outline,
  ) {}

  /** The outline that really applies at `path`, or `undefined` if that cannot be known. */
  outlineAt(path: Keys): Outline | undefined {
    let [section, outline] = [this.input, this.outline];
    for (const key of path) {
      if (!this.#found.has(section)) this.#found.set(section, [outline, armFor(section, outline)]);
      const [, arm] = this.#found.get(section)!;
      if (!arm) return undefined;
      [section, outline] = [get(section, [key]), arm.child(key)];
    }
    return outline;
  }

  /** Whether a write to the input has since made a section take another arm. */
  get haveChanged(): boolean {
    return [...this.#found].some(([section, [all, arm]]) => armFor(section, all) !== arm);
  }
}
