import { clone } from '../../data/clone.js';
import { ownProperty } from '../../data/properties.js';
import { ABSENT } from '../../engine/shape.js';
import { isIndex, type Keys } from '../../path/key.js';
import { anatomyOf, type Anatomy } from './anatomy.js';
import { bypass, canBypass } from './bypass.js';
import { finishedIn, unwrapFinished } from './finished.js';
import { tryNow, type SchemaOutcome } from './standard.js';

function isSchema(it: unknown): it is object {
  return Object(it) === it && !isNever(it as object);
}

/** Zod refuses or drops the other keys of an object by giving them the schema `never`. */
function isNever({
  _def,
  def,
}: {
  _def?: { typeName?: string };
  def?: { type?: string };
}): boolean {
  return _def?.typeName === 'ZodNever' || def?.type === 'never';
}

/** The paths that a schema has refused, or `undefined` if it has given no answer. */
function pathsIn(outcome: SchemaOutcome | undefined): Keys[] | undefined {
  if (!outcome || 'thrown' in outcome) return undefined;
  return 'value' in outcome ? [] : outcome.complaints.map(({ path }) => path);
}

/**
 * The schema objects that apply to one setting or section. For `z.int().optional()`, those are the
 * `optional` and the `int`.
 */
export class Parts {
  /** The outermost schemas. There are several if the setting is in several arms of a union. */
  readonly #heads: readonly object[];
  /** The outermost schemas, and all the schemas that they wrap. */
  readonly #all = new Map<object, Anatomy>();
  #getsKeysAsGiven: boolean | undefined;
  /** The keys that these schemas declare. */
  readonly keys: ReadonlySet<string>;
  /** The transforms that get the whole value at this path. */
  readonly transforms: readonly unknown[];
  /** The functions that make a default here. Each arm of a union may have its own. */
  readonly defaultMakers: readonly (() => unknown)[];
  /** Whether a catch gives another value if the schema refuses the one at this path. */
  readonly catches: boolean;

