// The edits of a file tree. Each key is an id, and each value is `{ name, isFolder, size }`.
// An edit returns a new version of the tree.
import { Node } from 'nestmap';
import { produce } from 'nestmap/immer';

/** An edit that cannot be made. Its message is meant for the user. */
export class Refusal extends Error {}

export const treeOf = (rows) => Node.fromRows(rows, { id: 'id', parent: 'parentId' });

// Versions share the subtrees that an edit has not touched, so most sizes are known already.
const sizes = new WeakMap();

/** The bytes in all files at or below `node`. */
export function sizeOf(node) {
  if (!sizes.has(node)) {
    let size = node.value?.size ?? 0;
    for (const child of node.children.values()) size += sizeOf(child);
    sizes.set(node, size);
  }
  return sizes.get(node);
}

function requireFreeName(files, folder, id, name) {
  for (const [other, { value }] of files.getNode(folder).children) {
    if (other !== id && value.name === name) {
      throw new Refusal(`That folder already has something called “${name}”.`);
    }
  }
}

export function rename(files, id, name) {
  if (name === '') throw new Refusal('A name cannot be empty.');
  const path = files.pathOf(id);
  requireFreeName(files, path.slice(0, -1), id, name);
  return produce(files, (draft) => void (draft.get(path).name = name));
}

export function remove(files, id) {
  return produce(files, (draft) => draft.deletePrefix(files.pathOf(id)));
}

/** Moves a row to just `'before'` or `'after'` another, or `'into'` a folder as its first child. */
export function move(files, id, where, otherId) {
  const [path, other] = [files.pathOf(id), files.pathOf(otherId)];
  const folder = where === 'into' ? other : other.slice(0, -1);
  if (folder.includes(id)) throw new Refusal('A folder cannot go inside itself.');
  requireFreeName(files, folder, id, files.get(path).name);
  const target = where === 'into' ? { into: other, index: 0 } : { [where]: other };
  return produce(files, (draft) => draft.move(path, target));
}

const collator = new Intl.Collator('en', { numeric: true });
const ORDERS = {
  name: (a, b) => collator.compare(a.value.name, b.value.name),
  size: (a, b) => sizeOf(b) - sizeOf(a),
};

/** Sorts the folder at the path `folder` by `'name'`, or by `'size'` with the largest first. */
export function sort(files, folder, by) {
  const { children } = files.getNode(folder);
  const ids = [...children.keys()].sort((a, b) => ORDERS[by](children.get(a), children.get(b)));
  return produce(files, (draft) => draft.reorder(folder, ids));
}
