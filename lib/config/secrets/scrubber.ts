import { get } from '../../data/access/get.js';
import type { Keys } from '../../path/key.js';
import { MASK } from './mask.js';
import { SHORTEST_TELLING, type Secrets } from './secrets.js';

/** Keeps the secrets of `data` out of what a schema says about it. Schemas quote values. */
export class Scrubber {
  /** The longest come first, for one may be a part of another. */
  readonly #texts: string[];

  constructor(
    private readonly secrets: Secrets,
    private readonly data: unknown,
  ) {
    const texts = secrets
      .textsIn(data)
      .flatMap((text) => [text, JSON.stringify(text).slice(1, -1)]);
    this.#texts = [...new Set(texts)].sort((a, b) => b.length - a.length);
  }

  /** `message`, which is about `path`, with its secrets masked. */
  scrub(message: string, path: Keys): string {
    let clean = message;
    for (const text of this.#texts) {
      if (text.length >= SHORTEST_TELLING) clean = clean.replaceAll(text, MASK);
      else clean = clean.replace(/[^\s"',:]+/g, (word) => (word === text ? MASK : word));
    }
    // The schema may have changed the value before it complained, so what it quotes goes too.
    if (!this.secrets.covers(path) || get(this.data, path) === undefined) return clean;
    return clean.replace(/(?<=\b(?:received|got|was):? ).*|".*"/is, MASK);
  }

  /** Whether `message` holds any telling piece of a secret. A parser quotes only a few characters. */
  isTainted(message: string): boolean {
    const lower = message.toLowerCase();
    return this.#texts.some((text) => {
      const secret = text.toLowerCase();
      const length = Math.min(SHORTEST_TELLING, secret.length);
      for (let at = 0; at + length <= secret.length; at++) {
        if (lower.includes(secret.slice(at, at + length))) return true;
      }
      return false;
    });
  }
}
