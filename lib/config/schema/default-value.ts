// Makes the default of one setting or section, as the schema itself would.
import { ABSENT } from '../../engine/shape.js';
import { isAlike } from '../likeness.js';
import { isPromise } from '../task.js';
import type { Outline } from './outline.js';
import { Parts } from './parts.js';

export interface Default {
  readonly value: unknown;
  /** Whether the default is a finished value, and not input that the schema goes on to convert. */
  readonly isFinished: boolean;
}

/**
 * Calls a default function. One that throws or is async gives no default here, and is left to the
 * schema's own run.
 */
function tryToCall(makeDefault: () => unknown): unknown {
  try {
    const value = makeDefault();
    if (!isPromise(value)) return value;
    value.then(undefined, () => undefined);
  } catch {
    // The schema's own run will report this error.
  }
  return undefined;
}

export function defaultOf({ parts, default: inJsonSchema }: Outline): Default {
  if (!parts.isKnown) return { value: inJsonSchema, isFinished: false };
  const way = parts.wayOfNothing;
  const { makeDefault, isDefaultFinished = false, takesNothing, inner = [] } = way.at(-1)!;
  if (makeDefault) {
    const value = tryToCall(makeDefault);
    if (value === undefined) return { value, isFinished: false };
    if (!isDefaultFinished || way.length === 1) return { value, isFinished: isDefaultFinished };
    // In `z.string().default('5s').transform(parse)`, the default is input to what follows.
    const isInput = isAlike(new Parts(inner).convert(value), value);
    if (isInput) return { value, isFinished: false };
  }
  const given = (makeDefault ?? takesNothing) ? parts.convert(undefined) : ABSENT;
  return { value: given === ABSENT ? undefined : given, isFinished: true };
}

/** Whether a default at `outline` is seen to differ when it is made twice, as a UUID does. */
export function varies({ parts }: Outline): boolean {
  return parts.defaultMakers.some((make) => !isAlike(tryToCall(make), tryToCall(make)));
}
