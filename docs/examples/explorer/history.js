/** Undo and redo by keeping each version. A version costs only the branches that have changed. */
export class History {
  #past = [];
  #future = [];

  constructor(present) {
    this.present = present;
  }

  get canUndo() {
    return this.#past.length > 0;
  }

  get canRedo() {
    return this.#future.length > 0;
  }

  /** `label` says what the step to `next` was about. `undo` and `redo` return it. */
  push(next, label) {
    if (next === this.present) return;
    this.#past.push({ version: this.present, label });
    this.#future = [];
    this.present = next;
  }

  undo() {
    return this.#step(this.#past, this.#future);
  }

  redo() {
    return this.#step(this.#future, this.#past);
  }

  #step(from, to) {
    const { version, label } = from.pop();
    to.push({ version: this.present, label });
    this.present = version;
    return label;
  }
}
