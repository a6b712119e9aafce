import { isObject } from '../../path/key.js';
import { isShared } from '../objects/shared-mark.js';
import { ABSENT, type Lookup } from '../shape.js';
import { cutsSince, markOf, now, type Mark } from './cuts.js';
import type { Place } from './place.js';

/** A cursor that was open while some cut was made, and whether that cut removed it. */
interface Watch<N> {
  readonly place: Place<N>;
  readonly children: Set<Watch<N>>;
  mark?: Mark;
  isCut: boolean;
}

/**
 * Tells one traversal which of its cursors stand in a removed subtree. It reads the tree again only
 * when the log of cuts names one of their nodes, so a cut elsewhere costs one lookup.
 */
export class Lookout<N> {
  readonly #shape: Lookup<N>;
  readonly #byPlace = new Map<Place<N> | undefined, Watch<N>>();
  readonly #byMark = new Map<Mark, Set<Watch<N>>>();
  /** The cuts up to this time have been taken into account. */
  #time = now();

  constructor(shape: Lookup<N>) {
    this.#shape = shape;
  }

  /** Whether `place` or one of its ancestors has been cut off. */
  isCut(place: Place<N>): boolean {
    const marks = cutsSince(this.#time, this.#byMark);
    this.#time = now();
    for (const mark of marks) this.#verify([...(this.#byMark.get(mark) ?? [])]);

    const unwatched: Place<N>[] = [];
    for (let at: Place<N> | undefined = place; at && !this.#byPlace.has(at); at = at.parent) {
      unwatched.push(at);
    }
    for (const ancestor of unwatched.reverse()) this.#watch(ancestor);
    return this.#byPlace.get(place)!.isCut;
  }

  /** Stops watching `place`, which the traversal has finished with. */
  forget(place: Place<N>): void {
    const watch = this.#byPlace.get(place);
    if (!watch) return;
    this.#byPlace.delete(place);
    this.#byPlace.get(place.parent)?.children.delete(watch);
    this.#unlist(watch);
  }

  #watch(place: Place<N>): void {
    const parent = this.#byPlace.get(place.parent);
    const watch: Watch<N> = { place, children: new Set(), isCut: parent?.isCut ?? false };
    this.#byPlace.set(place, watch);
    parent?.children.add(watch);
    this.#list(watch);

    const wasCut = (mark?: Mark): boolean => mark !== undefined && mark.time > place.checked;
    const mayHaveMoved = Array.isArray(parent?.place.node) && wasCut(parent.mark);
    if (mayHaveMoved || wasCut(watch.mark)) this.#verify([watch]);
  }

  /**
   * Checks that each of `suspects` is still under its parent, and flags the subtrees that are not.
   */
  #verify(suspects: Watch<N>[]): void {
    for (const watch of suspects) {
      if (watch.isCut) continue;
      const { place } = watch;
      const node = place.parent ? this.#shape.child(place.parent.node, place.key) : place.node;
      if (Object.is(node, place.node)) {
        if (Array.isArray(node)) for (const item of watch.children) this.#verifyItem(item);
      } else if (node !== ABSENT && isShared(place.node)) {
        // A write has replaced this frozen or shared node by a copy. The loop carries on in the
        // copy.
        this.#unlist(watch);
        place.node = node;
        this.#list(watch);
        for (const child of watch.children) suspects.push(child);
      } else {
        cutOff(watch);
      }
    }
  }

  #verifyItem(item: Watch<N>): void {
    const { parent, key, node } = item.place;
    if (!Object.is(this.#shape.child(parent!.node, key), node)) cutOff(item);
  }

  #list(watch: Watch<N>): void {
    if (!isObject(watch.place.node)) return;
    watch.mark = markOf(watch.place.node);
    this.#byMark.set(watch.mark, (this.#byMark.get(watch.mark) ?? new Set()).add(watch));
  }

  #unlist(watch: Watch<N>): void {
    if (!watch.mark) return;
    const watches = this.#byMark.get(watch.mark)!;
    watches.delete(watch);
    if (watches.size === 0) this.#byMark.delete(watch.mark);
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
