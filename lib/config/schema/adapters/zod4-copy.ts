// A private copy of a Zod 4 schema. Each part is built anew from its definition, as Zod's own
// `clone` does.
import { copiesIn, isPassFor, type Members, type Method, type Wrap } from './adapter.js';
import { held, type Parser } from './zod-promises.js';

interface Payload {
  value: unknown;
}

type ZodRun = ((payload: Payload, context: unknown) => unknown) & {
  readonly __originalRun?: ZodRun;
};

/** A schema or a check. */
export interface Zod4 {
  readonly _zod: {
    readonly def: Members;
    readonly constr: new (def: object) => Zod4;
    readonly innerType?: unknown;
    readonly optin?: unknown;
    parent?: Zod4;
    run?: ZodRun;
    check?: Method;
  };
  meta?(): unknown;
}

export function isZod4(it: unknown): it is Zod4 {
  return '_zod' in Object(it);
}

/** How a copy differs from the user's part. */
interface Changes {
  /** The fields of the definition to replace. */
  replace(part: Zod4): Members | undefined;
  finish(copy: Zod4, part: Zod4): void;
}

const PART_FIELDS =
  /^(?:catchall|element|in|innerType|items|keyType|left|options|out|rest|right|schema|valueType)$/;

const field = (value: unknown): PropertyDescriptor => ({
  value,
  enumerable: true,
  configurable: true,
  writable: true,
});
const getter = (get: () => unknown): PropertyDescriptor => ({
  get,
  enumerable: true,
  configurable: true,
});

/**
 * The keys of an object as the user wrote them, without calling a getter. Older Zods hide those.
 */
function writtenShape(def: Members): object | undefined {
  const { get, value } = Object.getOwnPropertyDescriptor(def, 'shape') as {
    get?: { raw?: object };
    value?: object;
  };
  return get ? get.raw : value;
}

/** Makes the function that copies a part. */
export function zod4Copier(changes: Changes): (part: object) => Zod4 {
  const copies = new WeakMap<object, Zod4>();
  const copyIfPart = (it: unknown): unknown => (isZod4(it) ? copyOf(it) : it);

  /** A getter may name a schema that is not defined yet, or make a new one at each level. */
  function lazyShape(shape: object): object {
    const keys = Reflect.ownKeys(shape).filter((key) =>
      Object.prototype.propertyIsEnumerable.call(shape, key),
    );
    const getters = keys.map((key) => [key, getter(() => copyIfPart(Reflect.get(shape, key)))]);
    return Object.defineProperties({}, Object.fromEntries(getters) as PropertyDescriptorMap);
  }

  /** Zod takes an object with a getter for recursive, and parses that more slowly. */
  function resolvePlainKeys(copy: object, shape: object): void {
    for (const key of Reflect.ownKeys(copy)) {
      const value: unknown = Object.getOwnPropertyDescriptor(shape, key)!.value;
      if (value) Object.defineProperty(copy, key, field(copyIfPart(value)));
    }
  }

  /** A check that only adds metadata would add the copy to the user's registry. */
  function copyChecks(checks: readonly Zod4[]): Zod4[] {
    return checks
      .filter(({ _zod }) => _zod.def.check !== 'meta' && _zod.def.check !== 'describe')
      .map((it) =>
        /^(?:custom|overwrite|property)$/.test(it._zod.def.check as string) ? copyOf(it) : it,
      );
  }

  function copyOf(part: Zod4): Zod4 {
    if (copies.has(part)) return copies.get(part)!;
    const { def, constr } = part._zod;
    const written = def.type === 'object' ? writtenShape(def) : undefined;
    const shape = written && lazyShape(written);
    const fields = {
      ...copiesIn(def, PART_FIELDS, copyIfPart),
      ...('checks' in def && { checks: copyChecks((def.checks ?? []) as Zod4[]) }),
      ...(def.type === 'lazy' && {
        getter: () => copyIfPart(part._zod.innerType),
        _cachedInner: undefined,
      }),
      ...changes.replace(part),
    };
    const descriptors: PropertyDescriptorMap = Object.getOwnPropertyDescriptors(def);
    for (const [name, value] of Object.entries(fields)) descriptors[name] = field(value);
    if (def.type === 'object') {
      let resolved: object | undefined;
      descriptors.shape = shape
        ? field(shape)
        : getter(() => (resolved ??= lazyShape(def.shape as object)));
    }
    const copy = new constr(Object.defineProperties({}, descriptors));
    changes.finish(copy, part);
    copies.set(part, copy);
    if (shape) resolvePlainKeys(shape, written);
    return copy;
  }
  return (part) => copyOf(part as Zod4);
}

/** The copies that run: they call the user's functions through `wrap`, and let a `Pass` through. */
export function runningCopier(wrap: Wrap): (part: object) => Parser {
  const copyOf = zod4Copier({
    replace({ _zod: { def } }) {
      const { transform, tx } = def as { transform?: Method; tx?: Method };
      // Zod never waits for an `.overwrite()`. Its promise is the value.
      if (tx) return { tx: (value: unknown) => held(tx(value)) };
      return transform && { transform: wrap(transform) };
    },
    finish({ _zod: own }, part) {
      const { def, check } = part._zod;
      if (def.check === 'custom') own.check = wrap(check!, def.fn ?? check, true);
      // An error map may ask for the metadata of the schema, which a child inherits.
      own.parent = part;
      // Under `zod/compile`, a compiled parent would not call the `run` of its children.
      const run = own.run?.__originalRun ?? own.run;
      if (!run) return;
      own.run = (payload, context) =>
        isPassFor(part, payload.value)
          ? { ...payload, value: payload.value.value }
          : run(payload, context);
    },
  });
  return (part) => copyOf(part) as Zod4 & Parser;
}
