import { foldOnce, type Fold } from '../engine/fold-once.js';
import { finish, mix, SEED } from '../engine/hash.js';
import { isStructure } from '../engine/structure.js';
import { isObject, type Keys } from '../path/key.js';
import { childOf, keysOf, kindOfNode } from './containers.js';
import { contentOf, isSet } from './content.js';

interface Print {
  readonly hash: number;
  /** Such a value counts for nothing in its parent, whose hash must not depend on the way in. */
  readonly reachesCycle: boolean;
}

/**
 * Hashes that are the same for any two values that `equals` accepts, so that a value has to be
 * compared with few others. A value must not change once it has been hashed.
 */
export class Fingerprints implements Fold<Print> {
  readonly results = new Map<unknown, Print>();
  /** A number for each key, and for each leaf that goes by identity. */
  private readonly ids = new Map<unknown, number>();

  of(value: unknown): number {
    return isObject(value) ? foldOnce(value, this).hash : this.idOf(value);
  }

  /** The children of `node`, each after the hash of its key. */
  childrenOf(node: object): Keys {
    const children: unknown[] = [];
    const kind = kindOfNode(node);
    if (kind !== 'leaf') {
      for (const key of keysOf(node, kind)) children.push(this.idOf(key), childOf(node, kind, key));
    } else if (isStructure(node)) {
      for (const [path, value] of node) children.push(this.hashAll(path), value);
    } else if (isSet(node)) {
      for (const member of node) children.push(0, member);
    } else {
      children.push(0, this.hashAll(contentOf(node) ?? [node]));
    }
    return children;
  }

  /** A sum, because the order of keys makes no difference. */
  combine(_: object, children: Keys): Print {
    let hash = 0;
    let reachesCycle = false;
    for (let at = 0; at < children.length; at += 2) {
      const child = this.hashOfChild(children[at + 1]);
      reachesCycle ||= child === undefined;
      hash = (hash + finish(mix(mix(SEED, children[at] as number), child ?? 0))) | 0;
    }
    return { hash, reachesCycle };
  }

  private hashOfChild(child: unknown): number | undefined {
    if (!isObject(child)) return this.idOf(child);
    const print = this.results.get(child);
    return print?.reachesCycle === false ? print.hash : undefined;
  }

  private hashAll(list: ArrayLike<unknown>): number {
    let hash = SEED;
    for (let at = 0; at < list.length; at++) hash = mix(hash, this.idOf(list[at]));
    return hash;
  }

  private idOf(value: unknown): number {
    if (typeof value === 'number' && (value | 0) === value) return value;
    let id = this.ids.get(value);
    if (id === undefined) this.ids.set(value, (id = finish(this.ids.size)));
    return id;
  }
}
