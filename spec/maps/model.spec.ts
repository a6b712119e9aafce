import { produce } from '../../lib/immer/index.js';
import { CompositeKeyMap, withValue } from '../../lib/index.js';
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
      }),
    );
  });

  const treeWrites = fc.array(anyTreeWrite, { maxLength: 25, size: 'max' });

  it('agrees on its branches after moves, and deletions that do not prune', () => {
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

  it('lists a range as a filter of the sorted list would', () => {
    const digits = fc.array(fc.nat(2), { maxLength: 3 });
    const bound = fc.option(digits, { nil: undefined });
    fc.assert(
      fc.property(
        fc.array(digits, { size: 'medium' }),
        bound,
        bound,
        bound,
        (paths, prefix, from, to) => {
          const [map, model] = built(
            paths.map((path) => ({ op: 'set', path, value: path.join('') })),
          );
          const expected = (model.entries.map(([, id]) => id) as string[])
            .filter((id) => id.startsWith(prefix?.join('') ?? ''))
            .filter((id) => id >= (from?.join('') ?? '') && id < (to?.join('') ?? '9'));
          expect([...map.values({ prefix, from, to, sort: true })]).toEqual(expected.sort());
        },
      ),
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
