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

/** The ways in which a user reads and works the page. A row is known by its name. */
function userOf(page) {
  const row = (name) =>
    page
      .getByRole('treeitem')
      .and(page.getByTitle(name, { exact: true }))
      .first();
  const user = {
    row,
    click: (name) => page.getByRole('button', { name, exact: true }).click(),
    toggle: (name) => row(name).locator('.toggle').click(),
    search: (text) => page.getByLabel('Search names').fill(text),
    text: (id) => page.locator(`#${id}`).innerText(),
    /** The rows that are drawn, indented by their levels. */
    lines: () =>
      page.$$eval('[role=treeitem]', (rows) =>
        rows.map((it) => ' '.repeat(it.ariaLevel - 1) + it.title),
      ),
    /** The name of the row that has the focus, or else the label of what has it. */
    focus: () =>
      page.locator(':focus').evaluate((it) => {
        const active = it.ownerDocument.getElementById(it.getAttribute('aria-activedescendant'));
        return active?.title ?? it.ariaLabel ?? it.textContent;
      }),
    async press(...keys) {
      for (const key of keys) await page.keyboard.press(key);
    },
    async rename(name, newName) {
      await row(name).locator('.name').dblclick();
      await page.keyboard.insertText(newName);
      await user.press('Enter');
    },
    /** Drops a row on another, `y` pixels below the top of that other. */
    drag: (name, other, y) => row(name).dragTo(row(other), { targetPosition: { x: 300, y } }),
    async scrollToEnd() {
      await page.locator('#scroller').evaluate(async (it) => {
        it.scrollTop = it.scrollHeight;
        await new Promise((drawn) => it.addEventListener('scroll', drawn, { once: true }));
      });
    },
    rowCount: () => page.locator('#tree').evaluate((it) => it.offsetHeight / 32),
    async isInView(locator) {
      const [box, { width, height }] = [await locator.boundingBox(), page.viewportSize()];
      return box.x >= 0 && box.y >= 0 && box.x + box.width <= width && box.y + box.height <= height;
    },
  };
  return user;
}

