// Reads a schema once, however many configs and loads use it.
import { adapterFor } from './adapters/choose.js';
import { plain } from './adapters/plain.js';
import type { JsonSchema } from './json-schema.js';
import { Outline, type Model } from './outline.js';
import type { Schema } from './standard.js';
import { Runs } from './trials.js';

const outlines = /* @__PURE__ */ new WeakMap<Schema, Outline>();

/** The outline for data that has no schema. */
export function blankOutline(jsonSchema?: JsonSchema): Outline {
  return Outline.of({
    adapter: plain,
    runs: new Runs(plain),
    root: undefined,
    document: jsonSchema,
  });
}

function modelOf(schema: Schema): Model {
  const adapter = adapterFor(schema);
  const model = { adapter, runs: new Runs(adapter), root: adapter.rootOf?.(schema) ?? schema };
  try {
    return { ...model, document: adapter.jsonSchemaOf(schema) };
  } catch (thrown) {
    // The schema can still validate. If a variable then has the wrong type, its error tells why.
    return { ...model, document: undefined, failure: { thrown } };
  }
}

/** The outline of the whole `schema`. A `jsonSchema` takes the place of the schema's own. */
export function outlineOf(schema: Schema | undefined, jsonSchema?: JsonSchema): Outline {
  if (!schema) return blankOutline(jsonSchema);
  const outline = outlines.get(schema) ?? Outline.of(modelOf(schema));
  // The conversion may work later, as when a lazy schema names one that is not defined yet.
  if (!outline.model.failure) outlines.set(schema, outline);
  return jsonSchema ? Outline.of({ ...outline.model, document: jsonSchema }) : outline;
}
