import { fillField } from '../../../data/properties.js';
import { Environment } from '../../layers/environment.js';
import type { Origin, Variable } from '../../layers/layer-reader.js';
import { endOfLine, scanValue, type Scanned } from './dotenv-value.js';
import type { Format } from './format.js';
import { Budget, VALUE, KEY } from './limits.js';
import type { FileText } from './file-text.js';

const NAME = /(?:export[ \t]+)?([\w.-]+)(?:[ \t]*=|:(?=[ \t]))[^\S\n]*/y;
const FIRST_WORD = /(?:export[ \t]+)?([\w.-]*)/y;
const NO_ASSIGNMENT = 'expected NAME=value, with a name of A to Z, digits, "_", "." and "-"';

/**
 * One `NAME=value`, which spans several lines if the value is quoted. A broken line is named by its
 * first word.
 */
interface Assignment {
  readonly name: string;
  /** The offset of the value. */
  readonly start: number;
  readonly scanned: Scanned;
}

function assignmentAt(text: string, at: number): Assignment {
  NAME.lastIndex = FIRST_WORD.lastIndex = at;
  const name = NAME.exec(text)?.[1];
  if (name !== undefined) {
    return { name, start: NAME.lastIndex, scanned: scanValue(text, NAME.lastIndex) };
  }
  const scanned = { end: endOfLine(text, at), problem: NO_ASSIGNMENT, at };
  return { name: FIRST_WORD.exec(text)![1]!, start: at, scanned };
}

function* assignmentsIn(fileText: FileText): Generator<Assignment> {
  const { text } = fileText;
  const budget = new Budget(fileText);
  const content = /\S/g;
  for (let found; (found = content.exec(text));) {
    const assignment = found[0] === '#' ? undefined : assignmentAt(text, found.index);
    content.lastIndex = assignment?.scanned.end ?? endOfLine(text, found.index);
    if (!assignment) continue;
    budget.spend(VALUE);
    budget.spend(KEY);
    yield assignment;
  }
}

/** The value of `assignment`. Throws if its line is broken. */
function valueOf({ scanned }: Assignment, fileText: FileText): string {
  if ('value' in scanned) return scanned.value;
  throw fileText.errorAt(scanned.at, scanned.problem);
}

/** Whether the value is in single quotes, which keep a reference from being filled in. */
function isLiteral({ scanned }: Assignment): boolean {
  return 'quote' in scanned && scanned.quote === "'";
}

/**
 * A variable from a `.env` file. A broken line throws only when it is read, as it may be for
 * another program.
 */
class FileVariable implements Variable {
  constructor(
    private readonly fileText: FileText,
    private readonly assignment: Assignment,
  ) {}

  get origin(): Origin {
    const { fileText, assignment } = this;
    return {
      source: fileText.name,
      given: { kind: 'variable', name: assignment.name },
      mayRefer: !isLiteral(assignment),
      isEmpty: 'value' in assignment.scanned && assignment.scanned.value === '',
      locate: () => fileText.positionAt(assignment.start),
    };
  }

  read(): string {
    const value = valueOf(this.assignment, this.fileText);
    if (!value.includes('\ufffd') || !this.fileText.isDamaged) return value;
    throw this.fileText.errorAt(this.assignment.start, 'it is not valid UTF-8. Save it as UTF-8');
  }
}

/** The variables in `fileText`. A broken line throws at once only if its variable `isNeeded`. */
export function variablesOf(
  fileText: FileText,
  isNeeded: (name: string) => boolean,
  dropsEmpty: boolean,
): Environment {
  const environment = new Environment(dropsEmpty);
  for (const assignment of assignmentsIn(fileText)) {
    const { name, scanned } = assignment;
    if (isNeeded(name)) valueOf(assignment, fileText);
    const mayRefer = 'value' in scanned && scanned.value.includes('${');
    environment.assign(name, new FileVariable(fileText, assignment), mayRefer);
  }
  return environment;
}

/** A flat record of strings, in which a later assignment wins. */
export const dotenv: Format = {
  parse(fileText) {
    const record = {};
    const literal = new Set<string>();
    for (const assignment of assignmentsIn(fileText)) {
      const value = valueOf(assignment, fileText);
      fillField(record, assignment.name, value);
      if (isLiteral(assignment) && value.includes('${')) literal.add(assignment.name);
      else literal.delete(assignment.name);
    }
    let environment: Environment | undefined;
    return {
      documents: [record],
      literal: [...literal],
      assignments: (name) =>
        (environment ??= variablesOf(fileText, () => false, false)).assignments(name),
    };
  },
  index(fileText) {
    const offsets = new Map<unknown, number>();
    for (const { name, start } of assignmentsIn(fileText)) offsets.set(name, start);
    return ([name]) => offsets.get(name);
  },
};
