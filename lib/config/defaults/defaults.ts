// The defaults of a schema, as the schema itself gives them. Each is made once for each load, so a
// default such as `() => randomUUID()` is the same in the value, in references and in `describe`.
import { get, has } from '../../data/access/get.js';
import { set } from '../../data/access/write.js';
import { clone } from '../../data/clone.js';
import { kindOfNode } from '../../data/containers.js';
import { fillField } from '../../data/properties.js';
import { Node } from '../../maps/node/node.js';
import type { Keys } from '../../path/key.js';
import type { Data } from '../data.js';
import { isAlike } from '../likeness.js';
import { armFor, Arms, isCaught, type IsPending } from '../schema/arms.js';
import { defaultOf, type Default } from './default-value.js';
import type { OutputAt } from '../schema/converter.js';
import { finishedIn } from '../schema/finished.js';
import { inputFor } from '../schema/inputs.js';
import { vacanciesIn, type Vacancy } from './vacancies.js';
import type { Outline } from '../schema/outline.js';

interface Made extends Default {
  /** The schema that has made this default. Each arm of a union may have one for the same path. */
  readonly head: object | undefined;
}

/**
 * Beyond this many defaults, only those that are seen to vary are kept. A list of a million items
 * then needs no memory for `retries: 3`. Below it all are kept, since `Date.now` seldom shows in
 * two calls that it varies.
 */
const MAX_KEPT = 10_000;

/** The defaults of one load. */
export class Defaults {
  readonly #made = new Node<unknown, readonly Made[]>();
  readonly #varying = new Map<Outline, boolean>();
  #count = 0;

  constructor(readonly outline: Outline) {}

  /** The paths whose defaults have been made so far. */
  get paths(): Iterable<Keys> {
    return this.#made.keys();
  }

  /**
   * The default for `path`, which is missing in `data`. A section's default wins over those of its
   * keys. `isPending` tells the paths of `data` that still hold a reference.
   */
  at(data: unknown, path: Keys, isPending: IsPending = () => false): unknown {
    const [{ value, isConverted }] = this.#find(data, path, isPending);
    if (isConverted || kindOfNode(value) !== 'object') return value;
    return this.completed(value as Data, path);
  }

  /** Whether the default that `at` gives would come out the same if a layer set it. */
  isInputAt(data: unknown, path: Keys): boolean {
    const [{ value, isConverted }, outline] = this.#find(data, path, () => false);
    if (!isConverted || value === undefined) return true;
    return finishedIn(inputFor(value, outline)).length === 0;
  }

  /**
   * The default that is declared for `path` itself, as input. It is marked: see `Exemptions`. In a
   * union, it is that of the arm which `data` takes.
   */
  inputAt(data: unknown, path: Keys, isPending: IsPending = () => false): unknown {
    const [, outline] = this.#find(data, path, isPending);
    const { value, isConverted } = this.#declared(path, outline);
    return isConverted && value !== undefined ? inputFor(value, outline) : value;
  }

