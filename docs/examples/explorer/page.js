// Draws the open part of the tree, and turns clicks, keys and drags into edits.
import { NestError } from 'nestmap';
import { drop, remove, rename, sampleFiles, search, sizeOf } from './files.js';
import { History } from './history.js';

const MAX_ROWS = 1000;

const history = new History(sampleFiles());
/** The ids of the open folders. An id stays the same when its folder is renamed or moved. */
const opened = new Set();
let dragged;

const byId = (id) => document.getElementById(id);
const sizeText = (bytes) => `${Math.round(bytes / 1000).toLocaleString('en-US')} kB`;

/** Keeps the version that `change` makes. If the tree refuses, says why. */
function edit(change) {
  try {
    history.push(change(history.present));
    draw();
  } catch (error) {
    if (!(error instanceof NestError)) throw error;
    draw(error.message);
  }
}

function startRenaming(label, path) {
  const input = Object.assign(document.createElement('input'), { value: path.at(-1) });
  input.ariaLabel = 'New name';
  input.onkeydown = ({ key }) => {
    if (key === 'Escape') input.value = path.at(-1);
    if (key === 'Enter' || key === 'Escape') input.blur();
  };
  input.onblur = () => edit((files) => rename(files, path, input.value.trim() || path.at(-1)));
  label.parentElement.draggable = false;
  label.replaceWith(input);
  input.select();
}

/** The top of a row means before it, the bottom after it, and the middle of a folder into it. */
function dropZone({ clientY, currentTarget }, isFolder) {
  const { top, height } = currentTarget.getBoundingClientRect();
  const share = (clientY - top) / height;
  if (isFolder && share > 0.3 && share < 0.7) return 'into';
  return share < 0.5 ? 'before' : 'after';
}

function makeDraggable(row, path, { id, isFolder }) {
  row.ondragstart = () => void (dragged = { id, path });
  row.ondragend = () => (dragged = undefined);
  row.ondragleave = () => delete row.dataset.drop;
  row.ondragover = (event) => {
    if (!dragged || dragged.id === id) return;
    event.preventDefault();
    row.dataset.drop = dropZone(event, isFolder);
  };
  row.ondrop = (event) => {
    event.preventDefault();
    const from = dragged.path;
    dragged = undefined;
    edit((files) => drop(files, from, dropZone(event, isFolder), path));
  };
}

function rowFor(path, entry, isOpen) {
  const row = byId('row').content.firstElementChild.cloneNode(true);
  const [toggle, label, size, trash] = row.children;
  row.title = path.join('/');
  row.style.setProperty('--depth', path.length - 1);
  row.classList.toggle('folder', entry.isFolder);
  toggle.ariaExpanded = isOpen;
  toggle.onclick = () => {
    if (!opened.delete(entry.id)) opened.add(entry.id);
    draw();
  };
  label.textContent = path.at(-1);
  label.ondblclick = () => startRenaming(label, path);
  size.textContent = sizeText(sizeOf(history.present.getNode(path)));
  trash.onclick = () => edit((files) => remove(files, path));
  makeDraggable(row, path, entry);
  return row;
}

function draw(problem = '') {
  const text = byId('search').value;
  const shown = text ? search(history.present, text) : history.present;
  const rows = [];
  shown.walk(({ path, value, hasValue }) => {
    if (!hasValue) return;
    const isOpen = text !== '' || opened.has(value.id);
    if (rows.push(rowFor(path, value, isOpen)) === MAX_ROWS) return 'stop';
    if (!isOpen) return 'skip';
  });
  byId('tree').replaceChildren(...rows);
  byId('more').hidden = rows.length < MAX_ROWS;
  byId('total').textContent = sizeText(sizeOf(history.present));
  byId('problem').textContent = problem;
  byId('undo').disabled = !history.canUndo;
  byId('redo').disabled = !history.canRedo;
}

byId('search').oninput = () => draw();
for (const action of ['undo', 'redo']) {
  byId(action).onclick = () => {
    history[action]();
    draw();
  };
}
draw();
