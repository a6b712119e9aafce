import { ownProperty } from '../../data/properties.js';
import { ABSENT } from '../../engine/shape.js';
import { isIndex } from '../../path/key.js';
import { ANYTHING, type Adapter, type Anatomy } from './adapters/adapter.js';
import { mentionedIn } from './mentions.js';

const isPart = (it: unknown): it is object => Object(it) === it;

const anatomies = /* @__PURE__ */ new WeakMap<object, Anatomy>();

/** Asks `adapter` once for each part. */
function anatomyOf(part: object, adapter: Adapter): Anatomy {
  if (part === ANYTHING) return { takesAnything: true };
  if (!anatomies.has(part)) anatomies.set(part, adapter.anatomyOf(part));
  return anatomies.get(part)!;
}

/**
 * What the library's own objects say about one setting or section. For `z.int().optional()`, those
 * parts are the `optional` and the `int`. The rest of config sees this as a half of `Outline`.
 */
export class Parts {
  /** The outermost parts. There are several if the setting is in several arms of a union. */
  readonly heads: readonly object[];
  /** The keys that the parts declare, also if the schema has no JSON Schema. */
  readonly declaredKeys: ReadonlySet<string>;
  /** The transforms that get the whole value at this path. */
  readonly transforms: readonly unknown[];
  /** The functions that make a default here. Each arm of a union may have its own. */
  readonly defaultMakers: readonly (() => unknown)[];
  /** Whether a catch gives another value if the schema refuses the one at this path. */
  readonly catches: boolean;
  /** Whether a transform at this path comes before the check of the type. */
  readonly hasPreprocess: boolean;
  /** Whether the schema accepts keys or items beyond the declared ones, as a record does. */
  readonly isOpen: boolean;
  /** Whether several objects apply here, as in a union, so that no key is certain. */
  readonly hasAlternatives: boolean;
  /** Whether the data decides if the schemas of the keys apply, as in a union or under a catch. */
  readonly isConditional: boolean;

  /** The anatomy of each of the `heads`, and of all the parts that those wrap. */
  readonly #all = new Map<object, Anatomy>();
  #getsKeysAsGiven: boolean | undefined;
  #isInCode: ((key: unknown) => boolean) | undefined;

  constructor(
    heads: readonly unknown[],
    protected readonly adapter: Adapter,
  ) {
    const open = new Set(heads.filter(isPart));
    this.heads = [...open];
    for (const part of open) {
      const anatomy = anatomyOf(part, adapter);
      this.#all.set(part, anatomy);
      for (const inner of anatomy.inner ?? []) if (isPart(inner)) open.add(inner);
    }
    const objects = this.#each(({ fields }) => fields && [fields]);
    this.declaredKeys = new Set(
      objects.flatMap((it) => (Array.isArray(it) ? [] : Object.keys(it))),
    );
    this.transforms = this.#each(({ transforms }) => transforms).filter(Boolean);
    this.defaultMakers = this.#each(({ makeDefault }) => makeDefault && [makeDefault]);
    this.catches = this.#some(({ uncaught }) => uncaught);
    this.hasPreprocess = this.#some(({ isPreprocessed }) => isPreprocessed);
    this.isOpen = this.#each(({ rest }) => rest).some(isPart);
    this.hasAlternatives = objects.length > 1;
    this.isConditional =
      this.catches || this.hasAlternatives || this.#some(({ isUnion }) => isUnion);
  }

  /** Whether `key` is one of the `declaredKeys`, or a position in a tuple. */
  declares(key: unknown): boolean {
    if (!isIndex(key)) return this.declaredKeys.has(key as string);
    return this.#some(({ fields = {} }) => key in fields);
  }

  get isKnown(): boolean {
    return this.heads.length > 0;
  }

  get hasTransform(): boolean {
    return this.transforms.length > 0;
  }

  /** Whether a transform here may make a boolean of a text, as `JSON.parse` does. */
  get mayMakeBoolean(): boolean {
    const known = this.#each(({ makeNoBoolean }) => makeNoBoolean);
    return this.transforms.some((it) => !known.includes(it));
  }

  /** Whether a transform or a custom check gets the whole value. */
  get hasFunctions(): boolean {
    return this.hasTransform || this.checks.length > 0;
  }

