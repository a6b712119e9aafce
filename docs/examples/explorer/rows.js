// Which rows of a file tree are shown, from top to bottom.

/**
 * The rows for a search `text`, which may be empty, and the number of matches.
 *
 * A folder starts closed, unless it has a match inside. `toggled` has the ids of the folders that
 * the user has switched from that state. A folder that matches shows all that is in it.
 */
export function rowsOf(files, text, toggled) {
  const isMatch = ({ name }) => name.toLowerCase().includes(text.toLowerCase());
  const found = text === '' ? undefined : files.filter(isMatch, { ancestors: true });
  const rows = [];

  /** Adds the children of `folder`. `matches` is the same folder in `found`, if it is there. */
  function addChildren(folder, matches, showsAll, parent) {
    const { children } = folder;
    const ids = (showsAll ? folder : matches).childKeys();
    for (const [at, id] of ids.entries()) {
      const [node, inner] = [children.get(id), matches?.getNode([id])];
      const hasMatches = inner?.children.size > 0;
      const isOpen = node.value.isFolder && hasMatches !== toggled.has(id);
      const row = { id, node, isOpen, parent, level: (parent?.level ?? 0) + 1 };
      rows.push(Object.assign(row, { position: at + 1, siblings: ids.length }));
      if (isOpen) addChildren(node, inner, showsAll || isMatch(node.value), row);
    }
  }

  addChildren(files, found, !found, undefined);
  return { rows, matches: found?.filter(isMatch).count() };
}
