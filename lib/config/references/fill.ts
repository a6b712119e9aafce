// Filling in the references of a config: where names are looked up, and where the results go.
import { get } from '../../data/access/get.js';
import { remove, set } from '../../data/access/write.js';
import { clone } from '../../data/clone.js';
import { asIndex } from '../../data/containers.js';
import { leaves } from '../../data/query.js';
import { ABSENT } from '../../engine/shape.js';
import { Node } from '../../maps/node/node.js';
import { showPath } from '../../path/format.js';
import type { Keys } from '../../path/key.js';
import type { Data } from '../data.js';
import { freezeOwn } from '../freeze.js';
import type { Ignored } from '../merging/ignored.js';
import { historyOf } from '../merging/origins.js';
import { topData, type MergedLayer } from '../merging/merged-layer.js';
import { isUnset } from '../naming/parse-text.js';
import { Destination } from '../naming/destination.js';
import type { Defaults } from '../defaults/defaults.js';
import type { Secrets } from '../secrets/secrets.js';
import { typedValue } from '../layers/settings.js';
import type { MisfitHandler, Origin, Variable, Variables } from '../layers/layer-reader.js';
import {
  Evaluator,
  type Evaluation,
  type Pending,
  type Evaluated,
  type Scope,
} from './evaluator.js';
import type { ReadDefault } from '../defaults/read-defaults.js';
import { plainValueAt, samplesOf, templatesIn } from './samples.js';
import { isTemplate, pathIn, VARIABLE_NAME } from './template.js';

/**
 * The data of a config with its references filled in, and a record of what the references have
 * read.
 */
export class Filled {
  /** The paths that got their text from a variable or a fallback. */
  readonly texts = new Node<unknown, true>();
  readonly usedPaths = new Node<unknown, true>();
  readonly usedVariables = new Set<string>();
  readonly usedDefaults: ReadDefault[] = [];

  /** In a partial check: the paths that have no value, because a reference of theirs has none. */
  readonly unknown: Keys[] = [];

  constructor(public data: Data) {}

  /** Whether some reference reads the value that `origin` set at `path`. */
  isUsed(path: Keys, { given }: Origin): boolean {
    if (given && this.usedVariables.has(given.name)) return true;
    return this.usedPaths.longestPrefix(path.map(asIndex)) !== undefined;
  }
}

/** The assignment just before that of `asker`, if there is one. */
function before(asker: Pending, assignments: readonly Variable[]): Variable | undefined {
  const own = asker.variable
    ? assignments.indexOf(asker.variable)
    : assignments.findLastIndex(({ origin }) => origin.source === asker.origin.source);
  return assignments[own - 1];
}

/**
 * The assignment to `name` that `asker` sees: the last one, but in `PATH=${PATH}:bin` the one
 * before.
 */
function seenBy(
  asker: Pending,
  name: string,
  assignments: readonly Variable[],
): Variable | undefined {
  const isOwn =
    asker.origin.given?.name === name &&
    assignments.some(({ origin }) => origin.source === asker.origin.source);
  return isOwn ? before(asker, assignments) : assignments.at(-1);
}

class Filler implements Scope {
  readonly #filled: Filled;
  readonly #root: Destination;
  /** The values that still hold references. */
  readonly #waiting = new Node<unknown, Pending>();
  readonly #variableTexts = new Map<Variable, Pending & { result?: Evaluated }>();

  constructor(
    private readonly layers: readonly MergedLayer[],
    private readonly defaults: Defaults,
    private readonly variables: Variables,
    private readonly secrets: Secrets,
    private readonly isPartial: boolean,
    private readonly onMisfit: MisfitHandler,
  ) {
    this.#filled = new Filled(clone(topData(layers)));
    this.#root = new Destination(samplesOf(layers), defaults.outline);
  }

  fill(ignored: Ignored): Filled {
    const { data } = this.#filled;
    const all: Pending[] = [];
    for (const [path, text] of templatesIn(data)) {
      const { origin } = historyOf(this.layers, path);
      if (!origin.mayRefer) continue;
      const finish = (result: Evaluated): void => this.#store(path, origin, result);
      const isSecret = this.secrets.covers(path);
      all.push({ label: showPath(path), path, text, origin, isSecret, finish });
      this.#waiting.set(path.map(asIndex), all.at(-1)!);
    }
    const evaluator = new Evaluator(this);
    for (const pending of all) {
      // Another program's setting may need that program's variables. It is filled in only if read.
      const isDue = this.#waiting.has(pending.path.map(asIndex)) && !ignored.covers(pending.path);
      if (isDue) evaluator.finish(pending);
    }
    freezeOwn(data);
    return this.#filled;
  }

