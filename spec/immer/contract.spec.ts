import { enableMapSet, produce as theirProduce } from 'immer';
import { produce } from '../../lib/immer/index.js';
import { describeContract } from '../support/contract/index.js';
import { KINDS } from '../support/helpers.js';

enableMapSet();

for (const [kind, make] of KINDS) {
  for (const [owner, update] of Object.entries<any>({ our: produce, "the user's": theirProduce })) {
    describeContract(`a draft of ${kind} in ${owner} produce`, (entries, body) => {
      const base = make(entries);
      let last;
      const next = update(base, (draft) => {
        body(draft);
        last = [...draft.keys()];
      });
      expect([...base]).toEqual(entries);
      expect([...next.keys()]).toEqual(last);
    });
  }
}
