import { isIndex, type Keys } from '../../path/key.js';
import { ANYTHING, type Adapter } from './adapters/adapter.js';
import {
  branchesOf,
  choicesOf,
  formsFor,
  placesOf,
  spreadOut,
  typesOf,
  type Given,
  type JsonSchema,
  type Type,
} from './json-schema.js';
import { Parts } from './parts.js';
import { Trials, type Runs } from './trials.js';

/** What the outlines of one schema have in common. */
export interface Model {
  readonly adapter: Adapter;
  readonly runs: Runs;
  /** The part for the whole schema. */
  readonly root: object | undefined;
  readonly document: JsonSchema | undefined;
  /** What the library threw when it was asked for the JSON Schema. */
  readonly failure?: { readonly thrown: unknown };
  /** Whether the `declaredKeys` count as `keys` too. */
  readonly hasDeclaredKeys?: boolean;
}

function declaresSecret(meta: unknown): boolean {
  const { secret, writeOnly, format } = Object(meta) as JsonSchema;
  return secret === true || writeOnly === true || format === 'password';
}

/**
 * All that config knows about one path of a schema. The members here come from the JSON Schema, so
 * without one there are no types and no keys. Those of `Parts` come from the library's adapter.
 */
export class Outline extends Parts {
  /** The types that the setting takes. Empty if it takes anything. */
  readonly types: readonly Type[];
  /** The keys that the section declares. */
  readonly keys: ReadonlySet<string>;
  /** Whether a `preprocess` here or further up gets the value before its type is checked. */
  readonly isPreprocessed: boolean;
  /** Each JSON Schema that applies here, with references and alternatives spread out. */
  readonly forms: readonly JsonSchema[];
  /** The `forms` that describe a value themselves, and are not just a `$ref` or `anyOf`. */
  readonly alternatives: readonly JsonSchema[];
  /** Whether the schema marks this path as a secret. */
  readonly isSecret: boolean;
  /** The only way to run the schema. */
  readonly trials: Trials;

  readonly #hasPatterns: boolean;
  /** A cache of the children by key. All undeclared keys share the entry under `undefined`. */
  readonly #children = new Map<string | undefined, Outline>();
  #arms: readonly Outline[] | undefined;
  #withDeclaredKeys: Outline | undefined;

  static of(model: Model): Outline {
    return new Outline([model.document], [model.root], model, false);
  }

  private constructor(
    given: Given,
    heads: readonly unknown[],
    readonly model: Model,
    isPreprocessed: boolean,
  ) {
    super(heads, model.adapter);
    const { document } = model;
    const forms = (this.forms = spreadOut(given, document));
    this.alternatives = forms.filter((form) => branchesOf(form, document).length === 0);
    const takesAnything = this.alternatives.some((form) => typesOf(form).length === 0);
    const listed = spreadOut(
      forms.map((form) => form.propertyNames),
      document,
    );

    this.trials = new Trials(this, model.runs);
    this.#hasPatterns = forms.some((form) => form.patternProperties);
    this.types = takesAnything ? [] : [...new Set(forms.flatMap(typesOf))];
    this.keys = new Set([
      ...forms.flatMap(({ properties = {} }) => Object.keys(properties)),
      ...listed.flatMap((form) => choicesOf(form) ?? []).map(String),
      ...(model.hasDeclaredKeys ? this.declaredKeys : []),
    ]);
    this.isPreprocessed =
      isPreprocessed || forms.some((form) => form['x-conversion'] === 'preprocess');
    this.isSecret = forms.some(declaresSecret) || this.meta.some(declaresSecret);
  }

