// A JSON Schema for one config file. A file holds only a part of the config, so nothing is
// required, and the arms of a union are merged. It keeps to the keywords that all drafts since 7
// read alike.
import type { Plan } from '../config/loading/plan.js';
import { COMMENT_KEYS } from '../config/reporting/lost-settings.js';
import type { JsonSchema } from '../config/schema/json-schema.js';
import type { Outline } from '../config/schema/outline.js';
import { spellingsOf } from '../config/schema/trials.js';
import type { Keys } from '../path/key.js';
import { ANY } from '../path/pattern.js';

type Form = Record<string, unknown>;

/** The keywords that are copied from the schema of a single value. */
const KEYWORDS = [
  'const',
  'enum',
  'minimum',
  'maximum',
  'exclusiveMinimum',
  'exclusiveMaximum',
  'multipleOf',
  'minLength',
  'maxLength',
  'pattern',
];
const REFERENCE: Form = { type: 'string', pattern: '\\$\\{' };

/** Validators compile a pattern with the flag `u`, which refuses some that JavaScript takes. */
function isPortable(pattern: string): boolean {
  try {
    return Boolean(new RegExp(pattern, 'u'));
  } catch {
    return false;
  }
}

function singleValues(form: JsonSchema, outline: Outline): Form[] {
  const { isSecret, hasPatternFlags, checksChangedText } = outline;
  const limits = Object.entries(form).filter(([keyword, value]) => {
    // A text that is too short stays so when it is trimmed.
    if (checksChangedText) return keyword === 'minLength';
    if (keyword === 'pattern') return !isSecret && !hasPatternFlags && isPortable(value as string);
    return KEYWORDS.includes(keyword) && !(isSecret && ['const', 'enum'].includes(keyword));
  });
  const types = [form.type ?? []].flat().map((type) => (type === 'bigint' ? 'integer' : type));
  if (types.length === 0) return [Object.fromEntries(limits)];
  const singles = types.filter((type) => type !== 'object' && type !== 'array');
  return singles.map((type) => ({ type, ...Object.fromEntries(limits) }));
}

/**
 * Joins `arms`. A nullable object gets `type: ['object', 'null']`, because under `anyOf` editors
 * underline the whole object instead of the wrong key.
 */
function anyOf(arms: readonly Form[]): Form {
  const [first = {}, second] = arms;
  if (!second) return first;
  const isNullable = arms.length === 2 && first.type === 'object' && second.type === 'null';
  return isNullable ? { ...first, type: ['object', 'null'] } : { anyOf: arms };
}

/** Whether `single`, one of the `singleValues`, allows `text`. */
function allows(single: Form, text: string): boolean {
  const { type, minLength = 0, maxLength = Infinity, pattern = '' } = single;
  const hasLength = text.length >= Number(minLength) && text.length <= Number(maxLength);
  return type === 'string' && hasLength && new RegExp(pattern as string, 'u').test(text);
}

/**
 * Whether the schema may turn text into a boolean, so that a file can say `debug: true`. Any
 * transform that would get the text `true` may do so. Trying it would need a made-up value.
 */
function mayReadBoolean(outline: Outline): boolean {
  if (outline.words) return outline.trials.textForBoolean(true) !== undefined;
  const singles = outline.alternatives
    .filter(({ format }) => format === undefined)
    .flatMap((form) => singleValues(form, outline));
  return (
    outline.mayMakeBoolean &&
    spellingsOf(true).some((text) => singles.some((it) => allows(it, text)))
  );
}

class SchemaWriter {
  readonly definitions: Form = {};
  /**
   * The sections and lists being written. One that turns out to be recursive gets a name in
   * `$defs`.
   */
  readonly #open: { forms: readonly JsonSchema[]; name?: string }[] = [];
  #names = 0;

  constructor(private readonly plan: Plan) {}

  write(outline: Outline, path: Keys, extraKeys: readonly unknown[] = ['//']): Form {
    const forms = outline.alternatives;
    const isSame = (other: readonly JsonSchema[]): boolean =>
      other.length === forms.length && other.every((form) => forms.includes(form));
    const repeated = this.#open.find((it) => isSame(it.forms));
    if (repeated) return { $ref: `#/$defs/${(repeated.name ??= `section${++this.#names}`)}` };

    const own: { forms: readonly JsonSchema[]; name?: string } = { forms };
    this.#open.push(own);
    const arms = this.#armsOf(outline, path, extraKeys);
    this.#open.pop();
    const { description } = outline;
    const form = { description, ...anyOf(arms) };
    if (own.name) this.definitions[own.name] = form;
    return form;
  }

  /** The alternatives for a value. Empty if any value is allowed. */
  #armsOf(outline: Outline, path: Keys, extraKeys: readonly unknown[]): Form[] {
    const { types, alternatives } = outline;
    const isCoerced = outline.forms.some((form) => form['x-conversion'] === 'coerce');
    const isRoot = outline === this.plan.outline;
    if (types.length === 0 || outline.hasPreprocess) return [];
    const arms = [
      ...alternatives.flatMap((form) => singleValues(form, outline)),
      types.includes('object') && this.#objectOf(outline, path, extraKeys),
      types.includes('list') && this.#listOf(outline, path),
      isCoerced && { type: 'string' },
      types.includes('string') && mayReadBoolean(outline) && { type: 'boolean' },
      !isRoot && this.plan.references && REFERENCE,
      // An empty YAML file is null.
      (isRoot || this.plan.merge?.nulls === 'delete') && { type: 'null' },
    ].filter((arm) => typeof arm === 'object');
    return [...new Map(arms.map((arm) => [JSON.stringify(arm), arm])).values()];
  }

  #objectOf(outline: Outline, path: Keys, extraKeys: readonly unknown[]): Form {
    const ignored = this.plan.ignored.keysBelow(path);
    const properties = [
      ...[...extraKeys, ...ignored.filter((key) => key !== ANY)].map((key) => [key, {}]),
      ...Array.from(outline.keys, (key) => [key, this.write(outline.child(key), [...path, key])]),
    ];
    const rest = outline.child(undefined);
    const hasListedKeys = outline.keys.size > 0 && outline.forms.some((form) => form.propertyNames);
    const isOpen = outline.keys.size === 0 ? !outline.isStrict : rest.isGiven || outline.isOpen;
    return {
      type: 'object',
      properties: Object.fromEntries(properties) as Form,
      additionalProperties:
        ignored.includes(ANY) || (isOpen && !hasListedKeys && this.write(rest, [...path, ANY])),
    };
  }

  /** JSON Schema drafts differ on tuples, so each item may have the type of any position. */
  #listOf(outline: Outline, path: Keys): Form {
    const count = Math.max(0, ...outline.forms.map(({ prefixItems }) => prefixItems?.length ?? 0));
    const places = Array.from({ length: count + 1 }, (_, index) => outline.child(index));
    const items = places
      .filter(({ isGiven }) => isGiven)
      .map((place) => this.write(place, [...path, ANY]));
    return { type: 'array', items: anyOf(items) };
  }
}

/** The JSON Schema for the files of `plan`, which may also have the top-level `helperKeys`. */
export function editorSchema(plan: Plan, helperKeys: readonly string[]): object {
  const writer = new SchemaWriter(plan);
  const root = writer.write(plan.outline, [], [...COMMENT_KEYS, ...helperKeys]);
  const { definitions } = writer;
  return Object.keys(definitions).length > 0 ? { ...root, $defs: definitions } : root;
}
