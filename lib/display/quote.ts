// Control characters, lone surrogates, line separators and the marks that reorder text.
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069]/gu;

/** The four hexadecimal digits of a code unit. */
export function hex(char: string): string {
  return char.charCodeAt(0).toString(16).padStart(4, '0');
}

/** `text` with each character that a terminal could act on written as `\uXXXX`. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (char) => `\\u${hex(char)}`);
}

/** `text` as a printable JSON string. */
export function quote(text: string): string {
  return printable(JSON.stringify(text));
}

/** `text` in quotes for a message, cut short if it is long. */
export function excerpt(text: string): string {
  return text.length > 200 ? `${quote(text.slice(0, 200))}…` : quote(text);
}

/** The kind of `value` for a message, such as "an array". It never reveals the content. */
export function kindOf(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (Array.isArray(value)) return 'an array';
  return typeof value === 'object' ? 'an object' : `a ${typeof value}`;
}
