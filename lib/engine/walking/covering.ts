// `patternsFor`, the reverse of `match`: finds the stored patterns that fit one given path.
import { sameKey, type Keys } from '../../path/key.js';
import { ANY, ANY_DEPTH, compareSpecificity, isWildcard } from '../../path/pattern.js';
import { requireNoShortCycle } from '../cycles.js';
import { read } from '../descend.js';
import { ExpansionGuard } from '../expansion.js';
import { MAX_RECURSION, Recursion } from '../recursion.js';
import { ABSENT, childrenIn, isAbsent, type ReadShape } from '../shape.js';
import { Step } from '../step.js';
import { now } from './cuts.js';
import { iterate, type Items } from './iterate.js';
import type { Positions } from './match.js';

/**
 * A stored pattern so far. Its state lists how many keys of the given path it can have consumed.
 */
type Cover<N> = Step<N, Positions>;

/** Visits children from the most specific to the least, so that the results seldom need a sort. */
class Search<N> extends Recursion<Cover<N>> {
  readonly #found: Step<N>[] = [];
  readonly #expansion = new ExpansionGuard((node) => childrenIn(this.shape, node as N));
  #isInOrder = true;

  constructor(
    private readonly shape: ReadShape<N>,
    private readonly path: Keys,
  ) {
    super();
  }

  run(root: N): Step<N>[] {
    this.enter(new Step(undefined, undefined, root, undefined, [0]));
    if (this.#isInOrder) return this.#found;
    const withPaths = this.#found.map((step) => ({ step, path: step.path() }));
    return withPaths.sort((a, b) => compareSpecificity(a.path, b.path)).map(({ step }) => step);
  }

  protected open(step: Cover<N>): void {
    const { shape, path } = this;
    const { node, state: positions } = step;
    requireNoShortCycle(step);
    this.#expansion.add(step, 1);
    // Deeper steps wait on a stack, and come out in another order.
    if (step.depth >= MAX_RECURSION - 1) this.#isInOrder = false;

    if (positions[0]! < path.length) {
      this.#enterLiterals(step);
      const any = shape.child(node, ANY);
      if (!isAbsent(any)) this.#visit(step, ANY, any, this.#after(positions, ANY));
    }
    if (positions.at(-1) === path.length && !isAbsent(shape.value(node))) {
      this.#found.push(step);
    }
    const rest = shape.child(node, ANY_DEPTH);
    if (!isAbsent(rest)) this.#visit(step, ANY_DEPTH, rest, this.#onwardFrom(positions[0]!));
  }

  #enterLiterals(step: Cover<N>): void {
    const { shape, path } = this;
    const { node, state: positions } = step;
    let entered: Set<unknown> | undefined;
    for (const at of positions) {
      const key = path[at];
      if (at === path.length || isWildcard(key) || entered?.has(key)) continue;
      const child = shape.child(node, key);
      if (isAbsent(child)) continue;

      const foundBefore = this.#found.length;
      this.#visit(step, key, child, this.#after(positions, key));
      if (positions.length === 1) return;
      // After `**`, two different literals can fit. Their results interleave, and so need a sort.
      if (entered && this.#found.length > foundBefore) this.#isInOrder = false;
      (entered ??= new Set()).add(key);
    }
  }

  #visit(parent: Cover<N>, key: unknown, node: N, positions: Positions): void {
    this.enter(new Step(parent, key, node, undefined, positions));
  }

  /**
   * The positions after the pattern key `key`. The caller knows that it fits at one of `positions`.
   */
  #after(positions: Positions, key: unknown): Positions {
    if (positions.length === 1) return [positions[0]! + 1];
    const next: number[] = [];
    for (const at of positions) {
      const fits = at < this.path.length && (key === ANY || sameKey(key, this.path[at]));
      if (fits) next.push(at + 1);
    }
    return next;
  }

  #onwardFrom(first: number): Positions {
    const positions: number[] = [];
    for (let at = first; at <= this.path.length; at++) positions.push(at);
    return positions;
  }
}

/**
 * The value at `step` without a new descent, or `ABSENT` if the node may have been removed since.
 */
function valueInPlace<N>(shape: ReadShape<N>, { parent, key, node }: Step<N>): unknown {
  const value = shape.value(node);
  // In nested `Map`s the node is the value, and the user can change those `Map`s without our
  // knowing.
  if (!parent || Object.is(value, node)) return ABSENT;
  return shape.child(parent.node as N, key) === node ? value : ABSENT;
}

/**
 * The entries whose paths, as patterns, fit `path`, most specific first. Values are read lazily.
 */
export function coveringEntries<N>(
  shape: ReadShape<N>,
  root: N,
  path: Keys,
): Items<[Keys, unknown]> {
  const found = new Search(shape, path).run(root);
  const time = now();
  let next = 0;
  return iterate<[Keys, unknown]>(() => {
    for (let step; (step = found[next++]);) {
      const pattern = step.path();
      let value = time === now() ? valueInPlace(shape, step) : ABSENT;
      if (isAbsent(value)) value = read(shape, root, pattern);
      if (!isAbsent(value)) return [pattern, value];
    }
    return ABSENT;
  });
}
