// The interface between a load and a layer. A layer knows nothing of merging or validating.
import type { MergeOptions } from '../../data/merge/options.js';
import { printable } from '../../display/quote.js';
import type { NestError } from '../../errors.js';
import type { Keys } from '../../path/key.js';
import type { Data } from '../data.js';
import type { Destination } from '../naming/destination.js';
import type { Exemptions } from '../schema/exemptions.js';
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
  /** The variable, flag or secret file whose text became the value. */
  readonly given?: { readonly kind: 'variable' | 'flag' | 'secret file'; readonly name: string };
  /** Whether references in the value are filled in. */
  readonly mayRefer?: boolean;
  readonly isSecret?: boolean;
  /** Whether each key is meant as a setting, as in a file, so that a dropped one gets a warning. */
  readonly isChecked?: boolean;
  /** Whether the value came from a variable with no text, such as `PORT=`. */
  readonly isEmpty?: boolean;
  /** Whether the variable may be meant for another program. It then causes no error or warning. */
  readonly isForeign?: boolean;
  readonly locate?: (() => Position) | undefined;
  /** Resolves the name in `given` again with another resolver, to find a key that it has missed. */
  readonly destinationsIn?: (resolver: Resolver) => Destination[];
}

/**
 * A single value from a variable, flag or secret file. It replaces what is at its path, but objects
 * merge.
 */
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

/** Gives all assignments to the variable `name`, in order. The last one is in effect. */
export type Variables = (name: string) => readonly Variable[];

/** A warning before its message is put together. */
export interface Warning {
  readonly path: Keys;
  readonly origin: Origin;
  /** The part of the message after the source's name, such as `sets db.hots, which…`. */
  readonly problem: string;
  /** Whether to drop the warning, given the config's final value at `path`. */
  readonly isClearedBy?: (value: unknown) => boolean;
}

/**
 * Gets the error for a misfit: a text that cannot replace the value below it, as `APP_PORT=high`
 * over `port: 80`. A load throws that error. If this function returns, the text is left out.
 */
export type MisfitHandler = (error: NestError) => void;

export const throwMisfit: MisfitHandler = (error) => {
  throw error;
};

/** What a layer can use while it is read. */
export interface Context {
  /** The frozen merge of the lower layers. */
  readonly below: Data;
  /** The merged data after each of the lower layers. */
  readonly history: readonly Data[];
  /** Finds the setting for a name, in `below` and in the schema. */
  readonly resolver: Resolver;
  readonly merge: MergeOptions | undefined;
  readonly hasReferences: boolean;
  /** The variables that the lower layers offer. */
  readonly variables: Variables;
  /** The absolute paths of the files that this load has merged so far. A file adds its own. */
  readonly filesRead: string[];
  readonly onMisfit: MisfitHandler;
  warn(warning: Warning): void;
}

/** The file that a layer's data came from. */
export interface DataFile {
  /** Where the value at `path` of the data is written. */
  locate(path: Keys): Position;
  /** Whether the top-level `key` is no setting, such as a key that only holds a YAML anchor. */
  isHelperKey(key: unknown): boolean;
  /** The groups of paths that hold one and the same value, as a YAML anchor and its aliases do. */
  readonly aliases?: (() => Keys[][]) | undefined;
  /** The lines of a `.env` file that is read as data. */
  readonly assignments?: Variables | undefined;
}

/**
 * What a layer gives: data to merge, or single values. Its containers must be copies that nobody
 * else holds.
 */
export interface LayerContent {
  /** The layers to read in the place of this one, as for a file that extends others. */
  readonly parts?: readonly LayerReader[] | undefined;
  readonly data?: Data | undefined;
  /** The single values. If there is `data` too, these only give the origins of values in it. */
  readonly settings?: readonly Setting[] | undefined;
  readonly file?: DataFile | undefined;
  /** The variables that this layer offers to references. */
  readonly variables?: Variables | undefined;
  /** The flags that fit no setting, which may belong to the program. */
  readonly unknownFlags?: readonly Origin[] | undefined;
  /** The values in this layer that the schema must not convert. */
  readonly exemptions?: Exemptions | undefined;
  /** The paths whose values this layer has replaced whole. */
  readonly replaced?: readonly Keys[] | undefined;
}

/**
 * The internal form of a layer. Unlike the public `Layer`, it sees the schema, and gives origins
 * and warnings.
 */
export interface LayerReader<Result = LayerContent | undefined> {
  readonly name: string;
  readContent(context: Context): Result;
  readonly watch?: ((changed: () => void) => () => void) | undefined;
  /** The name of the variable that sets `path` in this layer, if any. */
  variableFor?(path: Keys, resolver: Resolver): string | undefined;
  /** The name of the flag that sets `path` in this layer, if any. */
  flagFor?(path: Keys, resolver: Resolver): string | undefined;
}

/**
 * An issue that names `origin` and then states `problem`: "The variable APP_PORT sets port, so it
 * must be…". `partner` is the name of a second variable or flag that is at fault too.
 */
export function issueOf(origin: Origin, path: Keys, problem: string, partner?: string): Issue {
  const { source, given, locate } = origin;
  const position = locate?.();
  const place = position && showPosition(position);
  const name =
    given &&
    (partner
      ? `The ${given.kind}s ${given.name} and ${partner}`
      : `The ${given.kind} ${given.name}`);
  const subject = place && given?.kind === 'variable' ? `${name!} in ${place}` : (name ?? place);
  const predicate = `${problem}${problem.endsWith('?') ? '' : '.'}`;
  const message = printable(`${subject ?? source} ${predicate}`);
  const text = position ? `${name ?? 'This'} ${predicate}` : message;
  return withDiagnostic({ path: [...path], source, message }, () => ({ position, text }));
}

/**
 * The error for one issue from `issueOf`. `problem` must not quote the value, which may be a
 * secret.
 */
export function refuse(origin: Origin, path: Keys, problem: string): NestError {
  return invalidError([issueOf(origin, path, problem)]);
}
