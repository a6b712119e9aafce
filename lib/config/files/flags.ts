import { badArgument, requireOptions } from '../../checks/arguments.js';
import { get } from '../../data/access/get.js';
import { equals } from '../../data/compare/equals.js';
import { ABSENT } from '../../engine/shape.js';
import { CompositeKeyMap } from '../../maps/composite-key-map.js';
import { showPath } from '../../path/format.js';
import type { Keys } from '../../path/key.js';
import type { Data } from '../data.js';
import { asLayer, type Layer } from '../layering/layer.js';
import { dottedName, spellFlag, undividedName } from '../naming/names.js';
import { Speller } from '../naming/nearest.js';
import { readBySchema, textForBoolean } from '../naming/readers.js';
import type { Resolver } from '../naming/resolver.js';
import { firstUnreal, type Slot } from '../naming/slot.js';
import { onlySlot, settingsFor, typedValue, type Entry } from '../sources/settings.js';
import {
  refuse,
  type Context,
  type Contribution,
  type Origin,
  type Source,
} from '../sources/source.js';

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
interface Target {
  readonly slot: Slot;
  readonly origin: Origin;
  readonly isNegated: boolean;
}

function originOf(name: string): Origin {
  return { source: `flag --${name}`, given: { kind: 'flag', name: `--${name}` } };
}

/** Whether `slot` is a new key in an object that is meant to be filled, such as `labels: {}`. */
function isInOpenObject(slot: Slot, history: readonly Data[]): boolean {
  const object = firstUnreal(slot).parent!;
  if (object.depth === 0 || object.outline.keys.size > 0) return false;
  const isNewItem = object.parent!.isList && object.node === undefined && object.types.length === 0;
  return isNewItem || history.some((data) => equals(get(data, object.path()), {}));
}

/**
 * The settings that the flag `name` fits. A record at the top level is ignored, or it would take
 * every flag.
 */
function slotsFor(name: string, resolver: Resolver, history: readonly Data[] = []): Slot[] {
  const dotted = name.replace(/\[(\d+)\]/g, '.$1');
  const readings = [dottedName(name), undividedName(name), dottedName(dotted)].map((it) =>
    resolver.slotsFor(it),
  );
  const isReal = (slot: Slot): boolean => slot.isReal && (slot.isNamed || slot.depth > 1);
  const found = readings.map((slots) => slots.filter(isReal)).find((slots) => slots.length > 0);
  return found ?? readings[2]!.filter((slot) => !slot.isReal && isInOpenObject(slot, history));
}

function targetOf(name: string, { resolver, history }: Context): Target | undefined {
  const origin = originOf(name);
  const slots = slotsFor(name, resolver, history);
  if (slots.length > 0) return { slot: onlySlot(slots, origin), origin, isNegated: false };
  const negated = name.startsWith('no-') ? slotsFor(name.slice(3), resolver) : [];
  return negated.length > 0
    ? { slot: onlySlot(negated, origin), origin, isNegated: true }
    : undefined;
}

/** The origin of a flag that fits no setting. Warns if it looks like a typo for one. */
function strayFor(name: string, context: Context, speller: Speller): Origin {
  const spellings = [...new Set([name, name.replace(/^no-/, '')])];
  for (const text of spellings) {
    const [slot] = context.resolver.slotsFor(dottedName(text));
    const nearest = slot && speller.nearest(slot);
    // Warn for a clear typo, or for a flag inside a known section, such as `--db.hostname`. Any
    // other flag may belong to the program.
    if (!slot || !nearest || (!nearest.isSlip && firstUnreal(slot).depth === 1)) continue;
    const problem = `fits no setting. Did you mean --${spellFlag(nearest.path)}?`;
    context.warn({ path: slot.path(), origin: originOf(name), problem });
    break;
  }
  const slotsIn = (resolver: Resolver): Slot[] => spellings.flatMap((it) => slotsFor(it, resolver));
  return { ...originOf(name), slotsIn };
}

/** The text that turns the setting at `slot` on or off, if it is a boolean or takes one as text. */
function switchText(isOn: boolean, slot: Slot): string | undefined {
  if (slot.types.includes('boolean')) return String(isOn);
  const [on, off] = [textForBoolean(true, slot.outline), textForBoolean(false, slot.outline)];
  return on && off && (isOn ? on : off);
}

