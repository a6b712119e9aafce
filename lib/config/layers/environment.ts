import { kindOf } from '../../display/quote.js';
import { isServiceLink } from './platform-variables.js';
import { refuse, type Origin, type Variable, type Variables } from './layer-reader.js';

/** The variables of the process or of one `.env` file. */
export class Environment {
  readonly #variables = new Map<string, Variable>();
  /** The earlier assignments to each name, which a later line may refer to, as in `A=${A}:b`. */
  readonly #earlier = new Map<string, Variable[]>();

  /** The variables in `record`, or else in `process.env`. */
  static of(record?: object, dropsEmpty = false): Environment {
    const given = record ?? (globalThis as { process?: { env: object } }).process?.env ?? {};
    const environment = new Environment(dropsEmpty, given);
    for (const [name, text] of Object.entries(given) as [string, unknown][]) {
      if (text === undefined) continue;
      const isEmpty = text === '';
      const origin: Origin = { source: `env ${name}`, given: { kind: 'variable', name }, isEmpty };
      const read = (): string => {
        if (typeof text === 'string') return text;
        throw refuse(origin, [], `is ${kindOf(text)}, and must be a string`);
      };
      environment.assign(name, { origin, read });
    }
    return environment;
  }

  constructor(
    /** Whether an empty variable counts as unset. */
    private readonly dropsEmpty: boolean,
    private readonly record: object = {},
  ) {}

  /** Sets `name`. The earlier value is kept only if the new text `mayRefer` to it. */
  assign(name: string, variable: Variable, mayRefer = false): void {
    if (this.dropsEmpty && variable.origin.isEmpty) return;
    const last = this.#variables.get(name);
    if (!last || !mayRefer) this.#earlier.delete(name);
    else if (this.#earlier.has(name)) this.#earlier.get(name)!.push(last);
    else this.#earlier.set(name, [last]);
    this.#variables.set(name, variable);
  }

  delete(name: string): void {
    this.#variables.delete(name);
  }

  names(): string[] {
    return [...this.#variables.keys()];
  }

  /** The variable `name`, unless Kubernetes has made it to describe a service. */
  get(name: string): Variable | undefined {
    return isServiceLink(name, this.textOf) ? undefined : this.#find(name);
  }

  readonly textOf = (name: string): string | undefined => this.#find(name)?.read();

  readonly assignments: Variables = (name) => {
    const last = this.get(name);
    return last ? [...(this.#earlier.get(name) ?? []), last] : [];
  };

  /** On Windows, `process.env` finds `ProgramData` by the name `PROGRAMDATA` too. */
  #find(name: string): Variable | undefined {
    const variable = this.#variables.get(name);
    if (variable || typeof Reflect.get(this.record, name) !== 'string') return variable;
    // The record has this exact name, so the variable was deleted here on purpose.
    if (Object.keys(this.record).includes(name)) return undefined;
    const actualName = this.names().find((it) => it.toUpperCase() === name.toUpperCase());
    return actualName === undefined ? undefined : this.#variables.get(actualName);
  }
}
