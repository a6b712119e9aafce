// Keeps hold of the promises that the checks and transforms of a Zod schema return.
//
// A parse that cannot wait drops the promise of an async check, and a parse that waits drops the
// second of two that reject. An unhandled rejection ends the process. So while the schema runs, its
// functions are intercepted, and each promise that they return gets a handler.
import { intercept, type Members, type Wrapper } from './intercept.js';

/** A schema of Zod 3 or Zod 4, or a check of Zod 4. */
type ZodPart = Members & { readonly _zod?: Members; readonly _def?: Members };

/** Makes the promise that Zod gets in place of the promise of a check or transform. */
export type Replacer = (promise: Promise<unknown>) => Promise<unknown>;

/** The fields of a definition that hold a part, or a list of parts. */
const PART_FIELDS =
  /^(?:catchall|checks|element|in|innerType|items|keyType|left|options|out|rest|right|schema|type|valueType)$/;

/**
 * A recursive schema has no end if a function makes each level anew. So only this many parts are
 * intercepted, the outer ones first.
 */
const MAX_PARTS = 20_000;

/** Set only while our own parse is on the stack. The program may parse with the same schema. */
let replacer: Replacer | undefined;

function isZodPart(it: unknown): it is ZodPart {
  return '_zod' in Object(it) || '_def' in Object(it);
}

function definitionOf(part: ZodPart): Members {
  return (part._zod?.def ?? part._def) as Members;
}

/** The parts that getters give. A getter throws if it names a schema that is not defined yet. */
function deferredIn(part: ZodPart): unknown[] {
  const def = definitionOf(part);
  try {
    if (def.type !== 'lazy') return Object.values((part._zod ? def.shape : part.shape) ?? {});
    // Zod would remember a failure of `innerType` for good, so the getter is tried first.
    (def.getter as () => unknown)();
    return [part._zod?.innerType];
  } catch {
    return [];
  }
}

function inFieldsOf(def: Members): unknown[] {
  return Object.keys(def).flatMap((name) => (PART_FIELDS.test(name) ? def[name] : []));
}

/** Where `part` may keep a function whose promise can be dropped. */
function placesIn(part: ZodPart, isWaiting: boolean): [owner: unknown, name: string][] {
  const def = definitionOf(part);
  if (part._zod) return [def.check === 'custom' ? [part._zod, 'check'] : [def, 'transform']];
  // When Zod 3 waits, it is a parent schema that drops the promise of a child.
  if (isWaiting) return [[part, '_parse']];
  return ['refinement', 'transform'].map((name) => [def.effect, name]);
}

/** A wrapper that gives a handler to a function's promise, and returns `pass(promise)`. */
function holding(pass: Replacer): Wrapper {
  return (original) =>
    function (...args) {
      const result = original.apply(this, args);
      if (!(result instanceof Promise)) return result;
      result.catch(() => undefined);
      return pass(result);
    };
}

const holdPromise = /* @__PURE__ */ holding((promise) => replacer?.(promise) ?? promise);
/** Zod never waits for an `.overwrite()`. Its promise is the value, and so is not replaced. */
const holdValue = /* @__PURE__ */ holding((promise) => promise);

/** Gives a handler to each promise of `schema`, until the returned function is called. */
export function holdPromises(schema: object, isWaiting: boolean): () => void {
  const held = new Set<ZodPart>();
  const restorers: (() => void)[] = [];
  const wrap = (owner: unknown, name: string, wrapper: Wrapper): void => {
    if (typeof (owner as Members | undefined)?.[name] !== 'function') return;
    restorers.push(intercept(owner as Members, name, wrapper));
  };
  // In Zod 3, the getter of a lazy schema may make a new schema at each call.
  const holdResult: Wrapper = (getter) => () => hold(getter.call(undefined));

  function hold(root: unknown): unknown {
    const parts = new Set([root].filter(isZodPart));
    for (const part of parts) {
      if (held.has(part)) continue;
      held.add(part);
      for (const [owner, name] of placesIn(part, isWaiting)) wrap(owner, name, holdPromise);
      const def = definitionOf(part);
      wrap(def, 'tx', holdValue);
      if (!part._zod) wrap(def, 'getter', holdResult);
      if (parts.size >= MAX_PARTS) continue;

      const deferred = deferredIn(part);
      // Zod 4 keeps what the getter gave, but `zod/compile` asks again. It must get the held part.
      if (part._zod && deferred[0]) wrap(def, 'getter', () => () => deferred[0]);
      for (const child of [...inFieldsOf(def), ...deferred]) if (isZodPart(child)) parts.add(child);
    }
    return root;
  }

  hold(schema);
  return () => {
    for (const restore of restorers) restore();
  };
}

/** Runs `parse`, and passes each promise that is held meanwhile through `replace`. */
export function replacingPromises<T>(replace: Replacer, parse: () => T): T {
  const outer = replacer;
  replacer = replace;
  try {
    return parse();
  } finally {
    replacer = outer;
  }
}
