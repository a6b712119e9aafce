// What the explorer shows, and what the user can do. The page calls a method, and then draws.
import { move, Refusal, remove, rename, sort } from './files.js';
import { History } from './history.js';
import { rowsOf } from './rows.js';

const quoted = ({ node }) => `“${node.value.name}”`;

export class Explorer {
  rows = [];
  /** The number of rows that match the search, if there is a search. */
  matches;
  /** The index of the selected row. */
  index = 0;
  /** The ids of the row that is being renamed, and of the row that waits to be pasted. */
  renaming;
  cutting;
  message = '';
  isProblem = false;

  #text = '';
  /** The folders that the user has opened or closed: without a search, and in the present search. */
  #toggled = { browsing: new Set(), searching: new Set() };

  constructor(files) {
    this.history = new History(files);
    this.#list();
  }

  get files() {
    return this.history.present;
  }

  /** The selected row, or `undefined` if there are no rows. */
  get row() {
    return this.rows[this.index];
  }

  indexOf(id) {
    return this.rows.findIndex((row) => row.id === id);
  }

  select(index) {
    this.index = Math.max(0, Math.min(index, this.rows.length - 1));
  }

  search(text) {
    const id = this.row?.id;
    this.#text = text.trim();
    this.#toggled.searching = new Set();
    this.#say('');
    this.#list();
    this.select(0);
    if (this.#text === '') this.#reveal(id);
  }

  /** Opens or closes the selected folder. */
  toggle() {
    const { id, node } = this.row;
    if (!node.value.isFolder) return;
    if (!this.#folders.delete(id)) this.#folders.add(id);
    this.#list();
  }

  startRenaming() {
    this.cancel();
    this.renaming = this.row.id;
  }

  rename(name) {
    const id = this.renaming;
    this.#edit(id, (files) => rename(files, id, name.trim()), '');
  }

  remove() {
    const { row } = this;
    this.#edit(row.id, (files) => remove(files, row.id), `Deleted ${quoted(row)}.`);
  }

  move(id, where, otherId) {
    const { name } = this.files.get(this.files.pathOf(id));
    this.#edit(id, (files) => move(files, id, where, otherId), `Moved “${name}”.`);
  }

  /** Moves the selected row up (-1) or down (1) among the siblings that are shown. */
  shift(step) {
    const { id, parent, position } = this.row;
    const other = this.rows.find(
      (row) => row.parent === parent && row.position === position + step,
    );
    if (other) this.move(id, step < 0 ? 'before' : 'after', other.id);
  }

  /** Moves the selected row out of its folder, to just after that folder. */
  moveOut() {
    const { id, parent } = this.row;
    if (parent) this.move(id, 'after', parent.id);
  }

  cut() {
    this.cutting = this.row.id;
    this.#say(`Select the place for ${quoted(this.row)}, and paste it there.`);
  }

  paste() {
    const { id, node } = this.row;
    if (this.cutting === undefined)
      this.#say('First cut the file or folder that you want to move.');
    else this.move(this.cutting, node.value.isFolder ? 'into' : 'after', id);
  }

  /** Sorts the selected folder if it is open, and else the folder that the selected row is in. */
  sort(by) {
    const folder = this.row.isOpen ? this.row : this.row.parent;
    const path = folder ? this.files.pathOf(folder.id) : [];
    const message = `Sorted ${folder ? quoted(folder) : 'the top folder'} by ${by}.`;
    this.#edit(this.row.id, (files) => sort(files, path, by), message);
  }

  undo() {
    if (this.history.canUndo) this.#show(this.history.undo(), 'Undone.');
  }

  redo() {
    if (this.history.canRedo) this.#show(this.history.redo(), 'Redone.');
  }

  cancel() {
    this.renaming = this.cutting = undefined;
    this.#say('');
  }

  /** Keeps the version that `change` makes of the row `id`. If that is refused, says why. */
  #edit(id, change, message) {
    try {
      this.history.push(change(this.files), id);
      this.#show(id, message);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.#say(error.message, true);
    }
  }

  #show(id, message) {
    this.cancel();
    this.#say(message);
    this.#list();
    this.#reveal(id);
  }

  /** Opens the folders above the row `id`, and selects that row if it is there. */
  #reveal(id) {
    for (const step of this.files.pathOf(id) ?? []) {
      const index = this.indexOf(step);
      if (index < 0) return;
      this.index = index;
      if (step !== id && !this.row.isOpen) this.toggle();
    }
  }

  get #folders() {
    return this.#text === '' ? this.#toggled.browsing : this.#toggled.searching;
  }

  #list() {
    Object.assign(this, rowsOf(this.files, this.#text, this.#folders));
    this.select(this.index);
  }

  #say(message, isProblem = false) {
    Object.assign(this, { message, isProblem });
  }
}
