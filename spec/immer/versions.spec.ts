import { enableMapSet, produce as theirProduce } from 'immer';
import { produce, produceWithPatches } from '../../lib/immer/index.js';
import { applyPatch, equals } from '../../lib/index.js';
import fc from '../support/fast-check.js';
import { KINDS, type AnyMap } from '../support/helpers.js';
import { anyPath, anyWrite, Model } from '../support/model.js';

enableMapSet();

const step = fc.record({
  how: fc.constantFrom('ours', 'inside data', 'theirs', 'direct', 'direct', 'throws'),
  version: fc.nat(),
  writes: fc.array(anyWrite, { maxLength: 8 }),
  edit: fc.option(fc.nat()),
  probe: anyPath,
});

describe.each(KINDS)('versions of a %s', (kind, make) => {
  it('each keep their own entries, whatever is done to the others', () => {
    fc.assert(
      fc.property(fc.array(step, { maxLength: 12, size: 'max' }), (steps) => {
        const versions: [AnyMap, Model][] = [[make(), new Model(kind)]];
        for (const { how, version, writes, edit, probe } of steps) {
          const [base, baseModel] = versions[version % versions.length];
          const model = how === 'direct' && !Object.isFrozen(base) ? baseModel : baseModel.copy();
          const recipe = (draft) => {
            // Only a value that the base holds is drafted, so it is edited before the writes.
            const at = (edit ?? 0) % model.entries.length;
            if (edit !== null && how !== 'direct' && at >= 0) {
              const [path, { n }]: any = model.entries[at];
              draft.get(path).n++;
              model.entries[at] = [path, { n: n + 1 }];
            }
            for (const write of writes) model.write(draft, write, (n) => ({ n }));
            model.expectQueries(draft, probe);
          };

          if (model === baseModel) {
            recipe(base);
          } else if (how === 'throws') {
            const failing = (draft) => {
              recipe(draft);
              throw new Error('undo');
            };
            expect(() => produce(base, failing)).toThrow('undo');
          } else if (how === 'theirs') {
            versions.push([theirProduce(base, recipe), model]);
          } else {
            const from: any = how === 'inside data' ? { map: base } : base;
            const [next, patches, inverse]: any = produceWithPatches(from, (draft) =>
              recipe(draft.map ?? draft),
            );
            expect(equals(applyPatch(from, patches), next)).toBe(true);
            expect(equals(applyPatch(next, inverse), from)).toBe(true);
            // If nothing changed, the result is the base, and may be written to as that.
            if (next !== from) versions.push([next.map ?? next, model]);
          }

          for (const [map, expected] of versions) {
            expected.expectEntries(map);
            expected.expectQueries(map, probe.slice(0, 1));
          }
        }
      }),
    );
  });
});
