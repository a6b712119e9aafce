// Replaces a method inside a user's schema for a while, and then puts the original back.

export type Members = Record<string, unknown>;
type Method = (this: unknown, ...args: unknown[]) => unknown;
/** Makes the method that stands in for `original`. */
export type Wrapper = (original: Method) => Method;

interface Interception {
  readonly original: Method;
  readonly wasOwn: boolean;
  /** Async loads may overlap and end in any order. A wrapper is listed once for each of them. */
  readonly wrappers: Wrapper[];
}

const underWay = /* @__PURE__ */ new WeakMap<object, Map<string, Interception>>();

function install(owner: Members, name: string, { original, wasOwn, wrappers }: Interception): void {
  let method = original;
  for (const wrap of new Set(wrappers)) method = wrap(method);
  // Masking reads the source text of a transform, which must still be the user's.
  if (method !== original) method.toString = (): string => original.toString();
  if (method !== original || wasOwn) Reflect.set(owner, name, method);
  else Reflect.deleteProperty(owner, name);
}

/** Wraps `owner[name]` until the returned function is called. A frozen `owner` stays as it is. */
export function intercept(owner: Members, name: string, wrap: Wrapper): () => void {
  const byName = underWay.get(owner) ?? new Map<string, Interception>();
  const interception = byName.get(name) ?? {
    original: owner[name] as Method,
    wasOwn: Object.hasOwn(owner, name),
    wrappers: [],
  };
  const { wrappers } = interception;
  underWay.set(owner, byName.set(name, interception));
  wrappers.push(wrap);
  install(owner, name, interception);
  return () => {
    wrappers.splice(wrappers.indexOf(wrap), 1);
    install(owner, name, interception);
    if (wrappers.length === 0) byName.delete(name);
  };
}
