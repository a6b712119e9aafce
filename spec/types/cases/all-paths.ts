import { get, set, type Node, type Paths, type PathValue } from 'nestmap';
import { createConfig } from 'nestmap/config';
import { typeOf } from './exact.js';

declare function pathsOf<T, V = unknown>(): Paths<T, V>;

// Objects, arrays and tuples.
interface Form {
  name: string;
  age: number;
  steps: { title: string; done: boolean }[];
  range: readonly [from: number, to?: Date];
}
typeOf(pathsOf<Form>()).is<
  | 'name'
  | 'age'
  | 'steps'
  | `steps[${number}]`
  | `steps[${number}].title`
  | `steps[${number}].done`
  | 'range'
  | 'range[0]'
  | 'range[1]'
>(true);
typeOf(pathsOf<Form, string>()).is<'name' | `steps[${number}].title`>(true);
typeOf(pathsOf<Form, boolean>()).is<`steps[${number}].done`>(true);
typeOf(pathsOf<number[][]>()).is<`[${number}]` | `[${number}][${number}]`>(true);

// get, set and config.get take each member with its exact type.
declare const form: Form;
declare const title: `steps[${number}].title`;
typeOf(get(form, title)).is<string | undefined>(true);
typeOf(get(form, pathsOf<Form, number>())).is<number>(true);
typeOf(createConfig({ defaults: form }).get(pathsOf<Form, string>())).is<string>(true);
set(form, pathsOf<Form, string>(), 'text');
get(form, pathsOf<Form>());
// @ts-expect-error a title is a string
set(form, title, 1);
export function field<P extends Paths<Form>>(path: P): PathValue<Form, P> {
  return get(form, path);
}
typeOf(field('steps[2].done')).is<boolean | undefined>(true);

// Optional keys and null.
interface Sparse {
  note?: string;
  owner?: { name: string } | null;
}
typeOf(pathsOf<Sparse>()).is<'note' | 'owner' | 'owner.name'>(true);
typeOf(pathsOf<Sparse, string>()).is<'owner.name'>(true);
typeOf(pathsOf<Sparse, string | undefined>()).is<'note' | 'owner.name'>(true);

// Records, Maps and number keys.
interface Keyed {
  users: Record<string, { age: number }>;
  rows: Record<number, { on: boolean }>;
  sizes: Map<string, bigint>;
  errors: { 404: string };
}
declare const keyed: Keyed;
typeOf(pathsOf<Keyed, number>()).is<`users.${string}.age`>(true);
typeOf(pathsOf<Keyed, boolean>()).is<`rows.${number}.on`>(true);
typeOf(pathsOf<Keyed, bigint>()).is<`sizes.${string}`>(true);
typeOf(pathsOf<Keyed, string>()).is<'errors.404'>(true);
typeOf(get(keyed, pathsOf<Keyed, number>())).is<number | undefined>(true);
typeOf(get(keyed, pathsOf<Keyed, boolean>())).is<boolean | undefined>(true);
typeOf(get(keyed, pathsOf<Keyed, bigint>())).is<bigint | undefined>(true);
typeOf(get(keyed, pathsOf<Keyed, string>())).is<string>(true);
get(keyed, pathsOf<Keyed>());

// A key that several members of a union have counts with all its types.
interface Service {
  cache: { kind: 'memory'; limit: number } | { kind: 'redis'; limit: string; url: string } | false;
}
typeOf(pathsOf<Service>()).is<'cache' | 'cache.kind' | 'cache.limit' | 'cache.url'>(true);
typeOf(pathsOf<Service, string>()).is<'cache.kind' | 'cache.url'>(true);

// Keys that need quotes.
declare const odd: { 'a.b': { '': 1; 'x[0]': 2; '"q"': 3; 'c:\\d': 4; "it's so": 5 } };
typeOf(pathsOf<typeof odd, number>()).is<
  | '["a.b"][""]'
  | '["a.b"]["x[0]"]'
  | '["a.b"]["\\"q\\""]'
  | '["a.b"]["c:\\\\d"]'
  | `["a.b"].it's so`
>(true);
typeOf(get(odd, pathsOf<typeof odd, number>())).is<1 | 2 | 3 | 4 | 5>(true);

// A path does not enter these.
interface Leaves {
  at: Date;
  tags: Set<string>;
  tree: Node;
  run: () => void;
  id: string & { brand: 'Id' };
  input: { dispatchEvent(event: object): boolean; id: string };
  free: unknown;
  loose: any;
}
typeOf(pathsOf<Leaves>()).is<keyof Leaves>(true);
typeOf(pathsOf<unknown>()).is<string>(true);
typeOf(pathsOf<number>()).is<never>(true);

// A recursive type is entered four times.
interface Link {
  value: number;
  next?: Link;
}
typeOf(pathsOf<Link, number>()).is<
  'value' | 'next.value' | 'next.next.value' | 'next.next.next.value'
>(true);
interface Menu {
  label: string;
  items: Menu[];
}
declare const menu: Menu;
export const deepLabel: Paths<Menu> = 'items[0].items[1].items[2].label';
typeOf(get(menu, pathsOf<Menu, string>())).is<string | undefined>(true);
interface User {
  name: string;
  posts: Post[];
  manager?: User;
}
interface Post {
  author: User;
  replies: Post[];
}
export const authorName: Paths<User, string> = 'posts[0].replies[1].author.name';
type Json = string | number | null | Json[] | { [key: string]: Json };
export const inJson: Paths<{ meta: Json }> = 'meta.a[0].b';

// A type that never repeats is cut off at 16 keys.
interface Growing<T> {
  n: Growing<[T]>;
  own: T extends unknown[] ? () => T : 0;
}
export const deepest: Paths<Growing<0>> = 'n.n.n.n.n.n.n.n.n.n.n.n.n.n.n.n';
// @ts-expect-error these are 17 keys
export const tooDeep: Paths<Growing<0>> = 'n.n.n.n.n.n.n.n.n.n.n.n.n.n.n.n.n';
