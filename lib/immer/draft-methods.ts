// A draft of a Map or Set is an empty instance of a subclass, whose methods read the real content.
// A method that is newer than Immer works on the empty instance: `union` would lose the members of
// the draft, and `getOrInsert` its write. This file gives the two subclasses those methods.
import type { Immer } from 'immer';
import { undrafted } from '../engine/objects/immer-quirks.js';
import { routeUpsertsThroughSet } from '../engine/objects/upserts.js';

const SET_METHODS = [
  'union',
  'intersection',
  'difference',
  'symmetricDifference',
  'isSubsetOf',
  'isSupersetOf',
  'isDisjointFrom',
];

/** What those methods need of their argument. */
interface SetLike {
  readonly size: number;
  has(member: unknown): boolean;
  keys(): Iterator<unknown>;
}

/** A view of `other` in which a draft among `members` and its original count as the same member. */
function seenFrom(members: Set<unknown>, other: SetLike): SetLike {
  const drafts = new Map(Array.from(members, (member) => [undrafted(member), member]));
  return {
    size: other.size,
    has: (member) => other.has(member) || other.has(undrafted(member)),
    *keys() {
      for (const member of { [Symbol.iterator]: () => other.keys() }) {
        yield drafts.get(undrafted(member)) ?? member;
      }
    },
  };
}

function addSetMethods(prototype: object): void {
  for (const name of SET_METHODS) {
    const native = Reflect.get(Set.prototype, name) as ((other: SetLike) => unknown) | undefined;
    if (!native || Object.hasOwn(prototype, name)) continue;
    Object.defineProperty(prototype, name, {
      writable: true,
      configurable: true,
      value(this: Set<unknown>, other: SetLike): unknown {
        const members = new Set(this);
        return native.call(members, seenFrom(members, other));
      },
    });
  }
}

/** Call this once the `Map` plugin is loaded. All instances of Immer share the two subclasses. */
export function completeDraftMethods({ produce }: Immer): void {
  produce({ map: new Map(), set: new Set() }, ({ map, set }) => {
    routeUpsertsThroughSet(Object.getPrototypeOf(map) as object);
    addSetMethods(Object.getPrototypeOf(set) as object);
  });
}
