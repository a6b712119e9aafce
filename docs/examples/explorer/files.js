// The file tree, and what can be asked of it and done to it. Nothing here knows of the page.
// Each node holds `{ id, isFolder, size }`. An edit returns a new version of the tree.
import { Node } from 'nestmap';
import { produce } from 'nestmap/immer';

const TOPICS = ['invoice', 'photo', 'report', 'sketch', 'notes'];
const ENDINGS = ['pdf', 'jpg', 'txt', 'svg', 'md'];

/** 100,000 files in 10 projects of 100 folders each, and one empty folder. */
export function sampleFiles() {
  const files = new Node();
  let id = 0;
  const add = (path, isFolder, size = 0) => files.add(path, { id: id++, isFolder, size });

  add(['inbox'], true);
  for (let project = 0; project < 10; project++) {
    add([`project-${project}`], true);
    for (let week = 0; week < 100; week++) {
      const folder = [`project-${project}`, `week-${week}`];
      add(folder, true);
      for (let file = 0; file < 100; file++) {
        const number = (project * 100 + week) * 100 + file;
        const name = `${TOPICS[file % 5]}-${number}.${ENDINGS[file % 5]}`;
        add([...folder, name], false, 1000 + ((number * 7919) % 90_000));
      }
    }
  }
  return files;
}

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

/** What has `text` in its name, with the folders on the way there. */
export function search(files, text) {
  return files.filter((_, path) => path.at(-1).includes(text), { ancestors: true });
}

export function rename(files, path, name) {
  return produce(files, (draft) => draft.rename(path, name));
}

export function remove(files, path) {
  return produce(files, (draft) => draft.deletePrefix(path));
}

/** Moves what is at `path` to just `'before'` or `'after'` the `target`, or `'into'` that folder. */
export function drop(files, path, where, target) {
  const folder = where === 'into' ? target : target.slice(0, -1);
  const moved = files.get(path);
  const others = files.childKeys(folder).filter((name) => files.get([...folder, name]) !== moved);
  const index = where === 'into' ? 0 : others.indexOf(target.at(-1)) + (where === 'after' ? 1 : 0);
  return produce(files, (draft) => draft.move(path, [...folder, path.at(-1)], { index }));
}
