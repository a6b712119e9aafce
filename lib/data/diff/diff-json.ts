import { optionsAt } from '../../checks/arguments.js';
import { kindOf } from '../../display/quote.js';
import { tagOf } from '../../display/show.js';
import { ExpansionGuard } from '../../engine/expansion.js';
import { Recursion } from '../../engine/recursion.js';
import { Step } from '../../engine/step.js';
import { NestError } from '../../errors.js';
import { showPath } from '../../path/format.js';
import { isObject } from '../../path/key.js';
import { toPointer } from '../../path/pointer.js';
import { fillField, type Fields } from '../properties.js';
import { diff, type DiffOptions } from './diff.js';

/**
 * One operation from `diffJson`, with JSON Pointers for paths.
 *
 * @example
 * ```ts
 * const body: JsonOperation[] = diffJson({ a: 1 }, {});
 * body; // => [{ op: 'remove', path: '/a' }]
 * ```
 */
export type JsonOperation =
  | { op: 'add' | 'replace'; path: string; value: unknown }
  | { op: 'remove'; path: string }
  | { op: 'move'; from: string; path: string };

/**
 * `node` is an object as it was given, `other` what its `toJSON` made of it, and `state` the
 * result.
 */
type JsonStep = Step<unknown, object>;

/**
 * What `JSON.stringify` looks at: the result of `toJSON`, and the primitive inside a boxed value.
 */
function exposed(value: unknown, key: string | number): unknown {
  const { toJSON } = Object(value) as { toJSON?: unknown };
  const hasOwnForm = typeof toJSON === 'function' && (isObject(value) || typeof value === 'bigint');
  const form: unknown = hasOwnForm ? toJSON.call(value, String(key)) : value;
  const isBoxed = isObject(form) && ['Number', 'String', 'Boolean', 'BigInt'].includes(tagOf(form));
  return isBoxed ? form.valueOf() : form;
}

/** As `JSON.parse(JSON.stringify(value))`, but without their limit on depth. */
class JsonForm extends Recursion<JsonStep> {
  readonly #expansion = new ExpansionGuard(Object.values);

  /** The form of `value`, the child at `key` of `parent`, or `undefined` if JSON leaves it out. */
  of(parent: Step | undefined, key: string | number, value: unknown): unknown {
    const form = exposed(value, key);
    if (typeof form === 'bigint') throw noJson(new Step(parent, key, form));
    if (typeof form === 'number') return Number.isFinite(form) ? form + 0 : null;
    if (typeof form === 'function' || typeof form === 'symbol') return undefined;
    if (!isObject(form)) return form;

    const target = Array.isArray(form) ? [] : {};
    this.enter(new Step(parent, key, value, form, target));
    return target;
  }

  protected open(step: JsonStep): void {
    const { other: source, state: target } = step;
    const keys = Array.isArray(source) ? [...source.keys()] : Object.keys(source as object);
    this.#expansion.add(step, keys.length);
    for (const key of keys) {
      const form = this.of(step, key, (source as Fields)[key]);
      if (form !== undefined || typeof key === 'number') fillField(target, key, form ?? null);
    }
  }
}

function noJson(step: Step): NestError {
  const path = step.path();
  const message = `JSON cannot hold ${kindOf(step.node)}, as at ${showPath(path)}. Convert it first.`;
  return new NestError('INVALID_VALUE', message, { path });
}

function jsonForm(data: unknown): unknown {
  const form = new JsonForm().of(undefined, '', data);
  if (form === undefined) throw noJson(new Step(undefined, undefined, data));
  return form;
}

/**
 * Returns a JSON Patch (RFC 6902) between the JSON forms of two values, ready to send to a server.
 *
 * As in `JSON.stringify`, `undefined` is left out, a `Date` becomes a string, and a `Map` becomes
 * `{}`.
 *
 * @throws `INVALID_VALUE` for a bigint, or a root that has no JSON; `CYCLE`; `LIMIT`.
 *
 * @example
 * ```ts
 * diffJson({ title: 'a' }, { title: 'b' }); // => [{ op: 'replace', path: '/title', value: 'b' }]
 * ```
 */
export function diffJson(
  a: unknown,
  b: unknown,
  options?: Pick<DiffOptions, 'by'>,
): JsonOperation[] {
  const { by } = optionsAt<DiffOptions>([a, b, options], 2, ['by']);
  return diff(jsonForm(a), jsonForm(b), { by }).map((patch) => {
    const path = toPointer(patch.path);
    return patch.op === 'move'
      ? { op: 'move', from: toPointer(patch.from), path }
      : { ...patch, path };
  });
}
