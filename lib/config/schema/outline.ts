import { get } from '../../data/access/get.js';
import { kindOfNode } from '../../data/containers.js';
import { isIndex, isObject, type Keys } from '../../path/key.js';
import { fromPointer } from '../../path/pointer.js';
import { jsonSchemaOf, underlyingSchema, type JsonSchema } from './json-schema.js';
import { Parts } from './parts.js';
import type { Schema } from './standard.js';

/** The types that text can be read as. */
export type Type = 'string' | 'number' | 'bigint' | 'boolean' | 'null' | 'list' | 'object';

const TYPES: Readonly<Record<string, Type>> = {
  string: 'string',
  number: 'number',
  integer: 'number',
  bigint: 'bigint',
  boolean: 'boolean',
  null: 'null',
  array: 'list',
  object: 'object',
};

/** The `Type` of `value`, or `undefined` for a value that has none, such as a function. */
export function typeOf(value: unknown): Type | undefined {
  if (value === null) return 'null';
  return TYPES[isObject(value) ? kindOfNode(value) : typeof value];
}

function choicesOf(form: JsonSchema): readonly unknown[] | undefined {
  return 'const' in form ? [form.const] : form.enum;
}

function typesOf(form: JsonSchema): Type[] {
  const types = choicesOf(form)?.map(typeOf) ?? [form.type ?? []].flat().map((name) => TYPES[name]);
  return types.filter((type) => type !== undefined);
}

/** What the reference `#…` points to. It is part of a URL, but not every library escapes it. */
function targetOf(reference: string, document: JsonSchema | undefined): JsonSchema | undefined {
  const pointer = reference.slice(1);
  const decoded = pointer.replace(/(?:%[\da-f]{2})+/gi, (escapes) => {
    const bytes = escapes.slice(1).split('%');
    return new TextDecoder().decode(Uint8Array.from(bytes, (byte) => parseInt(byte, 16)));
  });
  if (!reference.startsWith('#') || !/^(?:\/|$)/.test(pointer)) return undefined;
  return get(
    document as unknown,
    fromPointer(decoded),
    get(document as unknown, fromPointer(pointer)),
  ) as JsonSchema | undefined;
}

function branchesOf(form: JsonSchema, document: JsonSchema | undefined): JsonSchema[] {
  const { $ref, anyOf = [], oneOf = [], allOf = [] } = form;
  const target = $ref === undefined ? [] : [targetOf($ref, document) ?? {}];
  return [...target, ...anyOf, ...oneOf, ...allOf].filter((it) => typeof it === 'object');
}

type Given = readonly (JsonSchema | boolean | undefined)[];

/** `given`, and all the JSON Schemas that they lead to by `$ref`, `anyOf`, `oneOf` or `allOf`. */
function spreadOut(given: Given, document: JsonSchema | undefined): JsonSchema[] {
  const found = new Set(given.filter((form) => typeof form === 'object'));
  for (const form of found) for (const branch of branchesOf(form, document)) found.add(branch);
  return [...found];
}

function fits(pattern: string, key: string): boolean {
  try {
    return new RegExp(pattern, 'u').test(key);
  } catch {
    return new RegExp(pattern).test(key);
  }
}

/** The schemas of the positions in a tuple. Before draft 2020-12 they were in `items`. */
function placesOf({ prefixItems, items }: JsonSchema): Given | undefined {
  return Array.isArray(items) ? (items as Given) : prefixItems;
}

/** The JSON Schemas that `form` has for `key`, or with `undefined` for any undeclared key. */
function formsFor(form: JsonSchema, key: string | undefined): Given {
  const named = key === undefined ? undefined : get(placesOf(form) ?? form.properties, [key]);
  if (named !== undefined) return [named as JsonSchema];
  const byPattern = Object.entries(form.patternProperties ?? {})
    .filter(([pattern]) => key === undefined || fits(pattern, key))
    .map(([, it]) => it);
  const others = [Array.isArray(form.items) ? undefined : form.items, form.additionalProperties];
  return key !== undefined && byPattern.length > 0 ? byPattern : [...others, ...byPattern];
}

