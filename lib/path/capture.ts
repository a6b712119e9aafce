import { sameKey, type Keys, type Path } from './key.js';
import type { KeysOf } from './parse-type.js';
import { toKeys } from './parse.js';
import { ANY, ANY_DEPTH, keysOfPattern, type Pattern, type Wildcard } from './pattern.js';

/** One item for each wildcard among `Keys`, in which `One` stands for `*` and `Many` for `**`. */
type ItemsFor<Keys, One, Many, K> = Keys extends readonly []
  ? []
  : Keys extends readonly [infer Key, ...infer Rest]
    ? [Key] extends [One] | [Many]
      ? [Key extends One ? K : K[], ...ItemsFor<Rest, One, Many, K>]
      : [Extract<One | Many, Key>] extends [never]
        ? ItemsFor<Rest, One, Many, K>
        : (K | K[])[]
    : (K | K[])[];

/** What `capture` gives for the pattern `P`: `[K, K[]]` for `'*.files.**'`. */
type Captures<P, K> = P extends string
  ? P extends `${string}${'[' | '\\'}${string}`
    ? (K | K[])[]
    : ItemsFor<KeysOf<P>, '*', '**', K>
  : ItemsFor<P, typeof ANY, Exclude<Wildcard, typeof ANY>, K>;

/**
 * For each key of `pattern`, and for its end, the position in `path` at which it starts. Returns
 * `undefined` if `path` does not fit.
 *
 * After a mismatch, only the latest `ANY_DEPTH` takes one more key. An earlier one never needs to,
 * since the latest can take whatever that would skip.
 */
function startsIn(path: Keys, pattern: Keys): number[] | undefined {
  const starts = [0];
  /** The place in `pattern` just after the latest `ANY_DEPTH`, or 0. */
  let retry = 0;
  for (let place = 0; place < pattern.length || starts[place]! < path.length;) {
    const [key, at] = [pattern[place], starts[place]!];
    const isLeft = place < pattern.length && at < path.length;
    if (key === ANY_DEPTH) starts[(retry = ++place)] = at;
    else if (isLeft && (key === ANY || sameKey(key, path[at]))) starts[++place] = at + 1;
    else if (retry > 0 && at < path.length) starts[(place = retry)]!++;
    else return undefined;
  }
  return starts;
}

/**
 * Returns what each wildcard of a pattern matches in a path, or `undefined` if the path does not
 * fit. `*` gives a key, and `**` an array of keys. An earlier `**` takes as few keys as it can.
 *
 * Keys compare as in `patternsFor`, so `0` is not `'0'`.
 *
 * @example
 * ```ts
 * capture('users.*.files.**', ['users', 'ann', 'files', 'a', 'b']); // => ['ann', ['a', 'b']]
 * capture(['users', ANY], 'teams.red'); // => undefined
 * ```
 */
export function capture<const P extends Pattern, K = string | number>(
  pattern: P,
  path: Path<K>,
): Captures<P, K> | undefined;
export function capture(pattern: Pattern, path: Path): unknown[] | undefined {
  const [wanted, keys] = [keysOfPattern(pattern), toKeys(path)];
  const starts = startsIn(keys, wanted);
  if (!starts) return undefined;
  const captures: unknown[] = [];
  for (const [place, key] of wanted.entries()) {
    if (key === ANY) captures.push(keys[starts[place]!]);
    else if (key === ANY_DEPTH) captures.push(keys.slice(starts[place], starts[place + 1]));
  }
  return captures;
}
