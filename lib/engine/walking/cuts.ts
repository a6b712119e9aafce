// The record of cuts, from which a paused walk learns that it stands in a part that was cut off.
// It is shared because plain data and nested Maps have nowhere to keep one. It keeps no node alive.
import { sharedRecord } from '../shared-record.js';

/** Stands for one node in the record. */
export interface Mark {
  /** When the node was last cut, or 0. */
  time: number;
  /** When its keys were last put in a new order in place. */
  reordered?: number;
}

const record = /* @__PURE__ */ sharedRecord('cuts', {
  /** The number of cuts so far. */
  time: 0,
  marks: new WeakMap<object, Mark>(),
  /** The marks of the latest cuts, oldest first. */
  latest: [] as Mark[],
  /** How many of those a walk has had use for. */
  room: 16,
});

/** The time by the clock that each cut advances. */
export function now(): number {
  return record.time;
}

export function markOf(node: object): Mark {
  let mark = record.marks.get(node);
  if (!mark) record.marks.set(node, (mark = { time: 0 }));
  return mark;
}

/** Records that `node` has left its place or, for an array, that its items have moved. */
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

/** The marks in `watched` that were cut after `time`, at a constant cost for each cut since. */
export function cutsSince(time: number, watched: ReadonlyMap<Mark, unknown>): Mark[] {
  const missed = record.time - time;
  if (missed < watched.size) {
    const first = record.latest.length - missed;
    if (first >= 0) return record.latest.slice(first).filter((mark) => watched.has(mark));
    record.room = Math.max(record.room, 2 * missed);
  }
  return [...watched.keys()].filter((mark) => mark.time > time);
}
