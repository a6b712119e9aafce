import { badArgument } from '../../checks/arguments.js';
import { equals } from '../../data/compare/equals.js';
import { kindOfNode } from '../../data/containers.js';
import type { Keys, Path } from '../../path/key.js';
import { toKeys } from '../../path/parse.js';
import { formatVariable, variableName } from '../naming/names.js';
import type { Resolver } from '../naming/resolver.js';
import type { Destination } from '../naming/destination.js';
import { asServiceLink, asShellVariable, type Ownership } from './platform-variables.js';
import type { Environment } from './environment.js';
import { onlyDestination, settingsFor, type SettingText } from './settings.js';
import type { Context, Setting } from './layer-reader.js';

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
  destinationsFor(name: string, resolver: Resolver): Destination[] {
    const path = this.#exact.get(name);
    if (path) return [resolver.root.at(path)];
    return resolver.destinationsFor(variableName(name.slice(this.prefix!.length)));
  }

  /** The variable that sets `path`: its exact name if it has one. */
  nameFor(path: Keys, resolver: Resolver): string | undefined {
    for (const [name, keys] of this.#exact) if (equals(keys, path)) return name;
    if (this.prefix === undefined) return undefined;
    const candidates = [formatVariable(path), `_${formatVariable(path)}`];
    const name = candidates.find(
      (text) => this.includes(`${this.prefix}${text}`) && resolver.means(variableName(text), path),
    );
    return name && this.prefix + name;
  }

  /** The settings in `environment`. */
  settingsIn(environment: Environment, context: Context): Setting[] {
    const entries: SettingText[] = [];
    const names = new Set([...environment.names(), ...this.#exact.keys()]);
    for (const name of [...names].filter((name) => this.includes(name)).sort()) {
      const variable = environment.get(name);
      if (!variable) continue;
      const destinations = this.destinationsFor(name, context.resolver);
      if (destinations.length === 0 && this.prefix === '') continue;
      const destination = onlyDestination(destinations, variable.origin);

      const ownership = this.#ownershipOf(name, destination, environment.textOf);
      const isForeign = ownership === 'foreign';
      if (ownership === 'ignored' || (isForeign && context.resolver.root.outline.isStrict)) {
        continue;
      }
      const destinationsIn = (resolver: Resolver): Destination[] =>
        this.destinationsFor(name, resolver);
      const origin = { ...variable.origin, isForeign, destinationsIn };
      entries.push({ destination, origin, text: variable.read(), yields: this.isExact(name) });
    }
    return settingsFor(entries, context);
  }

  #ownershipOf(
    name: string,
    destination: Destination,
    textOf: (name: string) => string | undefined,
  ): Ownership {
    const ownership = asServiceLink(name, destination, textOf);
    if (ownership !== 'ours' || this.prefix !== '' || this.isExact(name)) return ownership;
    return asShellVariable(name, destination, textOf);
  }
}
