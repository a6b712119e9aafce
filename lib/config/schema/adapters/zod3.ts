import {
  ANYTHING,
  copiesIn,
  copiesOfAll,
  isPassFor,
  leafAnatomy,
  maker,
  type Adapter,
  type Anatomy,
  type Members,
  type Method,
  type Wrap,
} from './adapter.js';
import { standardJsonSchema } from './plain.js';
import { held, WouldWait, zodRunner, type Parser } from './zod-promises.js';

interface Zod3 extends Parser {
  readonly _def: Members;
  readonly shape?: object;
  readonly schema?: unknown;
  _parse(input: { readonly data: unknown }): unknown;
}

export function isZod3(it: unknown): it is Zod3 {
  return (it as Partial<Zod3> | null | undefined)?._def?.typeName !== undefined;
}

/** Zod refuses or drops the other keys of an object by giving them the schema `never`. */
const unlessNever = (part: unknown): unknown[] =>
  isZod3(part) && part._def.typeName !== 'ZodNever' ? [part] : [];

function anatomyOf(schema: Zod3): Anatomy {
  const def = schema._def;
  switch (def.typeName) {
    case 'ZodObject': {
      const rest = def.unknownKeys === 'passthrough' ? [ANYTHING] : unlessNever(def.catchall);
      return { fields: schema.shape, rest };
    }
    case 'ZodTuple':
      return { fields: def.items as object, rest: unlessNever(def.rest) };
    case 'ZodArray':
    case 'ZodRecord':
    case 'ZodMap':
      return { rest: unlessNever(def.type ?? def.valueType) };
    case 'ZodUnion':
    case 'ZodDiscriminatedUnion':
      return { inner: def.options as unknown[], isUnion: true };
    case 'ZodIntersection':
    case 'ZodPipeline':
      return { inner: [def.left ?? def.in, def.right ?? def.out], piped: def.out };
    case 'ZodLazy':
      return { inner: [schema.schema] };
    case 'ZodNullable':
    case 'ZodReadonly':
    case 'ZodBranded':
      return { inner: [def.innerType ?? def.type] };
    case 'ZodOptional':
      return { inner: [def.innerType], takesNothing: true };
    case 'ZodCatch':
      return { inner: [def.innerType], takesNothing: true, uncaught: def.innerType as object };
    case 'ZodDefault':
      return { inner: [def.innerType], makeDefault: maker(def.defaultValue) };
    case 'ZodEffects': {
      const { type, transform } = def.effect as Members;
      if (type === 'refinement') return { inner: [def.schema], checks: [undefined] };
      const isPreprocessed = type === 'preprocess';
      return { inner: [def.schema], transforms: [transform], isPreprocessed };
    }
    case 'ZodString': {
      const isAffix = ({ kind }: Members): boolean =>
        /^(?:startsWith|endsWith|includes)$/.test(kind as string);
      const isRewrite = ({ kind }: Members): boolean => /^trim|Case$/.test(kind as string);
      const checks = def.checks as Members[];
      const lastLimit = checks.findLastIndex((it) => !isRewrite(it));
      return {
        isText: true,
        affixes: checks.filter(isAffix).map(({ value }) => value),
        regExps: checks.map(({ regex }) => regex),
        checksChangedText: checks.some((it, at) => isRewrite(it) && at < lastLimit),
      };
    }
    default:
      return leafAnatomy(def.typeName as string, schema);
  }
}

const PART_FIELDS =
  /^(?:catchall|in|innerType|items|keyType|left|options|out|rest|right|schema|type|valueType)$/;

/**
 * Zod 3 does not wait for a `preprocess` in a plain parse, so `inner` may take its promise as a
 * value.
 */
function allowingPromise(preprocess: Method, inner: Parser): Method {
  return (...args) => {
    try {
      return preprocess(...args);
    } catch (error) {
      if (error instanceof WouldWait && !inner.safeParse(error.promise).error) return error.promise;
      throw error;
    }
  };
}

function copier(wrap: Wrap): (part: object) => Parser {
  const copies = new WeakMap<object, Zod3>();
  const copyIfPart = (it: unknown): unknown => (isZod3(it) ? copyOf(it) : it);

  function copyEffect({ effect, schema }: Members): Members {
    const { type, refinement, transform } = effect as Members;
    if (refinement) return { type, refinement: wrap(refinement as Method) };
    const wrapped = wrap(transform as Method);
    return {
      type,
      transform: type === 'preprocess' ? allowingPromise(wrapped, copyOf(schema as Zod3)) : wrapped,
    };
  }

  function copyDefinition(def: Members): Members {
    const { shape, getter, optionsMap } = def as {
      shape?: () => object;
      getter?: Method;
      optionsMap?: Map<unknown, Zod3>;
    };
    return {
      ...def,
      ...copiesIn(def, PART_FIELDS, copyIfPart),
      ...(shape && { shape: () => copiesOfAll(shape(), copyIfPart) }),
      ...(getter && { getter: () => copyIfPart(getter()) }),
      ...(optionsMap && {
        optionsMap: new Map(Array.from(optionsMap, ([key, it]) => [key, copyOf(it)])),
      }),
      ...('effect' in def && { effect: copyEffect(def) }),
    };
  }

  function copyOf(part: Zod3): Zod3 {
    if (copies.has(part)) return copies.get(part)!;
    const copy = Reflect.construct(part.constructor, [copyDefinition(part._def)]) as Zod3;
    const parse = copy._parse.bind(copy);
    // In a parse that waits, it is a parent that drops the promise of a child.
    copy._parse = (input) =>
      isPassFor(part, input.data)
        ? { status: 'valid', value: input.data.value }
        : held(parse(input));
    copies.set(part, copy);
    return copy;
  }
  return (part) => copyOf(part as Zod3);
}

export const zod3: Adapter = {
  anatomyOf,
  runner: (wrap) => zodRunner(copier, wrap),
  takesPasses: true,
  jsonSchemaOf: (schema) => standardJsonSchema(schema),
};
