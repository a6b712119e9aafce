// Draws an `Explorer`. Only the rows in view get an element, and each is placed by its index.
import { sizeOf } from './files.js';

/** In pixels. The style sheet has the same height. */
export const ROW_HEIGHT = 32;
/** This many rows are drawn beyond each edge, so that scrolling shows no gap. */
const MARGIN = 10;

export const byId = (id) => document.getElementById(id);
const [scroller, tree, editor] = ['scroller', 'tree', 'editor'].map(byId);

const count = (number) => number.toLocaleString('en-US');
const sizeText = (bytes) =>
  bytes < 1e6
    ? `${count(Math.round(bytes / 1e3))} kB`
    : `${count(Math.round(bytes / 1e5) / 10)} MB`;

/** Setting the same text again would have a screen reader repeat it. */
function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

function place(element, index, level) {
  element.style.top = `${index * ROW_HEIGHT}px`;
  element.style.setProperty('--level', level);
}

/** A row keeps its element while it is in view, which a drag or a double click needs. */
function elementFor(explorer, index) {
  const { id, node, isOpen, level, position, siblings } = explorer.rows[index];
  const element = byId(`row-${id}`) ?? byId('row').content.firstElementChild.cloneNode(true);
  Object.assign(element, {
    id: `row-${id}`,
    title: node.value.name,
    ariaLevel: level,
    ariaPosInSet: position,
    ariaSetSize: siblings,
    ariaExpanded: node.value.isFolder ? isOpen : null,
    ariaSelected: index === explorer.index,
  });
  element.dataset.index = index;
  element.classList.toggle('cut', id === explorer.cutting);
  place(element, index, level);
  setText(element.querySelector('.name'), node.value.name);
  setText(element.querySelector('.size'), sizeText(sizeOf(node)));
  return element;
}

/** Draws the rows in view. The selected row is always drawn, since it stands for the focus. */
export function drawRows(explorer) {
  const first = Math.floor(scroller.scrollTop / ROW_HEIGHT) - MARGIN;
  const length = Math.ceil(scroller.clientHeight / ROW_HEIGHT) + 2 * MARGIN;
  const indexes = new Set(Array.from({ length }, (_, at) => first + at)).add(explorer.index);
  const elements = [...indexes]
    .filter((index) => index in explorer.rows)
    .sort((a, b) => a - b)
    .map((index) => elementFor(explorer, index));
  for (const element of [...tree.children]) if (!elements.includes(element)) element.remove();
  for (const [at, element] of elements.entries()) {
    if (tree.children[at] !== element) tree.insertBefore(element, tree.children[at]);
  }
}

function summaryOf({ matches, files }) {
  if (matches === undefined) return `${sizeText(sizeOf(files))} in all`;
  return matches === 1 ? '1 match' : `${matches === 0 ? 'No' : count(matches)} matches`;
}

export function draw(explorer) {
  const { rows, row, history, message, isProblem } = explorer;
  setText(byId('summary'), summaryOf(explorer));
  setText(byId('message'), isProblem ? '' : message);
  setText(byId('problem'), isProblem ? message : '');
  // Unlike `disabled`, this lets a button keep the focus.
  for (const button of document.querySelectorAll('[data-command]')) {
    const can = { undo: history.canUndo, redo: history.canRedo }[button.dataset.command];
    button.ariaDisabled = !(can ?? row);
  }

  tree.style.height = `${rows.length * ROW_HEIGHT}px`;
  drawRows(explorer);
  tree.setAttribute('aria-activedescendant', row ? `row-${row.id}` : '');

  const renamed = explorer.indexOf(explorer.renaming);
  editor.hidden = renamed < 0;
  editor.ariaInvalid = isProblem;
  if (renamed >= 0) place(editor, renamed, rows[renamed].level);
}

export function scrollToSelected(explorer) {
  byId(`row-${explorer.row?.id}`)?.scrollIntoView({ block: 'nearest' });
  drawRows(explorer);
}