/** What the outlines of one schema have in common. */
interface Whole {
  readonly document: JsonSchema | undefined;
  /** Whether the keys that the schema's own parts declare count too. */
  readonly hasDeclaredKeys?: boolean;
}

function declaresSecret(meta: unknown): boolean {
  const { secret, writeOnly, format } = Object(meta) as JsonSchema;
  return secret === true || writeOnly === true || format === 'password';
}

/**
 * What the schema says about one path: its types, its keys, and whether it is a secret. Without a
 * JSON Schema, an outline has no types and no keys.
 */
export class Outline {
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

  readonly #whole: Whole;
  readonly #hasPatterns: boolean;
  /** A cache of the children by key. All undeclared keys share the entry under `undefined`. */
  readonly #children = new Map<string | undefined, Outline>();
  #arms: readonly Outline[] | undefined;

  /** The outline of the whole `schema`. A `jsonSchema` takes the place of its own. */
  static of(schema: Schema | undefined, jsonSchema?: JsonSchema): Outline {
    const document = jsonSchema ?? (schema && jsonSchemaOf(schema));
    return new Outline(
      [document],
      new Parts([schema && underlyingSchema(schema)]),
      { document },
      false,
    );
  }

  private constructor(
    given: Given,
    /** The schema's own objects for this path. */
    readonly parts: Parts,
    whole: Whole,
    isPreprocessed: boolean,
  ) {
    const { document } = whole;
    const forms = (this.forms = spreadOut(given, document));
    this.alternatives = forms.filter((form) => branchesOf(form, document).length === 0);
    const takesAnything = this.alternatives.some((form) => typesOf(form).length === 0);
    const listed = spreadOut(
      forms.map((form) => form.propertyNames),
      document,
    );

    this.#whole = whole;
    this.#hasPatterns = forms.some((form) => form.patternProperties);
    this.types = takesAnything ? [] : [...new Set(forms.flatMap(typesOf))];
    this.keys = new Set([
      ...forms.flatMap(({ properties = {} }) => Object.keys(properties)),
      ...listed.flatMap((form) => choicesOf(form) ?? []).map(String),
      ...(whole.hasDeclaredKeys ? parts.keys : []),
    ]);
    this.isPreprocessed =
      isPreprocessed || forms.some((form) => form['x-conversion'] === 'preprocess');
    this.isSecret = forms.some(declaresSecret) || parts.meta.some(declaresSecret);
  }

  child(key: unknown): Outline {
    const isDeclared = isIndex(key)
      ? this.forms.some((form) => key < (placesOf(form)?.length ?? 0))
      : this.keys.has(key as string) || (this.#hasPatterns && typeof key === 'string');
    const name = isDeclared || this.parts.declares(key) ? String(key) : undefined;
    let child = this.#children.get(name);
    if (child) return child;

    const forms = this.forms.flatMap((form) => formsFor(form, name));
    child = new Outline(forms, this.parts.child(name), this.#whole, this.isPreprocessed);
    this.#children.set(name, child);
    return child;
  }

  at(path: Keys): Outline {
    return path.reduce<Outline>((outline, key) => outline.child(key), this);
  }

  /** For a union: this outline once for each arm, with the parts of only that arm. */
  get arms(): readonly Outline[] {
    return (this.#arms ??= this.parts.outerArms.map(
      (arm) => new Outline(this.forms, new Parts([arm]), this.#whole, this.isPreprocessed),
    ));
  }

  /** The outlines of the parents of `path`, from this one down. */
  above(path: Keys): Outline[] {
    const way: Outline[] = [this];
    for (const key of path) way.push(way.at(-1)!.child(key));
    return way.slice(0, -1);
  }

  /** Whether a transform gets a section or list that contains `path`. */
  hasTransformAbove(path: Keys): boolean {
    return this.above(path).some(({ parts }) => parts.transforms.length > 0);
  }

  /** This outline, with the keys that the schema declares even if it has no JSON Schema. */
  withDeclaredKeys(): Outline {
    const whole = { ...this.#whole, hasDeclaredKeys: true };
    return new Outline(this.forms, this.parts, whole, this.isPreprocessed);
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
