import { applyPatch, CompositeKeyMap, Node } from 'nestmap';
import { createConfig, envLayer, type Config, type Schema } from 'nestmap/config';
import { produce, produceWithPatches } from 'nestmap/immer';
import { typeOf } from './exact.js';

const tree = new Node<string, { n: number }>();
const state: {
  readonly tags: readonly string[];
  pairs: CompositeKeyMap<[number, string], number>;
} = {
  tags: [],
  pairs: new CompositeKeyMap(),
};

typeOf(produce(tree, (draft) => draft.delete('a'))).is<typeof tree>(true);
typeOf(
  produce(state, (draft) => {
    draft.tags.push('a');
    draft.pairs.deletePrefix([1]);
  }),
).is<typeof state>(true);
// @ts-expect-error a number is no replacement for the state
produce(state, (draft) => draft.tags.push('a'));

tree.applyPatch(produceWithPatches(tree, (draft) => draft.set('a', { n: 1 }))[1]);
applyPatch(state, produceWithPatches(state, () => state)[2]);

const defaults = { db: { port: 1 }, hosts: ['a'] };
const config = createConfig({ defaults, layers: [envLayer({ prefix: 'APP' })] });
typeOf(config).is<Config<typeof defaults>>(true);
typeOf(config.get('db.port')).is<number>(true);
typeOf(config.get('hosts[0]')).is<string>(true);
typeOf(config.get(['hosts', 5], null)).is<string | null>(true);
config.subscribe('db', (next, previous) => next.port + previous.port);
// @ts-expect-error no such key
config.get('db.prot');

declare const schema: Schema<{ url: string }>;
typeOf(createConfig({ defaults, schema }).value).is<{ url: string }>(true);
typeOf(createConfig().get('any.path')).is<unknown>(true);

config.edit((draft) => typeOf(draft.db.port).is<number>(true));
typeOf(createConfig({ schema })).is<Config<{ url: string }>>(true);

declare const converting: {
  '~standard': {
    validate: (value: unknown) => unknown;
    types?: { input: { wait?: string }; output: { waitMs: number } } | undefined;
  };
};
const converted = createConfig({ schema: converting });
converted.with({}).edit((draft) => typeOf(draft.wait).is<string | undefined>(true));
// @ts-expect-error the input has no such key
converted.edit((draft) => void (draft.waitMs = 1));
export const annotated: Config<{ waitMs: number }> = converted;
