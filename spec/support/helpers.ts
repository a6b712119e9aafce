import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CompositeKeyMap, nested, NestError, Node, type PathMap } from '../../lib/index.js';

export const ROOT = join(__dirname, '../..');

/** A depth at which any recursion overflows the stack. */
export const DEEP = 100_000;

export type AnyMap = PathMap<any, any, any>;

export const KINDS: [string, (entries?: any) => AnyMap][] = [
  ['Node', (entries = []) => Node.from(entries)],
  ['nested', (entries = []) => nested().merge(entries)],
  ['CompositeKeyMap', (entries = []) => new CompositeKeyMap(entries)],
];

/** The NestError that `action` throws. Anything else fails the test. */
export function failure(action: () => unknown): NestError {
  try {
    action();
  } catch (error) {
    if (error instanceof NestError) return error;
    throw error;
  }
  throw new Error('Expected a NestError, but nothing was thrown');
}

export const codeOf = (action: () => unknown) => failure(action).code;

export const boom = (): never => {
  throw new Error('boom');
};

const dataFolder = process.env.NESTMAP_TEST_DATA;

/** A test that reads public data files, skipped when NESTMAP_TEST_DATA is not set. */
export const itWithData = dataFolder ? it : it.skip;
export const dataPath = (name: string) => join(dataFolder ?? '', name);
export const dataJson = (name: string) => JSON.parse(readFileSync(dataPath(name), 'utf8'));
