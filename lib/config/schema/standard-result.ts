type Steps = readonly (PropertyKey | { readonly key: unknown })[];

/** What the `validate` of a Standard Schema gives. */
export interface StandardResult {
  readonly value?: unknown;
  readonly issues?: readonly {
    readonly message: string;
    readonly path?: Steps;
  }[];
}
