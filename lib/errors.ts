/** What went wrong, in a form that programs can test. */
export type ErrorCode =
  | 'INVALID_PATH'
  | 'INVALID_KEY'
  | 'INVALID_VALUE'
  | 'PATH_CONFLICT'
  | 'PATH_EXISTS'
  | 'INDEX_OUT_OF_RANGE'
  | 'CYCLE'
  | 'PATCH_FAILED'
  | 'CONFIG_MISSING'
  | 'CONFIG_SOURCE'
  | 'CONFIG_INVALID'
  | 'LIMIT';

/** The one error class of this library. A write that throws it has changed nothing. */
export class NestError extends Error {
  /** The kind of failure. Test this, not the message. */
  readonly code: ErrorCode;
  /** The keys of the place concerned, where there is one. */
  declare readonly path?: readonly unknown[];
  /** For `CONFIG_INVALID`: each problem, with the keys of its setting and the name of its source. */
  declare readonly issues?: readonly {
    readonly path: readonly unknown[];
    readonly source: string;
    readonly message: string;
  }[];

  /** Makes an error that holds its own copy of `details.path`. */
  constructor(
    code: ErrorCode,
    message: string,
    details: { path?: readonly unknown[] | undefined; cause?: unknown } = {},
  ) {
    super(message, details);
    this.code = code;
    if (details.path) this.path = [...details.path];
  }

  static {
    this.prototype.name = 'NestError';
    brand(this, 'NestError');
  }
}

/**
 * Makes `instanceof type` also accept instances from another copy of this library, such as the
 * CommonJS build beside the ESM one. Subclasses keep the ordinary test.
 * @internal
 */
export function brand(type: { prototype: object }, name: string): void {
  const mark = Symbol.for(`nestmap.${name}`);
  Object.defineProperty(type.prototype, mark, { value: true });
  Object.defineProperty(type, Symbol.hasInstance, {
    value(this: unknown, candidate: unknown): boolean {
      return this === type
        ? mark in Object(candidate)
        : Function.prototype[Symbol.hasInstance].call(this, candidate);
    },
  });
}
