import { isObject } from '../../path/key.js';
import { isShared } from '../versions/shared-mark.js';
import { ABSENT, type Lookup } from '../shape.js';
import { cutsSince, cutRecordOf, now, type CutRecord } from './cuts.js';
import type { Cursor } from './cursor.js';

/** A cursor that was open while some cut was made, and whether that cut removed it. */
interface Watch<N> {
  readonly cursor: Cursor<N>;
  readonly children: Set<Watch<N>>;
  record?: CutRecord;
  isCut: boolean;
}

/**
 * Tells one traversal which of its cursors stand in a removed subtree. It reads the tree again only
 * when the log of cuts names one of their nodes, so a cut elsewhere costs one lookup.
 */
export class CutWatcher<N> {
  readonly #shape: Lookup<N>;
  readonly #byCursor = new Map<Cursor<N> | undefined, Watch<N>>();
  readonly #byRecord = new Map<CutRecord, Set<Watch<N>>>();
  /** The cuts up to this time have been taken into account. */
  #time = now();

  constructor(shape: Lookup<N>) {
    this.#shape = shape;
  }

  /** Whether `cursor` or one of its ancestors has been cut off. */
  isCut(cursor: Cursor<N>): boolean {
    const records = cutsSince(this.#time, this.#byRecord);
    this.#time = now();
    for (const record of records) this.#verify([...(this.#byRecord.get(record) ?? [])]);

    const unwatched: Cursor<N>[] = [];
    for (let at: Cursor<N> | undefined = cursor; at && !this.#byCursor.has(at); at = at.parent) {
      unwatched.push(at);
    }
    for (const ancestor of unwatched.reverse()) this.#watch(ancestor);
    return this.#byCursor.get(cursor)!.isCut;
  }

  /** Stops watching `cursor`, which the traversal has finished with. */
  forget(cursor: Cursor<N>): void {
    const watch = this.#byCursor.get(cursor);
    if (!watch) return;
    this.#byCursor.delete(cursor);
    this.#byCursor.get(cursor.parent)?.children.delete(watch);
    this.#unlist(watch);
  }

  #watch(cursor: Cursor<N>): void {
    const parent = this.#byCursor.get(cursor.parent);
    const watch: Watch<N> = { cursor, children: new Set(), isCut: parent?.isCut ?? false };
    this.#byCursor.set(cursor, watch);
    parent?.children.add(watch);
    this.#list(watch);

    const wasCut = (record?: CutRecord): boolean =>
      record !== undefined && record.time > cursor.checked;
    const mayHaveMoved = Array.isArray(parent?.cursor.node) && wasCut(parent.record);
    if (mayHaveMoved || wasCut(watch.record)) this.#verify([watch]);
  }

  /**
   * Checks that each of `suspects` is still under its parent, and flags the subtrees that are not.
   */
  #verify(suspects: Watch<N>[]): void {
    for (const watch of suspects) {
      if (watch.isCut) continue;
      const { cursor } = watch;
      const node = cursor.parent ? this.#shape.child(cursor.parent.node, cursor.key) : cursor.node;
      if (Object.is(node, cursor.node)) {
        if (Array.isArray(node)) for (const item of watch.children) this.#verifyItem(item);
      } else if (node !== ABSENT && isShared(cursor.node)) {
        // A write has replaced this frozen or shared node by a copy. The loop carries on in the
        // copy.
        this.#unlist(watch);
        cursor.node = node;
        this.#list(watch);
        for (const child of watch.children) suspects.push(child);
      } else {
        cutOff(watch);
      }
    }
  }

  #verifyItem(item: Watch<N>): void {
    const { parent, key, node } = item.cursor;
    if (!Object.is(this.#shape.child(parent!.node, key), node)) cutOff(item);
  }

  #list(watch: Watch<N>): void {
    if (!isObject(watch.cursor.node)) return;
    watch.record = cutRecordOf(watch.cursor.node);
    this.#byRecord.set(watch.record, (this.#byRecord.get(watch.record) ?? new Set()).add(watch));
  }

  #unlist(watch: Watch<N>): void {
    if (!watch.record) return;
    const watches = this.#byRecord.get(watch.record)!;
    watches.delete(watch);
    if (watches.size === 0) this.#byRecord.delete(watch.record);
  }
}

function cutOff<N>(top: Watch<N>): void {
  const stack = [top];
  for (let watch; (watch = stack.pop());) {
    if (watch.isCut) continue;
    watch.isCut = true;
    for (const child of watch.children) stack.push(child);
  }
}
