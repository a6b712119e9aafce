/** As a value in the later input of `merge`, removes that key from the result. */
export const DELETE: unique symbol = Symbol.for('nestmap.DELETE');
