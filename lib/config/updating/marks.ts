// Marks on what a recipe left untouched, where it is not certain what the schema made that of.
import { mapLeaves } from '../../data/reshape/map.js';

export class Mark {
  constructor(readonly value: unknown) {}
}

/** A value of the schema's own making, for which no input is known. It is to come out as it is. */
export class Finished extends Mark {}

/** An item with the input at its index, which is its own unless the schema moved it. */
export class Guess extends Mark {
  constructor(
    value: unknown,
    readonly input: unknown,
  ) {
    super(value);
  }
}

/** A value in a list that the schema moves. It goes in as it is, and cannot be put back after. */
export class Untraced extends Guess {
  constructor(value: unknown) {
    super(value, value);
  }
}

/** A copy of `data` with what `change` makes of each mark of `kind` in its place. */
export function mapMarks<M extends Mark>(
  data: unknown,
  kind: new (...values: never[]) => M,
  change: (mark: M) => unknown,
): unknown {
  return mapLeaves(data, (leaf) => (leaf instanceof kind ? change(leaf) : leaf));
}

export function withoutFinished<T>(data: T): T {
  return mapMarks(data, Finished, ({ value }) => value) as T;
}
