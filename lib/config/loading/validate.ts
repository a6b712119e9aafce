// Running the schema over the data of a load.
import { get } from '../../data/access/get.js';
import { remove, set } from '../../data/access/write.js';
import { clone } from '../../data/clone.js';
import { containers } from '../../data/containers.js';
import { ABSENT } from '../../engine/shape.js';
import type { NestError } from '../../errors.js';
import { Node } from '../../maps/node/node.js';
import { showPath } from '../../path/format.js';
import type { Keys } from '../../path/key.js';
import type { Data } from '../data.js';
import type { Defaults } from '../defaults/defaults.js';
import { freezeOwn } from '../freeze.js';
import type { Warning } from '../layers/layer-reader.js';
import { historyOf, writesTo } from '../merging/origins.js';
import type { MergedLayer } from '../merging/merged-layer.js';
import { expectedAt, readBySchema } from '../naming/parse-text.js';
import { Destination } from '../naming/destination.js';
import type { Filled } from '../references/fill.js';
import { messageOf } from '../problems.js';
import { complaintsError, thrownError } from '../reporting/invalid.js';
import { COMMENT_KEYS } from '../reporting/lost-settings.js';
import { UnsetSettings } from '../reporting/unset-settings.js';
import { Converter } from '../schema/converter.js';
import type { Exemptions } from '../schema/exemptions.js';
import type { Outline } from '../schema/outline.js';
import type { SchemaOutcome } from '../schema/standard.js';
import { aboutGiven } from '../schema/unset.js';
import { Censor } from '../secrets/messages.js';
import type { Secrets } from '../secrets/secrets.js';
import { addRefused } from '../secrets/unconverted.js';
import type { Task } from '../task.js';
import { caughtSettings } from './caught.js';
import type { Plan } from './plan.js';

const EMPTY = "The variable is empty. To have that count as not set, pass env: { empty: 'unset' }";

/** Why a text could not be given a type, for a schema that has no JSON Schema. */
function whyUntyped({ model: { failure } }: Outline): string {
  const reason = failure
    ? `the schema threw when asked for its JSON Schema (${messageOf(failure.thrown)})`
    : 'the schema gives no JSON Schema to take a type from';
  const libraries = failure
    ? ''
    : "use Zod 4.2 (not mini), ArkType 2.1.28 or Valibot's toStandardJsonSchema, ";
  return `This value is text, for ${reason}. Pass one as the jsonSchema option, ${libraries}or give the setting a value in defaults`;
}

/**
 * Validates the data of a load. That takes a second run of the schema if the first can be
 * corrected.
 */
export class Validation {
  /** The data that was passed to the schema in its last run. */
  input: Data;
  /** A warning for each text that a catch has replaced, because nothing gives the text a type. */
  readonly caughtTexts: Warning[] = [];
  /** The paths that a partial check has let pass, because they are missing or lack a key. */
  excused: Keys[] = [];
  readonly converter: Converter;
  readonly #outline: Outline;

  constructor(
    private readonly plan: Plan,
    private readonly defaults: Defaults,
    private readonly exemptions: Exemptions,
    private readonly layers: readonly MergedLayer[],
    private readonly filled: Filled,
    private readonly secrets: Secrets,
  ) {
    this.input = filled.data;
    this.#outline = defaults.outline;
    this.converter = new Converter(defaults, exemptions);
  }

