/** A YAML value without quotes that may be meant in more than one way, until its place is known. */
export class Bare {
  constructor(
    /** What YAML itself makes of it. */
    readonly value: unknown,
    /** What it is where a boolean or a string is wanted, or `undefined` if nothing is written. */
    readonly otherwise: boolean | string | undefined,
  ) {}
}
