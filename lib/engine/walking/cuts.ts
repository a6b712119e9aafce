// The log of cuts. A cut is the removal of a subtree. A paused loop reads this log to learn whether
// the subtree that it stands in is gone.
//
// The log is global, because plain data and nested Maps have nowhere to keep one. It holds its
// nodes weakly. "Time" here is the number of cuts so far.
import { sharedRecord } from '../shared-record.js';

/** What the log knows about one node. */
export interface Mark {
  /** When the node was last cut, or 0. */
  time: number;
  /** When the keys of the node were last reordered in place. */
  reordered?: number;
}

const record = /* @__PURE__ */ sharedRecord('cuts', {
  /** The number of cuts so far. */
  time: 0,
  marks: new WeakMap<object, Mark>(),
  /** The records of the latest cuts, oldest first. */
  latest: [] as Mark[],
  /** How many of `latest` to keep. This grows when a loop has needed more. */
  room: 16,
});

/** The current time, which is the number of cuts so far. */
export function now(): number {
  return record.time;
}

export function markOf(node: object): Mark {
  let mark = record.marks.get(node);
  if (!mark) record.marks.set(node, (mark = { time: 0 }));
  return mark;
}

/** Logs that `node` was removed from its parent or, for an array, that its items have shifted. */
export function noteCut(node: object): void {
  const mark = markOf(node);
  mark.time = ++record.time;
  if (record.latest.push(mark) > 2 * record.room) record.latest.splice(0, record.room);
}

/** Records that the keys of the `Map` `node` have been taken out and put back in a new order. */
export function noteReorder(node: object): void {
  noteCut(node);
  markOf(node).reordered = record.time;
}

/** Whether the keys of `node` have been put in a new order after `time`. */
export function wasReordered(node: object, time: number): boolean {
  return (record.marks.get(node)?.reordered ?? 0) > time;
}

/**
 * The records in `watched` whose nodes were cut after `time`. Costs a constant for each cut since.
 */
export function cutsSince(time: number, watched: ReadonlyMap<Mark, unknown>): Mark[] {
  const missed = record.time - time;
  if (missed < watched.size) {
    const first = record.latest.length - missed;
    if (first >= 0) return record.latest.slice(first).filter((mark) => watched.has(mark));
    record.room = Math.max(record.room, 2 * missed);
  }
  return [...watched.keys()].filter((mark) => mark.time > time);
}
