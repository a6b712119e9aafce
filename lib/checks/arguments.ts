import { excerpt, kindOf } from '../display/quote.js';
import { NestError } from '../errors.js';

/** The error for an argument or option called `name` that is not what it must be. */
export function badArgument(
  name: string,
  expected: string,
  found: unknown,
  advice?: string,
): NestError {
  const seen = typeof found === 'string' ? excerpt(found) : kindOf(found);
  const problem = `Expected ${name} to be ${expected}, found ${seen}.`;
  return new NestError('INVALID_VALUE', advice ? `${problem} ${advice}.` : problem);
}

/** Throws unless the argument called `name` is a function. */
export function requireFunction(value: unknown, name: string): void {
  if (typeof value !== 'function') throw badArgument(name, 'a function', value);
}

/** Throws unless the argument called `name` is one of `known`. */
export function requireOneOf(value: unknown, name: string, known: readonly unknown[]): void {
  if (!known.includes(value)) throw badArgument(name, `one of ${known.join(', ')}`, value);
}

/** Throws unless `options` is an object with only `known` keys, so that a typo does not pass. */
export function requireOptions(options: unknown, known: readonly string[]): void {
  if (kindOf(options) !== 'an object' || Symbol.iterator in (options as object)) {
    throw badArgument('the options', `{ ${known.join(', ')} }`, options);
  }
  for (const name of Object.keys(options as object)) requireOneOf(name, 'each option', known);
}

/** `items`, the argument called `name`, which must be iterable and no string. */
export function iterable<T>(items: Iterable<T>, name: string, advice?: string): Iterable<T> {
  if (Object(items) === items && Symbol.iterator in items) return items;
  throw badArgument(name, 'iterable', items, advice);
}

/**
 * The options among `rest`, the arguments after those that a function needs. There are none if it
 * is being used as a callback, and so gets an index or a key and then a collection.
 */
export function optionsAmong<T extends object>(
  rest: readonly unknown[],
  known: readonly string[],
): Partial<T> {
  const [options] = rest;
  if (options === undefined || rest.length > 1 || typeof options === 'number') return {};
  requireOptions(options, known);
  return options as Partial<T>;
}
