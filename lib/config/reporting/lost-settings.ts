// Finds settings that a file, variable or flag has set, but that have no effect on the schema's
// result.
import { get, has } from '../../data/access/get.js';
import { remove } from '../../data/access/write.js';
import { clone } from '../../data/clone.js';
import { equals } from '../../data/compare/equals.js';
import { containers, kindOfNode } from '../../data/containers.js';
import { leaves } from '../../data/query.js';
import { ABSENT } from '../../engine/shape.js';
import { everything } from '../../engine/walking/routes.js';
import { Traversal } from '../../engine/walking/traverse.js';
import { showPath } from '../../path/format.js';
import { isObject, type Keys } from '../../path/key.js';
import type { Data } from '../data.js';
import { isAlike } from '../likeness.js';
import { writesTo, type Write } from '../merging/origins.js';
import { topData, type MergedLayer } from '../merging/merged-layer.js';
import { Suggester } from '../naming/nearest.js';
import { Destination } from '../naming/destination.js';
import type { Filled } from '../references/fill.js';
import type { Converter } from '../schema/converter.js';
import type { Outline } from '../schema/outline.js';
import type { Warning } from '../layers/layer-reader.js';
import type { Task } from '../task.js';
import { strayNames } from './stray-names.js';

/** Keys that are written for editors or as comments, and are no settings. */
export const COMMENT_KEYS: readonly unknown[] = ['$schema', '//'];

/**
 * This many suspects are tried one by one, and the rest together, so that thousands cannot slow a
 * load.
 */
const MAX_TRIALS = 50;

/** The run of the schema that is being checked. */
interface CheckedRun {
  readonly layers: readonly MergedLayer[];
  readonly filled: Filled;
  readonly input: Data;
  /** `undefined` if the schema has refused the input. */
  readonly output: unknown;
  readonly outline: Outline;
  readonly converter: Converter;
}

/** A key of the input that seems to have no effect. */
interface Suspect {
  readonly path: Keys;
  /**
   * False if a transform may have read the key. The schema then has to be run again to find out.
   */
  readonly isCertain: boolean;
  readonly warnings: readonly Warning[];
}

/**
 * The keys of the input that are not in the result, and that the schema does not declare for this
 * data.
 */
function absentKeys(input: Data, root: Destination): Destination[] {
  const absent: Destination[] = [];
  new Traversal(containers, input, {
    ...everything(containers),
    start: root,
    enter(parent, key, value) {
      // Most settings are single values that the result has too.
      if (!isObject(value) && containers.child(parent.state.node, key) !== ABSENT) return ABSENT;
      const destination = parent.state.child(key);
      const isSetting =
        kindOfNode(parent.node) === 'object' && value !== undefined && !COMMENT_KEYS.includes(key);
      if (destination.isReal && !isOfOtherArm(destination, root)) {
        return isObject(value) ? destination : ABSENT;
      }
      if (isSetting) absent.push(destination);
      return ABSENT;
    },
  }).finish();
  return absent;
}

/**
 * Whether the key of `destination` belongs to another arm of a union than the one that the data has
 * taken.
 */
function isOfOtherArm(destination: Destination, root: Destination): boolean {
  if (destination.node !== undefined) return false;
  const { node, outline } = destination.parent!;
  const isLeftOut = kindOfNode(node) === 'object' && !has(node, [destination.key]);
  return (
    isLeftOut && outline.hasAlternatives && !root.outline.hasTransformAbove(destination.path())
  );
}

/** Whether the schema strips the unknown key at `path` before any transform can see it. */
function isStripped(path: Keys, outline: Outline): boolean {
  const above = outline.above(path);
  const section = above.at(-1)!;
  const isSeenFirst = above.some((it) => it.isPreprocessed || it.hasPreprocess);
  return section.keys.size > 0 && !section.isOpen && !isSeenFirst;
}

/**
 * Whether `write` is a setting meant for this program: not another program's variable, or a YAML
 * anchor.
 */
function isMeant({ layer, origin }: Write, path: Keys): boolean {
  if (origin.isForeign) return false;
  if (origin.isChecked) return true;
  return origin.given !== undefined || layer.content.file?.isHelperKey(path[0]) === false;
}

/**
 * Whether the key at `path` was valid until a later layer chose another arm of its union. That is
 * no mistake.
 */
function wasSuperseded({ layer }: Write, path: Keys, { layers, outline }: CheckedRun): boolean {
  const depth = outline.above(path).findIndex((it) => it.hasAlternatives);
  const union = path.slice(0, depth);
  const before = get(layer.data, union);
  if (equals(before, get(topData(layers), union))) return false;
  const result = outline.at(union).trials.convert(before);
  return result === ABSENT || has(result, path.slice(depth));
}

