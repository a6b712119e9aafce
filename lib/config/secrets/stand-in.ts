// A test must find two configs unequal if only their secrets differ, and must print neither secret.
// So each secret is replaced by a stand-in with a keyed hash of it. A lookup table would keep the
// secret in memory.
import { kindOfNode } from '../../data/containers.js';
import { leaves } from '../../data/query.js';
import { isStructure } from '../../engine/objects/structure.js';
import { isObject } from '../../path/key.js';

const PRIME = 2n ** 127n - 1n;
const STAND_IN = /\[secret \d+\]/g;

/** A random number for each object that is compared by identity. */
const numbers = new WeakMap<object, bigint>();

function numberOf(object: object): bigint {
  if (!numbers.has(object)) {
    const [high, low] = crypto.getRandomValues(new BigUint64Array(2));
    numbers.set(object, (high! << 64n) | low!);
  }
  return numbers.get(object)!;
}

function textOfLeaf(leaf: unknown): string {
  if (!isObject(leaf)) return `${typeof leaf} ${String(leaf)}`;
  if (leaf instanceof Date || leaf instanceof URL) return JSON.stringify(leaf);
  if (leaf instanceof Uint8Array) return leaf.join();
  if (leaf instanceof Set || isStructure(leaf)) {
    return JSON.stringify(Array.from(leaf, textOf).sort());
  }
  return kindOfNode(leaf) === 'leaf' ? String(numberOf(leaf)) : `empty ${kindOfNode(leaf)}`;
}

/** A text that is the same for equal values, whatever the order of their keys. */
function textOf(secret: unknown): string {
  const lines = Array.from(leaves(secret), ([path, leaf]) => [...path, leaf].map(textOfLeaf));
  return JSON.stringify(lines.sort());
}

/** `[secret 123]`. The number is the same for equal secrets, and another in the next process. */
export function standInFor(secret: unknown): string {
  const key = numberOf(numbers);
  let hash = key;
  for (const char of textOf(secret)) {
    hash = ((hash + BigInt(char.codePointAt(0)!)) ** 3n + key) % PRIME;
  }
  return `[secret ${hash % 10n ** 12n}]`;
}

/** `text` with `mask` in the place of each stand-in. */
export function withoutStandIns(text: string, mask: string): string {
  return text.replace(STAND_IN, mask);
}
