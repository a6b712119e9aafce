import { parsePath } from '../../../lib/index.js';
import type { AnyMap } from '../helpers.js';

/** Runs `body` on a structure that holds `entries`. */
export type Using = (entries: any[], body: (map: AnyMap) => void) => void;

export const SAMPLE = [
  ['b.y', 1],
  ['b.x[2]', 2],
  ['b.x[1]', 3],
  ['a', 4],
  ['c.x', 5],
].map(([path, value]) => [parsePath(path as string), value] as const);

export const valuesOf = (entries: Iterable<any>) => Array.from(entries, ([, value]) => value);

/** The ways to declare a test of one kind of structure. */
export function subjectOf(using: Using) {
  const given = (entries: any[]) => (title: string, body: (map: AnyMap) => void) =>
    it(title, () => using(entries, body));
  return { given, onEmpty: given([]), onSample: given(SAMPLE) };
}

export type Subject = ReturnType<typeof subjectOf>;
