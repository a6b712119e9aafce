import { ABSENT } from '../engine/shape.js';
import { Step } from '../engine/step.js';
import {
  emptyLike,
  fieldKeys,
  kindOfNode,
  setField,
  type Fields,
  type Kind,
} from './containers.js';

/** @internal A container of the result that waits to be filled from `node`, `other` or both. */
export class Job extends Step {
  declare readonly kind: Kind;
  declare readonly target: object;

  constructor(parent: Step | undefined, key: unknown, node: unknown, other: unknown, kind: Kind) {
    super(parent, key, node, other);
    this.kind = kind;
    this.target = emptyLike(node ?? other, kind);
  }
}

/** @internal Makes deep copies. Each container is handed out empty, and filled by `finish`. */
export class Copier {
  private readonly jobs: Job[] = [];

  /** `unwanted` is a value to leave out wherever it stands. */
  constructor(private readonly unwanted: symbol = ABSENT) {}

  /** The copy of `value`, the child at `key` of `parent`, in its second tree if `isOther`. */
  begin(parent: Step | undefined, key: unknown, value: unknown, isOther: boolean): unknown {
    const kind = kindOfNode(value);
    if (kind === 'leaf') return value;
    const job = isOther
      ? new Job(parent, key, undefined, value, kind)
      : new Job(parent, key, value, undefined, kind);
    this.jobs.push(job);
    return job.target;
  }

  finish(): void {
    for (let job; (job = this.jobs.pop());) {
      job.checkCycle();
      this.fill(job);
    }
  }

  private fill(job: Job): void {
    const { kind, target } = job;
    const isOther = job.node === undefined;
    const source = isOther ? job.other : job.node;
    if (kind === 'object') {
      for (const key of fieldKeys(source as object)) {
        const value = (source as Fields)[key];
        if (value !== this.unwanted) setField(target, key, this.begin(job, key, value, isOther));
      }
    } else if (kind === 'array') {
      const items = source as unknown[];
      for (let at = 0; at < items.length; at++) {
        if (items[at] !== this.unwanted)
          (target as unknown[]).push(this.begin(job, at, items[at], isOther));
      }
    } else {
      for (const [key, value] of source as Map<unknown, unknown>) {
        if (value !== this.unwanted)
          (target as Map<unknown, unknown>).set(key, this.begin(job, key, value, isOther));
      }
    }
  }
}

/**
 * A deep copy of the plain objects, arrays and `Map`s in `data`. Anything else is shared.
 * @throws `CYCLE`, naming where it closes.
 */
export function clone<T>(data: T): T {
  const copier = new Copier();
  const copy = copier.begin(undefined, undefined, data, false);
  copier.finish();
  return copy as T;
}
