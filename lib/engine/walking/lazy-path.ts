import type { Step } from '../step.js';

/** Up to this depth, a path is built at once. */
const MAX_EAGER_DEPTH = 1000;

const TRAPS = [
  'get',
  'set',
  'has',
  'ownKeys',
  'getOwnPropertyDescriptor',
  'defineProperty',
  'deleteProperty',
  'preventExtensions',
] as const;

/**
 * The path of `step`, for a callback that may never read it. Building the path at each of 100,000
 * levels would take billions of keys. So a long path is a proxy that fills itself on first use.
 */
export function pathOnDemand(step: Step): unknown[] {
  if (step.depth <= MAX_EAGER_DEPTH) return step.path();
  let isFilled = false;
  const handler: ProxyHandler<unknown[]> = {};
  for (const trap of TRAPS) {
    handler[trap] = (path: unknown[], ...rest: unknown[]): never => {
      if (!isFilled) for (const key of step.path()) path.push(key);
      isFilled = true;
      return Reflect.apply(Reflect[trap], undefined, [path, ...rest]) as never;
    };
  }
  return new Proxy([], handler);
}
