import { badArgument, requireOptions } from '../../checks/arguments.js';
import { get } from '../../data/access/get.js';
import { equals } from '../../data/compare/equals.js';
import { ABSENT } from '../../engine/shape.js';
import { CompositeKeyMap } from '../../maps/composite/composite-key-map.js';
import { showPath } from '../../path/format.js';
import type { Keys } from '../../path/key.js';
import type { Data } from '../data.js';
import { toPublicLayer, type Layer } from '../merging/layer.js';
import { bracketedName, dottedName, formatFlag, undividedName } from '../naming/names.js';
import { Suggester } from '../naming/nearest.js';
import { readBySchema } from '../naming/parse-text.js';
import type { Resolver } from '../naming/resolver.js';
import { firstUnknown, type Destination } from '../naming/destination.js';
import { onlyDestination, settingsFor, typedValue, type SettingText } from '../layers/settings.js';
import {
  refuse,
  type Context,
  type LayerContent,
  type Origin,
  type LayerReader,
} from '../layers/layer-reader.js';

/**
 * The options of `flagLayer`.
 *
 * @example
 * ```ts
 * const options: FlagOptions = { source: ['--port', '81'] };
 * ```
 */
export interface FlagOptions {
  /**
   * The arguments to read instead of those in `process.argv`.
   *
   * @example
   * ```ts
   * flagLayer({ source: ['--no-tls'] }).read({ tls: true }); // => { tls: false }
   * ```
   */
  source?: readonly string[] | undefined;
}

/** The setting that a flag fits. */
interface FlagMatch {
  readonly destination: Destination;
  readonly origin: Origin;
  readonly isNegated: boolean;
}

function originOf(name: string): Origin {
  return { source: `flag --${name}`, given: { kind: 'flag', name: `--${name}` } };
}

/**
 * Whether `destination` is a new key in an object that is meant to be filled, such as `labels: {}`.
 */
function isInOpenObject(destination: Destination, history: readonly Data[]): boolean {
  const object = firstUnknown(destination).parent!;
  if (object.depth === 0 || object.outline.keys.size > 0) return false;
  const isNewItem = object.parent!.isList && object.node === undefined && object.types.length === 0;
  return isNewItem || history.some((data) => equals(get(data, object.path()), {}));
}

/**
 * The settings that the flag `name` fits. A record at the top level is ignored, or it would take
 * every flag.
 */
function destinationsFor(
  name: string,
  resolver: Resolver,
  history: readonly Data[] = [],
): Destination[] {
  const readings = [dottedName(name), undividedName(name), bracketedName(name)].map((it) =>
    resolver.destinationsFor(it),
  );
  const isReal = (destination: Destination): boolean =>
    destination.isReal && (destination.isDeclared || destination.depth > 1);
  const found = readings
    .map((destinations) => destinations.filter(isReal))
    .find((destinations) => destinations.length > 0);
  return (
    found ??
    readings[2]!.filter(
      (destination) => !destination.isReal && isInOpenObject(destination, history),
    )
  );
}

function matchFlag(name: string, { resolver, history }: Context): FlagMatch | undefined {
  const origin = originOf(name);
  const destinations = destinationsFor(name, resolver, history);
  if (destinations.length > 0) {
    return { destination: onlyDestination(destinations, origin), origin, isNegated: false };
  }
  const negated = name.startsWith('no-') ? destinationsFor(name.slice(3), resolver) : [];
  return negated.length > 0
    ? { destination: onlyDestination(negated, origin), origin, isNegated: true }
    : undefined;
}

/** The origin of a flag that fits no setting. Warns if it looks like a typo for one. */
function unknownFlagOrigin(name: string, context: Context, suggester: Suggester): Origin {
  const variants = [...new Set([name, name.replace(/^no-/, '')])];
  for (const text of variants) {
    const [destination] = context.resolver.destinationsFor(bracketedName(text));
    const nearest =
      destination && (suggester.nearest(destination) ?? suggester.byFirstWord(destination));
    // Warn for a clear typo, or for a flag inside a known section, such as `--db.hostname`. Any
    // other flag may belong to the program.
    if (!destination || !nearest || (!nearest.isTypo && firstUnknown(destination).depth === 1)) {
      continue;
    }
    const problem = `fits no setting. Did you mean --${formatFlag(nearest.path)}?`;
    context.warn({ path: destination.path(), origin: originOf(name), problem });
    break;
  }
  const destinationsIn = (resolver: Resolver): Destination[] =>
    variants.flatMap((it) => destinationsFor(it, resolver));
  return { ...originOf(name), destinationsIn };
}

/**
 * The text that turns the setting at `destination` on or off, if it is a boolean or takes one as
 * text.
 */
function switchText(isOn: boolean, destination: Destination): string | undefined {
  if (destination.types.includes('boolean')) return String(isOn);
  const { trials } = destination.outline;
  const on = trials.textForBoolean(true);
  const off = on && trials.textForBoolean(false);
  return off && (isOn ? on : off);
}

