// Tells a missing setting from a wrong one. A partial check reports only the wrong ones.
import { get } from '../../data/access/get.js';
import { clone } from '../../data/clone.js';
import { kindOfNode } from '../../data/containers.js';
import type { Task } from '../task.js';
import type { Outline } from './outline.js';
import type { SchemaIssue } from './standard.js';

/** Whether some arm of the union at `outline` would take `section` if it had its missing keys. */
function* mayFitAnArm(section: unknown, outline: Outline): Task<boolean> {
  const arms = [...outline.arms];
  for (const arm of arms) {
    arms.push(...arm.arms.filter(({ heads }) => !arms.some((it) => it.heads[0] === heads[0])));
    const outcome = yield* arm.trials.validate(clone(section));
    if (!('complaints' in outcome)) continue;
    // An issue about the whole section means that this arm does not fit at all.
    if (outcome.complaints.some(({ path }) => path.length === 0)) continue;
    if ((yield* aboutGiven(outcome.complaints, section, outline)).length === 0) return true;
  }
  return false;
}

/** The issues that are about a value which `input` has, and not about a missing one. */
export function* aboutGiven(
  complaints: readonly SchemaIssue[],
  input: unknown,
  outline: Outline,
): Task<SchemaIssue[]> {
  const kept: SchemaIssue[] = [];
  for (const complaint of complaints) {
    const value = get(input, complaint.path);
    if (value === undefined) continue;
    // A union reports the whole section, even if only one key is missing.
    const isSection = kindOfNode(value) !== 'leaf';
    if (isSection && (yield* mayFitAnArm(value, outline.at(complaint.path)))) continue;
    kept.push(complaint);
  }
  return kept;
}
