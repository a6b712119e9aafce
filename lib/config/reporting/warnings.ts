import { badArgument } from '../../checks/arguments.js';
import { showPath } from '../../path/format.js';
import { invalidError, type Issue } from '../problems.js';
import { issueOf, type Warning } from '../layers/layer-reader.js';

/**
 * What to do with warnings: log each, throw one error with them all, or pass each to a function.
 */
export type WarningHandler = 'log' | 'throw' | ((warning: Issue) => void);

const MAX_LINES = 10;

/** @internal */
export function toIssue({ origin, path, problem }: Warning): Issue {
  return issueOf(origin, path, problem);
}

/**
 * @internal Reports the warnings of a config. Each is reported once, however often the config is
 * reloaded.
 */
export class Warnings {
  readonly #given = new Set<string>();

  constructor(private readonly handler: WarningHandler) {
    if (typeof handler === 'function' || ['log', 'throw'].includes(handler)) return;
    throw badArgument('warnings', "'log', 'throw' or a function", handler);
  }

  get areErrors(): boolean {
    return this.handler === 'throw';
  }

  report(warnings: readonly Warning[]): void {
    if (this.handler === 'throw') {
      this.#throwAny(warnings.map(toIssue));
      return;
    }
    const fresh = warnings.filter(({ origin, path, problem }) => {
      const id = [origin.source, origin.given?.name, showPath(path), problem].join('\n');
      const isFresh = !this.#given.has(id);
      this.#given.add(id);
      return isFresh;
    });
    if (this.handler === 'log') this.#log(fresh);
    else for (const warning of fresh) this.handler.call(undefined, toIssue(warning));
  }

  #log(warnings: readonly Warning[]): void {
    for (const warning of warnings.slice(0, MAX_LINES)) {
      console.warn(`Config warning: ${toIssue(warning).message}`);
    }
    const more = warnings.length - MAX_LINES;
    if (more > 0) {
      console.warn(`Config warning: and ${more} more. warnings: 'throw' lists them all.`);
    }
  }

  #throwAny(issues: readonly Issue[]): void {
    if (issues.length === 0) return;
    const lines = issues.map(({ message }) => `  ${message}`);
    throw invalidError(issues, ['The config has warnings:', ...lines].join('\n'));
  }
}
