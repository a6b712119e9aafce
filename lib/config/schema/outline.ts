import { get } from '../../data/access/get.js';
import { kindOfNode } from '../../data/containers.js';
import { isIndex, isObject } from '../../path/key.js';
import { fromPointer } from '../../path/pointer.js';
import { jsonSchemaOf, type JsonSchema } from './json-schema.js';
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

/** The type of `value`, if it has one of them. */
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

function partsOf(form: JsonSchema, document: JsonSchema | undefined): JsonSchema[] {
  const { $ref, anyOf = [], oneOf = [], allOf = [] } = form;
  const target = $ref?.startsWith('#') ? get(document as unknown, fromPointer($ref.slice(1))) : {};
  return [...($ref === undefined ? [] : [target ?? {}]), ...anyOf, ...oneOf, ...allOf];
}

/** What `form` has for the keys or items that it does not name. */
function restOf(form: JsonSchema): (JsonSchema | boolean | undefined)[] {
  return [form.items, form.additionalProperties, ...Object.values(form.patternProperties ?? {})];
}

/** What a schema takes at one place. Without a JSON Schema it knows no keys and takes anything. */
export class Outline {
  /** The types that it names. There are none if it takes anything. */
  readonly types: readonly Type[];
  /** The keys that it names. */
  readonly keys: ReadonlySet<string>;
  /** Whether a function of the user's sees the value first, here or further up. */
  readonly isPreprocessed: boolean;
  /** Each JSON Schema that applies here, with references and alternatives spread out. */
  readonly forms: readonly JsonSchema[];

  readonly #document: JsonSchema | undefined;
  /** By key, and under `undefined` for all that is not named. */
  readonly #children = new Map<string | undefined, Outline>();

  static of(schema: Schema | undefined): Outline {
    const document = schema && jsonSchemaOf(schema);
    return new Outline([document], document, false);
  }

  private constructor(
    given: readonly (JsonSchema | boolean | undefined)[],
    document: JsonSchema | undefined,
    isPreprocessed: boolean,
  ) {
    const found = new Set(given.filter((form) => typeof form === 'object'));
    for (const form of found) for (const part of partsOf(form, document)) found.add(part);
    const forms = (this.forms = [...found]);
    const alternatives = forms.filter((form) => partsOf(form, document).length === 0);
    const takesAnything = alternatives.some((form) => typesOf(form).length === 0);

    this.#document = document;
    this.types = takesAnything ? [] : [...new Set(forms.flatMap(typesOf))];
    this.keys = new Set(
      forms.flatMap(({ properties = {}, propertyNames = {} }) => [
        ...Object.keys(properties),
        ...(choicesOf(propertyNames) ?? []).map(String),
      ]),
    );
    this.isPreprocessed =
      isPreprocessed || forms.some((form) => form['x-conversion'] === 'preprocess');
  }

  child(key: unknown): Outline {
    const isNamed = isIndex(key)
      ? this.forms.some(({ prefixItems = [] }) => key < prefixItems.length)
      : this.keys.has(key as string);
    const name = isNamed ? String(key) : undefined;
    let child = this.#children.get(name);
    if (child) return child;

    const forms = this.forms.flatMap((form) => {
      const named =
        name === undefined ? undefined : get(form.prefixItems ?? form.properties, [name]);
      return named === undefined ? restOf(form) : [named as JsonSchema];
    });
    child = new Outline(forms, this.#document, this.isPreprocessed);
    this.#children.set(name, child);
    return child;
  }

  /** Whether the schema says anything about this place. */
  get isGiven(): boolean {
    return this.forms.length > 0;
  }

  /** Whether it takes any key at all, as a record does, and not only by being lenient. */
  get isRecord(): boolean {
    const rest = this.child(undefined);
    return (
      this.types.includes('object') && (this.keys.size > 0 ? rest.types.length > 0 : rest.isGiven)
    );
  }

  /** Whether a function of the user's is known to get the value as a whole once it is checked. */
  get isTransformed(): boolean {
    return this.forms.some((form) => form['x-transformed']);
  }

  /** Whether a key that it does not name is an error. */
  get isStrict(): boolean {
    return this.forms.some((form) => form.additionalProperties === false);
  }

  /** The only strings that it takes, or `undefined` if any text may do. */
  get words(): readonly unknown[] | undefined {
    const converts = this.isPreprocessed || this.forms.some((form) => form['x-conversion']);
    if (converts || this.types.length === 0) return undefined;
    const choices = this.forms.filter((form) => typesOf(form).includes('string')).map(choicesOf);
    return choices.includes(undefined) ? undefined : choices.flat();
  }

  /** The value that it fills in, in the form that it takes as input. */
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