  *lookUp(name: string, asker: Pending): Evaluation<Evaluated | undefined> {
    const path = pathIn(name, asker.path);
    // In `PORT: ${PORT}`, the variable is meant.
    const isOwn = asker.variable
      ? asker.label === name && this.#linesFor(name).includes(asker.variable)
      : path && this.#waiting.get(path.map(asIndex)) === asker;
    const setting = path && !isOwn ? yield* this.#setting(path, asker) : undefined;
    if (setting) return setting;
    const variable =
      seenBy(asker, name, this.variables(name)) ??
      (isOwn ? before(asker, this.#linesFor(name)) : undefined);
    return variable && (yield* this.#variable(name, variable));
  }

  /**
   * In a partial check, a name in capitals may be missing. Any other must be a real setting, so
   * typos are found.
   */
  mayLack(name: string, asker: Pending): boolean {
    if (!this.isPartial) return false;
    const path = pathIn(name, asker.path);
    const declared = new Destination(this.#root.node, this.defaults.outline.withDeclaredKeys());
    return VARIABLE_NAME.test(name) || (path !== undefined && declared.at(path).isReal);
  }

  startsDashedKey(name: string, asker: Pending): boolean {
    const path = pathIn(name, asker.path) ?? [];
    const start = `${String(path.at(-1))}-`;
    const siblings = this.#root.at(path.slice(0, -1)).keys();
    return siblings.some((key) => typeof key === 'string' && key.startsWith(start));
  }

  /** The assignments to `name` in the `.env` files that are read as data. */
  #linesFor(name: string): Variable[] {
    return this.layers.flatMap(({ content }) => content.file?.assignments?.(name) ?? []);
  }

  *#setting(path: Keys, asker: Pending): Evaluation<Evaluated | undefined> {
    const prefix = path.map(asIndex);
    const above = this.#waiting.longestPrefix(prefix);
    if (above) yield above[1];
    yield* this.#waiting.values({ prefix });

    const given = get(this.#filled.data, path);
    const isPending = (it: Keys): boolean => this.#waiting.hasPrefix(it.map(asIndex));
    const value =
      given === undefined ? this.defaults.at(this.#filled.data, prefix, isPending) : given;
    if (value === undefined) return undefined;
    if (given === undefined) this.#filled.usedDefaults.push({ path: prefix, value, asker });
    this.#filled.usedPaths.set(prefix, true);
    const inner = Array.from(leaves(value), ([below]) => below);
    const secrets = inner.filter((below) => this.secrets.covers([...path, ...below]));
    return { value, isText: false, secrets };
  }

  *#variable(name: string, variable: Variable): Evaluation<Evaluated> {
    const { origin } = variable;
    const text = variable.read();
    const isSecret = origin.isSecret === true || this.secrets.coversName(name);
    this.#filled.usedVariables.add(origin.given!.name);
    if (!origin.mayRefer || !isTemplate(text)) {
      return { value: text, isText: true, secrets: isSecret ? [[]] : [] };
    }

    const pending = this.#variableTexts.get(variable) ?? {
      label: name,
      path: [],
      text,
      origin,
      isSecret,
      variable,
      finish(result: Evaluated): void {
        this.result = isSecret ? { ...result, secrets: [[]] } : result;
      },
    };
    this.#variableTexts.set(variable, pending);

    if (!pending.result) yield pending;
    const result = pending.result!;
    return { ...result, isText: typeof result.value === 'string' };
  }

  #store(path: Keys, origin: Origin, { value, isText, secrets }: Evaluated): void {
    const { data, texts } = this.#filled;
    let stored = clone(value);
    if (value === undefined) this.#filled.unknown.push(path);
    if (typeof value === 'string' && (isText || origin.given)) {
      const destination = this.#root.at(path);
      stored = isUnset(value, destination)
        ? ABSENT
        : typedValue(value, destination, origin, this.onMisfit);
      if (stored === ABSENT) stored = clone(plainValueAt(this.layers, path));
      texts.set(path, true);
    }
    // An item is never removed from a list, as that would shift the items that are still waiting.
    if (stored === undefined && typeof path.at(-1) !== 'number') remove(data, path);
    else set(data, path, stored);
    for (const below of secrets) this.secrets.add([...path, ...below]);
    this.#waiting.delete(path.map(asIndex));
  }
}

/**
 * Fills in the references in the merged data. A value that refers to a secret is added to
 * `secrets`.
 */
export function fillReferences(
  layers: readonly MergedLayer[],
  defaults: Defaults,
  variables: Variables,
  secrets: Secrets,
  { ignored, onMisfit }: { ignored: Ignored; onMisfit: MisfitHandler },
  isPartial: boolean,
): Filled {
  return new Filler(layers, defaults, variables, secrets, isPartial, onMisfit).fill(ignored);
}
