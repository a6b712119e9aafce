// ArkType compiles a whole schema into one function. So it has no private copy, and takes no
// `Pass`.
import { maker, type Adapter, type Anatomy, type Members } from './adapter.js';
import { standardJsonSchema, standardRunner } from './plain.js';

interface ArkNode {
  readonly kind: string;
  readonly inner: Members;
  readonly meta: unknown;
  readonly resolution?: unknown;
  allows(value: unknown): boolean;
}

export function isArkType(it: unknown): it is ArkNode {
  return 'kind' in Object(it) && 'inner' in Object(it);
}

function structureOf({ inner }: ArkNode): Anatomy {
  const nodes = (name: string): ArkNode[] => [inner[name] ?? []].flat() as ArkNode[];
  const props = [...nodes('required'), ...nodes('optional')];
  const { prefix, variadic, ...others } = nodes('sequence')[0]?.inner ?? {};
  return {
    fields:
      (prefix as object | undefined) ??
      Object.fromEntries(props.map((it) => [it.inner.key, it] as [string, ArkNode])),
    rest: [
      variadic,
      ...Object.values(others).flat(),
      ...nodes('index').map((it) => it.inner.value),
    ].filter(isArkType),
  };
}

function intersectionOf({ inner, meta }: ArkNode): Anatomy {
  const constraints = Object.values(inner).flat().filter(isArkType);
  return {
    ...(inner.structure ? structureOf(inner.structure as ArkNode) : {}),
    checks: ((inner.predicate ?? []) as unknown[]).map(() => undefined),
    regExps: constraints.filter(({ kind }) => kind === 'pattern').map((it) => it.inner),
    takesAnything: !inner.domain && !inner.proto,
    // After `configure(mark).atLeastLength(8)`, only the constraint "is a string" has the mark.
    meta: [meta, ...constraints.map((it) => it.meta)],
  };
}

function anatomyOf(node: ArkNode): Anatomy {
  const { kind, inner } = node;
  const meta = [node.meta];
  switch (kind) {
    case 'intersection':
      return intersectionOf(node);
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
      const transforms = steps.filter((step) => !isArkType(step));
      const isPreprocessed = isArkType(steps.at(-1));
      // ArkType's own steps, such as `string.trim`, declare their result.
      const makeNoBoolean =
        (inner.declaredOut as ArkNode | undefined)?.allows(true) === false ? transforms : [];
      return { inner: steps.filter(isArkType), transforms, makeNoBoolean, isPreprocessed, meta };
    }
    default:
      return ['domain', 'unit', 'proto'].includes(kind) ? { meta } : { transforms: [node] };
  }
}

/** Gives the nearest type where JSON Schema has none, and `bigint` for a bigint. */
const JSON_SCHEMA_OPTIONS = {
  fallback: {
    default: ({ base }: { base: object }) => base,
    domain: ({ base, domain }: { base: object; domain: string }) => ({ ...base, type: domain }),
  },
};

export const arktype: Adapter = {
  anatomyOf,
  runner(wrap) {
    const run = standardRunner(wrap);
    // The part for a key holds the key and its default, and wraps the type.
    return (part, input, options) =>
      run('~standard' in part ? part : ((part as ArkNode).inner.value as object), input, options);
  },
  takesPasses: false,
  jsonSchemaOf: (schema) => standardJsonSchema(schema, JSON_SCHEMA_OPTIONS),
};
