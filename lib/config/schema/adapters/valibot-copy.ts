// A private copy of a Valibot schema. An ordinary run needs none, and uses the user's own object:
// a copy does not see what `v.config`, `v.message` or `setGlobalConfig` have set.
import { isObject } from '../../../path/key.js';
import { isPromise } from '../../task.js';
import {
  copiesIn,
  copiesOfAll,
  isPassFor,
  type Members,
  type Method,
  type Wrap,
} from './adapter.js';

/** What each step of Valibot gets and gives. */
interface Dataset {
  readonly typed?: boolean;
  readonly value: unknown;
  readonly issues?: unknown;
}

type ValibotRun = (dataset: Dataset, config: object) => Dataset | PromiseLike<Dataset>;
type PartCopy = Members & { readonly '~run': ValibotRun };

const PART_FIELDS = /^(?:item|items|key|options|pipe|rest|value|wrapped)$/;

/** A pipe has the fields of its first schema, whose fallback is not that of the pipe. */
export function hasOwnFallback(schema: Members): boolean {
  const first = (schema.pipe as Members[] | undefined)?.[0];
  const isInherited = first && 'fallback' in first && first.fallback === schema.fallback;
  return 'fallback' in schema && !isInherited;
}

type Result = ReturnType<ValibotRun>;

function andThen<T>(result: T | PromiseLike<T>, next: (it: T) => Result): Result {
  return isPromise(result) ? result.then(next) : next(result);
}

/** Runs `items` in turn. After an issue, only the checks still run. */
function inTurn([item, ...later]: readonly PartCopy[]): ValibotRun {
  if (!item) return (dataset) => dataset;
  const rest = inTurn(later);
  if (item.kind === 'metadata') return rest;
  return (dataset, config) =>
    dataset.issues && item.kind !== 'validation'
      ? { ...dataset, typed: false }
      : andThen(item['~run'](dataset, config), (it) => rest(it, config));
}

/**
 * Runs the parts in `copy`. A pipe or a fallback holds on to the user's parts, but a new schema of
 * the same type has a method that reads its parts from `this`.
 */
function stepOver(copy: Members): ValibotRun {
  if (copy.pipe) return inTurn(copy.pipe as PartCopy[]);
  const fresh = (copy.reference as Method)(copy.wrapped ?? copy.options) as PartCopy;
  return fresh['~run'].bind(copy);
}

function withFallback(step: ValibotRun, { fallback }: Members): ValibotRun {
  return (dataset, config) =>
    andThen(step(dataset, config), (result) => {
      if (!result.issues) return result;
      const given =
        typeof fallback === 'function' ? (fallback as Method)(result, config) : fallback;
      return andThen(given, (value) => ({ typed: true, value }));
    });
}

/** Makes the function that copies a schema or an action. */
export function valibotCopier(wrap: Wrap): (part: Members) => PartCopy {
  const copies = new WeakMap<object, PartCopy>();
  const copyIfPart = (it: unknown): unknown => (isObject(it) && '~run' in it ? copyOf(it) : it);

  /** The step of an action, or of a schema that holds no parts. */
  function ownStep(part: Members): ValibotRun {
    const own = part['~run'] as Method;
    // A check such as `minLength(8)` has a plain requirement, and calls no function of the user's.
    const isBuiltIn =
      part.kind === 'schema'
        ? part.type !== 'custom'
        : !['undefined', 'function'].includes(typeof part.requirement);
    const run = isBuiltIn ? own.bind(part) : wrap(own.bind(part), own, true);
    return (dataset, config) => (run(dataset, config) ?? dataset) as Dataset;
  }

  function copySchema(schema: Members): PartCopy {
    const { entries, getter: own } = schema as { entries?: object; getter?: Method };
    const getter = own?.length ? wrap(own) : own;
    const fields = {
      ...schema,
      ...copiesIn(schema, PART_FIELDS, copyIfPart),
      ...(entries && { entries: copiesOfAll(entries, copyIfPart) }),
      ...(getter && { getter: (input: unknown) => copyLazily(getter(input)) }),
    };
    const isLeaf =
      !entries && !getter && !Object.keys(schema).some((name) => holdsParts(schema, name));
    let step = isLeaf ? ownStep(schema) : stepOver(fields);
    if (!isLeaf && hasOwnFallback(schema)) step = withFallback(step, schema);
    const run: ValibotRun = (dataset, config) =>
      isPassFor(schema, dataset.value)
        ? { typed: true, value: dataset.value.value }
        : step(dataset, config);
    return { ...fields, '~run': run };
  }

  const copyLazily = (it: unknown): unknown =>
    isPromise(it) ? it.then(copyIfPart) : copyIfPart(it);

  function copyOf(part: Members): PartCopy {
    if (!copies.has(part)) {
      copies.set(
        part,
        part.kind === 'schema' ? copySchema(part) : { ...part, '~run': ownStep(part) },
      );
    }
    return copies.get(part)!;
  }
  return copyOf;
}

/** Whether the field `name` holds parts. The `options` of a picklist are only values. */
function holdsParts(schema: Members, name: string): boolean {
  return PART_FIELDS.test(name) && [schema[name]].flat().some((it) => isObject(it) && '~run' in it);
}
