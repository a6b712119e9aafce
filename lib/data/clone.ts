import { ABSENT } from '../engine/shape.js';
import { Step } from '../engine/step.js';
import { kindOfNode, shallowCopy, symbolKeys, type Fields, type Kind } from './containers.js';

/**
 * @internal A container of the result that waits to be finished. It starts as a shallow copy of
 * `node`, or else of `other`, which is far quicker than adding key after key.
 */
export class Job extends Step {
  declare readonly kind: Kind;
  declare readonly target: object;

  constructor(parent: Step | undefined, key: unknown, node: unknown, other: unknown, kind: Kind) {
    super(parent, key, node, other);
    this.kind = kind;
    this.target = shallowCopy(node ?? other, kind);
  }
}

/** @internal Makes deep copies. Each container is handed out shallow, and deepened by `finish`. */
export class Copier {
  private readonly jobs: Job[] = [];

  /** `unwanted` is a value to leave out wherever it stands. */
  constructor(private readonly unwanted: symbol = ABSENT) {}

  /** The copy of `value`, the child at `key` of `parent`, in its second tree if `isOther`. */
  begin(parent: Step | undefined, key: unknown, value: unknown, isOther: boolean): unknown {
    const kind = kindOfNode(value);
    if (kind === 'leaf') return value;
    const job = new Job(
      parent,
      key,
      isOther ? undefined : value,
      isOther ? value : undefined,
      kind,
    );
    this.jobs.push(job);
    return job.target;
  }

  finish(): void {
    for (let job; (job = this.jobs.pop());) {
      job.checkCycle();
      if (job.kind === 'object') this.deepenObject(job);
      else if (job.kind === 'array') this.deepenArray(job, job.target as unknown[]);
      else this.deepenMap(job, job.target as Map<unknown, unknown>);
    }
  }

  /** Replaces by copies those fields that the target of `job` still shares with its source. */
  deepenObject(job: Job): void {
    const source = (job.node ?? job.other) as Fields;
    // V8 reads the values in this loop several times faster than those of a list of keys.
    for (const key in source) {
      if (Object.prototype.hasOwnProperty.call(source, key))
        this.deepenField(job, key, source[key]);
    }
    for (const key of symbolKeys(source)) this.deepenField(job, key, source[key]);
  }

  private deepenField(job: Job, key: PropertyKey, value: unknown): void {
    const target = job.target as Fields;
    if ((typeof value !== 'object' && typeof value !== 'symbol') || target[key] !== value) return;
    if (value === this.unwanted) Reflect.deleteProperty(target, key);
    else target[key] = this.begin(job, key, value, !job.node);
  }

  private deepenArray(job: Job, target: unknown[]): void {
    let kept = 0;
    for (let at = 0; at < target.length; at++) {
      if (target[at] !== this.unwanted) target[kept++] = this.begin(job, at, target[at], !job.node);
    }
    if (kept < target.length) target.length = kept;
  }

  private deepenMap(job: Job, target: Map<unknown, unknown>): void {
    for (const [key, value] of target) {
      if (value === this.unwanted) target.delete(key);
      else target.set(key, this.begin(job, key, value, !job.node));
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
