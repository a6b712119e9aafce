import {
  ANY,
  CompositeKeyMap,
  DELETE,
  leaves,
  merge,
  mergeAll,
  nested,
  Node,
  type NestedMap,
  type PathMap,
  type Wildcard,
} from 'nestmap';
import { typeOf } from './exact.js';

const root = new Node<number, string>('root');
typeOf(root.add([0], 'first').get([9])).is<string | undefined>(true);
typeOf(root.mapValues((text) => text.length)).is<Node<number, number>>(true);
typeOf([...root.match([ANY, 1])]).is<[number[], string][]>(true);
root.walk((visit) => visit.hasValue && visit.value.length > 1 && 'skip');
root.walk(() => undefined);
// @ts-expect-error wrong key type
root.set(['a'], 'x');
// @ts-expect-error wrong value
root.set([1], 1);
new Node<string | Wildcard, number>().set(['a', ANY], 1);

const map: NestedMap<number, boolean> = new Map();
typeOf(nested(map).set([1, 2], true).get([1, 2])).is<boolean | undefined>(true);
const hierarchy: NestedMap<string> = new Map();
typeOf(nested(hierarchy).ensure('a.b')).is<NestedMap<string>>(true);

const pow = new CompositeKeyMap<[number, number], number>([[[2, 3] as const, 8]]);
export const asMap: Map<[number, number], number> = pow;
export const asReadonlyMap: ReadonlyMap<[number, number], number> = pow;
export const all: PathMap[] = [root, nested(map), pow];
typeOf([...pow.keys({ prefix: [2] })]).is<[number, number][]>(true);
typeOf(new CompositeKeyMap(pow)).is<typeof pow>(true);
typeOf(new CompositeKeyMap(leaves({}))).is<CompositeKeyMap>(true);
typeOf(Node.from(root)).is<typeof root>(true);
typeOf(new CompositeKeyMap([[['a'], 1]])).is<CompositeKeyMap<[string], number>>(true);
pow.applyPatch(pow.diff(pow.clone())).equals(root);
// @ts-expect-error the tuple is too short
pow.get([2]);

interface Options {
  db: { host: string; port: number };
  tags: string[];
}
declare const defaults: Options;
declare const overrides: { db?: { port?: number }; debug?: boolean };
export const merged: Options & { debug?: boolean } = merge(defaults, overrides);
typeOf(merge({ a: { x: 1 } }, { a: { y: '' } })).is<{ a: { x: number; y: string } }>(true);
typeOf(merge({ ttl: 60 }, { ttl: null })).is<{ ttl: null }>(true);
typeOf(merge({ ttl: 60 }, { ttl: undefined })).is<{ ttl: number }>(true);
typeOf(merge({ ports: [80] }, { ports: [] })).is<{ ports: number[] }>(true);
typeOf(merge({ tls: { ca: 'x' }, n: 1 }, { tls: DELETE })).is<{ n: number }>(true);
typeOf(mergeAll([{ a: 1 }, { b: '' }, { a: true }])).is<{ a: boolean; b: string }>(true);
typeOf(mergeAll([defaults].concat(defaults))).is<Options>(true);
