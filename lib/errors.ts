/**
 * The kind of failure, as the `code` of a `NestError`.
 *
 * @example
 * ```ts
 * const isTypo = (code: ErrorCode) => code === 'INVALID_PATH';
 * isTypo('CYCLE'); // => false
 * ```
 */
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

/**
 * The error that every function of this library throws. A write that throws has changed nothing.
 *
 * @example
 * ```ts
 * let caught;
 * try {
 *   set({ list: [1] }, 'list[5]', 2);
 * } catch (error) {
 *   if (error instanceof NestError) caught = error;
 * }
 * caught?.code; // => 'INDEX_OUT_OF_RANGE'
 * caught?.path; // => ['list', 5]
 * ```
 */
export class NestError extends Error {
  /**
   * The kind of failure. Test this and not the message, whose wording may change.
   *
   * @example
   * ```ts
   * new NestError('CYCLE', 'A loop').code; // => 'CYCLE'
   * ```
   */
  readonly code: ErrorCode;
  /**
   * The keys of the path at which the failure happened, if there is one.
   *
   * @example
   * ```ts
   * new NestError('CYCLE', 'A loop', { path: ['a', 0] }).path; // => ['a', 0]
   * ```
   */
  declare readonly path?: readonly unknown[];
  /**
   * For `CONFIG_INVALID`: each problem, with the path of its setting and the source of the value.
   *
   * @example
   * ```ts
   * let issues;
   * try {
   *   createConfig({ defaults: { port: 'x' }, schema: z.object({ port: z.int() }) });
   * } catch (error) {
   *   if (error instanceof NestError) issues = error.issues;
   * }
   * issues?.map(({ path, source }) => [path, source]); // => [[['port'], 'defaults']]
   * ```
   */
  declare readonly issues?: readonly {
    readonly path: readonly unknown[];
    readonly source: string;
    readonly message: string;
  }[];

  /**
   * Creates an error, with its own copy of `details.path`.
   *
   * @example
   * ```ts
   * new NestError('INVALID_VALUE', 'No port').message; // => 'No port'
   * ```
   */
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
 * @internal Makes `instanceof type` also accept instances from another copy of this library, such
 * as the CommonJS build beside the ESM one. Subclasses keep the ordinary test.
 */
export function brand(type: { prototype: object }, name: string): void {
  const symbol = Symbol.for(`nestmap.${name}`);
  Object.defineProperty(type.prototype, symbol, { value: true });
  Object.defineProperty(type, Symbol.hasInstance, {
    value(this: unknown, candidate: unknown): boolean {
      return this === type
        ? symbol in Object(candidate)
        : Function.prototype[Symbol.hasInstance].call(this, candidate);
    },
  });
}