/** Each starts on a fresh page. */
const TASKS = {
  async 'a search reaches all its matches, and its folders close'(user) {
    await user.search('invoice');
    assert.equal(await user.text('summary'), '20,000 matches');
    assert.equal(await user.rowCount(), 20_000 + 1000 + 10);
    await user.toggle('week-0');
    assert.deepEqual((await user.lines()).slice(0, 4), [
      'project-0',
      ' week-0',
      ' week-1',
      '  invoice-100.pdf',
    ]);
    await user.scrollToEnd();
    assert.equal((await user.lines()).at(-1), '  invoice-99995.pdf');
  },

  async 'a search ignores case, opens a folder that matches, and says if nothing matches'(user) {
    await user.search('Invoice-99995');
    assert.equal(await user.text('summary'), '1 match');
    await user.search('week-42');
    await user.toggle('week-42');
    assert.deepEqual((await user.lines()).slice(0, 4), [
      'project-0',
      ' week-42',
      '  invoice-4200.pdf',
      '  photo-4201.jpg',
    ]);
    await user.search('nothing');
    assert.deepEqual([await user.text('summary'), await user.lines()], ['No matches', []]);
  },

  async 'all rows can be reached, and only those in view are drawn'(user) {
    await user.toggle('project-0');
    for (let week = 9; week >= 0; week--) await user.toggle(`week-${week}`);
    assert.equal(await user.rowCount(), 11 + 100 + 1000);
    await user.scrollToEnd();
    assert.ok(await user.isInView(user.row('project-9')));

    await user.search('-');
    assert.equal(await user.rowCount(), 101_010);
    await user.scrollToEnd();
    assert.ok(await user.isInView(user.row('notes-99999.md')));
    assert.ok((await user.lines()).length < 50);
  },

  async 'a name that is taken gets a message in view, and stays for correcting'(user, page) {
    await user.toggle('project-9');
    await user.scrollToEnd();
    await user.rename('week-99', 'week-98');
    assert.equal(await user.text('problem'), 'That folder already has something called “week-98”.');
    for (const id of ['problem', 'editor', 'search'])
      assert.ok(await user.isInView(page.locator(`#${id}`)), id);
    await user.press('End', 'b', 'Enter');
    assert.deepEqual([await user.focus(), await user.text('problem')], ['week-98b', '']);
  },

  async 'all works by keyboard, and the focus stays'(user, page) {
    const after = async (...keys) => (await user.press(...keys), await user.focus());
    assert.equal(await after(...Array(10).fill('Tab')), 'inbox');
    assert.equal(await after('End', 'ArrowUp', 'Home', 'p'), 'project-0');
    assert.equal(
      await after('ArrowRight', 'ArrowRight', 'Enter', 'ArrowDown', 'Enter'),
      'invoice-0.pdf',
    );
    assert.equal(await after('F2', 'x', 'Escape', 'F2', 'y', 'Enter'), 'y');
    assert.equal(await after('Alt+ArrowDown', 'ArrowUp', 'Delete'), 'y');
    assert.equal(await after('Control+x', 'Home', 'Control+v'), 'y');
    const moved = ['inbox', ' y', 'project-0', ' week-0', '  report-2.txt'];
    assert.deepEqual((await user.lines()).slice(0, 5), moved);
    assert.equal(await after('ArrowLeft', 'Control+z', 'Control+z'), 'photo-1.jpg');
    assert.equal(await after('Control+z', 'Control+z', 'Control+z'), 'invoice-0.pdf');
    assert.ok(await page.getByRole('button', { name: 'Undo' }).isDisabled());
    assert.equal(await after('Control+y', 'Control+y', 'Control+y', 'Control+Shift+Z'), 'y');
    assert.deepEqual((await user.lines()).slice(0, 5), moved);

    assert.equal(await after('Alt+ArrowLeft'), 'y');
    assert.deepEqual((await user.lines()).slice(0, 3), ['inbox', 'y', 'project-0']);
    assert.equal(await after('ArrowDown', ...Array(3).fill('Shift+Tab'), 'Enter'), 'Sort by size');
    assert.equal(await user.text('message'), 'Sorted “project-0” by size.');
  },

  async 'a screen reader gets the level, the position and the state of each row'(user) {
    await user.toggle('project-1');
    const ariaOf = (name) =>
      user
        .row(name)
        .evaluate((it) =>
          [it.ariaLevel, it.ariaPosInSet, it.ariaSetSize, it.ariaExpanded, it.ariaSelected].join(),
        );
    assert.deepEqual(
      [await ariaOf('project-1'), await ariaOf('week-2')],
      ['1,3,11,true,true', '2,3,100,false,false'],
    );
  },

  async 'a double click on × deletes one row'(user) {
    await user.row('project-0').locator('.remove').dblclick();
    assert.deepEqual((await user.lines()).slice(0, 2), ['inbox', 'project-1']);
  },

  async 'a row is dropped before, after or into another'(user) {
    await user.toggle('project-0');
    await user.toggle('week-0');
    await user.drag('report-2.txt', 'week-0', 30);
    await user.drag('sketch-3.svg', 'invoice-0.pdf', 3);
    await user.drag('invoice-0.pdf', 'photo-1.jpg', 28);
    await user.drag('notes-4.md', 'inbox', 16);
    const files = ['report-2.txt', 'sketch-3.svg', 'photo-1.jpg', 'invoice-0.pdf'];
    const expected = [
      'inbox',
      ' notes-4.md',
      'project-0',
      ' week-0',
      ...files.map((it) => `  ${it}`),
    ];
    assert.deepEqual((await user.lines()).slice(0, 8), expected);
    assert.equal(await user.row('inbox').locator('.size').innerText(), '33 kB');
    await user.drag('project-0', 'week-0', 16);
    assert.equal(await user.text('problem'), 'A folder cannot go inside itself.');
  },

  async 'a folder is sorted by size and by name'(user, page) {
    await user.toggle('project-0');
    await user.toggle('week-0');
    await user.click('Sort by size');
    const sizes = (await page.locator('[aria-level="3"] .size').allInnerTexts()).map(parseFloat);
    assert.deepEqual(
      sizes,
      sizes.toSorted((a, b) => b - a),
    );
    await user.click('Sort by name');
    assert.deepEqual((await user.lines()).slice(3, 6), [
      '  invoice-0.pdf',
      '  invoice-5.pdf',
      '  invoice-10.pdf',
    ]);

    if (!process.argv.includes('--update')) return;
    await user.row('invoice-10.pdf').locator('.name').dblclick();
    await page.screenshot({ path: join(ROOT, 'docs/explorer.png') });
  },

  async 'a name of 200 characters stays text, and fits its row on a phone'(_, page) {
    const phone = await page
      .context()
      .browser()
      .newPage({ viewport: { width: 360, height: 640 }, isMobile: true, hasTouch: true });
    const [user, name] = [userOf(phone), `<b>${'long name '.repeat(20)}`.slice(0, 200)];
    await phone.goto(page.url());
    await user.row('project-0').tap();
    await user.click('Rename');
    await phone.keyboard.insertText(name);
    await user.press('Enter');
    assert.equal(
      await phone.evaluate('visualViewport.scale + " " + document.body.scrollWidth'),
      '1 360',
    );
    assert.equal(await user.row(name).locator('.name').textContent(), name);
    const parts = await user.row(name).locator('span').all();
    for (const part of [...parts, ...(await phone.getByRole('button').all())]) {
      assert.ok((await user.isInView(part)) && (await part.boundingBox()).height <= 40);
    }
  },
};

await inChromium(async (page) => {
  for (const [title, task] of Object.entries(TASKS)) {
    await page.goto(/http\S+/.exec(greeting)[0]);
    console.log(`In the file explorer, ${title}.`);
    await task(userOf(page), page);
  }
}).finally(() => server.kill());
