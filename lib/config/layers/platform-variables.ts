// Recognises variables that Kubernetes or the shell sets, and that only happen to look like
// settings.
import type { Destination } from '../naming/destination.js';

const LINK = /^(?:tcp|udp|sctp):\/\/\S+:\d+$/;
const PORT_DETAIL = /_PORT_\d+_(?:TCP|UDP|SCTP)(?:_PROTO|_PORT|_ADDR)?$/;
const SERVICE_DETAIL = /_SERVICE_(?:HOST|PORT(?:_\w+)?)$/;

/**
 * `'ours'` is read as usual, and `'ignored'` is not read. `'foreign'` may be another program's
 * variable, so it is read but causes no error or warning.
 */
export type Ownership = 'ours' | 'ignored' | 'foreign';

type TextOf = (name: string) => string | undefined;

/** Kubernetes describes each service `X` by `X_PORT=tcp://…`, `X_SERVICE_HOST` and the like. */
export function isServiceLink(name: string, textOf: TextOf): boolean {
  if (!name.endsWith('_PORT')) return false;
  const hasService = textOf(name.replace(/_PORT$/, '_SERVICE_HOST')) !== undefined;
  return hasService && LINK.test(textOf(name) ?? '');
}

/** Classifies a variable that looks like part of a service link, such as `APP_PORT_80_TCP`. */
export function asServiceLink(name: string, destination: Destination, textOf: TextOf): Ownership {
  if (name.endsWith('_PORT') && LINK.test(textOf(name) ?? '')) {
    if (destination.types.length > 0) {
      return destination.types.includes('string') ? 'ours' : 'ignored';
    }
    return destination.isReal ? 'ours' : 'foreign';
  }
  if (destination.isReal && (destination.isDeclared || name.includes('__'))) return 'ours';
  if (PORT_DETAIL.test(name)) return 'ignored';
  if (!SERVICE_DETAIL.test(name)) return 'ours';
  const link = name.replace(SERVICE_DETAIL, '_PORT');
  return LINK.test(textOf(link) ?? '') ? 'ignored' : 'foreign';
}

/** With no prefix, a variable is ours only if it starts with a real key. */
export function asShellVariable(name: string, destination: Destination, textOf: TextOf): Ownership {
  let top = destination;
  while (top.depth > 1) top = top.parent!;
  if (!top.isDeclared) return 'foreign';
  // The shell's USER and MAIL are not meant for the sections `user` and `mail`.
  const wantsJson =
    destination.depth === 1 && destination.types.length === 1 && destination.types[0] === 'object';
  if (wantsJson && !textOf(name)?.trimStart().startsWith('{')) return 'ignored';
  const upper = name.toUpperCase();
  return name !== upper && textOf(upper) !== undefined ? 'ignored' : 'ours';
}
