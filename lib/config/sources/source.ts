// What a load asks of a source, and what it gets. Sources know nothing of merging or validating.
import type { MergeOptions } from '../../data/merge/options.js';
import { printable } from '../../display/quote.js';
import type { NestError } from '../../errors.js';
import type { Keys } from '../../path/key.js';
import type { Data } from '../data.js';
import type { Slot } from '../naming/slot.js';
import type { FinishedAt } from '../schema/finished.js';
import type { Resolver } from '../naming/resolver.js';
import {
  invalidError,
  showPosition,
  withDiagnostic,
  type Issue,
  type Position,
} from '../problems.js';

/** Where a single value came from, and how it is to be treated. */
export interface Origin {
  /** The source, as `explain` gives it. */
  readonly source: string;
  /** The variable, flag or secret file that gave it as text. */
  readonly given?: { readonly kind: 'variable' | 'flag' | 'secret file'; readonly name: string };
  /** Whether references in it are filled in. */
  readonly mayRefer?: boolean;
  readonly isSecret?: boolean;
  /** Whether it is a variable with no text. */
  readonly isEmpty?: boolean;
  /** Whether it may well be meant for some other program, so that it gets no error or warning. */
  readonly isForeign?: boolean;
  readonly locate?: (() => Position) | undefined;
  /** The places that the name in `given` may mean among other keys than those it was read with. */
  readonly slotsIn?: (resolver: Resolver) => Slot[];
}

/** One value, which replaces what is at its path. Only an object is merged into an object. */
export interface Setting {
  readonly path: Keys;
  readonly value: unknown;
  readonly origin: Origin;
}

/** The text of a variable. It is read only if it is needed, and that may throw. */
export interface Variable {
  read(): string;
  readonly origin: Origin;
}

/** Gives each assignment to the variable of a name, first to last. The last one holds. */
export type Variables = (name: string) => readonly Variable[];

/** A warning in the making. */
export interface Warning {
  readonly path: Keys;
  readonly origin: Origin;
  /** What is wrong, to follow the name of the source: `sets db.hots, which…`. */
  readonly problem: string;
  /** Whether it has come to nothing, given the config's value at its path. */
  readonly isMoot?: (value: unknown) => boolean;
}

/** What a source may know while it is read. */
export interface Context {
  /** The frozen result of the earlier sources. */
  readonly below: Data;
  /** What that was after each of those sources. */
  readonly history: readonly Data[];
  /** Finds places in `below` and in the schema, which know their types. */
  readonly resolver: Resolver;
  readonly merge: MergeOptions | undefined;
  readonly hasReferences: boolean;
  warn(warning: Warning): void;
}

/** The file behind a source's data. */
export interface DataFile {
  /** Where the value at `path` of the data is written. */
  locate(path: Keys): Position;
  /** Whether the top-level `key` is there for the file's own sake, and is no setting. */
  isScaffolding(key: unknown): boolean;
  /** The groups of paths that hold one and the same value, as a YAML anchor and its aliases do. */
  readonly aliases?: (() => Keys[][]) | undefined;
  /** The lines of a `.env` file that is read as data. */
  readonly assignments?: Variables | undefined;
}

/** What a source gives: data to merge, or single values. Nobody else may hold its containers. */
export interface Contribution {
  readonly data?: Data | undefined;
  /** With `data`, these only say more about the values in it. */
  readonly settings?: readonly Setting[] | undefined;
  readonly file?: DataFile | undefined;
  /** What it has for references to draw on. */
  readonly variables?: Variables | undefined;
  /** The flags that fit no setting, which may belong to the program. */
  readonly strays?: readonly Origin[] | undefined;
  /** The values in it that the schema is not to convert. */
  readonly finished?: readonly FinishedAt[] | undefined;
  /** The paths whose values it has replaced whole. */
  readonly replaced?: readonly Keys[] | undefined;
}

/** One source of config, as a load sees it. */
export interface Source<Result = Contribution | undefined> {
  readonly name: string;
  contribute(context: Context): Result;
  readonly watch?: ((changed: () => void) => () => void) | undefined;
  /** The variable that sets `path` through this source, if one does. */
  variableFor?(path: Keys, resolver: Resolver): string | undefined;
  /** The flag that sets `path` through this source, if one does. */
  flagFor?(path: Keys, resolver: Resolver): string | undefined;
}

/** The issue that says of `origin` that it has `problem`. */
export function issueOf(origin: Origin, path: Keys, problem: string): Issue {
  const { source, given, locate } = origin;
  const position = locate?.();
  const place = position && showPosition(position);
  const name = given && `The ${given.kind} ${given.name}`;
  const subject = place && given?.kind === 'variable' ? `${name!} in ${place}` : (name ?? place);
  const predicate = `${problem}${problem.endsWith('?') ? '' : '.'}`;
  const message = printable(`${subject ?? source} ${predicate}`);
  const text = position ? `${name ?? 'This'} ${predicate}` : message;
  return withDiagnostic({ path: [...path], source, message }, { position, text });
}

/** The error that says of `origin` that it has `problem`, which must not quote its text. */
export function refuse(origin: Origin, path: Keys, problem: string): NestError {
  return invalidError([issueOf(origin, path, problem)]);
}
