import { parseArgs } from 'node:util';
import { badArgument, requireOptions } from '../../checks/arguments.js';
import { CompositeKeyMap } from '../../maps/composite-key-map.js';
import { showPath } from '../../path/format.js';
import type { Keys } from '../../path/key.js';
import { asLayer, type Layer } from '../layering/layer.js';
import { dottedName, spellFlag, undividedName } from '../naming/names.js';
import { Speller } from '../naming/nearest.js';
import { readBySchema } from '../naming/readers.js';
import type { Resolver } from '../naming/resolver.js';
import type { Slot } from '../naming/slot.js';
import { onlySlot, settingsFor, typedValue, type Entry } from '../sources/settings.js';
import { refuse, type Context, type Origin, type Source } from '../sources/source.js';

/** Which flags to read. */
export interface FlagOptions {
  /** The arguments. The default is those in `process.argv`. */
  source?: readonly string[] | undefined;
}

/** A long option as it was written. */
interface Flag {
  readonly name: string;
  readonly value: string | undefined;
  readonly inlineValue: boolean | undefined;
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

/** The long options in `args`. Those that are `valued` take the next argument if they have no `=`. */
function flagsIn(args: readonly string[], valued: readonly string[]): Flag[] {
  const options = Object.fromEntries(valued.map((name) => [name, { type: 'string' as const }]));
  const { tokens } = parseArgs({ args: [...args], options, strict: false, tokens: true });
  return tokens.flatMap((token) =>
    token.kind === 'option' && token.rawName.startsWith('--') ? token : [],
  );
}

/** The settings that `name` fits. A record takes any key, but at the top that would be every flag. */
function slotsFor(name: string, resolver: Resolver): Slot[] {
  const fits = (slot: Slot): boolean => slot.isReal && (slot.isNamed || slot.depth > 1);
  const found = [dottedName(name), undividedName(name)].map((it) =>
    resolver.slotsFor(it).filter(fits),
  );
  return found.find((slots) => slots.length > 0) ?? [];
}

function isSwitch({ types }: Slot): boolean {
  return types.includes('boolean');
}

function targetOf(name: string, resolver: Resolver): Target | undefined {
  const origin = originOf(name);
  const slots = slotsFor(name, resolver);
  if (slots.length > 0) return { slot: onlySlot(slots, origin), origin, isNegated: false };
  const negated = name.startsWith('no-') ? slotsFor(name.slice(3), resolver) : [];
  return negated.length > 0
    ? { slot: onlySlot(negated, origin), origin, isNegated: true }
    : undefined;
}

function warnOfSlip(name: string, context: Context, speller: Speller): void {
  for (const text of new Set([name, name.replace(/^no-/, '')])) {
    const [slot] = context.resolver.slotsFor(dottedName(text));
    const nearest = slot && speller.nearest(slot);
    if (!slot || !nearest?.isSlip) continue;
    const problem = `fits no setting. Did you mean --${spellFlag(nearest.path)}?`;
    context.warn({ path: slot.path(), origin: originOf(name), problem });
    return;
  }
}

function textOf({ value, inlineValue }: Flag, { slot, origin, isNegated }: Target): string {
  const path = slot.path();
  if (isNegated) {
    if (isSwitch(slot) && value === undefined) return 'false';
    const problem = isSwitch(slot)
      ? 'takes no value'
      : `turns off ${showPath(path)}, which is no boolean`;
    throw refuse(origin, path, problem);
  }
  if (value === undefined && isSwitch(slot)) return 'true';
  if (value !== undefined && (inlineValue || !value.startsWith('--'))) return value;
  throw refuse(origin, path, `needs a value, as in ${origin.given!.name}=…`);
}

/** The entry for `text`, which comes after `earlier` for the same setting. */
function entryFor(text: string, { slot, origin }: Target, earlier: Entry | undefined): Entry {
  const entry = { slot, origin, text };
  // As text, `false` would be true to a schema that coerces.
  const typed = slot.outline.isPreprocessed ? text : readBySchema(text, slot);
  if (typeof typed === 'boolean') return { ...entry, value: typed };
  if (!slot.types.includes('list')) return entry;

  const isObject = text.trimStart().startsWith('{') && slot.child(0).types.includes('object');
  const value = typedValue(isObject ? `[${text}]` : text, slot, origin);
  if (!earlier) return { ...entry, value };
  return { ...entry, value: [earlier.value, value].flat() };
}

function entriesFor(args: readonly string[], context: Context): Iterable<Entry> {
  const targets = new Map<string, Target>();
  const speller = new Speller();
  for (const name of new Set(flagsIn(args, []).map((flag) => flag.name))) {
    const target = targetOf(name, context.resolver);
    if (target) targets.set(name, target);
    else warnOfSlip(name, context, speller);
  }

  const valued = [...targets]
    .filter(([, { slot, isNegated }]) => !isNegated && !isSwitch(slot))
    .map(([name]) => name);
  const entries = new CompositeKeyMap<Keys, Entry>();
  for (const flag of flagsIn(args, valued)) {
    const target = targets.get(flag.name);
    if (!target) continue;
    entries.update(target.slot.path(), (earlier) =>
      entryFor(textOf(flag, target), target, earlier),
    );
  }
  return entries.values();
}

/** Under `node --eval` there is no script to pass over. */
function ownArguments(): string[] {
  return process.argv.slice(process.argv[1]?.startsWith('-') ? 1 : 2);
}

/** @internal The flags in `args`, which the caller knows as `option`, or else those of the process. */
export function flagSource(args: readonly string[] | undefined, option: string): Source {
  const areStrings = Array.isArray(args) && args.every((arg) => typeof arg === 'string');
  if (args !== undefined && !areStrings) throw badArgument(option, 'an array of strings', args);
  return {
    name: 'flags',
    contribute: (context) => ({
      settings: settingsFor(entriesFor(args ?? ownArguments(), context), context),
    }),
    flagFor(path, resolver) {
      const name = spellFlag(path);
      return resolver.means(dottedName(name), path) ? `--${name}` : undefined;
    },
  };
}

/**
 * A layer of command-line flags, which find their keys and types as variables do. Operands, and
 * flags that fit no key, are left to the program.
 */
export function flagLayer(options: FlagOptions = {}): Layer {
  requireOptions(options, ['source']);
  return asLayer(flagSource(options.source, 'source'));
}
