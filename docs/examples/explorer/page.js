// Turns keys, clicks and drags into calls of the explorer. The tree as a whole keeps the focus, and
// `aria-activedescendant` names the selected row, so no focus is lost when a row goes.
import { commandFor, COMMANDS, typeAhead } from './commands.js';
import { Explorer } from './explorer.js';
import { treeOf } from './files.js';
import { sampleRows } from './sample.js';
import { byId, draw, drawRows, scrollToSelected } from './view.js';

const explorer = new Explorer(treeOf(sampleRows()));
const [search, scroller, tree, editor] = ['search', 'scroller', 'tree', 'editor'].map(byId);
const focusTree = () => tree.focus({ preventScroll: true });

function show() {
  draw(explorer);
  scrollToSelected(explorer);
}

function run(command) {
  if (!explorer.row && command !== 'undo' && command !== 'redo') return;
  COMMANDS[command](explorer);
  show();
  if (command !== 'rename') return;
  editor.value = explorer.row.node.value.name;
  editor.select();
  editor.focus();
}

// Keys

tree.onkeydown = (event) => {
  const command = commandFor(event);
  const isLetter = event.key.length === 1 && !event.ctrlKey && !event.metaKey && !event.altKey;
  if (!command && !isLetter) return;
  event.preventDefault();
  if (command) return run(command);
  typeAhead(explorer, event);
  show();
};

editor.onkeydown = ({ key, isComposing }) => {
  if (isComposing || (key !== 'Enter' && key !== 'Escape')) return;
  if (key === 'Enter') explorer.rename(editor.value);
  else explorer.cancel();
  // A name that is refused stays in the editor.
  if (explorer.renaming === undefined) focusTree();
  show();
};

editor.onblur = () => {
  if (explorer.renaming === undefined) return;
  explorer.rename(editor.value);
  draw(explorer);
};

search.oninput = () => {
  explorer.search(search.value);
  show();
};

search.onkeydown = (event) => {
  if (event.key !== 'ArrowDown') return;
  event.preventDefault();
  focusTree();
};

// Clicks

for (const button of document.querySelectorAll('[data-command]')) {
  button.onclick = ({ detail }) => {
    // The second click of a double click would delete the next row too.
    if (detail < 2 || button.dataset.command !== 'remove') run(button.dataset.command);
  };
}

const elementOf = ({ target }) => target.closest('[role=treeitem]');
const rowOf = (event) => explorer.rows[elementOf(event)?.dataset.index];

tree.onclick = (event) => {
  const [row, part] = [rowOf(event), event.target.className];
  if (!row || (event.detail > 1 && part === 'remove')) return;
  explorer.select(explorer.indexOf(row.id));
  if (part === 'toggle' || part === 'remove') run(part);
  else if (part === 'name' && event.detail === 2) run('rename');
  else draw(explorer);
};

// Drags

let dragged;

/** The top of a row means before it, and the bottom after it or, for an open folder, first in it. */
function dropZone(event) {
  const { node, isOpen } = rowOf(event);
  const { top, height } = elementOf(event).getBoundingClientRect();
  const share = (event.clientY - top) / height;
  if (share < (node.value.isFolder ? 0.3 : 0.5)) return 'before';
  return node.value.isFolder && (isOpen || share < 0.7) ? 'into' : 'after';
}

const clearMark = () => tree.querySelector('[data-drop]')?.removeAttribute('data-drop');

tree.ondragstart = (event) => void (dragged = rowOf(event)?.id);
tree.ondragleave = clearMark;
tree.ondragend = () => void (dragged = undefined);

tree.ondragover = (event) => {
  clearMark();
  if (dragged === undefined || !rowOf(event) || rowOf(event).id === dragged) return;
  event.preventDefault();
  elementOf(event).dataset.drop = dropZone(event);
};

tree.ondrop = (event) => {
  event.preventDefault();
  clearMark();
  explorer.move(dragged, dropZone(event), rowOf(event).id);
  dragged = undefined;
  focusTree();
  if (explorer.isProblem) draw(explorer);
  else show();
};

scroller.onscroll = () => drawRows(explorer);
new ResizeObserver(() => drawRows(explorer)).observe(scroller);
draw(explorer);
