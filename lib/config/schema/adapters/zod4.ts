// Zod 4, also as `zod/mini`, and as `zod/v4` of Zod 3.25.
import type { JsonSchema } from '../json-schema.js';
import type { Schema } from '../standard.js';
import { leafAnatomy, type Adapter, type Anatomy, type Members, type Method } from './adapter.js';
import { standardJsonSchema, standardRunner } from './plain.js';
import { zodRunner } from './zod-promises.js';
import { runningCopier, zod4Copier, type Zod4 } from './zod4-copy.js';

/** Zod refuses or drops the other keys of an object by giving them the schema `never`. */
const unlessNever = (part: unknown): unknown[] =>
  part && (part as Zod4)._zod.def.type !== 'never' ? [part] : [];

function shapeOf(schema: Zod4): Anatomy {
  const { def } = schema._zod;
  const inner = [def.innerType];
  switch (def.type) {
    case 'object':
      return { fields: def.shape as object, rest: unlessNever(def.catchall) };
    case 'tuple':
      return { fields: def.items as object, rest: unlessNever(def.rest) };
    case 'array':
    case 'record':
    case 'map':
      return { rest: unlessNever(def.element ?? def.valueType) };
    case 'union':
      return { inner: def.options as unknown[], isUnion: true };
    case 'intersection':
      return { inner: [def.left, def.right] };
    case 'lazy':
      return { inner: [schema._zod.innerType] };
    case 'nullable':
    case 'nonoptional':
    case 'readonly':
      return { inner };
    case 'optional':
      return { inner, takesNothing: !(def.innerType as Zod4)._zod.optin };
    case 'catch':
      return { inner, takesNothing: true, uncaught: def.innerType as object };
    case 'default':
    case 'prefault':
      return {
        inner,
        makeDefault: () => def.defaultValue,
        isDefaultConverted: def.type === 'default',
      };
    case 'transform':
      return { transforms: [def.transform] };
    case 'pipe':
      return {
        inner: [def.in, def.out],
        transforms: [def.transform],
        isPreprocessed: isPreprocess(schema),
        piped: def.out,
      };
    default:
      return leafAnatomy(def.type as string, schema);
  }
}

function isPreprocess({ _zod }: Zod4): boolean {
  return (_zod.def.in as Zod4 | undefined)?._zod.def.type === 'transform';
}

/**
 * From Zod 4.1.13, all builds share one registry. Before that, only a schema's own method knows.
 */
function metaOf(schema: Zod4): unknown {
  const registry = Reflect.get(globalThis, '__zod_globalRegistry') as
    Map<Zod4, unknown> | undefined;
  return registry?.get(schema) ?? (Object.hasOwn(schema, 'meta') ? schema.meta!() : undefined);
}

/** Zod keeps a fixed message as a function without parameters. */
function fixedMessage({ error }: Members): unknown {
  return typeof error === 'function' && error.length === 0 ? (error as Method)() : error;
}

function anatomyOf(schema: Zod4): Anatomy {
  const shape = shapeOf(schema);
  const checks = ((schema._zod.def.checks ?? []) as Zod4[]).map(({ _zod }) => _zod.def);
  const rewrites = checks.map(({ tx }) => tx);
  const lastLimit = checks.findLastIndex(
    ({ check }) => !/^(?:custom|overwrite|meta|describe)$/.test(check as string),
  );
  return {
    ...shape,
    transforms: [...(shape.transforms ?? []), ...rewrites],
    makeNoBoolean: rewrites,
    checks: checks.filter(({ check }) => check === 'custom').map(fixedMessage),
    affixes: checks.flatMap(({ prefix, suffix, includes }) => prefix ?? suffix ?? includes ?? []),
    regExps: checks.filter(({ format }) => format === 'regex').map(({ pattern }) => pattern),
    checksChangedText: rewrites.some((tx, at) => tx && at < lastLimit),
    meta: [metaOf(schema)],
  };
}

/** Makes the JSON Schema also show bigints, coercion and preprocessing. */
const JSON_SCHEMA_OPTIONS = {
  unrepresentable: 'any',
  override({ zodSchema, jsonSchema }: { zodSchema: Zod4; jsonSchema: JsonSchema }): void {
    const { type, coerce } = zodSchema._zod.def;
    if (type === 'bigint') jsonSchema.type = 'bigint';
    if (coerce) jsonSchema['x-conversion'] = 'coerce';
    if (isPreprocess(zodSchema)) jsonSchema['x-conversion'] = 'preprocess';
  },
};

function hasThrowingDefault({ _zod }: Zod4): boolean {
  try {
    Reflect.get(_zod.def, 'defaultValue');
    return false;
  } catch {
    return true;
  }
}

/**
 * Zod calls each default function to write its value down. One such as `() => readFileSync(file)`
 * may throw, and is not even needed if the setting is given. A copy leaves those defaults out.
 */
function jsonSchemaOf(schema: Schema): JsonSchema | undefined {
  try {
    return standardJsonSchema(schema, JSON_SCHEMA_OPTIONS);
  } catch (error) {
    const [metadata, leftOut] = [new Map<Zod4, unknown>(), new Set<Zod4>()];
    const copy = zod4Copier({
      replace(part) {
        if (!hasThrowingDefault(part)) return undefined;
        leftOut.add(part);
        return { defaultValue: null };
      },
      finish: (own, part) => metadata.set(own, metaOf(part)),
    })(schema);
    const lenient = standardJsonSchema(copy, { ...JSON_SCHEMA_OPTIONS, metadata });
    if (leftOut.size === 0) throw error;
    return lenient;
  }
}

export const zod4: Adapter = {
  anatomyOf,
  runner(wrap) {
    const [run, runCore] = [zodRunner(runningCopier, wrap), standardRunner(wrap)];
    // A schema that is made with `zod/v4/core` alone has no methods.
    return (part, input, options) => ('safeParse' in part ? run : runCore)(part, input, options);
  },
  takesPasses: true,
  jsonSchemaOf,
};
