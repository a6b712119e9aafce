// Loads one JSON file into all three structures and asks each the same four questions.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { ANY, CompositeKeyMap, formatPath, leaves, nested, Node } from 'nestmap';

const escapeControls = (text) =>
  text.replace(/\p{Cc}/gu, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
const asText = (value) => escapeControls(JSON.stringify(value));
const showEntry = ([path, value]) => `${formatPath(path)} = ${asText(value)}`;

function readJson(file) {
  try {
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(readFileSync(file)));
  } catch (cause) {
    throw new Error(`cannot load ${asText(file)}: ${escapeControls(cause.message)}`, { cause });
  }
}

/** Questions about the entry at `path`, so that they have answers in any file. */
function questionsAbout(path) {
  const parent = path.slice(0, -1);
  const beyond = [...path, 'no', 'such', 'key'];
  const pattern = path.with(Math.max(path.length - 2, 0), ANY);
  const patternText = formatPath(pattern.map((key) => (key === ANY ? '*' : key)));
  return [
    [`exact ${formatPath(path)}`, (map) => [[path, map.get(path)]]],
    [`prefix ${formatPath(parent) || '(root)'}`, (map) => [...map.entries({ prefix: parent })]],
    [`longest prefix ${formatPath(beyond)}`, (map) => [map.longestPrefix(beyond)]],
    [`pattern ${patternText.replace('["*"]', '[*]')}`, (map) => [...map.match(pattern)]],
  ];
}

/** Prints the three largest branches at `prefix`, and those in them, to a depth of two. */
function printLargest(counts, prefix) {
  const branches = counts.childKeys(prefix).map((key) => [...prefix, key]);
  for (const path of branches.sort((a, b) => counts.get(b) - counts.get(a)).slice(0, 3)) {
    console.log(`${String(counts.get(path)).padStart(8)}  ${formatPath(path)}`);
    if (path.length < 2) printLargest(counts, path);
  }
}

export function tourJson(file) {
  const entries = [...leaves(readJson(file))];
  if (entries[0][0].length === 0) throw new Error(`${asText(file)} has no keys to look up`);
  const tree = Node.from(entries);
  const maps = [tree, nested().merge(entries), new CompositeKeyMap(entries)];
  console.log(`Loaded ${entries.length} values from ${asText(basename(file))}.`);

  const [path] = entries.find(([keys]) => keys[1] === 'node_modules/immer') ?? entries.at(-1);
  for (const [question, ask] of questionsAbout(path)) {
    const [answer, ...others] = maps.map(ask);
    if (!others.every((other) => isDeepStrictEqual(other, answer))) {
      throw new Error(`the structures disagree on ${question}`);
    }
    console.log(`\n${question}`);
    for (const entry of answer.slice(0, 3)) console.log(`  ${showEntry(entry)}`);
    if (answer.length > 3) console.log(`  and ${answer.length - 3} more`);
  }

  if (!maps.every((map) => map.equals(tree))) throw new Error('the structures differ');
  console.log('\nNode, NestedMap and CompositeKeyMap agree on every entry and answer.');

  const counts = tree.mapValues(() => 1).rollup((a, b) => a + b);
  console.log(`\nSubtotals of the ${counts.value} values, down the largest branches:`);
  printLargest(counts, []);

  const parent = path.slice(0, -1);
  const firstEntries = [...tree.getNode(parent)].slice(0, 12);
  console.log(`\nThe start of the subtree at ${formatPath(parent) || 'the root'}:`);
  console.log(Node.from(firstEntries).toString());
}
