import {
  canonical,
  CompositeKeyMap,
  diff,
  nested,
  Node,
  set,
  TreeNode,
  withValue,
  type NestedMap,
  type NestedView,
  type Path,
  type PathMap,
  type RangeOptions,
} from 'nestmap';
import { typeOf } from './exact.js';

const sales = new CompositeKeyMap<[string, number], Date>();
const now = new Date();

// A literal path or prefix has to fit the tuple.
sales.set('acme[2024]', now).deletePrefix(['acme']);
sales.rename(['acme', 2024], 2025).rename('acme', 'apex').move(['apex'], 'acme').count([]);
sales.last({ prefix: ['acme'], through: ['acme', 2024] });
// @ts-expect-error the second key would be the string '2024'
sales.set('acme.2024', now);
// @ts-expect-error the path is too short
sales.get('acme');
// @ts-expect-error a number does not come first
sales.deletePrefix([2024]);
// @ts-expect-error the prefix is too long
sales.hasPrefix(['acme', 2024, 1]);
// @ts-expect-error a number does not come first
sales.entries({ prefix: [2024] });
// @ts-expect-error the same in text
sales.deleteRange({ prefix: '[2024]' });
// @ts-expect-error the same for a walk
sales.walk(() => undefined, { prefix: [2024] });
// @ts-expect-error the same for a fold
sales.fold(() => 0, [2024]);
// @ts-expect-error the same for the target of a move
sales.move(['acme'], [2024]);
sales.move(['acme', 2024], { into: ['apex'] }).reorder(['acme'], [2025, 2024]);
// @ts-expect-error a target starts with the company too
sales.move(['acme'], { before: [2024] });
// @ts-expect-error a target is one place
sales.move(['acme'], { before: ['apex'], into: ['apex'] });
// @ts-expect-error the children of a company are years
sales.reorder(['acme'], ['first']);
// @ts-expect-error a year is no string
sales.rename(['acme', 2024], 'last');
// @ts-expect-error a misspelt option
sales.keys({ prefx: ['acme'] });

typeOf(sales.childKeys()).is<string[]>(true);
typeOf(sales.childKeys(['acme'])).is<number[]>(true);
typeOf(sales.childKeys('acme')).is<number[]>(true);
typeOf(sales.first()).is<[[string, number], Date] | undefined>(true);

// Paths that are known only at run time compile, and so does generic code.
declare const text: string;
declare const keys: (string | number)[];
declare const anyPath: Path<string | number>;
declare const range: RangeOptions<string | number>;
declare const either: 'acme[1]' | 'apex[2]';
sales.set(text, now).set(`${text}[1]`, now).set(`acme${text}`, now).set(either, now);
sales.count(keys);
sales.count([text, ...keys]);
sales.count(anyPath);
sales.entries(range);
sales.fold<number>(() => 0, ['acme']);
[text].map(sales.get.bind(sales));
[keys].map(sales.hasPrefix.bind(sales));
typeOf(sales.childKeys(keys)).is<(string | number)[]>(true);
typeOf(sales.childKeys(text)).is<(string | number)[]>(true);
export const countArguments: Parameters<typeof sales.count> = [keys];

export function anyTuple<K extends string[], V, S extends string>(
  map: CompositeKeyMap<K, V>,
  [key, name, prefix]: [K, S, K[number][]],
): [K[number][], K[], Map<K, V>] {
  map.get('a.b');
  map.get(key);
  map.has(name);
  map.deletePrefix(key);
  map.entries({ prefix: 'a' });
  map.entries({ prefix });
  sales.has(name);
  sales.count(name);
  return [map.childKeys(prefix), [...map.keys()], map];
}

export function anyKeys<K, V, P extends readonly K[]>(
  map: PathMap<K, V, P>,
  tree: Node<K, V>,
  pairs: CompositeKeyMap<[K, K], V>,
  [key, path]: [K, P],
): K[] {
  map.get(path);
  map.count(path);
  map.count([key]);
  pairs.count([key]);
  pairs.get([key, key]);
  tree.rename([key], key).childKeys([key]).push(key);
  return [...map.childKeys('a'), ...pairs.childKeys([key])];
}

