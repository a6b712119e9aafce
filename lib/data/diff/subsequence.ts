// The longest common subsequence of two lists of numbers, or a good one, in about linear time.
import { firstIndexWhere } from '../../path/order.js';

type Tokens = readonly number[];

/** Pairs of indexes into two lists, flat: `[inA, inB, inA, inB, …]`. Both ascend. */
export type Matches = number[];

/** Up to this many removals and insertions, the result is the best there is. */
const EXACT_EDITS = 1024;
/**
 * Past `EXACT_EDITS`, the search goes on in stretches of this many edits, taking the best of each.
 */
const STRETCH = 128;
/** A run of this many tokens seldom repeats by chance, even if there are only two kinds. */
const RUN = 40;

/** The indexes of a longest increasing subsequence of `values`. */
export function longestAscending(values: Tokens): number[] {
  /**
   * `ends[n]` is the index at which the best subsequence of length `n + 1` ends: the one with the
   * smallest end.
   */
  const ends: number[] = [];
  const previous = values.map((value, at) => {
    const length = firstIndexWhere(ends, (end) => values[end]! >= value);
    ends[length] = at;
    return ends[length - 1];
  });
  const run: number[] = [];
  for (let at = ends.at(-1); at !== undefined; at = previous[at]) run.push(at);
  return run.reverse();
}

/** A part of two lists, from `i` and `j` up to `endA` and `endB`. */
interface Span {
  i: number;
  j: number;
  readonly endA: number;
  readonly endB: number;
}

/**
 * One step of Myers's diff algorithm. There is a row for each number of edits. `row[n]` is the
 * furthest index reached in the first list when `n` of those edits are removals.
 *
 * Tells whether entry `n` of the next row is best reached by a removal, and not an insertion.
 */
function comesByRemoval(row: Int32Array, n: number): boolean {
  return n === row.length || (n > 0 && row[n - 1]! >= row[n]!);
}

/** The index in the first list at which entry `n` of the row after `last` starts. */
function startAfter(last: Int32Array, n: number): number {
  return comesByRemoval(last, n) ? last[n - 1]! + 1 : last[n]!;
}

/**
 * Searches `span` to its end, or for `maxEdits` edits. Returns the rows, and the last row's best
 * entry.
 */
function search(a: Tokens, b: Tokens, span: Span, maxEdits: number): [Int32Array[], number] {
  const { endA, endB } = span;
  const rows: Int32Array[] = [];
  for (let edits = 0; ; edits++) {
    const [last, row] = [rows.at(-1), new Int32Array(edits + 1)];
    let [best, furthest] = [0, -1];
    rows.push(row);
    for (let n = 0; n <= edits; n++) {
      let i = last ? startAfter(last, n) : span.i;
      let j = i - span.i + span.j + edits - 2 * n;
      while (i < endA && j < endB && a[i] === b[j]) {
        i++;
        j++;
      }
      row[n] = i;
      if (i >= endA && j >= endB) return [rows, n];
      const progress = Math.min(i, endA) + Math.min(j, endB);
      if (progress > furthest) {
        best = n;
        furthest = progress;
      }
    }
    if (edits === maxEdits) return [rows, best];
  }
}

/**
 * Searches `span` for up to `maxEdits`, adds the matches found, and moves the span's start past
 * them.
 */
function advance(a: Tokens, b: Tokens, span: Span, maxEdits: number, matches: Matches): void {
  const [rows, best] = search(a, b, span, maxEdits);
  const shiftAt = (edits: number, n: number): number => span.j - span.i + edits - 2 * n;
  const backwards: Matches = [];
  for (let edits = rows.length - 1, n = best; edits >= 0; edits--) {
    const last = rows[edits - 1];
    const isRemoval = last !== undefined && comesByRemoval(last, n);
    const start = last ? startAfter(last, n) : span.i;
    for (let i = rows[edits]![n]! - 1; i >= start; i--) backwards.push(i + shiftAt(edits, n), i);
    if (isRemoval) n--;
  }
  for (const index of backwards.reverse()) matches.push(index);
  const end = rows.at(-1)![best]!;
  [span.i, span.j] = [end, end + shiftAt(rows.length - 1, best)];
}

