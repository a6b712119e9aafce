import { excerpt, kindOf } from '../display/quote.js';
import { NestError } from '../errors.js';

/** The error for a wrong argument or option: "Expected limit to be a number, found a boolean." */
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

/** Whether an argument is an object of options, and not a path. */
export function isOptions<T>(argument: T): argument is Exclude<T, string | readonly unknown[]> {
  return kindOf(argument) === 'an object' && !(Symbol.iterator in (argument as object));
}

/** Throws unless `options` is an object with only `known` keys, so that a typo does not pass. */
export function requireOptions(options: unknown, known: readonly string[]): void {
  if (!isOptions(options)) {
    throw badArgument('the options', `{ ${known.join(', ')} }`, options);
  }
  for (const name of Object.keys(options as object)) requireOneOf(name, 'each option', known);
}

/** Returns `items`. Throws unless that argument, called `name`, is iterable and not a string. */
export function iterable<T>(items: Iterable<T>, name: string, advice?: string): Iterable<T> {
  if (Object(items) === items && Symbol.iterator in items) return items;
  throw badArgument(name, 'iterable', items, advice);
}

/**
 * Whether `collection` is a `Map` or `Set` that has `key`, or an array or object with `value` at
 * `key`.
 */
function holds(collection: unknown, key: unknown, value: unknown): boolean {
  if (Object(collection) !== collection) return false;
  const { has } = collection as { has?: unknown };
  if (typeof has === 'function') return has.call(collection, key) === true;
  if (Object(key) === key || !Reflect.has(collection as object, key as string)) return false;
  return Object.is(Reflect.get(collection as object, key as string), value);
}

/**
 * The options object at position `at` among `args`, the arguments of a call.
 *
 * Our functions can be callbacks, as in `paths.forEach(tree.delete, tree)`. The loop then passes an
 * index, a key or its collection where the options would be, and those count as no options.
 */
export function optionsAt<T extends object>(
  args: readonly unknown[],
  at: number,
  known: readonly string[],
): Partial<T> {
  const options = args[at];
  if (options === undefined || typeof options === 'number') return {};
  const isPlainKey = Object(options) !== options && at < args.length - 1;
  // A loop's last three arguments are a value, the value's key, and the collection that holds both.
  const endsAsInLoop =
    args.length >= 3 && at >= args.length - 2 && holds(args.at(-1), args.at(-2), args.at(-3));
  if (isPlainKey || endsAsInLoop) return {};
  requireOptions(options, known);
  return options as Partial<T>;
}

/** The option called `name`, which must be a boolean if it is given. */
export function optionalFlag(value: unknown, name: string): boolean | undefined {
  if (value === undefined || typeof value === 'boolean') return value;
  throw badArgument(name, 'a boolean', value);
}
