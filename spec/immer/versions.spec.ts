import { deepStrictEqual as same } from 'node:assert';
import { enableMapSet, produce as theirProduce } from 'immer';
import { produce, produceWithPatches } from '../../lib/immer/index.js';
import { applyPatch, equals, nested, Node, without, withValue } from '../../lib/index.js';
import fc from '../support/fast-check.js';
import { codeOf, KINDS, type AnyMap } from '../support/helpers.js';
import { anyPath, anyTreeWrite, Model } from '../support/model.js';

enableMapSet();

const box = (n) => ({ n });

/** The subtree at `path`, as a Node or a Map, if the kind of `map` hands out subtrees. */
function subtreeAt(map, path): unknown {
  if (map instanceof Node) return map.getNode(path);
  const found = path.reduce((node, key) => (node instanceof Map ? node.get(key) : 0), map.root);
  return found instanceof Map ? found : undefined;
}

/** Lets the model make its write to `map` by `functions`, and gives the new version. */
function versionBy(functions, map, write: (proxy) => void) {
  let next = map;
  write({
    set: (path, value) => (next = functions.set(map, path, value)),
    delete: (path, options) => (next = functions.delete(map, path, options)) !== map,
  });
  return next;
}

/** The versions of one structure, each beside the model of what it should hold. */
class History {
  readonly versions: [AnyMap, Model][];
  readonly handles: unknown[] = [];

  constructor(first: AnyMap, model: Model) {
    this.versions = [[first, model]];
  }

  /** If nothing has changed, the result is the base, and may be written to as that. */
  add(next, base, model) {
    if (next !== base) this.versions.push([next, model]);
  }

  run(step) {
    const [base, model] = this.versions[step.version % this.versions.length];
    const isWritable = !Object.isFrozen(base);
    if (step.how === 'in place' && !isWritable) this.expectRefusal(base, model, step);
    else if (step.how === 'in place') recipeFor(model, { ...step, edit: null })(base);
    else if (step.how === 'take a handle') this.takeHandle(base, model, step.pick);
    else if (step.how === 'write to a handle') this.writeToHandle(step.pick);
    else this.derive(base, model.copy(), step);
  }

  expectRefusal(frozen, model, { pick }) {
    const path = model.entries[pick % model.entries.length]?.[0] ?? ['a'];
    const writes = [() => frozen.set(path, box(pick)), () => frozen.delete(path)];
    same(writes.map(codeOf), ['INVALID_VALUE', 'INVALID_VALUE']);
  }

  derive(base, model, step) {
    const recipe = recipeFor(model, step);
    const stored = model.entries[step.pick % model.entries.length]?.[0];
    // The empty path would stand for the whole structure.
    const path = step.pick % 2 && stored?.length ? stored : [...step.probe, 'a'];
    if (step.how === 'throws') {
      const failing = (draft) => {
        recipe(draft);
        throw new Error('undo');
      };
      expect(() => produce(base, failing)).toThrow('undo');
    } else if (step.how === 'theirs') {
      this.add(theirProduce(base, recipe), base, model);
    } else if (step.how === 'inside a recipe') {
      let next;
      produce({}, () => void (next = produce(base, recipe)));
      this.add(next, base, model);
    } else if (step.how === 'withValue' || step.how === 'without') {
      const op = step.how === 'withValue' ? 'set' : 'delete';
      const write = { op, path, value: step.pick, prune: step.pick % 3 > 0 };
      const functions = { set: withValue, delete: without };
      this.add(
        versionBy(functions, base, (map) => model.write(map, write, box)),
        base,
        model,
      );
    } else if (step.how === 'applyPatch' && stored?.length) {
      const set = (map, path, value) =>
        applyPatch({ map }, [{ op: 'replace', path: ['map', ...path], value }]).map;
      const write = { op: 'set', path: stored, value: step.pick };
      this.add(
        versionBy({ set }, base, (map) => model.write(map, write, box)),
        base,
        model,
      );
    } else {
      const from: any = step.how === 'inside data' ? { map: base } : base;
      const [next, patches, inverse]: any = produceWithPatches(from, (draft) =>
        recipe(draft.map ?? draft),
      );
      expect(equals(applyPatch(from, patches), next)).toBe(true);
      expect(equals(applyPatch(next, inverse), from)).toBe(true);
      this.add(next.map ?? next, base, model);
    }
  }

  takeHandle(map, model, pick) {
    const path = model.nodes[pick % model.nodes.length];
    const handle = path && subtreeAt(map, path);
    if (!handle) return;
    if (pick % 2 || Object.isFrozen(map)) {
      this.handles.push(handle);
      return;
    }
    this.handles.push(map.ensure(path));
    same(this.writeToHandle(this.handles.length - 1), 'written');
  }

