import { badArgument, iterable, requireOneOf, requireOptions } from '../../checks/arguments.js';
import { show } from '../../display/show.js';
import { ABSENT, NO_KEYS, type Shape } from '../../engine/shape.js';
import { NestError } from '../../errors.js';
import { isObject, sameKey, type Keys } from '../../path/key.js';
import type { Cell } from './node-shape.js';
import { getterOf, type Field } from './fields.js';

/**
 * The options of `Node.fromRows`. `id`, `parent` and `key` are names of fields, or functions.
 *
 * @example
 * ```ts
 * type Row = { id: number; parentId: number | null };
 * const options: RowOptions<Row> = { id: 'id', parent: 'parentId' };
 * ```
 */
export interface RowOptions<R, I extends Field<R> = Field<R>, K extends Field<R> = I> {
  /**
   * Gives the id of a row. Ids compare like the keys of a `Map`, so `1` is not `'1'`.
   *
   * @example
   * ```ts
   * Node.fromRows([{ sku: 'a', in: null }], { id: 'sku', parent: 'in' }).childKeys(); // => ['a']
   * ```
   */
  id: I;
  /**
   * Gives the id of a row's parent, or `null` or `undefined` for a top-level row.
   *
   * @example
   * ```ts
   * const rows = [{ id: 1, up: 0 }, { id: 2, up: 1 }];
   * Node.fromRows(rows, { id: 'id', parent: (row) => row.up || null }).has([1, 2]); // => true
   * ```
   */
  parent: Field<R>;
  /**
   * Gives the key of a row under its parent. The default is the row's id.
   *
   * @example
   * ```ts
   * const rows = [{ id: 1, up: null, name: 'src' }];
   * Node.fromRows(rows, { id: 'id', parent: 'up', key: 'name' }).childKeys(); // => ['src']
   * ```
   */
  key?: K | undefined;
  /**
   * What to do with a row whose parent is missing: put it at the top level (`'root'`), or leave it
   * out with its descendants (`'skip'`). By default such a row is an error.
   *
   * @example
   * ```ts
   * const rows = [{ id: 2, up: 99 }];
   * Node.fromRows(rows, { id: 'id', parent: 'up', orphans: 'root' }).childKeys(); // => [2]
   * ```
   */
  orphans?: 'root' | 'skip' | undefined;
}

const MAX_IDS_SHOWN = 10;
const ROOT = -1;
const SKIPPED = -2;

function isNone(id: unknown): boolean {
  return id === undefined || id === null;
}

/**
 * The value of `field` in each row. Throws if `lacks` is true for a value. `name` is for errors.
 */
function columnOf(
  rows: Keys,
  field: unknown,
  name: string,
  lacks?: (value: unknown) => boolean,
): Keys {
  const read = getterOf(field, name);
  return rows.map((row, at) => {
    const value = read(row, at);
    if (lacks?.(value)) throw badArgument(`the ${name} of the row at index ${at}`, 'set', value);
    return value;
  });
}

function indexById(ids: Keys): Map<unknown, number> {
  const indexes = new Map<unknown, number>();
  ids.forEach((id, at) => {
    indexes.set(id, at);
    const isNew = indexes.size > at;
    if (isNew) return;
    const rows = `The rows at index ${ids.findIndex((other) => sameKey(other, id))} and ${at}`;
    throw new NestError('PATH_EXISTS', `${rows} both have the id ${show(id)}. Remove one.`);
  });
  return indexes;
}

function orphanError(id: unknown, parent: unknown, ids: Keys): NestError {
  const alike = ids.find(
    (other) => !isObject(other) && !isObject(parent) && String(other) === String(parent),
  );
  const advice =
    alike === undefined
      ? "Add that row, or pass orphans: 'root' or 'skip'"
      : `There is the id ${show(alike)}, of another type`;
  const problem = `The row ${show(id)} has the parent ${show(parent)}, which is no row`;
  return new NestError('INVALID_VALUE', `${problem}. ${advice}.`);
}

/**
 * Throws if a row is its own ancestor. `parents` has the index of each row's parent, or a negative
 * number.
 */
function requireNoLoop(parents: Int32Array, ids: Keys): void {
  /**
   * For each row, the row whose climb towards the root passed it first, counted from 1. 0 is none.
   */
  const reachedFrom = new Int32Array(parents.length);
  for (let start = 0; start < parents.length; start++) {
    let at = start;
    for (; at >= 0 && reachedFrom[at] === 0; at = parents[at]!) reachedFrom[at] = start + 1;
    if (reachedFrom[at] === start + 1) throw loopError(at, parents, ids);
  }
}

function loopError(first: number, parents: Int32Array, ids: Keys): NestError {
  const loop = [first];
  for (let at = parents[first]!; at !== first; at = parents[at]!) loop.push(at);
  const shown = loop.slice(0, MAX_IDS_SHOWN).map((at) => show(ids[at]));
  if (loop.length > shown.length) shown.push('…');
  const way = [...shown, shown[0]].join(' → ');
  return new NestError(
    'CYCLE',
    `These rows are their own ancestors: ${way}. Give one another parent.`,
  );
}

function siblingError(first: unknown, second: unknown, key: unknown): NestError {
  const problem = `have one parent and both have the key ${show(key)}`;
  return new NestError(
    'PATH_EXISTS',
    `The rows ${show(first)} and ${show(second)} ${problem}. Rename one.`,
  );
}

/** For each row, the index of its parent, or `ROOT` or `SKIPPED`. */
function parentIndexes(
  ids: Keys,
  parentIds: Keys,
  orphans: RowOptions<never>['orphans'],
): Int32Array {
  const indexes = indexById(ids);
  const parents = new Int32Array(ids.length);
  parentIds.forEach((parent, at) => {
    const index = isNone(parent) ? ROOT : indexes.get(parent);
    if (index === undefined && !orphans) throw orphanError(ids[at], parent, ids);
    parents[at] = index ?? (orphans === 'root' ? ROOT : SKIPPED);
  });
  requireNoLoop(parents, ids);
  return parents;
}

/** @internal The tree of the `given` rows, in nodes of `shape`. */
export function treeOfRows(
  shape: Shape<Cell>,
  given: Iterable<unknown>,
  options: RowOptions<never>,
): Cell {
  const rows = [...iterable(given, 'the rows')];
  requireOptions(options, ['id', 'parent', 'key', 'orphans']);
  const { id, parent, key, orphans } = options;
  if (orphans !== undefined) requireOneOf(orphans, 'orphans', ['root', 'skip']);
  const ids = columnOf(rows, id, 'id', isNone);
  const keys = key === undefined ? ids : columnOf(rows, key, 'key', (it) => it === undefined);
  const parents = parentIndexes(ids, columnOf(rows, parent, 'parent'), orphans);

  const root = shape.withValue(ABSENT, ABSENT, NO_KEYS);
  const nodes = rows.map((row) => shape.withValue(ABSENT, row, NO_KEYS));
  parents.forEach((parentAt, at) => {
    if (parentAt === SKIPPED) return;
    const host = parentAt === ROOT ? root : nodes[parentAt]!;
    const twin = keys === ids ? ABSENT : shape.child(host, keys[at]);
    if (twin !== ABSENT) throw siblingError(ids[nodes.indexOf(twin)], ids[at], keys[at]);
    shape.attach(host, keys[at], nodes[at]!, NO_KEYS);
  });
  return root;
}
