// The errors for data that the schema refuses, or throws on.
import { kindOfNode } from '../../data/containers.js';
import { printable } from '../../display/quote.js';
import type { NestError } from '../../errors.js';
import { showPath } from '../../path/format.js';
import type { Keys } from '../../path/key.js';
import { historyOf, SCHEMA, writesTo } from '../merging/origins.js';
import type { MergedLayer } from '../merging/merged-layer.js';
import { invalidError, showPosition, withDiagnostic, type Issue } from '../problems.js';
import type { SchemaIssue } from '../schema/standard.js';
import { HOW_TO_SEE } from '../secrets/messages.js';
import type { Origin } from '../layers/layer-reader.js';

/**
 * Where a value was set: a position such as `config/default.yaml:2:9`, or else the name of its
 * source.
 */
export function placeOf({ source, locate }: Origin): string {
  return locate ? showPosition(locate()) : source;
}

/** Who has set a value: the last source, and the words for a message, with all positions. */
interface Blame {
  readonly source: string;
  words(): string;
}

/**
 * Which layers to name in an error about `path`. For an object, that is each layer that set a key
 * in it.
 */
function blame(layers: readonly MergedLayer[], path: Keys): Blame {
  const writes = writesTo(layers, path);
  const [last] = writes;
  if (!last) return { source: 'not set', words: () => 'not set' };
  const { source } = last.origin;
  if (last.value === undefined) return { source, words: () => `removed by ${source}` };
  const involved = kindOfNode(last.value) === 'object' ? writes : [last];
  return {
    source,
    words: () => `from ${involved.map(({ origin }) => placeOf(origin)).join(', ')}`,
  };
}

/** As `blame`, but also handles a value inside a section that a reference has brought in. */
function blameReference(layers: readonly MergedLayer[], path: Keys): Blame {
  const { origin } = historyOf(layers, path);
  if (origin === SCHEMA || writesTo(layers, path).length > 0) return blame(layers, path);
  return { source: origin.source, words: () => `from ${placeOf(origin)}` };
}

/** The message lists this many problems. The error's `issues` has them all. */
const MAX_LINES = 100;

/** One error for all `complaints`, each with the layer that set the value. */
export function complaintsError(
  complaints: readonly SchemaIssue[],
  layers: readonly MergedLayer[],
  adviceFor: (path: Keys) => string | undefined,
): NestError {
  const issues = complaints.map(({ path, message: said }): Issue => {
    const advice = adviceFor(path);
    const message = printable(advice ? `${said.replace(/\.$/, '')}. ${advice}.` : said);
    // Finding a position parses the file again, so that waits until somebody asks.
    return withDiagnostic({ path, source: blameReference(layers, path).source, message }, () => {
      const position = historyOf(layers, path).origin.locate?.();
      const words = position ? '' : ` (${blameReference(layers, path).words()})`;
      return { position, text: `${showPath(path)}${words}: ${message}` };
    });
  });
  const lines = issues
    .slice(0, MAX_LINES)
    .map(({ path, message }) =>
      printable(`  ${showPath(path)} (${blameReference(layers, path).words()}): ${message}`),
    );
  if (issues.length > MAX_LINES) {
    lines.push(
      `  These are the first ${MAX_LINES} of ${issues.length} problems. The error's issues has them all.`,
    );
  }
  return invalidError(issues, ['The config is not valid:', ...lines].join('\n'));
}

/**
 * The error for a schema that threw `cause`. There is no `reason` if its message may hold a secret.
 */
export function thrownError(
  cause: unknown,
  reason: string | undefined,
  mayKeepCause: boolean,
): NestError {
  const kind = (cause as Partial<Error> | undefined)?.name ?? 'error';
  const withheld = `its ${kind} is withheld, as it may hold a secret. ${HOW_TO_SEE}`;
  const message = printable(`The schema threw: ${reason ?? withheld}.`);
  return invalidError([{ path: [], source: 'schema', message }], message, mayKeepCause && cause);
}