  /** The write has to be refused if two versions hold the subtree. Else it may show in the one. */
  writeToHandle(pick) {
    const handle: any = this.handles[pick % this.handles.length];
    if (!handle) return 'none';
    const holders = this.versions.flatMap(([map, model]) =>
      model.nodes
        .filter((path) => subtreeAt(map, path) === handle)
        .map((path) => ({ model, path })),
    );
    const [subtree, value] = [handle instanceof Map ? nested(handle) : handle, box(pick)];
    if (subtree.hasPrefix([1n])) return 'written';
    try {
      subtree.set([1n], value);
    } catch (error: any) {
      same(error.code, 'INVALID_VALUE');
      return 'refused';
    }
    expect(holders.length).toBeLessThan(2);
    for (const { model, path } of holders) {
      model.write({ set: () => undefined } as any, { op: 'set', path: [...path, 1n] }, () => value);
    }
    return 'written';
  }
}

function recipeFor(model: Model, { writes, edit, probe }) {
  return (draft) => {
    // Only a value that the base holds is drafted, so it is edited before the writes.
    const at = (edit ?? 0) % model.entries.length;
    if (edit !== null && at >= 0) {
      const [path, { n }]: any = model.entries[at];
      draft.get(path).n++;
      model.entries[at] = [path, { n: n + 1 }];
    }
    for (const write of writes) model.write(draft, write, box);
    if (probe.length % 2) model.expectQueries(draft, probe);
  };
}

const step = fc.record({
  how: fc.constantFrom(
    ...['ours', 'inside data', 'inside a recipe', 'theirs', 'throws'],
    ...['withValue', 'withValue', 'without', 'applyPatch'],
    ...['in place', 'in place', 'in place', 'take a handle', 'write to a handle'],
  ),
  version: fc.nat(),
  pick: fc.nat(50),
  writes: fc.array(anyTreeWrite, { maxLength: 6 }),
  edit: fc.option(fc.nat()),
  probe: anyPath,
  // A query builds the index of a CompositeKeyMap, so some steps make none.
  isChecked: fc.boolean(),
});

/** One small write to a stored entry. Such steps leave most of a tree shared, frozen or both. */
const smallStep = fc.record({
  how: fc.constantFrom('ours', 'theirs', 'withValue', 'without', 'in place', 'in place'),
  // Half of the steps go to the first version, which is never frozen as a whole.
  version: fc.oneof(fc.constant(0), fc.nat()),
  pick: fc.nat(25).map((n) => 2 * n + 1),
  writes: fc.tuple(
    fc.record({
      op: fc.constantFrom('set', 'deleteStored', 'moveStored', 'rename'),
      path: fc.array(fc.constantFrom<unknown>(0, 'a'), { minLength: 3, maxLength: 3 }),
      value: fc.nat(50),
    }),
  ),
  edit: fc.constant(null),
  probe: fc.constant([]),
  isChecked: fc.boolean(),
});

/** All eight paths of three keys, each of which is `0` or `'a'`. */
const FULL_TREE = [0, 1, 2, 3, 4, 5, 6, 7].map((n) => [4, 2, 1].map((bit) => (n & bit ? 'a' : 0)));

describe.each(KINDS)('versions of a %s', (kind, make) => {
  function expectIndependent(paths, steps) {
    const [first, model] = [make(), new Model(kind)];
    for (const path of paths) model.write(first, { op: 'set', path, value: 0 }, box);
    const history = new History(first, model);
    for (const step of steps) {
      history.run(step);
      for (const [map, expected] of history.versions) {
        expected.expectEntries(map);
        if (step.isChecked) expected.expectQueries(map, step.probe.slice(0, 1));
      }
    }
    for (const [a, expected] of history.versions) {
      expected.expectOrder(a);
      const [b] = history.versions.at(-1)!;
      same(a.diff(b), a.clone().diff(b.clone()));
      same(a.equals(b), a.clone().equals(b.clone()));
    }
  }

  it('each keep their own entries, branches and order, whatever is done to the others', () => {
    const paths = fc.array(anyPath, { maxLength: 8, size: 'max' });
    const steps = fc.array(step, { maxLength: 12, size: 'max' });
    fc.assert(fc.property(paths, steps, expectIndependent));
  });

  it('stay apart when produce, withValue and writes in place take turns on a full tree', () => {
    const steps = fc.array(smallStep, { minLength: 6, maxLength: 10 });
    fc.assert(fc.property(fc.constant(FULL_TREE), steps, expectIndependent));
  });
});
