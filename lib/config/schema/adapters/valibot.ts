import { neverSettles } from '../../task.js';
import type { Schema, StandardResult } from '../standard.js';
import {
  ANYTHING,
  leafAnatomy,
  maker,
  type Adapter,
  type Anatomy,
  type Members,
  type Method,
} from './adapter.js';
import { plain, standardJsonSchema, standardRunner } from './plain.js';
import { hasOwnFallback, valibotCopier } from './valibot-copy.js';

export function isValibot(schema: Schema): boolean {
  return (schema['~standard'] as Members).vendor === 'valibot';
}

function pipeOf(pipe: readonly Members[]): Anatomy {
  const ofKind = (kind: string): Members[] => pipe.filter((item) => item.kind === kind);
  const transforms = ofKind('transformation').filter(
    ({ type }) => !['brand', 'flavor', 'readonly'].includes(type as string),
  );
  const lastSchema = pipe.findLastIndex(({ kind }) => kind === 'schema');
  const lastLimit = pipe.findLastIndex(
    ({ kind, type }) => kind === 'validation' && !/check/.test(type as string),
  );
  return {
    inner: ofKind('schema'),
    piped: lastSchema > 0 ? pipe[lastSchema] : undefined,
    transforms: transforms.map((action) => action.operation ?? action),
    makeNoBoolean: transforms.filter(({ type }) => !/transform|json|boolean/.test(type as string)),
    isPreprocessed: transforms.some((action) => pipe.indexOf(action) < lastSchema),
    checks: ofKind('validation').map(({ message }) =>
      typeof message === 'function' && message.length === 0 ? (message as Method)() : message,
    ),
    affixes: pipe
      .filter(({ type }) => ['starts_with', 'ends_with', 'includes'].includes(type as string))
      .map(({ requirement }) => requirement),
    regExps: pipe.filter(({ type }) => type === 'regex').map(({ requirement }) => requirement),
    checksChangedText: transforms.some((action) => pipe.indexOf(action) < lastLimit),
    meta: ofKind('metadata').map(({ metadata }) => metadata),
  };
}

function shapeOf(schema: Members): Anatomy {
  const type = schema.type as string | undefined;
  if (schema.pipe) return pipeOf(schema.pipe as Members[]);
  if (type === undefined) return plain.anatomyOf(schema);
  if (schema.entries ?? schema.items) {
    const rest = type.startsWith('loose') ? ANYTHING : schema.rest;
    return { fields: (schema.entries ?? schema.items) as object, rest: [rest] };
  }
  if (['array', 'record', 'map'].includes(type)) return { rest: [schema.item ?? schema.value] };
  if (['union', 'variant', 'intersect'].includes(type)) {
    return { inner: schema.options as unknown[], isUnion: type !== 'intersect' };
  }
  // A getter that takes the input may choose another schema each time.
  const getter = schema.getter as (() => unknown) | undefined;
  if (getter?.length === 0) return { inner: [getter()] };
  if (!schema.wrapped) return leafAnatomy(type, schema);
  const hasDefault = type !== 'nullable' && schema.default !== undefined;
  return { inner: [schema.wrapped], makeDefault: hasDefault ? maker(schema.default) : undefined };
}

/** Valibot does not keep the schema inside a fallback, but hands its refusal to that fallback. */
function withoutFallback(schema: Members): object {
  function run(dataset: unknown, config: unknown): unknown {
    let refusal: unknown;
    const noting = { ...schema, fallback: (refused: unknown) => (refusal = refused) };
    const result = (schema['~run'] as Method).call(noting, dataset, config);
    return refusal ?? result;
  }
  const validate = (value: unknown): unknown => run({ value }, {});
  const uncaught: Record<string, unknown> = { ...schema, '~run': run, '~standard': { validate } };
  delete uncaught.fallback;
  return uncaught;
}

function anatomyOf(schema: Members): Anatomy {
  const shape = shapeOf(schema);
  if (!('fallback' in schema)) return shape;
  const takesNothing = schema.fallback !== undefined && !shape.makeDefault;
  const uncaught = hasOwnFallback(schema) ? withoutFallback(schema) : undefined;
  return { ...shape, takesNothing, uncaught };
}

function firstStepOf(schema: Members): Members {
  const inner = (schema.pipe as Members[] | undefined)?.[0] ?? schema.wrapped;
  return inner ? firstStepOf(inner as Members) : schema;
}

/**
 * `toStandardJsonSchema` hides the schema that it wraps. So that schema is put together again from
 * the steps that a conversion to JSON Schema passes to its hooks.
 */
function rootOf(schema: Schema): object {
  if ('kind' in schema) return schema;
  const steps: [made: unknown, step: Members][] = [];
  const note = (seen: Members): undefined =>
    void steps.push([seen.jsonSchema, (seen.valibotAction ?? seen.valibotSchema) as Members]);
  const hooks = { overrideSchema: note, overrideAction: note };
  try {
    const root = standardJsonSchema(schema, { errorMode: 'ignore', typeMode: 'ignore', ...hooks });
    const own = steps.filter(([made]) => made === root).map(([, step]) => step);
    // For `optional(object)`, the hooks get the object first, and then the `optional` with it
    // inside.
    const outer = own.findLastIndex(
      ({ wrapped }) => wrapped && firstStepOf(wrapped as Members) === own[0],
    );
    const pipe = own.slice(Math.max(0, outer));
    const isAsync = pipe.some((step) => step.async);
    return pipe.length > 0 ? { ...schema, kind: 'schema', async: isAsync, pipe } : schema;
  } catch {
    return schema;
  }
}

const JSON_SCHEMA_OPTIONS = {
  errorMode: 'ignore',
  overrideSchema: ({ valibotSchema }: { valibotSchema: Members }) =>
    valibotSchema.type === 'bigint' ? { type: 'bigint' } : undefined,
};

export const valibot: Adapter = {
  anatomyOf: (part) => anatomyOf(part as Members),
  runner(wrap) {
    const [runOwn, copyOf] = [standardRunner(wrap), valibotCopier(wrap)];
    return (part, input, options) => {
      if ((part as Members).async && !options.mayWait) return neverSettles();
      if (!options.needsCopy || !('kind' in part)) return runOwn(part, input, options);
      return copyOf(part)['~run']({ value: input }, {}) as StandardResult;
    };
  },
  takesPasses: true,
  jsonSchemaOf: (schema) => standardJsonSchema(schema, JSON_SCHEMA_OPTIONS),
  rootOf,
};