  /**
   * Writes the defaults into `input`, so that the schema does not make new ones, such as another
   * UUID. Returns the converted defaults, which cannot be input and must be written into the result
   * instead.
   */
  fillIn(input: Data): OutputAt[] {
    const arms = new Arms(input, this.outline);
    const converted: OutputAt[] = [];
    const writtenInDoubt: Vacancy[] = [];
    for (const vacancy of vacanciesIn(input, this.outline)) {
      const { path, section, key, isBelowTransform, isInDoubt } = vacancy;
      // A fixed default is not worth the run of the schema that finds the arm.
      const isCostly = isInDoubt || this.#count >= MAX_KEPT;
      if (isCostly && !this.#mayDiffer(path, vacancy.outline)) continue;
      const outline = isInDoubt ? arms.outlineAt(path) : vacancy.outline;
      if (!outline?.wayOfNothing.at(-1)?.makeDefault) continue;
      const { value, isConverted } = this.#declared(path, outline);
      if (value === undefined) continue;
      if (isConverted && !isBelowTransform) {
        converted.push([path, { value }]);
      } else if (!isConverted || isAlike(outline.trials.convert(value), value)) {
        fillField(section, key, clone(value));
        if (isInDoubt) writtenInDoubt.push(vacancy);
      }
    }
    if (writtenInDoubt.length === 0 || !arms.haveChanged) return converted;
    for (const { section, key } of writtenInDoubt) Reflect.deleteProperty(section, key);
    return converted;
  }

  /** A copy of `input`, which stands at `start`, with all its defaults, converted ones too. */
  completed(input: Data, start: Keys = []): Data {
    const [whole, top] = [clone(input), this.outline.at(start)];
    const arms = new Arms(whole, top);
    const converted: [Keys, unknown][] = [];
    for (const { path, section, key, outline, isInDoubt } of vacanciesIn(whole, top)) {
      const arm = (isInDoubt ? arms.outlineAt(path) : undefined) ?? outline;
      if (!arm.wayOfNothing.at(-1)?.makeDefault) continue;
      const { value, isConverted } = this.#declared([...start, ...path], arm);
      if (value === undefined) continue;
      if (isConverted) converted.push([path, value]);
      else fillField(section, key, clone(value));
    }
    for (const [path, value] of converted) set(whole, path, value);
    return whole;
  }

  /**
   * These defaults, for the input `after` that a recipe has made of `before`. A default in a list
   * goes along with its item. `sourceOf` gives the item of `before` that an item was made from.
   */
  following(before: unknown, after: unknown, sourceOf: (item: unknown) => unknown): Defaults {
    const next = new Defaults(this.outline);
    const open: [Node<unknown, readonly Made[]>, Keys, unknown, unknown][] = [
      [this.#made, [], before, after],
    ];
    for (const [made, path, given, now] of open) {
      if (made.value) next.#made.set(path, made.value);
      const old = given ?? made.value?.[0]!.value;
      const moves =
        Array.isArray(old) && Array.isArray(now)
          ? movesBetween(old, now.map(sourceOf))
          : made.childKeys().map((key) => [key, key]);
      for (const [from, to] of moves) {
        const child = made.getNode([from]);
        if (child) open.push([child, [...path, to], get(old, [from]), get(now, [to])]);
      }
    }
    return next;
  }

  /** Whether the schema might not give the same default for `path` as it has so far. */
  #mayDiffer(path: Keys, outline: Outline): boolean {
    // The default of a section may lead to defaults of its keys.
    if (this.#made.has(path) || outline.declaredKeys.size > 0) return true;
    if (!this.#varying.has(outline)) this.#varying.set(outline, outline.trials.defaultVaries());
    return this.#varying.get(outline)!;
  }

  /** Follows `path` through `data`, and through the defaults where `data` has nothing. */
  #find(data: unknown, path: Keys, isPending: IsPending): [Default, Outline] {
    let found: Default = { value: data, isConverted: false };
    let { outline } = this;
    for (const [depth, key] of path.entries()) {
      const above = path.slice(0, depth);
      if (outline.isConditional && hasDefaultAlong(outline, path.slice(depth))) {
        [found, outline] = taken(found, outline, key, (below) => isPending([...above, ...below]));
      }
      outline = outline.child(key);
      const value = get(found.value, [key]);
      const isSettled =
        value !== undefined || (found.isConverted && kindOfNode(found.value) !== 'leaf');
      found = isSettled ? { ...found, value } : this.#declared([...above, key], outline);
    }
    return [found, outline];
  }

  #declared(path: Keys, outline: Outline): Default {
    const [head] = outline.heads;
    const earlier = this.#made.get(path) ?? [];
    const found = earlier.find((it) => it.head === head);
    if (found) return found;
    const made = { ...defaultOf(outline), head };
    if (this.#count++ < MAX_KEPT || this.#mayDiffer(path, outline)) {
      this.#made.set(path, [...earlier, made]);
    }
    return made;
  }
}

/**
 * The section and the outline in which to look for `key`: the arm that takes `section`, or the
 * value of the catch that replaces it. If neither has `key`, they are `section` and `outline`
 * themselves.
 */
function taken(
  section: Default,
  outline: Outline,
  key: unknown,
  isPending: IsPending,
): [Default, Outline] {
  const arm = armFor(section.value, outline, isPending);
  if (arm) return [section, arm.child(key).isKnown ? arm : outline];
  const isReplaced = !section.isConverted && isCaught(section.value, outline, isPending);
  const value = isReplaced ? outline.trials.convert(section.value) : undefined;
  return [has(value, [key]) ? { value, isConverted: true } : section, outline];
}

/** Whether the schema has a default or a catch for `path`, or for a section on the way there. */
function hasDefaultAlong(outline: Outline, path: Keys): boolean {
  const way = [...outline.above(path).slice(1), outline.at(path)];
  return way.some(({ defaultMakers, catches }) => defaultMakers.length > 0 || catches);
}

/** The old and the new index of each item of `before` that is also in `after`. */
function movesBetween(before: Keys, after: Keys): [from: number, to: number][] {
  const indexes = new Map(after.map((item, at) => [item, at] as const).reverse());
  return before.flatMap((item, at) => (indexes.has(item) ? [[at, indexes.get(item)!]] : []));
}
