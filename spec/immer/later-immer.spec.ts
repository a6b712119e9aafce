// nestmap reads the private state of Immer's drafts. These specs run the built package against
// copies of Immer in which that state is laid out differently, as a later release might have it.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/helpers.js';
import { output, scratchFolder } from '../support/shell.js';

const folderWith = scratchFolder();
const immer = readFileSync(
  join(ROOT, 'node_modules/immer/dist/cjs/immer.cjs.development.js'),
  'utf8',
);

/** Uses a changed draft of each kind as a key, and then runs a recipe that needs a repair. */
const PROGRAM = `
  const { enableMapSet, produce } = require('immer');
  const { Node } = require('./dist/cjs/index.js');
  const ours = require('./dist/cjs/immer/index.js');
  enableMapSet();
  const outcomeOf = (isRight) => {
    try {
      return isRight() ? 'right' : 'wrong';
    } catch (error) {
      return /Expected Immer 11/.test(error.message) ? 'refused' : error.stack;
    }
  };
  const asKey = (key, change) => () => {
    const next = produce({ key, tree: new Node() }, (draft) => {
      change(draft.key);
      draft.tree.set([draft.key], 1);
    });
    return next.tree.childKeys()[0] === key;
  };
  class Tally extends Map {}
  console.log(JSON.stringify([
    asKey({ a: 1 }, (it) => it.a++),
    asKey([1], (it) => it.push(2)),
    asKey(new Map(), (it) => it.set(1, 2)),
    asKey(new Set(), (it) => it.add(1)),
    () => ours.produce({ tally: new Tally() }, (it) => void it.tally.set(1, 2)).tally instanceof Tally,
  ].map(outcomeOf)));`;

/** Runs an ordinary recipe on each structure, and then one that reads under the key `undefined`. */
const ORDINARY = `
  const { CompositeKeyMap, nested, Node } = require('./dist/cjs/index.js');
  const { produce } = require('./dist/cjs/immer/index.js');
  const counts = [new Node(), nested(), new CompositeKeyMap()].map((map) =>
    produce({ map: map.set('a.b', 1), list: [1] }, (it) => void it.map.set('a.c', 2)).map.count());
  try {
    produce(new Map([[undefined, { n: 1 }]]), (it) => void it.get(undefined).n++);
  } catch (error) {
    counts.push(error.message);
  }
  console.log(JSON.stringify(counts));`;

function outcomesWith(change: (source: string) => string, program = PROGRAM) {
  const folder = folderWith({ 'node_modules/immer/index.js': change(immer), 'main.cjs': program });
  cpSync(join(ROOT, 'dist/cjs'), join(folder, 'dist/cjs'), {
    recursive: true,
    filter: (file) => !/\.(map|ts)$/.test(file),
  });
  return JSON.parse(output(folder, [process.execPath, 'main.cjs']));
}

/** Declares `fields` first in each state, which puts them in that order. */
const startingWith = (fields: string) => (source: string) =>
  source.replace(
    /^\s+type_: /gm,
    `${fields
      .split(' ')
      .map((name) => `${name}: null,`)
      .join('')}$&`,
  );

it('a draft as a key stands for its original under the installed Immer', () => {
  expect(outcomesWith((source) => source)).toEqual(Array(5).fill('right'));
});

it.each(['copy_ draft_', 'parent_ draft_', 'scope_ draft_', 'assigned_ draft_', 'draft_'])(
  'a draft as a key throws a clear error if the state starts with %s, and produce still works',
  (fields) => {
    expect(outcomesWith(startingWith(fields))).toEqual([...Array(4).fill('refused'), 'right']);
  },
);

it('new fields in the state change no result', () => {
  expect(outcomesWith(startingWith('one_ two_'))).toEqual(Array(5).fill('right'));
});

describe('if the scope no longer lists the drafts in an array', () => {
  const hidden = (source: string) =>
    source
      .replace('drafts_: [],', '[Symbol.for("list")]: [],')
      .replace(/cope_?\.drafts_/g, (it) => it.replace('.drafts_', '[Symbol.for("list")]'));

  it('produce throws a clear error for a subclass of Map', () => {
    expect(outcomesWith(hidden).at(-1)).toBe('refused');
  });

  it('ordinary recipes still work', () => {
    expect(outcomesWith(hidden, ORDINARY)).toEqual([2, 2, 2, expect.stringContaining('Immer 11')]);
  });
});

it('produce leaves the methods of Immer’s drafts as they are', () => {
  const program = `
    Map.prototype.getOrInsert ??= function () {};
    Set.prototype.union ??= function () {};
    const { enableMapSet, produce } = require('immer');
    enableMapSet();
    const methods = () => {
      let found;
      produce([new Map(), new Set()], (drafts) => {
        const prototypes = drafts.map(Object.getPrototypeOf);
        found = prototypes.flatMap((it) => Object.values(Object.getOwnPropertyDescriptors(it)));
      });
      return found.map(({ value }) => value);
    };
    const before = methods();
    require('./dist/cjs/immer/index.js').produce(new Map(), (it) => void it.set(1, 2));
    console.log(methods().filter((method) => !before.includes(method)).length);`;
  expect(outcomesWith((source) => source, program)).toBe(0);
});
