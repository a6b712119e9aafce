/**
 * An unquoted YAML value whose meaning depends on the setting's type. `no` may be text or `false`,
 * and `01234` may be a number or text. `resolve-by-type.ts` decides once the type is known.
 */
export class AmbiguousScalar {
  constructor(
    /** The meaning that YAML gives the value: the text `no`, or the number 1234. */
    readonly value: unknown,
    /**
     * The other meaning: the boolean for `no`, or the text for `01234`. `undefined` for an empty
     * value.
     */
    readonly otherwise: boolean | string | undefined,
  ) {}
}
