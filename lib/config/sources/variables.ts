import { badArgument } from '../../checks/arguments.js';
import { equals } from '../../data/compare/equals.js';
import { kindOfNode } from '../../data/containers.js';
import type { Keys, Path } from '../../path/key.js';
import { toKeys } from '../../path/parse.js';
import { spellVariable, variableName } from '../naming/names.js';
import type { Resolver } from '../naming/resolver.js';
import type { Slot } from '../naming/slot.js';
import { asServiceLink, asShellVariable, type Standing } from './bystanders.js';
import type { Environment } from './environment.js';
import { onlySlot, settingsFor, type Entry } from './settings.js';
import type { Context, Setting } from './source.js';

/** The options of `envLayer` that say which variables are settings. */
interface Naming {
  readonly prefix?: string | undefined;
  readonly names?: Readonly<Record<string, Path>> | undefined;
  readonly ignore?: readonly string[] | undefined;
}

/** Which variables are settings: those with a prefix, and those that are named one by one. */
export class VariableNames {
  /** The prefix with its final `_`. The empty prefix stays empty. */
  readonly prefix: string | undefined;
  readonly #exact = new Map<string, Keys>();
  readonly #ignored: ReadonlySet<string>;

  constructor({ prefix, names, ignore = [] }: Naming) {
    if (!Array.isArray(ignore) || ignore.some((name) => typeof name !== 'string')) {
      throw badArgument('ignore', 'an array of the names of variables', ignore);
    }
    this.#ignored = new Set(ignore);
    if (prefix === undefined ? names === undefined : typeof prefix !== 'string') {
      throw badArgument('prefix', 'a string such as "APP"', prefix, 'Or give only names');
    }
    if (names !== undefined && kindOfNode(names) !== 'object') {
      throw badArgument('names', "an object such as { PORT: 'port' }", names);
    }
    this.prefix = !prefix || prefix.endsWith('_') ? prefix : `${prefix}_`;
    for (const [name, path] of Object.entries(names ?? {})) {
      const keys = [...toKeys(path)];
      if (keys.length === 0) throw badArgument(`names.${name}`, 'the path of a setting', path);
      this.#exact.set(name, keys);
    }
  }

  get hasExactNames(): boolean {
    return this.#exact.size > 0;
  }

  isIgnored(name: string): boolean {
    return this.#ignored.has(name);
  }

  isExact(name: string): boolean {
    return this.#exact.has(name);
  }

  includes(name: string): boolean {
    if (this.isIgnored(name)) return false;
    return this.isExact(name) || (this.prefix !== undefined && name.startsWith(this.prefix));
  }

  /** The destinations that the variable `name` may mean. `includes(name)` must be true. */
  slotsFor(name: string, resolver: Resolver): Slot[] {
    const path = this.#exact.get(name);
    if (path) return [resolver.root.at(path)];
    return resolver.slotsFor(variableName(name.slice(this.prefix!.length)));
  }

  /** The variable that sets `path`: its exact name if it has one. */
  nameFor(path: Keys, resolver: Resolver): string | undefined {
    for (const [name, keys] of this.#exact) if (equals(keys, path)) return name;
    if (this.prefix === undefined) return undefined;
    const spelt = [spellVariable(path), `_${spellVariable(path)}`];
    const name = spelt.find(
      (text) => this.includes(`${this.prefix}${text}`) && resolver.means(variableName(text), path),
    );
    return name && this.prefix + name;
  }

  /** The settings in `environment`. */
  settingsIn(environment: Environment, context: Context): Setting[] {
    const entries: Entry[] = [];
    const names = new Set([...environment.names(), ...this.#exact.keys()]);
    for (const name of [...names].filter((name) => this.includes(name)).sort()) {
      const variable = environment.get(name);
      if (!variable) continue;
      const slots = this.slotsFor(name, context.resolver);
      if (slots.length === 0 && this.prefix === '') continue;
      const slot = onlySlot(slots, variable.origin);

      const standing = this.#standingOf(name, slot, environment.textOf);
      const isForeign = standing === 'foreign';
      if (standing === 'ignored' || (isForeign && context.resolver.root.outline.isStrict)) continue;
      const slotsIn = (resolver: Resolver): Slot[] => this.slotsFor(name, resolver);
      const origin = { ...variable.origin, isForeign, slotsIn };
      entries.push({ slot, origin, text: variable.read(), yields: this.isExact(name) });
    }
    return settingsFor(entries, context);
  }

  #standingOf(name: string, slot: Slot, textOf: (name: string) => string | undefined): Standing {
    const standing = asServiceLink(name, slot, textOf);
    if (standing !== 'ours' || this.prefix !== '' || this.isExact(name)) return standing;
    return asShellVariable(name, slot, textOf);
  }
}
