import { tagOf } from '../../display/show.js';

function bytes(buffer: ArrayBufferLike, start: number, length: number): ArrayLike<number> {
  // A buffer that has been transferred has no length, and refuses any view.
  return length === 0 ? [] : new Uint8Array(buffer, start, length);
}

/**
 * The content of a built-in object such as a `Date`, as a list of primitives. It is `undefined` for
 * an object that compares by identity. Two leaves are equal if their tags and their lists are.
 */
export function contentOf(leaf: object): ArrayLike<unknown> | undefined {
  switch (tagOf(leaf)) {
    case 'Date':
    case 'Number':
    case 'String':
    case 'Boolean':
    case 'BigInt':
    case 'Symbol':
      return [leaf.valueOf()];
    case 'RegExp':
    case 'URL':
    case 'URLSearchParams':
      return [(leaf as RegExp).toString()];
    case 'ArrayBuffer':
    case 'SharedArrayBuffer':
      return bytes(leaf as ArrayBuffer, 0, (leaf as ArrayBuffer).byteLength);
    case 'DataView': {
      const { buffer, byteOffset, byteLength } = leaf as DataView;
      return bytes(buffer, byteOffset, byteLength);
    }
    default:
      return ArrayBuffer.isView(leaf) ? (leaf as Uint8Array) : undefined;
  }
}

/** Whether `value` is a `Set`, of any realm. */
export function isSet(value: unknown): value is Set<unknown> {
  return tagOf(value) === 'Set';
}
