const MAX_ENTRIES = 2048;
const MAX_TEXT_LENGTH = 200;
/**
 * A full cache is emptied after this many misses, so that strings that never repeat seldom get in.
 */
const PATIENCE = 32_768;
/**
 * Hashing a new string is slow. After this many misses in a row, only every 32nd string is looked
 * up.
 */
const STREAK = 32;

/** A cache of bounded size whose keys are path strings. */
export class TextCache<V> {
  readonly #entries = new Map<string, V>();
  /** `#misses` counts since the cache became full, and `#streak` since the last hit. */
  #misses = 0;
  #streak = 0;

  get(text: string): V | undefined {
    if (this.#streak > STREAK && this.#streak % STREAK > 0) return undefined;
    const value = this.#entries.get(text);
    if (value !== undefined) this.#streak = 0;
    return value;
  }

  /** Call this after a miss. Stores `value` if there is room, and returns `value`. */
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