/** Whether the flag for `destination` takes the argument `next` as its value. */
function takes(next: string, destination: Destination): boolean {
  const { types, outline } = destination;
  if (next.startsWith('--')) return false;
  if (!types.includes('boolean')) {
    if (!outline.hasTransform) return true;
    // A transform may take a boolean as text. It gets `next` first, and 'true' only if need be.
    const made = outline.trials.convert(next);
    const mayStandAlone = made === ABSENT || (typeof made === 'boolean' && next.startsWith('-'));
    return !mayStandAlone || switchText(true, destination) === undefined;
  }
  if (next.startsWith('-')) return false;
  if (!types.includes('string')) return false;
  return /^(?:true|false)$/i.test(next) || (outline.words?.includes(next) ?? true);
}

function textOf(value: string | undefined, { destination, origin, isNegated }: FlagMatch): string {
  if (value !== undefined && !isNegated) return value;
  const path = destination.path();
  const text = switchText(!isNegated, destination);
  if (text !== undefined && value === undefined) return text;
  if (!isNegated) throw refuse(origin, path, `needs a value, as in ${origin.given!.name}=…`);
  const problem = text ? 'takes no value' : `turns off ${showPath(path)}, which is no boolean`;
  throw refuse(origin, path, problem);
}

/**
 * The entry for a flag's `text`. `earlier` is from a previous flag for the same setting, which a
 * list extends. A misfit adds nothing to that list.
 */
function entryFor(
  text: string,
  { destination, origin }: FlagMatch,
  earlier: SettingText | undefined,
  { onMisfit }: Context,
): SettingText | undefined {
  const entry = { destination, origin, text };
  // Pass a real boolean, because `z.coerce.boolean()` would turn the text "false" into true.
  const typed = destination.outline.isPreprocessed ? text : readBySchema(text, destination);
  if (typeof typed === 'boolean') return { ...entry, value: typed };
  if (!destination.types.includes('list')) return entry;

  const isObject =
    text.trimStart().startsWith('{') && destination.child(0).types.includes('object');
  const value = typedValue(isObject ? `[${text}]` : text, destination, origin, onMisfit);
  if (value === ABSENT) return earlier;
  if (!earlier) return { ...entry, value };
  return { ...entry, value: [earlier.value, value].flat() };
}

/**
 * Reads the long options in `args`. Node's `parseArgs` is not used, as it reads `-c=my-app` as
 * holding a `--`.
 */
function contentOfFlags(args: readonly string[], context: Context): LayerContent {
  const entries = new CompositeKeyMap<Keys, SettingText>();
  const unknownFlags = new Map<string, Origin>();
  const suggester = new Suggester();
  for (let at = 0; at < args.length && args[at] !== '--'; at++) {
    const [, name, inline] = /^--([^=]+)(?:=(.*))?$/s.exec(args[at]!) ?? [];
    if (name === undefined || unknownFlags.has(name)) continue;
    const match = matchFlag(name, context);
    if (!match) {
      unknownFlags.set(name, unknownFlagOrigin(name, context, suggester));
      continue;
    }

    const { destination, origin, isNegated } = match;
    const next = inline === undefined && !isNegated ? args[at + 1] : undefined;
    const value = next !== undefined && takes(next, destination) ? args[++at] : inline;
    const text = textOf(value, match);
    if (value === undefined && /^(?:false|no|off)$/i.test(next ?? '')) {
      const problem = `turns ${showPath(destination.path())} on, and takes no next argument`;
      const advice = `To turn it off, write --${name}=false`;
      context.warn({ path: destination.path(), origin, problem: `${problem}. ${advice}` });
    }
    const entry = entryFor(text, match, entries.get(destination.path()), context);
    if (entry) entries.set(destination.path(), entry);
  }
  return {
    settings: settingsFor(entries.values(), context),
    unknownFlags: [...unknownFlags.values()],
  };
}

/** The arguments after the script's name. Under `node --eval` there is no such name. */
function ownArguments(): string[] {
  return process.argv.slice(process.argv[1]?.startsWith('-') ? 1 : 2);
}

/**
 * @internal The layer for the flags in `args`, or else those of the process. `option` names `args`
 * in errors.
 */
export function flagReader(args: readonly string[] | undefined, option: string): LayerReader {
  const areStrings = Array.isArray(args) && args.every((arg) => typeof arg === 'string');
  if (args !== undefined && !areStrings) throw badArgument(option, 'an array of strings', args);
  return {
    name: 'flags',
    readContent: (context) => contentOfFlags(args ?? ownArguments(), context),
    flagFor(path, resolver) {
      const name = formatFlag(path);
      return resolver.means(dottedName(name), path) ? `--${name}` : undefined;
    },
  };
}

/**
 * Creates a layer that reads command-line flags. Operands, short flags and flags that fit no
 * setting are left to your program.
 *
 * @example
 * ```ts
 * const flags = flagLayer({ source: ['--db.pool-size', '20', 'input.txt'] });
 * createConfig({ defaults: { db: { poolSize: 5 } }, layers: [flags] }).get('db.poolSize'); // => 20
 * ```
 */
export function flagLayer(options: FlagOptions = {}): Layer {
  requireOptions(options, ['source']);
  return toPublicLayer(flagReader(options.source, 'source'));
}
