/** Differs from process to process, so that nobody can prepare keys that collide. */
export const SEED = (Math.random() * 2 ** 32) | 0;

/** Mixes one more 32-bit word into `hash`. */
export function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

/** The final form of `hash`, which is never 0. */
export function finish(hash: number): number {
  return mix(hash, SEED) | (1 << 31);
}

/** The hash of `text`. */
export function hashText(text: string): number {
  let hash = mix(SEED, text.length);
  for (let at = text.length - 1; at > 0; at -= 2) {
    hash = mix(hash, (text.charCodeAt(at) << 16) | text.charCodeAt(at - 1));
  }
  return mix(hash, text.charCodeAt(0));
}