/** A warning for each file, variable or flag that has set something at the absent `destination`. */
function warningsFor(
  destination: Destination,
  run: CheckedRun,
  hintFor: (path: Keys) => string,
): Warning[] {
  const warnings = new Map<unknown, Warning>();
  for (const [below] of leaves(get(run.input, destination.path()))) {
    const leaf = [...destination.path(), ...below];
    for (const write of writesTo(run.layers, leaf)) {
      const who = write.origin.given ?? write.layer;
      if (warnings.has(who) || !isMeant(write, leaf)) continue;
      if (run.filled.isUsed(leaf, write.origin)) continue;
      if (destination.isReal && wasSuperseded(write, destination.path(), run)) continue;
      const path = write.origin.given ? leaf : destination.path();
      const reason = destination.isReal
        ? 'belongs to another alternative of the schema than the one in use'
        : `is not in the schema${hintFor(path)}`;
      const origin = write.layer.originOf(path, undefined)!;
      warnings.set(who, { path, origin, problem: `sets ${showPath(path)}, which ${reason}` });
    }
  }
  return [...warnings.values()];
}

function inputWithout(suspects: readonly { path: Keys }[], { input }: CheckedRun): Data {
  const without = clone(input);
  for (const { path } of suspects) remove(without, path);
  return without;
}

/** Whether the schema's result changes if the `suspects` are left out. */
function* haveEffect(suspects: readonly Suspect[], run: CheckedRun): Task<boolean> {
  const outcome = yield* run.converter.run(inputWithout(suspects, run));
  return !('value' in outcome) || !isAlike(outcome.value, run.output);
}

/**
 * Whether the unknown key at `path` may be there on purpose: it is no typo, and its section takes
 * any key, as a loose object or a record does.
 */
function isWelcome(path: Keys, run: CheckedRun): boolean {
  const outline = run.outline.withDeclaredKeys();
  const above = outline.above(path);
  const { isOpen, keys } = above.at(-1)!;
  if (!isOpen && (keys.size > 0 || !above.some((it) => it.takesAnything))) return false;
  return !new Suggester().nearest(new Destination(undefined, outline).at(path))?.isTypo;
}

/**
 * Those of `suspects` that the schema's functions do not read. `it.debug ?? false` reads `debug`,
 * although leaving `debug: false` out changes nothing.
 *
 * No run can see what is read from a copy of the section, as in `({ port, ...rest }) =>`. So a key
 * also counts as read if the function names it, or copies it from a section that welcomes it.
 */
function* unread(suspects: readonly Suspect[], run: CheckedRun): Task<Suspect[]> {
  const unnamed = suspects.filter(
    ({ path }) => !run.outline.above(path).some((it) => it.mentions(path.at(-1))),
  );
  if (unnamed.length === 0) return [];
  const lookouts = unnamed
    .slice(0, MAX_TRIALS)
    .map(({ path }) => ({ path, seesCopies: isWelcome(path, run) }));
  const input = inputWithout(
    lookouts.filter((it) => !it.seesCopies),
    run,
  );
  const read = yield* run.converter.keysRead(input, lookouts);
  return unnamed.filter(({ path }) => !read.has(path));
}

/** Those of `suspects` that the result does not depend on. */
function* unused(suspects: readonly Suspect[], run: CheckedRun): Task<Suspect[]> {
  if (run.output === undefined) return [];
  const singles = suspects.slice(0, MAX_TRIALS).map((suspect) => [suspect]);
  const found: Suspect[][] = [];
  for (const group of [...singles, suspects.slice(MAX_TRIALS)]) {
    if (group.length > 0 && !(yield* haveEffect(group, run))) found.push(group);
  }
  return yield* unread(found.flat(), run);
}

/** A warning for each file, variable or flag that has set something to no effect. */
export function* lostSettings(run: CheckedRun): Task<Warning[]> {
  const outline = run.outline.withDeclaredKeys();
  const root = new Destination(run.output, outline);
  const suggester = new Suggester();
  const hintFor = (path: Keys): string => {
    const nearest = suggester.nearest(root.at(path));
    return nearest ? `. Did you mean ${showPath(nearest.path)}?` : '';
  };

  const missed = strayNames(run.layers, run.filled, root).map(([warning, path]): Suspect => {
    const isCertain = !path || !outline.hasTransformAbove(path) || isStripped(path, outline);
    return { path: path ?? [], isCertain, warnings: [warning] };
  });
  const told = new Set(missed.map(({ warnings }) => warnings[0]!.origin.given));
  const absent = absentKeys(run.input, root).map((destination): Suspect => ({
    path: destination.path(),
    isCertain: destination.isReal || isStripped(destination.path(), outline),
    warnings: warningsFor(destination, run, hintFor).filter(
      ({ origin }) => !told.has(origin.given),
    ),
  }));

  const suspects = [...missed, ...absent].filter(({ warnings }) => warnings.length > 0);
  const doubtful = suspects.filter(({ isCertain }) => !isCertain);
  const proven = new Set(yield* unused(doubtful, run));
  return suspects.flatMap((it) => (it.isCertain || proven.has(it) ? it.warnings : []));
}