/** Whether the flag for `slot` takes the argument `next` as its value. */
function takes(next: string, slot: Slot): boolean {
  const { types, outline } = slot;
  if (switchText(true, slot) === undefined) return !next.startsWith('--');
  if (next.startsWith('-')) return false;
  if (!types.includes('boolean')) return outline.parts.convert(next) !== ABSENT;
  if (!types.includes('string')) return false;
  return /^(?:true|false)$/i.test(next) || (outline.words?.includes(next) ?? true);
}

function textOf(value: string | undefined, { slot, origin, isNegated }: Target): string {
  if (value !== undefined && !isNegated) return value;
  const path = slot.path();
  const text = switchText(!isNegated, slot);
  if (text !== undefined && value === undefined) return text;
  if (!isNegated) throw refuse(origin, path, `needs a value, as in ${origin.given!.name}=…`);
  const problem = text ? 'takes no value' : `turns off ${showPath(path)}, which is no boolean`;
  throw refuse(origin, path, problem);
}

/**
 * The entry for a flag's `text`. `earlier` is from a previous flag for the same setting, which a
 * list extends.
 */
function entryFor(text: string, { slot, origin }: Target, earlier: Entry | undefined): Entry {
  const entry = { slot, origin, text };
  // Pass a real boolean, because `z.coerce.boolean()` would turn the text "false" into true.
  const typed = slot.outline.isPreprocessed ? text : readBySchema(text, slot);
  if (typeof typed === 'boolean') return { ...entry, value: typed };
  if (!slot.types.includes('list')) return entry;

  const isObject = text.trimStart().startsWith('{') && slot.child(0).types.includes('object');
  const value = typedValue(isObject ? `[${text}]` : text, slot, origin);
  if (!earlier) return { ...entry, value };
  return { ...entry, value: [earlier.value, value].flat() };
}

/**
 * Reads the long options in `args`. Node's `parseArgs` is not used, as it reads `-c=my-app` as
 * holding a `--`.
 */
function contributionOf(args: readonly string[], context: Context): Contribution {
  const entries = new CompositeKeyMap<Keys, Entry>();
  const strays = new Map<string, Origin>();
  const speller = new Speller();
  for (let at = 0; at < args.length && args[at] !== '--'; at++) {
    const [, name, inline] = /^--([^=]+)(?:=(.*))?$/s.exec(args[at]!) ?? [];
    if (name === undefined || strays.has(name)) continue;
    const target = targetOf(name, context);
    if (!target) {
      strays.set(name, strayFor(name, context, speller));
      continue;
    }

    const { slot, origin, isNegated } = target;
    const next = inline === undefined && !isNegated ? args[at + 1] : undefined;
    const value = next !== undefined && takes(next, slot) ? args[++at] : inline;
    const text = textOf(value, target);
    if (value === undefined && /^(?:false|no|off)$/i.test(next ?? '')) {
      const problem = `turns ${showPath(slot.path())} on, and takes no next argument`;
      const advice = `To turn it off, write --${name}=false`;
      context.warn({ path: slot.path(), origin, problem: `${problem}. ${advice}` });
    }
    entries.update(slot.path(), (earlier) => entryFor(text, target, earlier));
  }
  return { settings: settingsFor(entries.values(), context), strays: [...strays.values()] };
}

/** The arguments after the script's name. Under `node --eval` there is no such name. */
function ownArguments(): string[] {
  return process.argv.slice(process.argv[1]?.startsWith('-') ? 1 : 2);
}

/**
 * @internal The layer for the flags in `args`, or else those of the process. `option` names `args`
 * in errors.
 */
export function flagSource(args: readonly string[] | undefined, option: string): Source {
  const areStrings = Array.isArray(args) && args.every((arg) => typeof arg === 'string');
  if (args !== undefined && !areStrings) throw badArgument(option, 'an array of strings', args);
  return {
    name: 'flags',
    contribute: (context) => contributionOf(args ?? ownArguments(), context),
    flagFor(path, resolver) {
      const name = spellFlag(path);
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
  return asLayer(flagSource(options.source, 'source'));
}
