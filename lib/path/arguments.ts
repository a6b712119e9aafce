import { NestError } from '../errors.js';
import { isObject, type Keys, type Path } from './key.js';
import { toKeys } from './parse.js';
import { excerpt, kindOf } from './quote.js';

/** The error for an argument or option called `name` that is not what it must be. */
export function badArgument(name: string, expected: string, found: unknown): NestError {
  const seen = typeof found === 'string' ? excerpt(found) : kindOf(found);
  return new NestError('INVALID_VALUE', `Expected ${name} to be ${expected}, found ${seen}.`);
}

/** Throws unless the argument called `name` is a function. */
export function requireFunction(value: unknown, name: string): void {
  if (typeof value !== 'function') throw badArgument(name, 'a function', value);
}

/** Throws unless the argument called `name` is one of `known`. */
export function requireOneOf(value: unknown, name: string, known: Keys): void {
  if (!known.includes(value)) throw badArgument(name, `one of ${known.join(', ')}`, value);
}

/** Throws unless `options` is an object with only `known` keys, so that a typo does not pass. */
export function requireOptions(options: unknown, known: readonly string[]): void {
  if (kindOf(options) !== 'an object')
    throw badArgument('the options', `{ ${known.join(', ')} }`, options);
  for (const name of Object.keys(options as object)) requireOneOf(name, 'each option', known);
}

/** `items`, the argument called `name`, which must be iterable. */
export function iterable<T>(items: Iterable<T>, name: string): Iterable<T> {
  if (isObject(items) && Symbol.iterator in items) return items;
  throw badArgument(name, 'iterable', items);
}

/** Calls `take` with the keys and value of each `[path, value]` pair. The keys are on loan. */
export function readEntries<V>(
  entries: Iterable<readonly [Path, V]>,
  take: (keys: Keys, value: V) => void,
): void {
  for (const entry of iterable(entries, 'the entries (see leaves)')) {
    if (kindOf(entry) !== 'an array') throw badArgument('each entry', '[path, value]', entry);
    take(toKeys(entry[0]), entry[1]);
  }
}
