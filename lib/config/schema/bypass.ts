// Lets `Finished` values through a schema unconverted.
//
// With `wait: z.number().transform((s) => s * 1000)`, a section's `.default({ wait: 5000 })` is in
// milliseconds already. While `wait` is bypassed it gives 5000 for `new Finished(5000)`, so the
// checks and transforms around it see the real value, and not 5,000,000. Any other input is treated
// as usual.
import { clone } from '../../data/clone.js';
import { Finished } from './finished.js';

type Members = Record<string, unknown>;

/** The method through which a parent schema runs a child. */
interface Entrance {
  readonly owner: Members;
  readonly method: string;
  /** The field of the method's first argument that holds the input. */
  readonly inputField: string;
  /** What the method returns for a valid `value`. */
  readonly success: (argument: Members, value: unknown) => unknown;
}

/**
 * For Zod 4, Zod 3 and Valibot. ArkType compiles a whole schema into one function, so it has none.
 */
function entranceOf(schema: object): Entrance | undefined {
  const owner = schema as Members;
  const valueOnly = (payload: Members, value: unknown): unknown => ({ ...payload, value });
  if (owner._zod) {
    return { owner: owner._zod as Members, method: 'run', inputField: 'value', success: valueOnly };
  }
  if (owner._parse) {
    const success = (_: Members, value: unknown): unknown => ({ status: 'valid', value });
    return { owner, method: '_parse', inputField: 'data', success };
  }
  if (!owner['~run']) return undefined;
  const success = (_: Members, value: unknown): unknown => ({ typed: true, value });
  return { owner, method: '~run', inputField: 'value', success };
}

/** Replaces the method of `entrance`, and returns the function that puts the original back. */
function intercept({ owner, method, inputField, success }: Entrance): () => void {
  const original = owner[method] as (...args: unknown[]) => unknown;
  const wasOwn = Object.hasOwn(owner, method);
  owner[method] = function (this: unknown, argument: Members, ...rest: unknown[]): unknown {
    const input = argument[inputField];
    if (input instanceof Finished) return success(argument, clone(input.value));
    return original.call(this, argument, ...rest);
  };
  return () => {
    if (wasOwn) owner[method] = original;
    else Reflect.deleteProperty(owner, method);
  };
}

/** Async loads may overlap, so a schema is restored only when the last of them is done. */
const underWay = /* @__PURE__ */ new Map<object, { runs: number; restore(): void }>();

export function canBypass(schema: object): boolean {
  const entrance = entranceOf(schema);
  return entrance !== undefined && !Object.isFrozen(entrance.owner);
}

/** Bypasses each of `schemas` until the returned function is called. */
export function bypass(schemas: ReadonlySet<object>): () => void {
  for (const schema of schemas) {
    const use = underWay.get(schema) ?? { runs: 0, restore: intercept(entranceOf(schema)!) };
    use.runs++;
    underWay.set(schema, use);
  }
  return () => {
    for (const schema of schemas) {
      const use = underWay.get(schema)!;
      if (--use.runs > 0) continue;
      use.restore();
      underWay.delete(schema);
    }
  };
}
