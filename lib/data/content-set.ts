import { equals } from './equals.js';
import type { Fingerprints } from './fingerprints.js';

/** A set in which values that are `equals` count as one. */
export class ContentSet {
  readonly #byHash = new Map<number, unknown[]>();
  readonly #fingerprints: Fingerprints;

  constructor(fingerprints: Fingerprints) {
    this.#fingerprints = fingerprints;
  }

  has(value: unknown): boolean {
    const candidates = this.#byHash.get(this.#fingerprints.of(value)) ?? [];
    return candidates.some((candidate) => equals(candidate, value));
  }

  /** Adds `value`. False if it was there already. */
  add(value: unknown): boolean {
    if (this.has(value)) return false;
    const hash = this.#fingerprints.of(value);
    this.#byHash.set(hash, [...(this.#byHash.get(hash) ?? []), value]);
    return true;
  }
}
