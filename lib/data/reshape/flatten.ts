import { badArgument } from '../../checks/arguments.js';
import { requireNoShortCycle } from '../../engine/cycles.js';
import { ExpansionGuard } from '../../engine/expansion.js';
import { isTooDeep, MAX_RECURSION, Recursion } from '../../engine/recursion.js';
import { Step } from '../../engine/step.js';
import { formatKey, formatPath, isTextKey } from '../../path/format.js';
import { childOf, childrenOf, kindOfNode, keysOf } from '../containers.js';
import { fillField, ownSymbols, type Fields, type SymbolsOf } from '../properties.js';
import { fromLeaves } from './from-leaves.js';

/**
 * The state is the path string of the node, or `undefined` if one of its keys cannot be written as
 * text.
 */
type Flattening = Step<unknown, string | undefined>;

class Flattener extends Recursion<Flattening> {
  readonly record: Record<string, unknown> = {};
  /** A cache of the text that each key adds to a path, such as `.name` or `[0]`. */
  readonly #endings = new Map<unknown, string>();
  readonly #expansion = new ExpansionGuard(childrenOf);

  constructor(private readonly symbolsOf: SymbolsOf) {
    super();
  }

  /** Adds the leaves at and below `step` to the record. */
  open(step: Flattening): void {
    const { node } = step;
    const kind = kindOfNode(node);
    const keys = listOf(keysOf(node, kind, this.symbolsOf));
    if (keys.length === 0) {
      this.#add(step.parent, step.key, step.state, node);
      return;
    }
    this.#expansion.add(step, keys.length);
    requireNoShortCycle(step);

    // Deep steps go on a stack, which returns the last one first. So push them in reverse.
    const isOnStack = step.depth >= MAX_RECURSION;
    for (const key of isOnStack ? keys.toReversed() : keys) {
      const child =
        kind === 'map' ? childOf(node, kind, key) : (node as Fields)[key as PropertyKey];
      const text = this.#textOf(step.state, key);
      if (typeof child !== 'object' && !isOnStack) this.#add(step, key, text, child);
      else if (isTooDeep(step)) this.enter(new Step(step, key, child, undefined, text));
      else this.open(new Step(step, key, child, undefined, text));
    }
  }

  #add(parent: Step | undefined, key: unknown, text: string | undefined, leaf: unknown): void {
    // Without a text, `formatPath` throws the right error.
    fillField(this.record, text ?? formatPath([...parent!.path(), key]), leaf);
  }

  #textOf(start: string | undefined, key: unknown): string | undefined {
    if (start === undefined || !isTextKey(key)) return undefined;
    if (start === '') return formatKey(key, true);
    let ending = this.#endings.get(key);
    if (ending === undefined) this.#endings.set(key, (ending = formatKey(key, false)));
    return start + ending;
  }
}

function listOf(keys: Iterable<unknown>): unknown[] {
  return Array.isArray(keys) ? keys : [...keys];
}

/** @internal */
export function flattenWith(symbolsOf: SymbolsOf, data: unknown): Record<string, unknown> {
  const flattener = new Flattener(symbolsOf);
  flattener.open(new Step(undefined, undefined, data, undefined, ''));
  return flattener.record;
}

/**
 * Returns one flat object with a path string for each leaf. `unflatten` restores JSON data exactly.
 *
 * @throws `INVALID_KEY` for a key that is neither a string nor a non-negative integer.
 *
 * @example
 * ```ts
 * flatten({ a: [1, { b: null }] }); // => { 'a[0]': 1, 'a[1].b': null }
 * ```
 */
export function flatten(data: unknown): Record<string, unknown> {
  return flattenWith(ownSymbols, data);
}

/**
 * Builds nested data from a flat object whose keys are path strings, in any order.
 *
 * @example
 * ```ts
 * unflatten({ 'a[0]': 1, 'a[1].b': null }); // => { a: [1, { b: null }] }
 * ```
 */
export function unflatten(record: object): unknown {
  if (kindOfNode(record) !== 'object') {
    throw badArgument('the record', 'a plain object', record, 'For pairs, use fromLeaves');
  }
  return fromLeaves(Object.entries(record));
}
