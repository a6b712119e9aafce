/**
 * When each slot of a table arrived, as a serial number that outlives the table. An iterator that
 * finds the table rebuilt uses it to carry on. A map that was never rebuilt stores no numbers.
 */
export class Arrivals {
  /** The serials of the slots taken over from the last table. */
  readonly #carried: Float64Array;
  /** The serial of the first slot after those. Later ones count on from it. */
  readonly #firstNew: number;

  constructor(carried = new Float64Array(), firstNew = 0) {
    this.#carried = carried;
    this.#firstNew = firstNew;
  }

  /** The serial of `slot`, also of one that is yet to come. */
  serialOf(slot: number): number {
    const carried = this.#carried;
    return slot < carried.length ? carried[slot]! : this.#firstNew + slot - carried.length;
  }

  /** The first slot that arrived after `serial`. */
  slotAfter(serial: number): number {
    let [low, high] = [0, this.#carried.length];
    if (serial >= this.#firstNew) return high + serial - this.#firstNew + 1;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.#carried[middle]! > serial) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  /** The arrivals of a new table that takes over `kept`, out of `length` slots. */
  keeping(kept: readonly number[], length: number): Arrivals {
    return new Arrivals(
      new Float64Array(kept.map((slot) => this.serialOf(slot))),
      this.serialOf(length),
    );
  }
}
