import { applyPatch, diff, equals } from '../../lib/index.js';

/** The patches from `a` to `b`, which must do the job. */
export function checked(a, b, options?) {
  const patches = diff(a, b, options);
  expect(equals(applyPatch(a, patches), b)).toBe(true);
  return patches;
}
