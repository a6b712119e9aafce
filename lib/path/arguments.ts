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

/** Throws unless `options` is an object with only `known` keys, so that a typo does not pass. */
export function requireOptions(options: unknown, known: readonly string[]): void {
  const names = known.join(', ');
  if (kindOf(options) !== 'an object') throw badArgument('the options', `{ ${names} }`, options);
  for (const name of Object.keys(options as object)) {
    if (!known.includes(name)) throw badArgument('each option', `one of ${names}`, name);
  }
}

/** Calls `take` with the keys and value of each `[path, value]` pair. The keys are on loan. */
export function readEntries<V>(
  entries: Iterable<readonly [Path, V]>,
  take: (keys: Keys, value: V) => void,
): void {
  if (!isObject(entries) || !(Symbol.iterator in entries)) {
    throw badArgument('the entries', 'an iterable of [path, value] (see leaves)', entries);
  }
  for (const entry of entries) {
    if (kindOf(entry) !== 'an array') throw badArgument('each entry', '[path, value]', entry);
    take(toKeys(entry[0]), entry[1]);
  }
}
