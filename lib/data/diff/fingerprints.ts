import { isStructure } from '../../engine/objects/structure.js';
import { isObject } from '../../path/key.js';
import { contentOf, isSet } from '../compare/content.js';
import { eachChild, kindOfNode } from '../containers.js';
import type { SymbolsOf } from '../properties.js';

/** Deeper than this, all containers look alike. It keeps the call stack short, and ends a cycle. */
const MAX_DEPTH = 32;
/** A fingerprint is cached only if it took this many values, so most data needs no cache. */
const WORTH_REMEMBERING = 32;

function mix(a: number, b: number): number {
  const mixed = Math.imul(a ^ Math.imul(b ^ (b >>> 15), 0x2c1b3c6d), 0x297a2d39);
  return mixed ^ (mixed >>> 14);
}

/**
 * Hashes of content: equal values get the same number, and others seldom do. They only guide the
 * search for the items that two arrays share. Items paired by a fingerprint are still compared.
 */
export class Fingerprints {
  /** The cached fingerprints of large containers. */
  readonly #known = new Map<unknown, number>();
  readonly #keys = new Map<unknown, number>();
  #work = 0;

  constructor(readonly symbolsOf: SymbolsOf) {}

  of(value: unknown, depth = 0): number {
    this.#work++;
    if (!isObject(value)) return this.identify(value);
    const known = this.#known.get(value);
    if (known !== undefined || depth > MAX_DEPTH) return known ?? 0;

    const workBefore = this.#work;
    const print = this.#ofObject(value, depth);
    if (this.#work - workBefore > WORTH_REMEMBERING) this.#known.set(value, print);
    return print;
  }

  /** A rough fingerprint, from the primitives that `value` holds directly. */
  glanceAt(value: unknown): number {
    if (!isObject(value)) return this.identify(value);
    let sum = 0;
    const add = (child: unknown): void => {
      if (!isObject(child)) sum = (sum + mix(1, this.identify(child))) | 0;
    };
    eachChild(value, kindOfNode(value), add, this.symbolsOf);
    return sum;
  }

  #ofObject(object: object, depth: number): number {
    const kind = kindOfNode(object);
    let sum = kind.length;
    // A sum does not mind the order of keys.
    const add = (key: number, child: unknown): void => {
      sum = (sum + mix(mix(1, key), this.of(child, depth + 1))) | 0;
    };
    if (kind !== 'leaf') {
      eachChild(object, kind, (child, key) => add(this.identify(key), child), this.symbolsOf);
    } else if (isStructure(object)) {
      for (const [path, value] of object) add(this.#ofList(path), value);
    } else if (isSet(object)) {
      for (const member of object) add(0, member);
    } else {
      return this.#ofList(contentOf(object) ?? [object]);
    }
    // Without this mix, an empty container would get a small number, and collide with a key's id.
    return mix(1, sum);
  }

  #ofList(list: ArrayLike<unknown>): number {
    let print = list.length;
    for (let at = 0; at < list.length; at++) print = mix(print, this.identify(list[at]));
    this.#work += list.length;
    return print;
  }

  /**
   * A number for the identity of `value`. A small integer `n` gets `2n`, and all else gets an odd
   * id.
   */
  identify(value: unknown): number {
    if (typeof value === 'number' && (value << 1) >> 1 === value) return value << 1;
    let id = this.#keys.get(value);
    if (id === undefined) this.#keys.set(value, (id = 2 * this.#keys.size + 1));
    return id;
  }
}
