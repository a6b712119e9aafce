// The log of cuts. A cut is the removal of a subtree. A paused loop reads this log to learn whether
// the subtree that it stands in is gone.
//
// The log is global, because plain data and nested Maps have nowhere to keep one. It holds its
// nodes weakly. "Time" here is the number of cuts so far.
import { sharedRecord } from '../shared-record.js';

/** What the log knows about one node. */
export interface CutRecord {
  /** When the node was last cut, or 0. */
  time: number;
  /** When the keys of the node were last reordered in place. */
  reordered?: number;
}

const log = /* @__PURE__ */ sharedRecord('cuts', {
  /** The number of cuts so far. */
  time: 0,
  marks: new WeakMap<object, CutRecord>(),
  /** The records of the latest cuts, oldest first. */
  latest: [] as CutRecord[],
  /** How many of `latest` to keep. This grows when a loop has needed more. */
  room: 16,
});

/**
 * Counts each time that any node leaves its place, as a cut or not. While the count stands still,
 * every child that a loop has listed is still there.
 */
const removals = /* @__PURE__ */ sharedRecord('removals', { count: 0 });

export function removalCount(): number {
  return removals.count;
}

export function noteRemoval(): void {
  removals.count++;
}

/** The current time, which is the number of cuts so far. */
export function now(): number {
  return log.time;
}

export function cutRecordOf(node: object): CutRecord {
  let record = log.marks.get(node);
  if (!record) log.marks.set(node, (record = { time: 0 }));
  return record;
}

/** Logs that `node` was removed from its parent or, for an array, that its items have shifted. */
export function noteCut(node: object): void {
  noteRemoval();
  const record = cutRecordOf(node);
  record.time = ++log.time;
  if (log.latest.push(record) > 2 * log.room) log.latest.splice(0, log.room);
}

/** Records that the keys of the `Map` `node` have been taken out and put back in a new order. */
export function noteReorder(node: object): void {
  noteCut(node);
  cutRecordOf(node).reordered = log.time;
}

/** Whether the keys of `node` have been put in a new order after `time`. */
export function wasReordered(node: object, time: number): boolean {
  return (log.marks.get(node)?.reordered ?? 0) > time;
}

/**
 * The records in `watched` whose nodes were cut after `time`. Costs a constant for each cut since.
 */
export function cutsSince(time: number, watched: ReadonlyMap<CutRecord, unknown>): CutRecord[] {
  const missed = log.time - time;
  if (missed < watched.size) {
    const first = log.latest.length - missed;
    if (first >= 0) return log.latest.slice(first).filter((record) => watched.has(record));
    log.room = Math.max(log.room, 2 * missed);
  }
  return [...watched.keys()].filter((record) => record.time > time);
}
