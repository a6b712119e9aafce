// Starts the file explorer of docs/examples and uses it in Chromium, with mouse and keyboard.
// With --update it also takes the screenshot for the manual.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { inChromium } from './chromium.js';
import { ROOT } from './support.js';

const server = spawn(process.execPath, ['docs/examples/explorer/serve.js'], {
  cwd: ROOT,
  stdio: ['ignore', 'pipe', 'inherit'],
});
const [greeting] = await once(server.stdout, 'data');

await inChromium(async (page) => {
  const row = (path) => page.getByTitle(path, { exact: true });
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  const toggle = (path) => row(path).getByLabel('Open or close').click();
  const paths = () => page.$$eval('#tree li', (rows) => rows.map(({ title }) => title));
  const kilobytes = async (path) =>
    Number((await row(path).locator('.size').innerText()).replace(/\D/g, ''));
  /** Drops `path` on `target`, `y` pixels below the top of that row. */
  const drag = (path, target, y) =>
    row(path).dragTo(row(target), { targetPosition: { x: 300, y } });
  async function rename(path, name) {
    await row(path).locator('.name').dblclick();
    await page.keyboard.type(name);
    await page.keyboard.press('Enter');
  }

  await page.goto(/http\S+/.exec(greeting)[0]);
  assert.equal((await paths()).length, 11);
  for (const path of ['inbox', 'project-0', 'project-0/week-0']) await toggle(path);
  const start = await paths();
  assert.deepEqual([start.length, await kilobytes('inbox')], [211, 0]);

  await rename('project-0/week-0', 'kick-off');
  assert.deepEqual(
    await paths(),
    start.map((path) => path.replace('/week-0', '/kick-off')),
  );
  const file = (name) => `project-0/kick-off/${name}`;
  await rename(file('photo-1.jpg'), 'report-2.txt');
  assert.match(await page.getByRole('alert').innerText(), /Cannot rename .*: that path is taken/);
  await rename(file('photo-1.jpg'), '<b>team.jpg');

  await drag(file('sketch-3.svg'), file('invoice-0.pdf'), 3);
  await drag(file('invoice-0.pdf'), file('report-2.txt'), 25);
  const order = ['sketch-3.svg', '<b>team.jpg', 'report-2.txt', 'invoice-0.pdf', 'notes-4.md'];
  assert.deepEqual((await paths()).slice(3, 8), order.map(file));
  assert.equal(await row(file('<b>team.jpg')).locator('.name').innerText(), '<b>team.jpg');
  await rename(file('<b>team.jpg'), 'team.jpg');

  const [before, moved] = [await kilobytes('project-0'), await kilobytes(file('notes-4.md'))];
  await drag(file('notes-4.md'), 'inbox', 14);
  assert.deepEqual((await paths()).slice(0, 2), ['inbox', 'inbox/notes-4.md']);
  assert.equal(await kilobytes('inbox'), moved);
  assert.ok(Math.abs(before - moved - (await kilobytes('project-0'))) <= 1);
  await drag('project-0', 'project-0/kick-off', 14);
  assert.match(await page.getByRole('alert').innerText(), /inside it/);

  await page.getByLabel('Search names').fill('-99999');
  const week = 'project-9/week-99';
  assert.deepEqual(await paths(), ['project-9', week, `${week}/notes-99999.md`]);
  await page.getByLabel('Search names').fill('');
  if (process.argv.includes('--update')) {
    await row(file('report-2.txt')).locator('.name').dblclick();
    await page.screenshot({ path: join(ROOT, 'docs/explorer.png') });
    await page.keyboard.press('Escape');
  }

  await row('inbox').getByLabel('Delete').click();
  const end = await paths();
  assert.equal(end[0], 'project-0');
  for (let step = 0; step < 7; step++) await press('Undo');
  assert.deepEqual([await paths(), await kilobytes('inbox')], [start, 0]);
  assert.ok(await page.getByRole('button', { name: 'Undo' }).isDisabled());
  for (let step = 0; step < 7; step++) await press('Redo');
  assert.deepEqual(await paths(), end);

  await toggle('project-0');
  assert.equal((await paths()).length, 10);
  console.log('The file explorer opens, renames, drags, searches, adds up, undoes and redoes.');
}).finally(() => server.kill());
