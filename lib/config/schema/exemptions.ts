// An input for the schema has two forms. A marked input, as `inputFor` gives it, has a mark in the
// place of each value that is converted already. A layer holds plain data, with `Exemptions`
// beside.
import { set } from '../../data/access/write.js';
import { clone } from '../../data/clone.js';
import { kindOfNode } from '../../data/containers.js';
import { Node } from '../../maps/node/node.js';
import type { Keys } from '../../path/key.js';
import { finishedIn, unwrapFinished, type FinishedAt } from './finished.js';
import { finishedKeysOf } from './inputs.js';
import type { Outline } from './outline.js';

/** What one layer does to the exemptions of the layers below it. */
interface Cover {
  /** The paths whose values the layer has replaced whole. */
  readonly replaced: readonly Keys[];
  /** Whether the layer sets something at or below `path`, which had `value`. */
  sets(path: Keys, value: unknown): boolean;
}

/** The plain data of a `marked` input. */
export function unmarked<T>(marked: T): T {
  return unwrapFinished(marked);
}

/** The values of an input that the schema must not convert, because they are converted already. */
export class Exemptions {
  /** The marks in the input `marked`, which stands at `path`. */
  static in(marked: unknown, path: Keys = []): Exemptions {
    return new Exemptions(finishedIn(marked, path));
  }

  static all(list: readonly Exemptions[]): Exemptions {
    return new Exemptions(list.flatMap(({ finished }) => finished));
  }

  constructor(
    /** Only for this folder. */
    readonly finished: readonly FinishedAt[] = [],
  ) {}

  get paths(): Keys[] {
    return this.finished.map(([path]) => path);
  }

  /** A marked copy of `data`. */
  mark<T>(data: T): T {
    return this.finished.reduce(
      (copy, [path, wrapper]) => set(copy, path, wrapper),
      clone<unknown>(data),
    ) as T;
  }

  /** The exemptions that are left below a later layer. */
  below(cover: Cover, outline: Outline): Exemptions {
    if (this.finished.length === 0) return this;
    const remaining = Node.from(this.finished);
    for (const path of cover.replaced) remaining.deletePrefix(path);
    const [open, kept]: [FinishedAt[], FinishedAt[]] = [[...remaining], []];
    for (const [path, wrapper] of open) {
      const { value } = wrapper;
      if (!cover.sets(path, value)) kept.push([path, wrapper]);
      // The section goes through the schema again, and its other keys stay exempt.
      else if (kindOfNode(value) === 'object') {
        open.push(...finishedKeysOf(value, outline.at(path), path));
      }
    }
    return new Exemptions(kept);
  }
}