// A function that takes a PathMap accepts any tuples.
declare function sizeOf<K, V>(map: PathMap<K, V>): number;
const frozenKeys = new CompositeKeyMap<readonly [string, number], Date>();
sizeOf(sales);
sizeOf(frozenKeys);
export const maps: PathMap<string | number, Date>[] = [sales, frozenKeys];
export const unknownMaps: PathMap[] = [sales, frozenKeys];
export const wider: CompositeKeyMap<(string | number)[], Date> = sales;
export const widerTree: Node = new Node<number, string>();
export const widerView: NestedView = nested<number, string>();
export const viewOfAnyValues: NestedView<number> = nested<number, string>();
export const exact: PathMap<string | number, Date, readonly [string, number]> = frozenKeys;
export const asMap: Map<readonly [string, number], Date> = frozenKeys;
export const asReadonlyMap: ReadonlyMap<readonly [string, number], Date> = frozenKeys;
declare const branded: CompositeKeyMap<readonly [string] & { brand: 1 }, Date>;
export const brands: { brand: 1 }[] = [...branded.keys()];

const untyped = new CompositeKeyMap<any, any>();
withValue(untyped, keys, 1).set('a.b', 1).count(['a']);
export const anyPaths: [number][] = [...untyped.keys({ prefix: 'a' })];

// nested types each key by its level.
const byLevel = nested(new Map<string, Map<number, Date>>());
typeOf(byLevel).is<NestedView<string | number, Date, [string, number]>>(true);
typeOf(byLevel.get(['acme', 2024])).is<Date | undefined>(true);
typeOf(byLevel.root).is<Map<string, Map<number, Date>>>(true);
typeOf(byLevel.ensure(['acme'])).is<Map<number, Date>>(true);
typeOf(byLevel.childKeys(['acme'])).is<number[]>(true);
sizeOf(byLevel);
// @ts-expect-error the levels are swapped
byLevel.set([2024, 'acme'], now);
const deep = nested(new Map<string, Map<string, Map<boolean, Map<number, string | null>>>>());
typeOf([...deep]).is<[[string, string, boolean, number], string | null][]>(true);
typeOf(nested(new Map<string, Map<number, unknown>>()).get(['a', 1])).is<unknown>(true);
typeOf(nested(new Map([['a', new Map([[1, true]])]])).get(['a', 1])).is<boolean | undefined>(true);

// With one type of key, a path may have any length.
typeOf(nested(new Map<string, Map<string, Date>>())).is<NestedView<string, Date>>(true);
typeOf(nested(new Map<string, Date>())).is<NestedView<string, Date>>(true);
typeOf(nested<string, Date>(new Map())).is<NestedView<string, Date>>(true);
typeOf(nested()).is<NestedView>(true);
export const fromContext: NestedView<string, Date> = nested();
export const fromEmpty: NestedView<string, Date> = nested(new Map());
declare const several: NestedMap<string, Date>[];
typeOf(several.map(nested)).is<NestedView<string, Date>[]>(true);
export const view = <K, V>(map: NestedMap<K, V>): NestedView<K, V> => nested(map);
export const flat = <V>(map: Map<string, V>): V | undefined => nested(map).get('a');
export const bounded = <M extends NestedMap<string, Date>>(map: M): Date | undefined =>
  nested(map).get('a');

// A path that is known only at run time still types the value.
const names = new Node<string, string>();
declare const path: string[];
withValue(names, path, 'x');
withValue(names, text, 'x');
// @ts-expect-error a number is no string
withValue(names, path, 123);
// @ts-expect-error the same in place
set(names, text, 123);

names.walk((visit) => {
  const { depth, ...copy } = visit;
  typeOf([depth, visit.path] as const).is<readonly [number, string[]]>(true);
  // @ts-expect-error the path is a getter, which a spread leaves out
  return copy.path;
});

export const aliased: TreeNode<string, string> = names;
typeOf(new TreeNode<string, string>()).is<Node<string, string>>(true);
typeOf(canonical({ page: 1 })).is<{ page: number }>(true);
typeOf(diff(1, 2, { previous: true })[0].previous).is<unknown>(true);

// Types that are taken from the methods name the keys and maps of the structure.
declare const listed: ReturnType<Node<string, number>['childKeys']>;
declare const ensured: ReturnType<NestedView<string, number>['ensure']>;
export const taken: [string[], NestedMap<string, number>] = [listed, ensured];

// A path string can name branded keys, as long as they are of the right kind.
type Id = string & { readonly brand: 'Id' };
type Year = number & { readonly brand: 'Year' };
new CompositeKeyMap<[Id, Id], number>().get('a.b');
new CompositeKeyMap<[Id, Year], number>().set('a[2024]', 1).count('a');
// @ts-expect-error the second key would be a string
new CompositeKeyMap<[Id, Year], number>().get('a.2024');
// @ts-expect-error an array has to hold branded keys
new CompositeKeyMap<[Id, Id], number>().get(['a', 'b']);
// @ts-expect-error a prefix has to hold branded keys too
new CompositeKeyMap<[Id, Id], number>().count(['a']);
