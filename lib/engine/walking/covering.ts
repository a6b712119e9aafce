// The other direction of matching: the stored paths that, read as patterns, cover one path.
import { sameKey, type Keys } from '../../path/key.js';
import { ANY, ANY_DEPTH, compareSpecificity, isWildcard } from '../../path/pattern.js';
import { requireNoShortCycle } from '../cycles.js';
import { read } from '../descend.js';
import { Expansion } from '../expansion.js';
import { MAX_RECURSION, Recursion } from '../recursion.js';
import { ABSENT, childrenIn, isAbsent, type ReadShape } from '../shape.js';
import { Step } from '../step.js';
import { now } from './cuts.js';
import { iterate, type Items } from './iterate.js';
import type { Positions } from './match.js';

/** A node whose path covers the start of the path that is sought, up to each position in its state. */
type Cover<N> = Step<N, Positions>;

/** Visits the children of a node in the order of `compareSpecificity`, so few results need a sort. */
class Search<N> extends Recursion<Cover<N>> {
  readonly #found: Step<N>[] = [];
  readonly #expansion = new Expansion((node) => childrenIn(this.shape, node as N));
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
      // What is below two literals has to be interleaved.
      if (entered && this.#found.length > foundBefore) this.#isInOrder = false;
      (entered ??= new Set()).add(key);
    }
  }

  #visit(parent: Cover<N>, key: unknown, node: N, positions: Positions): void {
    this.enter(new Step(parent, key, node, undefined, positions));
  }

  /** The positions that `key` leads to from `positions`, some of which it is known to fit. */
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

/** The value of the node that `step` found, or `ABSENT` if that may have left its place. */
function valueInPlace<N>(shape: ReadShape<N>, { parent, key, node }: Step<N>): unknown {
  const value = shape.value(node);
  // A node that is its own value stands in the user's `Map`s, which may change with no record.
  if (!parent || Object.is(value, node)) return ABSENT;
  return shape.child(parent.node as N, key) === node ? value : ABSENT;
}

/** The entries that cover `path`, most specific first. Each value is read when its turn comes. */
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
