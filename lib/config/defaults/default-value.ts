// Makes the default of one setting or section, as the schema itself would.
import { ABSENT } from '../../engine/shape.js';
import { isAlike } from '../likeness.js';
import type { Outline } from '../schema/outline.js';

export interface Default {
  readonly value: unknown;
  /** Whether the default is converted already, and not input that the schema goes on to convert. */
  readonly isConverted: boolean;
}

export function defaultOf(outline: Outline): Default {
  if (!outline.isKnown) return { value: outline.default, isConverted: false };
  const { wayOfNothing: way, trials } = outline;
  const { makeDefault, isDefaultConverted = false, takesNothing, inner = [] } = way.at(-1)!;
  if (makeDefault) {
    const value = trials.makeDefault(makeDefault);
    if (value === undefined) return { value, isConverted: false };
    if (!isDefaultConverted || way.length === 1) return { value, isConverted: isDefaultConverted };
    // In `z.string().default('5s').transform(parse)`, the default is input to what follows.
    const isInput = isAlike(outline.withHeads(inner).trials.convert(value), value);
    if (isInput) return { value, isConverted: false };
  }
  const given = (makeDefault ?? takesNothing) ? trials.convert(undefined) : ABSENT;
  return { value: given === ABSENT ? undefined : given, isConverted: true };
}
