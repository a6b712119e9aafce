// Reads the internal structure of schemas from Zod 4, Zod 3, Valibot and ArkType.
//
// We need to know which sections go through a transform, and to run the schema of a single setting.
// A JSON Schema can do neither. Anything not recognised here counts as a transform, which is the
// safe answer: it leads to more masking and more checks.

/** What one schema is made of. The schemas in it are those of the same library. */
export interface Anatomy {
  /** The schemas that get the same value: what `optional` wraps, the arms of a union, a pipe. */
  readonly inner?: readonly unknown[];
  /** Whether only one of `inner` applies. */
  readonly isUnion?: boolean;
  /** The schemas of its keys, or of the positions in a tuple. */
  readonly fields?: object | undefined;
  /** The schemas of all other keys or items. */
  readonly rest?: readonly unknown[];
  /** The functions that get the whole value, and give another. */
  readonly transforms?: readonly unknown[];
  /** Whether a transform comes before `inner`, so that `inner` says nothing about the input. */
  readonly isPreprocessed?: boolean;
  /** The last schema of a pipe, which gets the result of those before it and not the input. */
  readonly piped?: unknown;
  /** For a catch: the same schema without the catch, which says what it refuses. */
  readonly uncaught?: object | undefined;
  /**
   * For each custom check, such as `refine`: its message, or the function that gives it, if known.
   */
  readonly checks?: readonly unknown[];
  /** Makes the default value. */
  readonly makeDefault?: (() => unknown) | undefined;
  /** Whether the default skips `inner`, as that of Zod 4's `.default()` does. See `finished.ts`. */
  readonly isDefaultFinished?: boolean;
  /**
   * Whether the schema handles a missing value itself, as `.catch()` does, so no default in `inner`
   * applies.
   */
  readonly takesNothing?: boolean;
  readonly meta?: readonly unknown[];
}

/** The types that hold no other schema, by their names in lower case. */
const SIMPLE =
  /^(?:zod)?(?:string|number|boolean|bigint|null|undefined|literal|(?:native)?enum|picklist|date|any|unknown|never)$/i;

function unlessSimple(type: string, schema: unknown): Anatomy {
  return SIMPLE.test(type) ? {} : { transforms: [schema] };
}

function maker(given: unknown): () => unknown {
  return typeof given === 'function' ? (given as () => unknown) : () => given;
}

type Definition = Readonly<Record<string, unknown>>;
type List = readonly unknown[] | undefined;

interface Zod4 {
  readonly _zod: { readonly def: Definition; readonly innerType?: unknown };
}

function zod4Shape(schema: Zod4): Anatomy {
  const { def } = schema._zod;
  const inner = [def.innerType];
  switch (def.type) {
    case 'object':
      return { fields: def.shape as object, rest: [def.catchall] };
    case 'tuple':
      return { fields: def.items as List, rest: [def.rest] };
    case 'array':
    case 'record':
    case 'map':
      return { rest: [def.element ?? def.valueType] };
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
      return { inner, takesNothing: !(def.innerType as { _zod: Definition })._zod.optin };
    case 'catch':
      return { inner, takesNothing: true, uncaught: def.innerType as object };
    case 'default':
    case 'prefault':
      return {
        inner,
        makeDefault: () => def.defaultValue,
        isDefaultFinished: def.type === 'default',
      };
    case 'transform':
      return { transforms: [def.transform] };
    case 'pipe': {
      const isPreprocessed = (def.in as Zod4)._zod.def.type === 'transform';
      return {
        inner: [def.in, def.out],
        transforms: [def.transform],
        isPreprocessed,
        piped: def.out,
      };
    }
    default:
      return unlessSimple(def.type as string, schema);
  }
}

function zod4(schema: Zod4): Anatomy {
  const shape = zod4Shape(schema);
  const checks = ((schema._zod.def.checks ?? []) as Zod4[]).map(({ _zod }) => _zod.def);
  // `zod/mini` has no method to read metadata. All builds of Zod share this registry.
  const registry = Reflect.get(globalThis, '__zod_globalRegistry') as
    Map<Zod4, unknown> | undefined;
  return {
    ...shape,
    transforms: [...(shape.transforms ?? []), ...checks.map(({ tx }) => tx)],
    checks: checks.filter(({ check }) => check === 'custom').map(({ error }) => error),
    meta: [registry?.get(schema)],
  };
}

interface Zod3 {
  readonly _def: Definition;
  readonly shape?: object;
  readonly schema?: unknown;
}

function zod3(schema: Zod3): Anatomy {
  const def = schema._def;
  switch (def.typeName) {
    case 'ZodObject':
      return {
        fields: schema.shape,
        rest: def.unknownKeys === 'passthrough' ? [{}] : [def.catchall],
      };
    case 'ZodTuple':
      return { fields: def.items as List, rest: [def.rest] };
    case 'ZodArray':
    case 'ZodRecord':
    case 'ZodMap':
      return { rest: [def.type ?? def.valueType] };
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
      const { type, transform } = def.effect as Definition;
      if (type === 'refinement') return { inner: [def.schema], checks: [undefined] };
      return {
        inner: [def.schema],
        transforms: [transform],
        isPreprocessed: type === 'preprocess',
      };
    }
    default:
      return unlessSimple(def.typeName as string, schema);
  }
}

