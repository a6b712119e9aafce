import {
  get,
  has,
  remove,
  set,
  update,
  without,
  withValue,
  type CheckedPath,
  type Node,
  type Path,
  type PathInput,
  type PathValue,
} from 'nestmap';
import { typeOf } from './exact.js';

interface Dir {
  name: string;
  sub: Dir[];
}
interface Data {
  db: { port: number; tls?: { ca: string }; proxy: { host: string } | null };
  readonly frozen: { readonly list: readonly string[] };
  shape: { kind: 'circle'; radius: number } | { kind: 'square'; side: number };
  regions: Record<string, { port: number }>;
  byId: Record<number, string>;
  mixed: { known: 1; [key: string]: number };
  codes: { 404: string; '500': boolean };
  pair: [string, number?];
  head: [boolean, ...string[]];
  map: Map<number, { x: string }>;
  'ui.size': 1;
  'a"b': 2;
  when: Date;
  tree: Node;
  loose: unknown;
  dir: Dir;
}
declare const data: Data;
declare const text: string;
declare const index: number;
declare const keys: string[];

typeOf(get(data, '')).is<Data>(true);
typeOf(get(data, [])).is<Data>(true);
typeOf(get(data, 'db.port')).is<number>(true);
typeOf(get(data, ['db', 'port'])).is<number>(true);
typeOf(get(data, 'db["port"]')).is<number>(true);
typeOf(get(data, "['db'].port")).is<number>(true);
typeOf(get(data, '["ui.size"]')).is<1>(true);
typeOf(get(data, 'ui\\.size')).is<1>(true);
typeOf(get(data, '["a\\"b"]')).is<2>(true);
typeOf(get(data, 'db.tls.ca')).is<string | undefined>(true);
typeOf(get(data, 'db.proxy')).is<{ host: string } | null>(true);
typeOf(get(data, 'db.proxy.host')).is<string | undefined>(true);
typeOf(get(data, 'frozen.list[0]')).is<string | undefined>(true);
typeOf(get(data, 'frozen.list.0')).is<string | undefined>(true);
typeOf(get(data, 'frozen.list.length')).is<number>(true);
typeOf(get(data, ['frozen', 'list', index])).is<string | undefined>(true);
typeOf(get(data, `dir.sub[${index}].name`)).is<string | undefined>(true);
typeOf(get(data, 'shape.kind')).is<'circle' | 'square'>(true);
typeOf(get(data, 'shape.radius')).is<number | undefined>(true);
typeOf(get(data.shape, 'radius')).is<number | undefined>(true);
typeOf(get(data.regions, 'eu.port')).is<number | undefined>(true);
typeOf(get(data, ['regions', text, 'port'])).is<number | undefined>(true);
typeOf(get(data, `regions.${text}.port`)).is<number | undefined>(true);
typeOf(get(data, 'byId.7')).is<string | undefined>(true);
typeOf(get(data, 'mixed.known')).is<1>(true);
typeOf(get(data, 'mixed.other')).is<number | undefined>(true);
typeOf(get(data, 'codes.404')).is<string>(true);
typeOf(get(data, 'codes[500]')).is<boolean>(true);
typeOf(get(data, 'pair[0]')).is<string>(true);
typeOf(get(data, ['pair', 1])).is<number | undefined>(true);
typeOf(get(data, 'head[0]')).is<boolean>(true);
typeOf(get(data, 'head[3]')).is<string | undefined>(true);
typeOf(get(data, 'map[7].x')).is<string | undefined>(true);
typeOf(get(data, ['map', 7, 'x'])).is<string | undefined>(true);
typeOf(get(data.dir, 'sub[0].sub[1].name')).is<string | undefined>(true);
typeOf(get(data, 'db.tls.ca', 0 as const)).is<string | 0>(true);
typeOf(get(data, 'db.proxy', 'none' as const)).is<{ host: string } | null | 'none'>(true);
typeOf(get(data, index ? 'db.port' : 'dir.name')).is<string | number>(true);

