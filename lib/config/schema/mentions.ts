const BETWEEN_WORDS = /[^\p{L}\d_$]+/u;

/** Makes the test of whether a key is written in `code`, the source code of some transforms. */
export function mentionedIn(code: string): (key: unknown) => boolean {
  const words = new Set(code.split(BETWEEN_WORDS));
  return (key) =>
    String(key)
      .split(BETWEEN_WORDS)
      .every((word) => word !== '' && words.has(word));
}
