/**
 * Removes a key in `merge`, when it is that key's value in the later input.
 *
 * @example
 * ```ts
 * merge({ tls: true, port: 1 }, { tls: DELETE }); // => { port: 1 }
 * ```
 */
export const DELETE: unique symbol = Symbol.for('nestmap.DELETE');
