import { tagOf } from '../../display/show.js';
import { foldOnce, type Fold } from '../../engine/fold-once.js';
import { isStructure } from '../../engine/objects/structure.js';
import { isObject, type Keys } from '../../path/key.js';
import { eachChild, kindOfNode } from '../containers.js';
import type { SymbolsOf } from '../properties.js';
import { contentOf, isSet } from './content.js';

/**
 * Gives each value an id for its content, so that equal values can be found without comparing
 * pairs. Values with the same id are `equals`. Equal values have the same id too, unless they hold
 * separate cycles. A value must not change once it has an id.
 */
export class ContentIds implements Fold<number> {
  readonly results = new Map<unknown, number>();
  /** Whether some value so far has held a cycle. */
  hasMetCycle = false;
  /** The ids of keys, primitives, and objects that compare by identity. */
  readonly #byIdentity = new Map<unknown, number>();
  /** The ids of contents, each written as a text of the ids of its parts. */
  readonly #byText = new Map<string, number>();

  constructor(private readonly symbolsOf: SymbolsOf) {}

  of(value: unknown): number {
    return isObject(value) ? foldOnce(value, this) : this.#identify(value);
  }

  /**
   * The children of `node` in a flat list: a label for the key, the child, the next label, and so
   * on.
   */
  childrenOf(node: object): Keys {
    const children: unknown[] = [];
    const kind = kindOfNode(node);
    if (kind !== 'leaf') {
      eachChild(
        node,
        kind,
        (child, key) => children.push(this.#identify(key), child),
        this.symbolsOf,
      );
    } else if (isStructure(node)) {
      for (const [path, value] of node) children.push(this.#idsOf(path), value);
    } else if (isSet(node)) {
      for (const member of node) children.push('', member);
    } else {
      children.push(tagOf(node), this.#idsOf(contentOf(node) ?? [node]));
    }
    return children;
  }

  combine(node: object, children: Keys): number {
    const parts: string[] = [];
    for (let at = 0; at < children.length; at += 2) {
      parts.push(`${children[at] as string}:${this.#idOfChild(children[at + 1])}`);
    }
    const text = `${kindOfNode(node)} ${isStructure(node)} ${parts.sort().join(' ')}`;
    // A new content gets the identity id of its first node, because a cycle may have used that id
    // already.
    const id = this.#byText.get(text) ?? this.#identify(node);
    this.#byText.set(text, id);
    return id;
  }

  #idOfChild(child: unknown): number {
    const id = this.results.get(child);
    this.hasMetCycle ||= id === undefined && isObject(child);
    return id ?? this.#identify(child);
  }

  #idsOf(list: ArrayLike<unknown>): string {
    return Array.from(list, (item) => this.#identify(item)).join();
  }

  #identify(value: unknown): number {
    if (!this.#byIdentity.has(value)) this.#byIdentity.set(value, this.#byIdentity.size);
    return this.#byIdentity.get(value)!;
  }
}
