import { produce } from '../../lib/immer/index.js';
import { CompositeKeyMap, Node, withValue } from '../../lib/index.js';
import fc from '../support/fast-check.js';
import { KINDS } from '../support/helpers.js';
import { anyPath, anyTreeWrite, anyWrite, Model, pathId } from '../support/model.js';

const writes = fc.array(anyWrite, { maxLength: 60, size: 'max' });

describe.each(KINDS)('%s against a naive model', (kind, make) => {
  function built(steps) {
    const [map, model] = [make(), new Model(kind)];
    for (const step of steps) model.write(map, step);
    return [map, model] as const;
  }

  it('agrees after any writes, whenever the queries start', () => {
    fc.assert(
      fc.property(writes, fc.array(fc.tuple(anyWrite, anyPath)), (first, rest) => {
        const [map, model] = built(first);
        for (const [step, probe] of rest) {
          model.write(map, step);
          model.expectQueries(map, probe);
        }
        model.expectEntries(map);
        model.expectOrder(map);
      }),
    );
  });

  const treeWrites = fc.array(anyTreeWrite, { maxLength: 25, size: 'max' });

  it('agrees on its branches and their order after moves, renames and deletions', () => {
    fc.assert(
      fc.property(writes, treeWrites, anyPath, (first, rest, probe) => {
        const [map, model] = built(first);
        for (const step of rest) model.write(map, step);
        model.expectEntries(map);
        model.expectQueries(map, probe);
        for (const version of [map, map.clone()]) model.expectBranches(version);
        const next = withValue<any, any>(map, ['new'], 0);
        next.delete('new');
        model.expectBranches(next);
      }),
    );
  });

  it('keeps the branches of each version apart', () => {
    fc.assert(
      fc.property(
        treeWrites,
        fc.array(anyTreeWrite, { maxLength: 2 }),
        treeWrites,
        (first, inRecipe, onBase) => {
          const [base, model] = built(first);
          const nextModel = model.copy();
          const next = produce(base, (draft) => {
            for (const step of inRecipe) nextModel.write(draft, step);
            if (draft instanceof Node) nextModel.expectPaths(draft);
          });
          if (next !== base) for (const step of onBase) model.write(base, step);
          model.expectBranches(base);
          nextModel.expectBranches(next);
        },
      ),
    );
  });

  it('yields each surviving entry once, and only live ones, during writes', () => {
    fc.assert(
      fc.property(writes, writes, fc.boolean(), (first, during, byPrefix) => {
        const [map, model] = built(first);
        let survivors = model.entries.map(([path]) => path);
        const seen: string[] = [];
        for (const [path, value] of map.entries(byPrefix ? { prefix: [] } : undefined)) {
          expect(model.entries).toContainEqual([path, value]);
          for (const step of during.slice(seen.length * 3, seen.length * 3 + 3)) {
            model.write(map, step);
            survivors = survivors.filter((survivor) => map.has(survivor));
          }
          seen.push(pathId(path));
        }
        for (const path of survivors)
          expect(seen.filter((id) => id === pathId(path))).toHaveLength(1);
      }),
    );
  });

  it('patches into any other', () => {
    fc.assert(
      fc.property(writes, writes, (first, second) => {
        const [[map], [target, model]] = [built(first), built(second)];
        expect(map.applyPatch(map.diff(target)).equals(target)).toBe(true);
        expect(map.count()).toBe(model.entries.length);
      }),
    );
  });

  it('applies a batch exactly when its writes succeed one by one', () => {
    const patch = fc.record({
      op: fc.constantFrom('add', 'add', 'remove'),
      path: anyPath,
      value: fc.nat(),
    });
    const attempt = (map, action) => {
      try {
        action();
        return [...map];
      } catch {
        return undefined;
      }
    };
    fc.assert(
      fc.property(writes, fc.array(patch, { maxLength: 4 }), (first, patches: any[]) => {
        const [[map], [twin]] = [built(first), built(first)];
        const before = [...map];
        const expected = attempt(twin, () => {
          for (const { op, path, value } of patches) {
            if (op === 'add') twin.set(path, value);
            else if (!twin.delete(path)) throw new Error('missing');
          }
        });
        expect(attempt(map, () => map.applyPatch(patches))).toEqual(expected);
        expect([...map]).toEqual(expected ?? before);
      }),
    );
  });

  it('lists and deletes a range as a filter of the sorted list would', () => {
    const digits = fc.array(fc.nat(2), { maxLength: 3 });
    const anyRange = fc.record(
      {
        prefix: digits,
        lower: fc.tuple(fc.constantFrom('from', 'after'), digits),
        upper: fc.tuple(fc.constantFrom('to', 'through'), digits),
        reverse: fc.boolean(),
        limit: fc.nat(5),
        descending: fc.boolean(),
      },
      { requiredKeys: [] },
    );
    const HOLDS = {
      from: (id, bound) => id >= bound,
      after: (id, bound) => id > bound,
      to: (id, bound) => id < bound,
      through: (id, bound) => id <= bound,
    };
    fc.assert(
      fc.property(fc.array(digits, { size: 'medium' }), anyRange, (paths, range) => {
        const { lower, upper, descending, ...rest } = range;
        // As text, a path sorts as it does in the structure.
        const idOf = (path) => path.map((key) => (descending ? 2 - key : key)).join('');
        const [map, model] = built(paths.map((path) => ({ op: 'set', path, value: idOf(path) })));
        const bounds = [lower, upper].filter((bound) => bound !== undefined);
        const sort = descending ? (a, b) => b - a : true;
        const options = { ...rest, ...Object.fromEntries(bounds), sort };
        const all = model.entries.map(([, id]) => id as string);
        const within = all
          .filter((id) => id.startsWith(idOf(rest.prefix ?? [])))
          .filter((id) => bounds.every(([name, path]) => HOLDS[name](id, idOf(path))))
          .sort();
        const expected = (rest.reverse ? within.reverse() : within).slice(0, rest.limit);

        expect([...map.values(options)]).toEqual(expected);
        const ends = [map.first(options)?.[1], map.last(options)?.[1]];
        expect(ends).toEqual([expected[0], expected.at(-1)]);
        expect(map.deleteRange({ limit: 1000, ...options })).toBe(expected.length);
        expect([...map.values()].sort()).toEqual(all.filter((id) => !expected.includes(id)).sort());
      }),
    );
  });
});

