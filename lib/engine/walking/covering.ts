// `patternsFor`, the reverse of `match`: finds the stored patterns that fit one given path.
//
// A search goes down the tree of patterns. It carries the *positions* of each pattern so far, which
// are the numbers of keys of the path that the pattern can have consumed. For the path `a.b.c`, the
// pattern `a` has the position 1, and `a.**` has 1, 2 and 3.
import { sameKey, type Keys } from '../../path/key.js';
import { ANY, ANY_DEPTH, compareSpecificity, isWildcard } from '../../path/pattern.js';
import { read } from '../descend.js';
import { KeyListing, NO_CHILDREN } from '../listing.js';
import { ABSENT, isAbsent, type ReadShape } from '../shape.js';
import { removalCount } from './cuts.js';
import { iterate, type Items } from './iterate.js';
import type { Positions } from './match.js';
import { quickSearch, type Covering } from './quick-covering.js';
import { Traversal, type Route } from './traverse.js';

/** The route to the patterns that fit `path`. */
function covering<N>(shape: ReadShape<N>, path: Keys): Route<N, Positions> {
  const end = path.length;
  return {
    start: [0],
    children({ node, state }) {
      if (shape.isLeaf?.(node)) return NO_CHILDREN;
      const keys = new Set(state.filter((at) => at < end).map((at) => path[at]));
      return new KeyListing([...keys.add(ANY).add(ANY_DEPTH)]);
    },
    enter({ state }, key) {
      const first = state[0]!;
      if (key === ANY_DEPTH) return Array.from({ length: end - first + 1 }, (_, i) => first + i);
      const fitting = state.filter((at) => at < end && (isWildcard(key) || sameKey(key, path[at])));
      return fitting.length > 0 ? fitting.map((at) => at + 1) : ABSENT;
    },
    accepts: ({ state, node }) => state.at(-1) === end && !isAbsent(shape.value(node)),
  };
}

/** The search for any path and any tree. The traversal guards against depth and cycles. */
function fullSearch<N>(shape: ReadShape<N>, root: N, path: Keys): Covering<N>[] {
  const traversal = new Traversal(shape, root, covering(shape, path));
  const found: Covering<N>[] = [];
  for (let place; (place = traversal.next());) {
    found.push({ pattern: place.path(), node: place.node });
  }
  return found.sort((a, b) => compareSpecificity(a.pattern, b.pattern));
}

/**
 * The entries whose paths, as patterns, fit `path`, most specific first. Values are read lazily.
 */
export function coveringEntries<N>(
  shape: ReadShape<N>,
  root: N,
  path: Keys,
): Items<[Keys, unknown]> {
  const found = quickSearch(shape, root, path) ?? fullSearch(shape, root, path);
  const removals = removalCount();
  let next = 0;
  return iterate<[Keys, unknown]>(() => {
    while (next < found.length) {
      const { pattern, node } = found[next++]!;
      const isInPlace = shape.children !== undefined && removals === removalCount();
      const value = isInPlace ? shape.value(node) : read(shape, root, pattern);
      if (!isAbsent(value)) return [pattern, value];
    }
    return ABSENT;
  });
}
