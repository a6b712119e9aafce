// A layer that a user has wrapped gives one piece of data, even if it stands for several files.
import { has } from '../../data/access/get.js';
import { mergeAll } from '../../data/merge/merge-all.js';
import type { Data } from '../data.js';
import type { Context, LayerContent, LayerReader } from '../layers/layer-reader.js';

function contentsOf(reader: LayerReader, context: Context): LayerContent[] {
  const content = reader.readContent(context);
  return content?.parts?.flatMap((part) => contentsOf(part, context)) ?? (content ? [content] : []);
}

/** The content of `reader`, with its `parts` merged into one. */
export function joinedContentOf(reader: LayerReader, outer: Context): LayerContent | undefined {
  // The wrapper may drop or move the data, so its files do not count as merged.
  const contents = contentsOf(reader, { ...outer, filesRead: [] });
  if (contents.length < 2) return contents[0];
  const files = contents.flatMap(({ file }) => file ?? []);
  const lastWith = (path: readonly unknown[]): LayerContent =>
    contents.findLast(({ data }) => has(data, path)) ?? contents.at(-1)!;
  return {
    // With `nulls: 'delete'`, the nulls must still reach the layers below.
    data: mergeAll(
      contents.map(({ data }) => data),
      { ...outer.merge, nulls: 'keep' },
    ) as Data,
    settings: contents.flatMap(
      (it) => it.settings?.filter(({ path }) => lastWith(path) === it) ?? [],
    ),
    file: {
      locate: (path) => lastWith(path).file!.locate(path),
      isHelperKey: (key) => files.some((it) => it.isHelperKey(key)),
      aliases: () => files.flatMap((it) => it.aliases?.() ?? []),
      assignments: (name) => files.flatMap((it) => it.assignments?.(name) ?? []),
    },
  };
}