it('CompositeKeyMap iterates exactly as Map through growth, compaction and clear', () => {
  const run = fc.record({
    op: fc.constantFrom('set', 'set', 'delete', 'delete', 'next', 'next', 'restart', 'clear'),
    start: fc.nat(150),
    length: fc.nat(120),
  });
  const tuple = (n) => [n % 3 ? `k${n}`.padEnd(n % 40) : n, ...Array(n % 4).fill(n / 2)];
  fc.assert(
    fc.property(fc.array(run, { maxLength: 40, size: 'max' }), (runs) => {
      const [ours, native] = [new CompositeKeyMap<unknown[], number>(), new Map<number, number>()];
      let [mine, theirs] = [ours.entries(), native.keys()];
      for (const { op, start, length } of runs) {
        const numbers = Array.from({ length }, (_, i) => start + i);
        if (op === 'restart') [mine, theirs] = [ours.entries(), native.keys()];
        if (op === 'clear') for (const map of [ours, native]) map.clear();
        if (op === 'set') for (const n of numbers) ours.set(tuple(n), native.set(n, n).get(n)!);
        if (op === 'delete') {
          expect(numbers.map((n) => ours.delete(tuple(n)))).toEqual(
            numbers.map((n) => native.delete(n)),
          );
        }
        if (op === 'next') {
          const steps = numbers.slice(0, length >> 2);
          const expected = steps
            .map(() => theirs.next().value)
            .map((n) => (n === undefined ? n : [tuple(n), n]));
          expect(steps.map(() => mine.next().value)).toEqual(expected);
        }
      }
      expect([ours.size, ...ours.values()]).toEqual([native.size, ...native.values()]);
    }),
  );
});