function isOpen({ i, j, endA, endB }: Span): boolean {
  return i < endA && j < endB;
}

/** For each index, a hash of the `RUN` tokens that start there. */
function runsOf(tokens: Tokens): Tokens {
  return tokens.map((_, start) => {
    let hash = 0;
    for (let at = start; at < start + RUN; at++) {
      hash = Math.imul(hash ^ (hash >>> 15) ^ (tokens[at] ?? 0), 0x2c1b3c6d) + 1;
    }
    return hash | 0;
  });
}

/** The index of each of `labels`, or -1 for one that occurs more than once. */
function placesOf(labels: Tokens): Map<number, number> {
  const places = new Map<number, number>();
  labels.forEach((label, at) => places.set(label, places.has(label) ? -1 : at));
  return places;
}

/**
 * Anchors, as in patience diff: matches at the labels that occur once in each list, in the same
 * order.
 */
function anchorsOf(a: Tokens, b: Tokens, labelsA: Tokens, labelsB: Tokens): Matches {
  const [inA, inB] = [placesOf(labelsA), placesOf(labelsB)];
  const partnerOf = (at: number): number => inB.get(labelsA[at]!) ?? -1;
  const unique = [...a.keys()].filter(
    (at) => inA.get(labelsA[at]!) === at && a[at] === b[partnerOf(at)],
  );
  return longestAscending(unique.map(partnerOf)).flatMap((at) => [
    unique[at]!,
    partnerOf(unique[at]!),
  ]);
}

/** `anchors`, and what a search by stretches finds between them. */
function matchesAround(a: Tokens, b: Tokens, anchors: Matches): Matches {
  const matches: Matches = [];
  for (let at = 0; at <= anchors.length; at += 2) {
    const [i, j] = at === 0 ? [0, 0] : [anchors[at - 2]! + 1, anchors[at - 1]! + 1];
    const span = { i, j, endA: anchors[at] ?? a.length, endB: anchors[at + 1] ?? b.length };
    while (isOpen(span)) advance(a, b, span, STRETCH, matches);
    if (at < anchors.length) matches.push(span.endA, span.endB);
  }
  return matches;
}

function matchesOf(a: Tokens, b: Tokens): Matches {
  const exact: Matches = [];
  const span = { i: 0, j: 0, endA: a.length, endB: b.length };
  advance(a, b, span, EXACT_EDITS, exact);
  if (span.i >= a.length && span.j >= b.length) return exact;

  // Anchors bridge a large block that was added or removed. Where items repeat, only runs of items
  // are unique, and a few stray anchors can mislead. So try each way, and keep the best.
  const tries = [anchorsOf(a, b, a, b)];
  if (new Set(a).size < a.length) tries.push(anchorsOf(a, b, runsOf(a), runsOf(b)), []);
  return tries
    .map((anchors) => matchesAround(a, b, anchors))
    .reduce((best, next) => (next.length > best.length ? next : best));
}

/** The indexes of those of `tokens` that `others` has too. */
function sharedIndexes(tokens: Tokens, others: Tokens): number[] {
  const present = new Set(others);
  return [...tokens.keys()].filter((at) => present.has(tokens[at]!));
}

/**
 * A long common subsequence of `a` and `b`: the longest, unless they differ in very many places.
 */
export function commonSubsequence(a: Tokens, b: Tokens): Matches {
  const kept = [sharedIndexes(a, b), sharedIndexes(b, a)] as const;
  const matches = matchesOf(
    kept[0].map((at) => a[at]!),
    kept[1].map((at) => b[at]!),
  );
  return matches.map((index, at) => kept[at % 2]![index]!);
}
