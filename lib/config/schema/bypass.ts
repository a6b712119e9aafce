// Lets `Finished` values through a schema unconverted.
//
// With `wait: z.number().transform((s) => s * 1000)`, a section's `.default({ wait: 5000 })` is in
// milliseconds already. While `wait` is bypassed it gives 5000 for `new Finished(5000)`, so the
// checks and transforms around it see the real value, and not 5,000,000. Any other input is treated
// as usual.
import { clone } from '../../data/clone.js';
import { Finished } from './finished.js';
import { intercept, type Members, type Wrapper } from './intercept.js';

/**
 * Answers for a `Finished` in place of the schema. The method's first argument has the input in
 * `inputField`, and `success` makes what the method returns for a valid value.
 */
function passing(
  inputField: string,
  success: (value: unknown, argument: Members) => unknown,
): Wrapper {
  return (original) =>
    function (...args) {
      const argument = args[0] as Members;
      const input = argument[inputField];
      if (input instanceof Finished) return success(clone(input.value), argument);
      return original.apply(this, args);
    };
}

const ZOD_4 = /* @__PURE__ */ passing('value', (value, payload) => ({ ...payload, value }));
const ZOD_3 = /* @__PURE__ */ passing('data', (value) => ({ status: 'valid', value }));
const VALIBOT = /* @__PURE__ */ passing('value', (value) => ({ typed: true, value }));

/** The method through which a parent schema runs a child, and the wrapper that bypasses it. */
type Entrance = readonly [owner: Members, name: string, wrap: Wrapper];

/** ArkType compiles a whole schema into one function, so its parts have no entrance. */
function entranceOf(schema: object): Entrance | undefined {
  const owner = schema as Members;
  if (owner._zod) return [owner._zod as Members, 'run', ZOD_4];
  if (owner._parse) return [owner, '_parse', ZOD_3];
  return owner['~run'] ? [owner, '~run', VALIBOT] : undefined;
}

export function canBypass(schema: object): boolean {
  const [owner] = entranceOf(schema) ?? [];
  return owner !== undefined && !Object.isFrozen(owner);
}

/** Bypasses each of `schemas` until the returned function is called. */
export function bypass(schemas: ReadonlySet<object>): () => void {
  const restorers = [...schemas].map((schema) => intercept(...entranceOf(schema)!));
  return () => {
    for (const restore of restorers) restore();
  };
}