  /** The source code of the transforms. */
  get code(): string {
    return this.transforms.filter((it) => typeof it === 'function').join('\n');
  }

  /** Whether `key` is written in the `code`. */
  mentions(key: unknown): boolean {
    return (this.#isInCode ??= mentionedIn(this.code))(key);
  }

  /** For each custom check: its fixed message, or else `undefined`. */
  get checks(): unknown[] {
    return this.#each(({ checks }) => checks);
  }

  /** The texts that a string must start with, end with or include. */
  get affixes(): unknown[] {
    return this.#each(({ affixes }) => affixes);
  }

  /** Whether a pattern has a flag that changes what it matches, such as `i`. */
  get hasPatternFlags(): boolean {
    const flagsOf = (it: unknown): string => (it as Partial<RegExp> | undefined)?.flags ?? '';
    return this.#each(({ regExps }) => regExps).some((it) => /[imsv]/.test(flagsOf(it)));
  }

  /** Whether the limits of a text hold for what `trim` or the like has made of it. */
  get checksChangedText(): boolean {
    return this.#some(({ checksChangedText }) => checksChangedText);
  }

  get takesAnything(): boolean {
    return this.#some(({ takesAnything }) => takesAnything);
  }

  /**
   * Whether the schemas of the keys get the input itself, and not what an earlier step made of it.
   */
  get getsKeysAsGiven(): boolean {
    if (this.#getsKeysAsGiven === undefined) {
      const later = new Parts(
        this.#each(({ piped }) => [piped]),
        this.adapter,
      );
      this.#getsKeysAsGiven = !this.hasPreprocess && later.declaredKeys.size === 0 && !later.isOpen;
    }
    return this.#getsKeysAsGiven;
  }

  /**
   * The parts that a missing value passes through, down to one that gives a default or stops it.
   */
  get wayOfNothing(): Anatomy[] {
    return this.#wayFrom(this.heads[0]!, (step) => step.makeDefault ?? step.takesNothing);
  }

  /** The part inside each catch here. */
  get uncaught(): object[] {
    return this.#each(({ uncaught }) => uncaught && [uncaught]);
  }

  /** The `heads`, each without the catch that gets its input. */
  get headsWithoutCatch(): object[] {
    const isLast = (step: Anatomy): unknown => step.uncaught ?? step.isPreprocessed;
    return this.heads.map((head) => this.#wayFrom(head, isLast).at(-1)!.uncaught ?? head);
  }

  /**
   * The `heads` that may have made a converted value: those with a transform, if any has one.
   * Another arm of a union must refuse that value, or it would take the whole section.
   */
  get converters(): readonly object[] {
    const heads = this.heads.filter((head) => new Parts([head], this.adapter).hasTransform);
    return heads.length > 0 ? heads : this.heads;
  }

  /** The heads for `key`, or with `undefined` for any key or item that is not declared. */
  protected headsFor(key: unknown): unknown[] {
    return this.#each(({ fields = {}, rest }) => {
      const field = key === undefined ? ABSENT : ownProperty(fields, key);
      return field === ABSENT ? rest : [field];
    });
  }

  /** The arms of the outermost union here. An arm may be a union itself. */
  protected get armHeads(): readonly unknown[] {
    return [...this.#all.values()].find(({ isUnion }) => isUnion)?.inner ?? [];
  }

  protected get hasTextPart(): boolean {
    return this.#some(({ isText }) => isText);
  }

  protected get meta(): unknown[] {
    return this.#each(({ meta }) => meta);
  }

  /** `head`, what `head` wraps, and so on, down to a union or to the first part that `isLast`. */
  #wayFrom(head: object, isLast: (step: Anatomy) => unknown): Anatomy[] {
    const way: Anatomy[] = [];
    for (let step = this.#all.get(head); step && !way.includes(step);) {
      way.push(step);
      step = isLast(step) || step.isUnion ? undefined : this.#all.get(step.inner?.[0] as object);
    }
    return way;
  }

  #each<T>(read: (anatomy: Anatomy) => readonly T[] | undefined): T[] {
    return [...this.#all.values()].flatMap((anatomy) => read(anatomy) ?? []);
  }

  #some(test: (anatomy: Anatomy) => unknown): boolean {
    return [...this.#all.values()].some(test);
  }
}
