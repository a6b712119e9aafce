const TOPICS = ['invoice', 'photo', 'report', 'sketch', 'notes'];
const ENDINGS = ['pdf', 'jpg', 'txt', 'svg', 'md'];

/** Rows as a database would give them: an empty folder, and 100,000 files in 1,000 folders. */
export function sampleRows() {
  const rows = [];
  const add = (parentId, name, size) =>
    rows.push({
      id: rows.length + 1,
      parentId,
      name,
      isFolder: size === undefined,
      size: size ?? 0,
    });

  add(null, 'inbox');
  for (let project = 0; project < 10; project++) {
    const projectId = add(null, `project-${project}`);
    for (let week = 0; week < 100; week++) {
      const weekId = add(projectId, `week-${week}`);
      for (let file = 0; file < 100; file++) {
        const number = (project * 100 + week) * 100 + file;
        add(
          weekId,
          `${TOPICS[file % 5]}-${number}.${ENDINGS[file % 5]}`,
          1000 + ((number * 7919) % 90_000),
        );
      }
    }
  }
  return rows;
}
