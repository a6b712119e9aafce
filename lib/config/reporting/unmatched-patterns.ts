// Warns of a `secrets` pattern that fits nothing, such as `db.pasword`, while `db.password` is
// shown.
import { has } from '../../data/access/get.js';
import { equals } from '../../data/compare/equals.js';
import { quote } from '../../display/quote.js';
import { showPath } from '../../path/format.js';
import type { Keys } from '../../path/key.js';
import { ANY, ANY_DEPTH } from '../../path/pattern.js';
import { walkNodes } from '../data.js';
import { topData, type MergedLayer } from '../merging/merged-layer.js';
import { normalizeName } from '../naming/names.js';
import { isTypo } from '../naming/nearest.js';
import type { Filled } from '../references/fill.js';
import type { Outline } from '../schema/outline.js';
import { SecretPattern } from '../secrets/patterns.js';
import type { Secrets } from '../secrets/secrets.js';
import type { Warning } from '../layers/layer-reader.js';

/** The paths in `data` whose last key is the same as that of `pattern`, or nearly the same. */
function namesakesIn(data: unknown, pattern: SecretPattern): Keys[] {
  const last = pattern.keys.at(-1);
  const normalized = normalizeName(last);
  const paths: Keys[] = [];
  walkNodes(data, (visit) => {
    const { key, value } = visit;
    if (visit.depth === 0) return;
    const name = typeof key === 'string' ? normalizeName(key) : undefined;
    // `tokens: 3` is no misspelt `token`.
    const isCount = name === `${normalized}s` && ['number', 'boolean'].includes(typeof value);
    const isClose = name === normalized || (name && isTypo(name, normalized) && !isCount);
    if (isClose || pattern.fitsKey(last, key)) paths.push(visit.path);
  });
  return paths;
}

function fitsData(pattern: SecretPattern, data: unknown): boolean {
  let fits = false;
  walkNodes(data, (visit) => {
    fits = pattern.fitsKey(pattern.keys.at(-1), visit.key) && pattern.reach(visit.path) >= 0;
    return fits ? 'stop' : undefined;
  });
  return fits;
}

/** Whether `pattern` fits a setting of the schema, which need not be set. */
function fitsSchema(pattern: SecretPattern, root: Outline): boolean {
  const childrenFor = (outline: Outline, own: unknown, isLast: boolean): Outline[] => {
    const named = [...outline.keys].filter((key) => own === ANY || pattern.fitsKey(own, key));
    return [...named, ...(isLast ? [] : [undefined])].map((key) => outline.child(key));
  };
  const keys = pattern.keys.filter((own) => own !== ANY_DEPTH);
  let found = [root];
  for (const [at, own] of keys.entries()) {
    found = found.flatMap((outline) => childrenFor(outline, own, at === keys.length - 1));
  }
  return found.length > 0;
}

/**
 * A warning for each pattern that fits nothing, if `value` shows a key with nearly the pattern's
 * name.
 */
export function unmatchedPatterns(
  secrets: Secrets,
  layers: readonly MergedLayer[],
  filled: Filled,
  value: unknown,
): Warning[] {
  const { hiding, revealing } = secrets.patterns;
  return hiding.flatMap((whole) => {
    // For `tokens.*`, it is enough that `tokens` is there.
    const end = whole.keys.findLastIndex((key) => key !== ANY && key !== ANY_DEPTH);
    if (end < 0) return [];
    const pattern =
      end === whole.keys.length - 1 ? whole : new SecretPattern(whole.keys.slice(0, end + 1));
    if (fitsData(pattern, value) || fitsData(pattern, topData(layers))) return [];
    if (fitsSchema(pattern, secrets.outline.withDeclaredKeys())) return [];
    if ([...filled.usedVariables].some((name) => whole.fitsName(name))) return [];
    // If the section of `tls.key` is there, then `cache.key` was not meant.
    const section = pattern.keys.slice(0, -1);
    const isInSection = (it: Keys): boolean =>
      !has(value, section) || equals(it.slice(0, section.length), section);
    const path = namesakesIn(value, pattern).find(
      (it) =>
        isInSection(it) && !secrets.covers(it) && revealing.every((other) => other.reach(it) < 0),
    );
    if (!path) return [];
    const text = typeof whole.given === 'string' ? quote(whole.given) : showPath(whole.keys);
    const problem = `has the pattern ${text}, which fits nothing. Did you mean ${showPath(path)}?`;
    return [{ path, origin: { source: 'secrets' }, problem }];
  });
}
