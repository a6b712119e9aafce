// Finds the suggestion for "Did you mean …?".
import type { Keys } from '../../path/key.js';
import { normalizeName, wordsOf } from './names.js';
import { firstUnknown, type Destination } from './destination.js';

/** The number of characters to insert, remove, replace or swap to turn `a` into `b`. */
export function editDistance(a: string, b: string): number {
  let before: number[] = [];
  let row = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const isSwap = i > 0 && j > 0 && a[i] === b[j - 1] && a[i - 1] === b[j];
      const swapped = isSwap ? before[j - 1]! + 1 : Infinity;
      next.push(Math.min(next[j]! + 1, row[j + 1]! + 1, row[j]! + Number(a[i] !== b[j]), swapped));
    }
    [before, row] = [row, next];
  }
  return row[b.length]!;
}

/** Whether two short words differ only in their first letter, as `sort` and `port` do. */
function differInFirstLetter(a: string, b: string): boolean {
  return a.length < 7 && a !== b && a.slice(1) === b.slice(1);
}

/** Whether two similar names are meant to differ, as `sort` and `port`, or `db1` and `db2`. */
export function differOnPurpose(a: string, b: string): boolean {
  return differInFirstLetter(a, b) || a.replace(/\d/g, '') === b.replace(/\d/g, '');
}

/**
 * Whether `a` is a typo for `b`, with one wrong character. Short or numbered names, as `db1` and
 * `db2`, never are.
 */
export function isTypo(a: string, b: string): boolean {
  if (Math.max(a.length, b.length) < 4 || Math.abs(a.length - b.length) > 1) return false;
  return !differOnPurpose(a, b) && editDistance(a, b) <= 1;
}

/**
 * Whether to suggest `b` for `a`: at most a third of the letters differ, or one is the start of the
 * other.
 */
function isClose(a: string, b: string, distance: number): boolean {
  const [short, long] = a.length < b.length ? [a, b] : [b, a];
  if (short.length >= 3 && long.startsWith(short)) return true;
  return distance < long.length && distance <= Math.max(1, long.length / 3);
}

/** An existing path that an unknown one may have been meant as. */
export interface Suggestion {
  readonly path: Keys;
  /** Whether the two differ by a single typo, so that the suggestion is almost certainly right. */
  readonly isTypo: boolean;
}

/** Thousands of unknown keys beside thousands of real ones must not hold up a load. */
const MAX_COMPARISONS = 200_000;

/** Makes the suggestions of one load. */
export class Suggester {
  #comparisons = 0;

  /** The existing path that is closest to the unknown `destination`, if any is close. */
  nearest(destination: Destination): Suggestion | undefined {
    if (destination.isReal || this.#comparisons > MAX_COMPARISONS) return undefined;
    const first = firstUnknown(destination);
    const rest = destination.path().slice(first.depth);
    const found = this.#nearestBelow(first.parent!, normalizeName(first.key));
    if (!found) return undefined;
    const whole = found.destination.at(rest);
    return { path: (whole.isReal ? whole : found.destination).path(), isTypo: found.isTypo };
  }

  /** A sibling of the unknown `destination` whose first word it misspells: `retryMs` for `rety`. */
  byFirstWord(destination: Destination): Suggestion | undefined {
    if (destination.isReal) return undefined;
    const { parent, key } = firstUnknown(destination);
    const found = parent!
      .keys()
      .find((it) => isTypo(normalizeName(key), wordsOf(String(it))[0] ?? ''));
    return found === undefined ? undefined : { path: [...parent!.path(), found], isTypo: false };
  }

  /** A name such as `dbhost` may join several keys, so deeper paths are candidates too. */
  #nearestBelow(
    top: Destination,
    wanted: string,
  ): { destination: Destination; isTypo: boolean } | undefined {
    let best: { destination: Destination; normalized: string } | undefined;
    let least = Infinity;
    const open = [{ destination: top, normalized: '' }];
    for (const { destination: parent, normalized: start } of open) {
      for (const key of parent.isList ? [] : parent.keys()) {
        if (++this.#comparisons > MAX_COMPARISONS) return undefined;
        const candidate = {
          destination: parent.child(key),
          normalized: start + normalizeName(key),
        };
        const distance = editDistance(wanted, candidate.normalized);
        if (distance < least && isClose(wanted, candidate.normalized, distance)) {
          [best, least] = [candidate, distance];
        }
        if (candidate.normalized.length < wanted.length && normalizeName(key) !== '') {
          open.push(candidate);
        }
      }
    }
    return (
      best && {
        destination: best.destination,
        isTypo: least === 0 || isTypo(wanted, best.normalized),
      }
    );
  }
}