function valibotPipe(pipe: readonly Definition[]): Anatomy {
  const ofKind = (kind: string): Definition[] => pipe.filter((item) => item.kind === kind);
  const transforms = ofKind('transformation').filter(
    ({ type }) => !['brand', 'flavor', 'readonly'].includes(type as string),
  );
  const lastSchema = pipe.findLastIndex(({ kind }) => kind === 'schema');
  return {
    inner: ofKind('schema'),
    piped: lastSchema > 0 ? pipe[lastSchema] : undefined,
    transforms: transforms.map((action) => action.operation ?? action),
    isPreprocessed: transforms.some((action) => pipe.indexOf(action) < lastSchema),
    checks: ofKind('validation').map(({ message }) => message),
    meta: ofKind('metadata').map(({ metadata }) => metadata),
  };
}

function valibotShape(schema: Definition): Anatomy {
  const type = schema.type as string;
  if (schema.pipe) return valibotPipe(schema.pipe as Definition[]);
  if (schema.entries ?? schema.items) {
    const rest = type.startsWith('loose') ? {} : schema.rest;
    return { fields: (schema.entries ?? schema.items) as object, rest: [rest] };
  }
  if (['array', 'record', 'map'].includes(type)) return { rest: [schema.item ?? schema.value] };
  if (['union', 'variant', 'intersect'].includes(type)) {
    return { inner: schema.options as unknown[], isUnion: type !== 'intersect' };
  }
  // A getter that takes the input may choose another schema each time.
  const getter = schema.getter as (() => unknown) | undefined;
  if (getter?.length === 0) return { inner: [getter()] };
  if (!schema.wrapped) return unlessSimple(type, schema);
  const hasDefault = type !== 'nullable' && schema.default !== undefined;
  return { inner: [schema.wrapped], makeDefault: hasDefault ? maker(schema.default) : undefined };
}

/** Valibot does not keep the schema inside a fallback, but hands its refusal to that fallback. */
function withoutFallback(schema: Definition): object {
  function validate(value: unknown): unknown {
    let refusal: unknown;
    const copy = { ...schema, fallback: (dataset: unknown) => (refusal = dataset) };
    const run = schema['~run'] as (dataset: object, config: object) => unknown;
    const result = run.call(copy, { value }, {});
    return schema.async ? result : (refusal ?? result);
  }
  return { '~standard': { validate } };
}

function valibot(schema: Definition): Anatomy {
  const shape = valibotShape(schema);
  if (!('fallback' in schema)) return shape;
  // A pipe copies the fields of its first schema, whose fallback is not that of the pipe.
  const first = (schema.pipe as Definition[] | undefined)?.[0];
  const isOwn = !first || !('fallback' in first) || first.fallback !== schema.fallback;
  const takesNothing = schema.fallback !== undefined && !shape.makeDefault;
  return { ...shape, takesNothing, uncaught: isOwn ? withoutFallback(schema) : undefined };
}

interface ArkNode {
  readonly kind: string;
  readonly inner: Definition;
  readonly meta: unknown;
  readonly resolution?: unknown;
}

function isArkNode(it: unknown): it is ArkNode {
  return 'kind' in Object(it) && 'inner' in Object(it);
}

function arkStructure({ inner }: ArkNode): Anatomy {
  const nodes = (name: string): ArkNode[] => [inner[name] ?? []].flat() as ArkNode[];
  const props = [...nodes('required'), ...nodes('optional')];
  const { prefix, variadic, ...others } = nodes('sequence')[0]?.inner ?? {};
  return {
    fields:
      (prefix as List) ??
      Object.fromEntries(props.map((it) => [it.inner.key, it] as [string, ArkNode])),
    rest: [
      variadic,
      ...Object.values(others).flat(),
      ...nodes('index').map((it) => it.inner.value),
    ].filter(isArkNode),
  };
}

function arktype(node: ArkNode): Anatomy {
  const { kind, inner } = node;
  const meta = [node.meta];
  switch (kind) {
    case 'intersection': {
      const checks = ((inner.predicate ?? []) as unknown[]).map(() => undefined);
      return { ...(inner.structure ? arkStructure(inner.structure as ArkNode) : {}), checks, meta };
    }
    case 'required':
    case 'optional':
      return {
        inner: [inner.value],
        makeDefault: 'default' in inner ? maker(inner.default) : undefined,
      };
    case 'union':
      return { inner: inner.branches as unknown[], isUnion: true, meta };
    case 'alias':
      return { inner: [node.resolution] };
    case 'morph': {
      const steps = [inner.in, ...(inner.morphs as unknown[])];
      const transforms = steps.filter((step) => !isArkNode(step));
      const isPreprocessed = isArkNode(steps.at(-1));
      return { inner: steps.filter(isArkNode), transforms, isPreprocessed, meta };
    }
    default:
      return ['domain', 'unit', 'proto'].includes(kind) ? { meta } : { transforms: [node] };
  }
}

/** What `schema` is made of. */
export function anatomyOf(schema: object): Anatomy {
  const { _zod, _def, kind } = schema as Definition;
  if (_zod) return zod4(schema as Zod4);
  if ((_def as Definition | undefined)?.typeName) return zod3(schema as Zod3);
  if (kind === 'schema') return valibot(schema as Definition);
  if (isArkNode(schema)) return arktype(schema);
  // Read last, because Zod 4 defines `~standard` on first use, which throws if the schema is frozen.
  const standard = (schema as Definition)['~standard'] as Definition | undefined;
  return { transforms: [standard?.validate] };
}
