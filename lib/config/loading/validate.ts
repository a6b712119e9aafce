// Running the schema over the data of a load.
import { get } from '../../data/access/get.js';
import { set } from '../../data/access/write.js';
import { clone } from '../../data/clone.js';
import { ABSENT } from '../../engine/shape.js';
import type { NestError } from '../../errors.js';
import type { Keys } from '../../path/key.js';
import { historyOf } from '../layering/origins.js';
import type { Stage } from '../layering/stage.js';
import { expectedAt, readBySchema } from '../naming/readers.js';
import { Slot } from '../naming/slot.js';
import type { Filled } from '../references/fill.js';
import { complaintsError, thrownError } from '../reporting/invalid.js';
import type { Outline } from '../schema/outline.js';
import { runSchema, type Complaint, type Schema, type Verdict } from '../schema/standard.js';
import { Scrubber } from '../secrets/scrubber.js';
import type { Secrets } from '../secrets/secrets.js';
import type { Task } from '../task.js';

const NO_JSON_SCHEMA =
  'This value is text, for the schema gives no JSON Schema to take a type from. Use Zod 4.2 (not mini), ' +
  "ArkType 2.1.28 or Valibot's toStandardJsonSchema, or give it a default";

/** One run of a schema, or two. */
export class Validation {
  constructor(
    private readonly stages: readonly Stage[],
    private readonly filled: Filled,
    private readonly secrets: Secrets,
    private readonly outline: Outline,
  ) {}

  /**
   * Text goes in as it is wherever the schema might take it. Where that is refused, and the text
   * spells another type of the schema's, that gets a turn.
   */
  *run(schema: Schema): Task<Verdict> {
    const first = yield* this.#runWith(schema, []);
    if ('value' in first) return first;
    const retyped = first.complaints.flatMap(({ path }): [Keys, unknown][] => {
      const text = this.#textAt(path);
      const value = text === undefined ? ABSENT : readBySchema(text, this.#slotAt(path));
      return value === ABSENT ? [] : [[path, value]];
    });
    return retyped.length > 0 ? yield* this.#runWith(schema, retyped) : first;
  }

  errorFor(complaints: readonly Complaint[]): NestError {
    const scrubber = new Scrubber(this.secrets, this.filled.data);
    return complaintsError(complaints, this.stages, scrubber, (path) => this.#adviceFor(path));
  }

  #runWith(schema: Schema, values: readonly [Keys, unknown][]): Task<Verdict> {
    const { secrets, filled } = this;
    const makeInput = (): unknown =>
      values.reduce((input, [path, value]) => set(input, path, value), clone(filled.data));
    return runSchema(schema, makeInput, (cause) =>
      thrownError(cause, secrets.isEmpty ? undefined : new Scrubber(secrets, filled.data)),
    );
  }

  #slotAt(path: Keys): Slot {
    return new Slot(undefined, this.outline).at(path);
  }

  /** The string at `path`, if it came as text with no type of its own. */
  #textAt(path: Keys): string | undefined {
    const value = get(this.filled.data, path);
    if (typeof value !== 'string') return undefined;
    const isText =
      this.filled.texts.longestPrefix(path) ?? historyOf(this.stages, path).origin.given;
    return isText ? value : undefined;
  }

  #adviceFor(path: Keys): string | undefined {
    const text = this.#textAt(path);
    if (text === undefined) return undefined;
    const { overridden } = historyOf(this.stages, path);
    if (!this.outline.isGiven) return overridden.length > 0 ? undefined : NO_JSON_SCHEMA;
    const slot = this.#slotAt(path);
    const isTyped = slot.types.length > 0 && !slot.types.includes('string');
    if (!isTyped || readBySchema(text, slot) !== ABSENT) return undefined;
    return `The text must be ${expectedAt(slot)}`;
  }
}