  constructor(heads: readonly unknown[]) {
    this.#heads = [...new Set(heads.filter(isSchema))];
    const open = new Set(this.#heads);
    for (const schema of open) {
      const anatomy = anatomyOf(schema);
      this.#all.set(schema, anatomy);
      for (const inner of anatomy.inner ?? []) if (isSchema(inner)) open.add(inner);
    }
    this.keys = new Set(
      this.#each(({ fields = {} }) => (Array.isArray(fields) ? [] : Object.keys(fields))),
    );
    this.transforms = this.#each(({ transforms }) => transforms).filter(Boolean);
    this.defaultMakers = this.#each(({ makeDefault }) => makeDefault && [makeDefault]);
    this.catches = this.#some(({ uncaught }) => uncaught);
  }

  /** The parts for `key`, or with `undefined` for any key or item that is not declared. */
  child(key: unknown): Parts {
    return new Parts(
      this.#each(({ fields = {}, rest }) => {
        const field = key === undefined ? ABSENT : ownProperty(fields, key);
        return field === ABSENT ? rest : [field];
      }),
    );
  }

  /** Whether `key` is one of `keys`, or a position in a tuple. */
  declares(key: unknown): boolean {
    if (!isIndex(key)) return this.keys.has(key as string);
    return this.#some(({ fields = {} }) => key in fields);
  }

  /** The first of the outermost schemas, whose default counts. */
  get head(): object | undefined {
    return this.#heads[0];
  }

  get isKnown(): boolean {
    return this.#heads.length > 0;
  }

  /** Whether the schema accepts keys or items beyond the declared ones, as a record does. */
  get isOpen(): boolean {
    return this.#each(({ rest }) => rest).some(isSchema);
  }

  /** Whether several objects apply here, as in a union, so that no key is certain. */
  get hasAlternatives(): boolean {
    return this.#each(({ fields }) => (fields ? [fields] : [])).length > 1;
  }

  /** The arms of the unions here, with nested unions flattened. */
  get arms(): object[] {
    const arms = this.#each(({ inner, isUnion }) => (isUnion ? inner : [])).filter(isSchema);
    return arms.filter((arm) => !this.#all.get(arm)!.isUnion);
  }

  /** The arms of the outermost union here. An arm may be a union itself. */
  get outerArms(): object[] {
    return [...this.#all.values()].find(({ isUnion }) => isUnion)?.inner?.filter(isSchema) ?? [];
  }

  /** Whether the data decides if the schemas of the keys apply, as in a union or under a catch. */
  get isConditional(): boolean {
    return this.catches || this.hasAlternatives || this.#some(({ isUnion }) => isUnion);
  }

  get isPreprocessed(): boolean {
    return this.#some(({ isPreprocessed }) => isPreprocessed);
  }

  /** Whether the schemas of the keys get the input itself, and not what an earlier step made of it. */
  get getsKeysAsGiven(): boolean {
    if (this.#getsKeysAsGiven === undefined) {
      const later = new Parts(this.#each(({ piped }) => [piped]));
      this.#getsKeysAsGiven = !this.isPreprocessed && later.keys.size === 0 && !later.isOpen;
    }
    return this.#getsKeysAsGiven;
  }

  /** Whether a transform or a custom check gets the whole value. */
  get hasFunctions(): boolean {
    return this.transforms.length > 0 || this.checks.length > 0;
  }

  get checks(): unknown[] {
    return this.#each(({ checks }) => checks);
  }

  get meta(): unknown[] {
    return this.#each(({ meta }) => meta);
  }

  /**
   * The schemas that a missing value passes through, down to the one that supplies a default or
   * stops it.
   */
  get wayOfNothing(): Anatomy[] {
    const way: Anatomy[] = [];
    for (let step = this.#all.get(this.#heads[0]!); step && !way.includes(step);) {
      way.push(step);
      const isLast = step.makeDefault ?? step.takesNothing;
      step = isLast || step.isUnion ? undefined : this.#all.get(step.inner?.[0] as object);
    }
    return way;
  }

  /**
   * Whether a `Finished` at `path` below here can reach its own schema, unseen by the user's code.
   */
  canBypassAt(path: Keys): boolean {
    const way = this.#along(path);
    const heads = way.pop()!.#heads;
    return heads.length > 0 && heads.every(canBypass) && !way.some((it) => it.isPreprocessed);
  }

  /** Lets a `Finished` through at each of `paths`, until the returned function is called. */
  bypassAt(paths: readonly Keys[]): () => void {
    return bypass(new Set(paths.flatMap((path) => this.#along(path).at(-1)!.#converters())));
  }

  /**
   * The outermost schemas that may have made a finished value: those with a transform, if any has
   * one. Another arm of a union must refuse that value, or it would take the whole section.
   */
  #converters(): readonly object[] {
    const heads = this.#heads.filter((head) => new Parts([head]).transforms.length > 0);
    return heads.length > 0 ? heads : this.#heads;
  }

  /** Runs only these schemas on `input`. Returns `ABSENT` if they refuse it, or are async. */
  convert(input: unknown): unknown {
    const outcome = this.#run(input);
    return outcome && 'value' in outcome ? outcome.value : ABSENT;
  }

  /** The paths in `input` that these schemas refuse, or `undefined` if they throw or are async. */
  refusedPaths(input: unknown): Keys[] | undefined {
    return pathsIn(this.#run(input));
  }

  /** The paths in `input` whose refusal a catch here hides. */
  caughtPaths(input: unknown): Keys[] {
    return this.#each(({ uncaught }) => (uncaught ? pathsIn(this.#run(input, [uncaught])) : []));
  }

  /** Whether these schemas refuse `input`, even if a catch then hides that. */
  refuses(input: unknown): boolean {
    const uncaught = this.#heads.map((head) => this.#withoutCatch(head));
    return Boolean(pathsIn(this.#run(input, uncaught))?.length);
  }

  /** The schema inside the catch that gets the input of `head`. Without such a catch, `head`. */
  #withoutCatch(head: object): object {
    const seen = new Set<Anatomy>();
    for (let step = this.#all.get(head); step && !seen.has(step);) {
      if (step.uncaught) return step.uncaught;
      if (step.isPreprocessed || step.isUnion) break;
      seen.add(step);
      step = this.#all.get(step.inner?.[0] as object);
    }
    return head;
  }

  /** The outcome of the first of `heads` that takes `input`, or else of the last. */
  #run(input: unknown, heads: readonly object[] = this.#heads): SchemaOutcome | undefined {
    const paths = finishedIn(input).map(([path]) => path);
    if (!paths.every((path) => this.canBypassAt(path))) {
      return this.#run(unwrapFinished(input), heads);
    }
    const restore = this.bypassAt(paths);
    let outcome: SchemaOutcome | undefined;
    for (const head of heads) {
      // In ArkType, the head is the key with its default, and wraps the type.
      const schema = '~standard' in head ? head : this.#all.get(head)!.inner?.[0];
      outcome = tryNow(schema, () => clone(input));
      if ('value' in outcome) break;
    }
    restore();
    return outcome;
  }

  /** These parts, and those of each key of `path`. */
  #along(path: Keys): Parts[] {
    const way: Parts[] = [this];
    for (const key of path) way.push(way.at(-1)!.child(key));
    return way;
  }

  #each<T>(read: (anatomy: Anatomy) => readonly T[] | undefined): T[] {
    return [...this.#all.values()].flatMap((anatomy) => read(anatomy) ?? []);
  }

  #some(test: (anatomy: Anatomy) => unknown): boolean {
    return [...this.#all.values()].some(test);
  }
}
