import {
  ANY,
  ANY_DEPTH,
  applyPatch,
  capture,
  CompositeKeyMap,
  diff,
  diffMergePatch,
  invertPatch,
  nested,
  Node,
  parsePattern,
  WeakCompositeKeyMap,
  type NestedObject,
  type Path,
  type PathMap,
  type RangeOptions,
  type Wildcard,
} from 'nestmap';
import { typeOf } from './exact.js';

// The weak map.
declare const user: { id: number };
const prices = new WeakCompositeKeyMap<[user: typeof user, currency: string], number>();
typeOf(prices.get([user, 'EUR'])).is<number | undefined>(true);
typeOf(prices.getOrInsertComputed([user, 'EUR'], ([{ id }]) => id)).is<number>(true);
prices.deletePrefix([]);
prices.deletePrefix([user]);
prices.deletePrefix([user, 'EUR']);
new WeakCompositeKeyMap().deletePrefix([1, user]);
new WeakCompositeKeyMap<[object, ...string[]]>().deletePrefix([user, 'a', 'b']);
// @ts-expect-error the user comes first
prices.deletePrefix(['EUR']);
// @ts-expect-error the tuple is too short
prices.get([user]);
// @ts-expect-error it takes no path string
new WeakCompositeKeyMap().get('a.b');

export const anyPrices: WeakCompositeKeyMap<[object, string]> = prices;

// Captures.
declare const segments: string[];
typeOf(capture('users.*.files.**', segments)).is<[string, string[]] | undefined>(true);
typeOf(capture([ANY_DEPTH, 1, ANY], [1, 2])).is<[number[], number] | undefined>(true);
typeOf(capture('a.*', 'a[0]')).is<[string | number] | undefined>(true);
typeOf(capture('a["*"].*', segments)).is<(string | string[])[] | undefined>(true);
typeOf(capture(parsePattern('a.*'), segments)).is<(string | string[])[] | undefined>(true);
declare const someKey: string | Wildcard;
typeOf(capture([someKey], segments)).is<(string | string[])[] | undefined>(true);
declare const someText: string;
typeOf(capture(`${someText}.*`, segments)).is<(string | string[])[] | undefined>(true);
new Node<string | number | Wildcard, number>().set(parsePattern('a.*'), 1);

// toObject.
const sales = new CompositeKeyMap<[city: string, year: number], Date>();
typeOf(sales.toObject()).is<Record<string, Record<number, Date>>>(true);
typeOf(nested(new Map<string, Map<number, Date>>()).toObject()).is<
  Record<string, Record<number, Date>>
>(true);
typeOf(new CompositeKeyMap<['a' | 'b'], 1>().toObject()).is<Partial<Record<'a' | 'b', 1>>>(true);
typeOf(new Node<string, Date>().toObject()).is<NestedObject<Date>>(true);
export const wider: PathMap<unknown, unknown, unknown[]>[] = [sales, new Node<string, Date>()];

// Beside a prefix, a bound has to start as the tuple does.
sales.count({ prefix: ['Paris'], from: ['Paris', 2020], to: ['Paris', 2026] });
sales.entries({ prefix: 'Paris', after: 'Paris[2020]', through: [] });
sales.keys({ prefix: ['Paris'], to: ['Paris', 'not checked'] });
sales.values({ to: [2026] });
// @ts-expect-error the bound has no city
sales.entries({ prefix: ['Paris'], from: [2020] });
// @ts-expect-error the upper bound has no city
sales.deleteRange({ prefix: ['Paris'], from: ['Paris'], to: [2026] });
// @ts-expect-error the bound has no city
sales.count({ prefix: 'Paris', through: '[2026]' });
// @ts-expect-error the bound has no city
sales.last({ prefix: ['Paris'], after: [2020] });
// @ts-expect-error there is no such option
sales.count({ limt: 1 });
// @ts-expect-error a number does not come first
sales.count({ prefix: [2026] });

// A bound that is known only at run time is not checked.
declare const [keys, path, key]: [(string | number)[], Path<string | number>, string | number];
declare const options: RangeOptions<string | number>;
sales.first({ prefix: ['Paris'], from: keys, to: path });
sales.first({ prefix: ['Paris'], from: [key, 1], to: someText });
sales.first({ prefix: keys, from: [2020] });
sales.count(options);
export function since<K extends [string, number], V>(map: CompositeKeyMap<K, V>, from: K) {
  return map.entries({ prefix: [from[0]], from });
}
export function upTo<K, V>(tree: Node<K, V>, prefix: K[], last: K) {
  return tree.count({ prefix, through: [...prefix, last] });
}
[['Paris'], ['Rome']].map(sales.count.bind(sales));

// Patches.
const doc = { title: 'a', owner: { name: 'n', age: 1 }, tags: ['x'] };
typeOf(applyPatch(doc, invertPatch(diff(doc, doc, { previous: true, by: 'id' })))).is<typeof doc>(
  true,
);
typeOf(diffMergePatch(doc, doc).owner?.age).is<number | null | undefined>(true);
typeOf(diffMergePatch(doc, doc).tags).is<string[] | null | undefined>(true);
// @ts-expect-error these patches have no old values
invertPatch(diff(doc, doc));
