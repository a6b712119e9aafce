// The made-up values for censoring the messages of a load that has failed.
import { kindOfNode } from '../../data/containers.js';
import { isObject } from '../../path/key.js';

/**
 * `text` with each letter or digit replaced by another of the same kind. Hexadecimal stays
 * hexadecimal.
 */
function alteredText(text: string): string {
  const classes = ['123456789', 'abcdef', 'ABCDEF', 'ghijklmnopqrstuvwxyz', 'GHIJKLMNOPQRSTUVWXYZ'];
  const other = text.replace(/[\w\P{ASCII}]/gu, (char) => {
    const kin = classes.find((it) => it.includes(char));
    if (kin) return kin[(kin.indexOf(char) + 1) % kin.length]!;
    return { 0: '1', _: '_' }[char] ?? 'x';
  });
  return other === text ? 'x'.repeat(text.length || 1) : other;
}

/**
 * A different value of the same form as `leaf`, such as `'bc2'` for `'ab1'`. Running the schema
 * with it shows whether a message depends on `leaf`.
 */
export function altered(leaf: unknown): unknown {
  if (typeof leaf === 'string') return alteredText(leaf);
  if (typeof leaf === 'bigint') return BigInt(alteredText(String(leaf)));
  if (typeof leaf === 'number') return Number(String(leaf).replace(/^[^e]+/, alteredText));
  if (typeof leaf === 'boolean') return !leaf;
  return isObject(leaf) && kindOfNode(leaf) === 'leaf' ? 'x' : leaf;
}