  child(key: unknown): Outline {
    const isDeclared = isIndex(key)
      ? this.forms.some((form) => key < (placesOf(form)?.length ?? 0))
      : this.keys.has(key as string) || (this.#hasPatterns && typeof key === 'string');
    const name = isDeclared || this.declares(key) ? String(key) : undefined;
    let child = this.#children.get(name);
    if (child) return child;

    const forms = this.forms.flatMap((form) => formsFor(form, name));
    child = new Outline(forms, this.headsFor(name), this.model, this.isPreprocessed);
    this.#children.set(name, child);
    return child;
  }

  at(path: Keys): Outline {
    return path.reduce<Outline>((outline, key) => outline.child(key), this);
  }

  /** For a union: this outline once for each arm, with the parts of only that arm. */
  get arms(): readonly Outline[] {
    return (this.#arms ??= this.armHeads.map((arm) => this.withHeads([arm])));
  }

  /** This outline with only `heads`, which are some of its parts. */
  withHeads(heads: readonly unknown[]): Outline {
    return new Outline(this.forms, heads, this.model, this.isPreprocessed);
  }

  /** The outlines of the parents of `path`, from this one down. */
  above(path: Keys): Outline[] {
    const way: Outline[] = [this];
    for (const key of path) way.push(way.at(-1)!.child(key));
    return way.slice(0, -1);
  }

  /** Whether a transform gets a section or list that contains `path`. */
  hasTransformAbove(path: Keys): boolean {
    return this.above(path).some(({ hasTransform }) => hasTransform);
  }

  /** Whether a converted value at `path` can reach its own schema, unseen by the user's code. */
  takesPassAt(path: Keys): boolean {
    const { heads } = this.at(path);
    const isReached = heads.length > 0 && !heads.includes(ANYTHING);
    return (
      this.adapter.takesPasses && isReached && !this.above(path).some((it) => it.hasPreprocess)
    );
  }

  /** The outline of the whole schema, with its `declaredKeys` even if it has no JSON Schema. */
  withDeclaredKeys(): Outline {
    return (this.#withDeclaredKeys ??= Outline.of({ ...this.model, hasDeclaredKeys: true }));
  }

  /** Whether the schema says anything about this path. */
  get isGiven(): boolean {
    return this.forms.length > 0;
  }

  /** Whether this is a record, which takes any key by design. A loose object does not count. */
  get isRecord(): boolean {
    const rest = this.child(undefined);
    return (
      this.types.includes('object') && (this.keys.size > 0 ? rest.types.length > 0 : rest.isGiven)
    );
  }

  /** Whether this is a section, a record or a list, and no text may stand in its place. */
  get takesOnlyContainers(): boolean {
    const { types } = this;
    const isContainer =
      this.declaredKeys.size > 0 ||
      this.isOpen ||
      types.includes('object') ||
      types.includes('list');
    return isContainer && !types.includes('string');
  }

  /** Whether a text of the user's choice may be valid here, and not only a number or a fixed word. */
  get takesFreeText(): boolean {
    if (this.types.length > 0) return this.types.includes('string') && this.words === undefined;
    return this.hasTextPart || this.takesAnything || !this.isKnown;
  }

  /** Whether the schema rejects keys that it does not declare. */
  get isStrict(): boolean {
    return this.forms.some((form) => form.additionalProperties === false);
  }

  /** The only strings that the schema accepts, or `undefined` if any text may do. */
  get words(): readonly unknown[] | undefined {
    const converts = this.isPreprocessed || this.forms.some((form) => form['x-conversion']);
    if (converts || this.types.length === 0) return undefined;
    const choices = this.forms.filter((form) => typesOf(form).includes('string')).map(choicesOf);
    return choices.includes(undefined) ? undefined : choices.flat();
  }

  /** The only values that an enum, a literal or a union of those accepts. */
  get choices(): unknown[] | undefined {
    const lists = this.alternatives.map((form) =>
      form.type === 'null' ? [null] : choicesOf(form),
    );
    if (lists.includes(undefined) || !this.alternatives.some(choicesOf)) return undefined;
    return [...new Set(lists.flat())];
  }

  /** The default in its JSON Schema. It serves only if the schema's library is not known. */
  get default(): unknown {
    return this.forms.find((form) => form.default !== undefined)?.default;
  }

  get description(): string | undefined {
    return this.forms.find((form) => form.description !== undefined)?.description;
  }

  /** Whether every alternative that is an object needs `key`. */
  requires(key: string): boolean {
    const needs = this.forms
      .filter((form) => typesOf(form).includes('object'))
      .map(({ required = [] }) => required.includes(key));
    return this.forms.some((form) => form.allOf) ? needs.includes(true) : !needs.includes(false);
  }
}
