// What each key and button does. The keys for moving about are those of the WAI-ARIA tree pattern.
import { byId, ROW_HEIGHT } from './view.js';

const rowsPerPage = () => Math.floor(byId('scroller').clientHeight / ROW_HEIGHT);

/** Each takes the explorer. All but `undo` and `redo` need a selected row. */
export const COMMANDS = {
  up: (it) => it.select(it.index - 1),
  down: (it) => it.select(it.index + 1),
  pageUp: (it) => it.select(it.index - rowsPerPage()),
  pageDown: (it) => it.select(it.index + rowsPerPage()),
  first: (it) => it.select(0),
  last: (it) => it.select(Infinity),
  enter(it) {
    if (!it.row.isOpen) it.toggle();
    else if (it.rows[it.index + 1]?.parent === it.row) it.select(it.index + 1);
  },
  leave(it) {
    if (it.row.isOpen) it.toggle();
    else if (it.row.parent) it.select(it.indexOf(it.row.parent.id));
  },
  toggle: (it) => it.toggle(),
  rename: (it) => it.startRenaming(),
  remove: (it) => it.remove(),
  moveUp: (it) => it.shift(-1),
  moveDown: (it) => it.shift(1),
  moveOut: (it) => it.moveOut(),
  cut: (it) => it.cut(),
  paste: (it) => it.paste(),
  sortByName: (it) => it.sort('name'),
  sortBySize: (it) => it.sort('size'),
  undo: (it) => it.undo(),
  redo: (it) => it.redo(),
  cancel: (it) => it.cancel(),
};

const KEYS = {
  arrowup: 'up',
  arrowdown: 'down',
  pageup: 'pageUp',
  pagedown: 'pageDown',
  home: 'first',
  end: 'last',
  arrowright: 'enter',
  arrowleft: 'leave',
  enter: 'toggle',
  f2: 'rename',
  delete: 'remove',
  escape: 'cancel',
  'alt+arrowup': 'moveUp',
  'alt+arrowdown': 'moveDown',
  'alt+arrowleft': 'moveOut',
  'ctrl+backspace': 'remove',
  'ctrl+x': 'cut',
  'ctrl+v': 'paste',
  'ctrl+z': 'undo',
  'ctrl+y': 'redo',
  'ctrl+shift+z': 'redo',
};

/** The name of the command for a key event. The Command key of a Mac counts as Ctrl. */
export function commandFor({ key, ctrlKey, metaKey, altKey, shiftKey }) {
  const held = [(ctrlKey || metaKey) && 'ctrl', altKey && 'alt', shiftKey && 'shift'];
  return KEYS[[...held.filter(Boolean), key.toLowerCase()].join('+')];
}

let typed = { text: '', time: -Infinity };

/** Selects the next row whose name starts with the letters typed in quick succession. */
export function typeAhead(explorer, { key, timeStamp }) {
  const start = timeStamp - typed.time < 700 ? typed.text : '';
  typed = { text: start + key.toLowerCase(), time: timeStamp };
  const fits = ({ node }) => node.value.name.toLowerCase().startsWith(typed.text);
  const from = explorer.index + (start === '' ? 1 : 0);
  const later = explorer.rows.findIndex((row, at) => at >= from && fits(row));
  const index = later >= 0 ? later : explorer.rows.findIndex(fits);
  if (index >= 0) explorer.select(index);
}
