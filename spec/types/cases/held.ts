// Paths that go on into a structure, and data that is only partly known.
import {
  CompositeKeyMap,
  get,
  nested,
  Node,
  remove,
  set,
  update,
  without,
  withValue,
} from 'nestmap';
import { typeOf } from './exact.js';

const tree = new Node<string, number>();
const state = {
  tree,
  view: nested<number, boolean>(),
  cells: new CompositeKeyMap<[string, number], { n: 1 }>(),
  either: tree as typeof tree | { a: string },
};
declare const text: string;

typeOf(get(state, 'tree')).is<Node<string, number>>(true);
typeOf(get(state, 'tree.a.b.c')).is<number | undefined>(true);
typeOf(get(state, 'tree.size')).is<number | undefined>(true);
typeOf(get(state, ['tree', text])).is<number | undefined>(true);
typeOf(get(state, 'view[1][2]', null)).is<boolean | null>(true);
typeOf(get(state, 'cells.a[1]')).is<{ n: 1 } | undefined>(true);
typeOf(get(state, 'either.a')).is<string | number | undefined>(true);
typeOf(get(tree, 'a.b')).is<number | undefined>(true);
typeOf(withValue(tree, 'a.b', 1)).is<typeof tree>(true);
typeOf(without(state, 'cells.a[1]', { prune: true })).is<typeof state>(true);
typeOf(update(state, 'tree.a', (n = 0) => n + 1)).is<number>(true);
remove(state, ['view', 1]);
// @ts-expect-error wrong value
set(state, 'tree.a', 'one');
// @ts-expect-error the keys are numbers
get(state, 'view.a');
// @ts-expect-error the tuple is too short
get(state, 'cells.a');
// @ts-expect-error a path ends at an entry
get(state, 'cells.a[1].n');

// As callbacks.
const paths: string[] = [];
typeOf(paths.reduce(without, state)).is<typeof state>(true);

export function unbox<T>(box: { data: T; list: T[]; deep: { maybe?: T }; n: number }): T[] {
  const found: T | undefined = get(box, 'list[0]') ?? get(box, ['deep', 'maybe']);
  set(box, 'data', get(box, 'data'));
  withValue(box, 'n', get(box, 'n') + 1);
  // @ts-expect-error no such key
  get(box, 'dtaa');
  // @ts-expect-error a number is no T
  set(box, 'data', 1);
  return [get(box, 'data'), found ?? get(box, 'list[1]', box.data)];
}

export function idOf<T extends { id: number }>(box: { data: T }): [T, number] {
  return [get(box, 'data'), get(box, 'data.id')];
}

export function stored<V>(holder: { tree: Node<string, V>; map: Map<string, V> }): V | undefined {
  return get(holder, 'tree.a.b') ?? get(holder, 'map.a');
}