// Known only at run time.
typeOf(get(data, text)).is<unknown>(true);
typeOf(get(data, keys)).is<unknown>(true);
typeOf(get(data, text as Path)).is<unknown>(true);
typeOf(get(data, ['db', text])).is<unknown>(true);
typeOf(get(data, ['db', ...keys])).is<unknown>(true);
typeOf(get(data, `db.${text}`)).is<unknown>(true);
typeOf(get(data, 'loose.a[0]')).is<unknown>(true);
typeOf(get(data.loose, 'a.b')).is<unknown>(true);
typeOf(get({}, 'toString')).is<unknown>(true);

// Twenty keys.
interface Chain {
  n: Chain;
  v: 'end';
}
declare const chain: Chain;
typeOf(get(chain, 'n.n.n.n.n.n.n.n.n.n.n.n.n.n.n.n.n.n.n.v')).is<'end'>(true);
// prettier-ignore
typeOf(get(chain, ['n', 'n', 'n', 'n', 'n', 'n', 'n', 'n', 'n', 'n', 'n', 'n', 'n', 'n', 'n', 'n', 'n', 'n', 'n', 'v'])).is<'end'>(true);
// @ts-expect-error the last key is wrong
get(chain, 'n.n.n.n.n.n.n.n.n.n.n.n.n.n.n.n.n.n.n.w');

// @ts-expect-error no such key
get(data, 'db.prot');
// @ts-expect-error no such key
get(data, ['db', 'prot'], 1);
// @ts-expect-error one of the two is wrong
get(data, index ? 'db.port' : 'db.prot');
// @ts-expect-error below a primitive
get(data, 'dir.name.length');
// @ts-expect-error a dot separates keys
get(data, 'ui.size');
// @ts-expect-error malformed path
get(data, 'db..port');
// @ts-expect-error malformed path
get(data, 'regions.');
// @ts-expect-error malformed path
get(data, 'dir.sub[-1]');
// @ts-expect-error past the end of the tuple
get(data, 'pair[2]');
// @ts-expect-error the keys of this Map are numbers
get(data, 'map.7');
// @ts-expect-error not an own property
get(data, 'dir.sub.push');
// @ts-expect-error not an own property
get(data, 'when.getTime');
// @ts-expect-error wrong below a record
get(data, 'regions.eu.host');

typeOf(set(data, 'db.tls.ca', 'x')).is<Data>(true);
typeOf(withValue(data, ['map', 1], { x: '' })).is<Data>(true);
typeOf(without(data, 'db.tls')).is<Data>(true);
typeOf(remove(data, 'dir.sub[0]', { prune: true })).is<boolean>(true);
typeOf(update(data, 'regions.eu.port', (port = 0) => port + 1)).is<number>(true);
typeOf(has(data, 'anything')).is<boolean>(true);
set(data, 'db.tls', undefined);
set(data, 'shape.kind', 'circle');
set(data, text, 1);
set({}, 'orders.9001', 1);
set({ proxy: null }, 'proxy.port', 81);
set({ list: [] }, 'list[0]', 1);
// @ts-expect-error wrong value
set({ db: { port: 1 } }, 'db.port', 'high');
// @ts-expect-error the parent is optional, the value is not
set(data, 'db.tls.ca', undefined);
// @ts-expect-error wrong value
withValue(data, ['dir', 'sub', 0, 'name'], 1);
// @ts-expect-error wrong result
update(data, 'db.port', String);
// @ts-expect-error wrong path
remove(data, 'db.prot');
// @ts-expect-error wrong path
without(data, 'db.prot');

// Wrappers.
function checked<T, const P extends Path>(from: T, path: CheckedPath<T, P>): PathValue<T, P> {
  return get(from, path);
}
function put<T, const P extends Path>(to: T, path: CheckedPath<T, P>, value: PathInput<T, P>): T {
  return set(to, path, value);
}
function plain<T, P extends string>(from: T, path: P): PathValue<T, P> {
  return get(from, path);
}
function setting<const P extends Path>(path: P): PathValue<Data, P> {
  return get(data, path);
}
function portOf<T extends { db: { port: number } }>(from: T): [T, number] {
  return [from, get(from, 'db.port')];
}
typeOf(checked(data, 'db.port')).is<number>(true);
typeOf(plain(data, 'db.port')).is<number>(true);
typeOf(setting(['db', 'port'])).is<number>(true);
portOf(put(data, 'db.port', 1));
// @ts-expect-error the check carries over
checked(data, 'db.prot');
