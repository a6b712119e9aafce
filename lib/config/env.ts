import { badArgument, requireOptions } from '../checks/arguments.js';
import { clone } from '../data/clone.js';
import { asIndex, containers, kindOfNode } from '../data/containers.js';
import { get } from '../data/get.js';
import { merge } from '../data/merge.js';
import { leaves } from '../data/query.js';
import { set } from '../data/write.js';
import { kindOf, printable } from '../display/quote.js';
import { trailOf } from '../engine/descend.js';
import { ABSENT } from '../engine/shape.js';
import { NestError } from '../errors.js';
import { Node } from '../maps/node.js';
import { showPath } from '../path/format.js';
import type { Keys } from '../path/key.js';
import { NameResolver } from './env-name.js';
import { readerFor } from './env-value.js';
import { freezeOwn } from './freeze.js';
import { messageOf, type Data, type Layer } from './layer.js';
import { Sources, STAGE, upToArray, type Stage } from './stage.js';

/** Which variables to read. */
export interface EnvOptions {
  /** With `'APP'`, the variables that start with `APP_`. With `''`, all of them. */
  prefix: string;
  /** The variables by name. The default is `process.env`. */
  source?: Readonly<Record<string, string | undefined>> | undefined;
}

/** The variables with one prefix, from the environment or from `file`. */
class Variables {
  private readonly prefix: string;

  constructor(
    prefix: string,
    private readonly texts: Data,
    private readonly file: string | undefined,
  ) {
    this.prefix = prefix === '' || prefix.endsWith('_') ? prefix : `${prefix}_`;
  }

  /** The data that the variables give, which carries its stage over `below`. */
  over(below: Data): Data {
    const [data, own, sources] = [clone(below), {}, new Sources()];
    for (const [path, name] of this.byPath(below).entries({ sort: true })) {
      const old = get(data, path);
      const value = this.valueOf(name, path, old);
      this.store(data, name, path, merge(old, value));
      for (const [inner] of leaves(value))
        sources.add([...path, ...inner], this.file ?? `env ${name}`);
      // Plain data can hold an element only with the rest of its array.
      const whole = upToArray(data, path);
      set(own, whole, get(data, whole));
    }
    const stage: Stage = { name: this.file ?? 'env', data: freezeOwn(data), names: sources.find };
    return freezeOwn(Object.defineProperty(clone(own), STAGE, { value: [below, stage] }));
  }

  /** The name of the variable for each path that has one. */
  private byPath(below: Data): Node<unknown, string> {
    const resolver = new NameResolver(below);
    const names = new Node<unknown, string>();
    for (const name of Object.keys(this.texts).sort()) {
      if (!name.startsWith(this.prefix) || this.texts[name] === undefined) continue;
      const paths = resolver.pathsFor(name.slice(this.prefix.length));
      if (paths.length === 0)
        throw this.invalid(name, 'has an empty level. Put one __ between two keys');
      if (paths.length > 1) {
        const choices = paths.map(showPath).join(' or ');
        throw this.invalid(
          name,
          `could mean ${choices}. Put __ between the levels, or rename a key`,
        );
      }
      const path = withIndexes(below, paths[0]!);
      const first = names.getOrInsert(path, name);
      if (first !== name)
        throw this.invalid(name, `and ${first} both set ${showPath(path)}. Unset one`, path);
    }
    return names;
  }

  /** The error does not quote the text, which may be a secret. */
  private valueOf(name: string, path: Keys, old: unknown): unknown {
    const text = this.texts[name];
    if (typeof text !== 'string')
      throw this.invalid(name, `is ${kindOf(text)}, and must be a string`, path);
    const reader = readerFor(old);
    const value = reader.read(text);
    if (value !== ABSENT) return value;
    throw this.invalid(name, `sets ${showPath(path)}, so it must be ${reader.expected}`, path);
  }

  private store(data: Data, name: string, path: Keys, value: unknown): void {
    // `set` would go on into an instance of a class, which is the caller's and not a copy.
    const parent = trailOf(containers, data, path, path.length - 1).at(-1) ?? {};
    if (kindOfNode(parent) === 'leaf') {
      throw this.invalid(name, `sets ${showPath(path)}, but a single value is in the way`, path);
    }
    try {
      set(data, path, value);
    } catch (cause) {
      throw this.invalid(name, `does not fit. ${messageOf(cause)}`, path);
    }
  }

  private invalid(name: string, problem: string, path?: Keys): NestError {
    const place = this.file === undefined ? '' : ` in ${this.file}`;
    return new NestError('CONFIG_INVALID', printable(`The variable ${name}${place} ${problem}.`), {
      path,
    });
  }
}

/** `path`, with a new key in an array of `data` as a number, so that new elements sort by index. */
function withIndexes(data: Data, path: Keys): Keys {
  const trail = trailOf(containers, data, path);
  return path.map((key, depth) => (kindOfNode(trail[depth]) === 'array' ? asIndex(key) : key));
}

/** @internal A layer of the variables that `read` gives, which are those of `file` if it is named. */
export function variablesLayer(
  prefix: string,
  read: () => object | undefined,
  file?: string,
): Layer {
  if (typeof prefix !== 'string') throw badArgument('prefix', 'a string such as "APP"', prefix);
  return {
    name: file ?? 'env',
    read(below) {
      const data = new Variables(prefix, (read() ?? {}) as Data, file).over(below);
      return Object.keys(data).length > 0 ? data : undefined;
    },
  };
}

/**
 * A layer of environment variables. `__` separates levels, each level finds an existing key
 * whatever its spelling, and the text takes the type of the value that it overrides.
 */
export function envLayer(options: EnvOptions): Layer {
  requireOptions(options, ['prefix', 'source']);
  const source = options.source ?? (globalThis as { process?: { env: object } }).process?.env;
  if (kindOf(source) !== 'an object') throw badArgument('source', 'an object of variables', source);
  return variablesLayer(options.prefix, () => options.source ?? process.env);
}
