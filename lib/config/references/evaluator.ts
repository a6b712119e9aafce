// Evaluates text with references in it. A chain of references may be very long, so this uses
// generators and an explicit stack instead of recursion.
import { kindOf, printable } from '../../display/quote.js';
import { NestError } from '../../errors.js';
import type { Keys } from '../../path/key.js';
import { walkNodes } from '../data.js';
import { refuse, type Origin, type Variable } from '../layers/layer-reader.js';
import { parseTemplate, wholeReference, type Reference, type Template } from './template.js';

const MAX_CHARACTERS = 16 * 2 ** 20;
const MAX_VALUES = 500_000;
const MAX_LINKS_SHOWN = 20;

/**
 * A text whose references are not filled in yet: a value of the config, or a variable in a file.
 */
export interface Pending {
  /** The path or name that stands for this text in an error's chain, as in `url → host → HOST`. */
  readonly label: string;
  readonly path: Keys;
  readonly text: string;
  readonly origin: Origin;
  readonly isSecret: boolean;
  /** The variable that has this text, or `undefined` for a value of the config. */
  readonly variable?: Variable;
  /** Receives the value once the references are filled in. */
  finish(result: Evaluated): void;
}

export interface Evaluated {
  readonly value: unknown;
  /**
   * Whether the value is text from a variable or a fallback, and still has to be converted to a
   * type.
   */
  readonly isText: boolean;
  /** The paths in the value that are secret. */
  readonly secrets: readonly Keys[];
}

/** A computation that yields each pending text whose value it needs first. */
export type Evaluation<T> = Generator<Pending, T, void>;

/** Looks up names. In each method, `asker` is the text that holds the reference. */
export interface Scope {
  /** What `name` stands for, or `undefined` if it is missing. */
  lookUp(name: string, asker: Pending): Evaluation<Evaluated | undefined>;
  /**
   * Whether `name` may be missing, as in a partial check. The text that needs it then has no value.
   */
  mayLack(name: string, asker: Pending): boolean;
  /** Whether some key starts with `name` and a dash, as `pool-size` does for `pool`. */
  startsDashedKey(name: string, asker: Pending): boolean;
}

/** The result for a text that needs a name which is missing, and is allowed to be. */
const UNKNOWN: Evaluated = { value: undefined, isText: false, secrets: [] };
const NOTHING: Evaluated = { value: '', isText: true, secrets: [] };

function isEmpty({ value }: Evaluated): boolean {
  return value === '' || value === null;
}

/**
 * Whether an error may quote `name`. Inside a password, `${abc}` may just be part of the password.
 */
function isShown(name: string, { isSecret }: Pending, isWhole: boolean): boolean {
  return !isSecret || isWhole || /^[A-Z][A-Z\d_]+$/.test(name);
}

export class Evaluator {
  /** The texts being evaluated. Each one is waiting for the next. */
  readonly #chain: [Pending, Evaluation<Evaluated>][] = [];
  readonly #underWay = new Set<Pending>();
  #characters = 0;
  #values = 0;

  constructor(private readonly scope: Scope) {}

  /** Evaluates `first`, after all the texts that it refers to. */
  finish(first: Pending): void {
    this.#start(first);
    for (let top; (top = this.#chain.at(-1));) {
      const [pending, evaluation] = top;
      const step = evaluation.next();
      if (!step.done) {
        this.#start(step.value);
        continue;
      }
      this.#count(step.value.value);
      pending.finish(step.value);
      this.#underWay.delete(pending);
      this.#chain.pop();
    }
  }

  #start(pending: Pending): void {
    if (this.#underWay.has(pending)) this.#fail('refers back to itself', pending.label);
    this.#underWay.add(pending);
    this.#chain.push([pending, this.#evaluate(pending)]);
  }

  *#evaluate(pending: Pending): Evaluation<Evaluated> {
    const template = parseTemplate(pending.text, (problem) => this.#fail(problem));
    return yield* this.#fill(template, pending, false);
  }

  *#fill(template: Template, pending: Pending, isText: boolean): Evaluation<Evaluated> {
    const whole = wholeReference(template);
    if (whole) return yield* this.#follow(whole, pending, true);

    let [value, isSecret] = ['', false];
    for (const part of template) {
      if (typeof part === 'string') {
        value += part;
      } else {
        const result = yield* this.#follow(part, pending, false);
        if (result.value === undefined) return UNKNOWN;
        isSecret ||= result.secrets.length > 0;
        value += this.#toText(result.value, part.name);
      }
      if (value.length > MAX_CHARACTERS) this.#runaway();
    }
    return { value, isText, secrets: isSecret ? [[]] : [] };
  }