  /**
   * Runs the schema on the data as it is. If it refuses text that can be typed, such as `'80'` for
   * a number, or a key that is no setting, such as `$schema`, this corrects the input and runs it
   * again.
   */
  *run(): Task<SchemaOutcome> {
    this.#mendCaught();
    const first = yield* this.converter.run(this.input);
    if (!('complaints' in first)) return first;
    const mended = clone(this.input);
    const mends = first.complaints.filter(({ path }) => this.#mend(mended, path));
    if (mends.length === 0) return first;
    return yield* this.converter.run((this.input = freezeOwn(mended)));
  }

  /** If the check `isPartial`, there is no error for settings that are only missing. */
  *errorFor(
    outcome: Exclude<SchemaOutcome, { value: unknown }>,
    isPartial: boolean,
  ): Task<NestError | undefined> {
    const whole = this.defaults.completed(this.input);
    addRefused(
      this.secrets,
      whole,
      'thrown' in outcome ? [[]] : outcome.complaints.map(({ path }) => path),
    );
    const censor = new Censor(this.secrets, this.input, whole, (replaceSecrets) =>
      this.converter.runWithStandIns(this.input, replaceSecrets),
    );
    if ('thrown' in outcome) {
      const mayKeepCause = this.secrets.isEmpty && !censor.hasSecrets;
      return thrownError(outcome.thrown, yield* censor.reason(outcome.thrown), mayKeepCause);
    }
    const due = isPartial
      ? yield* aboutGiven(outcome.complaints, this.input, this.#outline)
      : outcome.complaints;
    const kept = new Set(due);
    this.excused = outcome.complaints.filter((it) => !kept.has(it)).map(({ path }) => path);
    if (isPartial && due.length === 0) return undefined;
    const complaints = yield* censor.complaints(due);
    const unset = new UnsetSettings(this.#outline, this.plan.readers, this.layers);
    const isUnset = (path: Keys): boolean =>
      path.length > 0 && get(whole, path) === undefined && writesTo(this.layers, path).length === 0;
    return complaintsError(complaints, this.layers, (path) =>
      isUnset(path) ? unset.adviceFor(path) : this.#adviceFor(path),
    );
  }

  /** Corrects the values that a catch would replace, if the schema takes them in their own type. */
  #mendCaught(): void {
    const paths = caughtSettings(this.input, this.#outline);
    if (paths.length === 0) return;
    const exempt = Node.from(this.exemptions.paths.map((path) => [path, true] as const));
    const mended = clone(this.input);
    for (const path of paths.filter((it) => !exempt.longestPrefix(it))) {
      const retyped = this.#retyped(path);
      if (retyped !== ABSENT && !this.#outline.at(path).trials.refuses(retyped)) {
        set(mended, path, retyped);
      } else if (this.#adviceFor(path) === whyUntyped(this.#outline)) {
        const problem = `sets ${showPath(path)} to no effect, as the schema's catch replaces it`;
        const { origin } = historyOf(this.layers, path);
        this.caughtTexts.push({
          path,
          origin,
          problem: `${problem}. ${whyUntyped(this.#outline)}`,
        });
      }
    }
    this.input = freezeOwn(mended);
  }

  /** The text or boolean at `path` in the type that the schema takes there, or else `ABSENT`. */
  #retyped(path: Keys): unknown {
    const value = get(this.input, path);
    if (typeof value === 'boolean') {
      return this.#outline.at(path).trials.textForBoolean(value) ?? ABSENT;
    }
    const text = this.#textAt(path);
    return text === undefined ? ABSENT : readBySchema(text, this.#destinationAt(path));
  }

  /**
   * Corrects `input` at `path`, where the schema has refused it. Returns false if there is nothing
   * to try.
   */
  #mend(input: Data, path: Keys): boolean {
    const other = this.#retyped(path);
    if (other !== ABSENT) set(input, path, other);

    // For an unknown key, one library reports the section and another only the first such key. So
    // check all keys of the section.
    const section = path.length > 0 && this.#isHelperKey(path) ? path.slice(0, -1) : path;
    const nearby = Array.from(containers.keys(get(input, section)), (key) => [...section, key]);
    const helperKeys = nearby.filter((it) => this.#isHelperKey(it));
    for (const helperKey of helperKeys) remove(input, helperKey);
    return other !== ABSENT || helperKeys.length > 0;
  }

  /** Whether the key at `path` is there for an editor, a reader or a YAML alias. */
  #isHelperKey(path: Keys): boolean {
    const [key, section] = [path.at(-1), this.#outline.at(path.slice(0, -1))];
    if (section.keys.has(key as string) || section.declares(key)) return false;
    if (COMMENT_KEYS.includes(key)) return true;
    const isAnchor =
      path.length === 1 && this.layers.some(({ content }) => content.file?.isHelperKey(key));
    return isAnchor && !section.isRecord && !section.isOpen;
  }

  #destinationAt(path: Keys): Destination {
    return new Destination(undefined, this.#outline).at(path);
  }

  /**
   * The string at `path`, if it came from a variable, flag or reference, and so has no type of its
   * own.
   */
  #textAt(path: Keys): string | undefined {
    const value = get(this.filled.data, path);
    if (typeof value !== 'string') return undefined;
    const isText =
      this.filled.texts.longestPrefix(path) ?? historyOf(this.layers, path).origin.given;
    return isText ? value : undefined;
  }

  #adviceFor(path: Keys): string | undefined {
    const { origin, overridden } = historyOf(this.layers, path);
    if (origin.isEmpty) return EMPTY;
    const text = this.#textAt(path);
    if (text === undefined) return undefined;
    if (!this.#outline.isGiven) {
      const hasTypeBelow = overridden.some((write) => write.origin.source !== 'schema');
      return hasTypeBelow ? undefined : whyUntyped(this.#outline);
    }
    const destination = this.#destinationAt(path);
    const isTyped = destination.types.length > 0 && !destination.types.includes('string');
    if (!isTyped || readBySchema(text, destination) !== ABSENT) return undefined;
    return `The text must be ${expectedAt(destination)}`;
  }
}
