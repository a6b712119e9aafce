// Reading a JSON Schema. A form is one schema object in it, such as `{ type: 'string' }`.
import { get } from '../../data/access/get.js';
import { kindOfNode } from '../../data/containers.js';
import { isObject } from '../../path/key.js';
import { fromPointer } from '../../path/pointer.js';

/** How a schema converts a value before it checks its type. */
type Conversion = 'coerce' | 'preprocess';

/** The keywords that config reads. The type `bigint` and those with `x-` are our own additions. */
export interface JsonSchema {
  type?: string | string[];
  'x-conversion'?: Conversion;
  readonly secret?: unknown;
  readonly writeOnly?: unknown;
  readonly format?: string;
  readonly const?: unknown;
  readonly enum?: readonly unknown[];
  readonly default?: unknown;
  readonly description?: string;
  readonly $ref?: string;
  readonly anyOf?: readonly JsonSchema[];
  readonly oneOf?: readonly JsonSchema[];
  readonly allOf?: readonly JsonSchema[];
  readonly properties?: Readonly<Record<string, JsonSchema | boolean>>;
  readonly required?: readonly string[];
  readonly propertyNames?: JsonSchema;
  readonly patternProperties?: Readonly<Record<string, JsonSchema | boolean>>;
  readonly additionalProperties?: JsonSchema | boolean;
  readonly prefixItems?: readonly (JsonSchema | boolean)[];
  readonly items?: JsonSchema | boolean;
}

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

export function choicesOf(form: JsonSchema): readonly unknown[] | undefined {
  return 'const' in form ? [form.const] : form.enum;
}

export function typesOf(form: JsonSchema): Type[] {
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

export function branchesOf(form: JsonSchema, document: JsonSchema | undefined): JsonSchema[] {
  const { $ref, anyOf = [], oneOf = [], allOf = [] } = form;
  const target = $ref === undefined ? [] : [targetOf($ref, document) ?? {}];
  return [...target, ...anyOf, ...oneOf, ...allOf].filter((it) => typeof it === 'object');
}

export type Given = readonly (JsonSchema | boolean | undefined)[];

/** `given`, and all the JSON Schemas that they lead to by `$ref`, `anyOf`, `oneOf` or `allOf`. */
export function spreadOut(given: Given, document: JsonSchema | undefined): JsonSchema[] {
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
export function placesOf({ prefixItems, items }: JsonSchema): Given | undefined {
  return Array.isArray(items) ? (items as Given) : prefixItems;
}

/** The JSON Schemas that `form` has for `key`, or with `undefined` for any undeclared key. */
export function formsFor(form: JsonSchema, key: string | undefined): Given {
  const named = key === undefined ? undefined : get(placesOf(form) ?? form.properties, [key]);
  if (named !== undefined) return [named as JsonSchema];
  const byPattern = Object.entries(form.patternProperties ?? {})
    .filter(([pattern]) => key === undefined || fits(pattern, key))
    .map(([, it]) => it);
  const others = [Array.isArray(form.items) ? undefined : form.items, form.additionalProperties];
  return key !== undefined && byPattern.length > 0 ? byPattern : [...others, ...byPattern];
}
