const MAX_ENTRIES = 2048;
const MAX_TEXT_LENGTH = 200;
/** A full cache starts again after so many misses. Strings that never repeat then seldom enter it. */
const PATIENCE = 32_768;
/** Hashing a new string is slow, so after this many misses in a row only one in as many is sought. */
const STREAK = 32;

/** Remembers something for each of a bounded number of path strings. */
export class TextCache<V> {
  readonly #entries = new Map<string, V>();
  /** The misses since it became full, and since the last hit. */
  #misses = 0;
  #streak = 0;

  get(text: string): V | undefined {
    if (this.#streak > STREAK && this.#streak % STREAK > 0) return undefined;
    const value = this.#entries.get(text);
    if (value !== undefined) this.#streak = 0;
    return value;
  }

  /** Call this after a miss. It keeps `value` if there is room, and returns it. */
  offer(text: string, value: V): V {
    if (this.#entries.size < MAX_ENTRIES) {
      if (text.length <= MAX_TEXT_LENGTH) this.#entries.set(text, value);
    } else if (++this.#misses < PATIENCE) {
      this.#streak++;
    } else {
      this.#entries.clear();
      this.#misses = this.#streak = 0;
    }
    return value;
  }
}