  *#follow(reference: Reference, pending: Pending, isWhole: boolean): Evaluation<Evaluated> {
    const { name, operator, argument, written } = reference;
    const mayBeKey = operator !== undefined && operator !== ':-';
    const key = mayBeKey ? yield* this.scope.lookUp(written, pending) : undefined;
    if (key) return key;
    // Beside `pool-size`, `${pool-sise}` is a misspelt key, and not the text "sise".
    if (operator === '-' && this.scope.startsDashedKey(name, pending)) {
      this.#missing(written, pending, isWhole);
    }

    const found = yield* this.scope.lookUp(name, pending);
    const isSet = found !== undefined && (!operator?.startsWith(':') || !isEmpty(found));
    if (operator === ':+') return isSet ? yield* this.#fill(argument, pending, true) : NOTHING;
    if (isSet) return found;
    const isNeeded = operator === undefined || operator === ':?';
    if (isNeeded && this.scope.mayLack(name, pending)) return UNKNOWN;
    if (operator === undefined) this.#missing(name, pending, isWhole);
    if (operator !== ':?') return yield* this.#fill(argument, pending, true);
    const message = written.slice(name.length + operator.length).replace(/\.$/, '');
    const shown = isShown(name, pending, isWhole) ? [name, message] : ['…'];
    return this.#fail('needs a value that is missing or empty', ...shown);
  }

  #missing(name: string, pending: Pending, isWhole: boolean): never {
    if (name === pending.label) this.#fail('refers back to itself, and is no variable', name);
    const problem = 'refers to a name that is no setting and no variable';
    const shown = isShown(name, pending, isWhole) ? name : '…';
    return this.#fail(problem, shown, 'Set it, or write ${name:-fallback}');
  }

  #toText(value: unknown, name: string): string {
    if (value instanceof Date) return value.toISOString();
    if (['string', 'number', 'bigint', 'boolean'].includes(typeof value)) return String(value);
    if (value instanceof URL) return value.href;
    return this.#fail(`puts ${kindOf(value)} into text`, name);
  }

  #count(result: unknown): void {
    walkNodes(result, ({ value }) => {
      this.#characters += typeof value === 'string' ? value.length : 0;
      if (++this.#values > MAX_VALUES || this.#characters > MAX_CHARACTERS) this.#runaway();
    });
  }

  #runaway(): never {
    const [{ label, path }] = this.#chain.at(-1)!;
    const problem = `At ${label}, references have made more than 16 MiB of text or 500,000 values`;
    throw new NestError('LIMIT', printable(`${problem}. Refer to less.`), { path });
  }

  /** Throws for the current text. The message shows the chain of references, ending with `last`. */
  #fail(problem: string, last?: string, advice?: string): never {
    const links = [...this.#chain.map(([{ label }]) => label), ...(last ? [last] : [])];
    if (links.length > MAX_LINKS_SHOWN) links.splice(1, links.length - MAX_LINKS_SHOWN, '…');
    const [{ origin, path }] = this.#chain.at(-1)!;
    throw refuse(origin, path, `${problem}: ${links.join(' → ')}${advice ? `. ${advice}` : ''}`);
  }
}
