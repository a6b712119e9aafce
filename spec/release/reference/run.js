// `npm run docs`: writes docs/reference from the comments in lib/. With --check it writes nothing, and
// fails if the pages are out of date. The specs run the examples on those pages.
import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Application, ReflectionKind } from 'typedoc';
import { ROOT } from '../support.js';
import { anchorOf, membersOf, sectionFor } from './markdown.js';
import { PAGES } from './pages.js';

const FOLDER = join(ROOT, 'docs/reference');
const entries = [...new Set(PAGES.map(({ entry }) => entry))];

const typedoc = await Application.bootstrap({
  entryPoints: entries.map((entry) => join(ROOT, entry.replace('nestmap', 'lib'), 'index.ts')),
  tsconfig: join(ROOT, 'tsconfig.json'),
  readme: 'none',
  excludeInternal: true,
  disableGit: true,
  sourceLinkTemplate: '{path}',
  sort: ['source-order'],
});
const project = await typedoc.convert();

/** Each export with its page. A second name for an export, such as `TreeNode`, has no section. */
const exports = project.children.flatMap((module) => {
  const entry = module.name === 'index' ? 'nestmap' : `nestmap/${module.name}`;
  return module.children
    .filter((it) => !it.isReference())
    .map((declaration) => {
      const { name, kind, sources } = declaration;
      const rankIn = ({ files }) =>
        files.findIndex((it) => sources[0].fullFileName.includes(`/lib/${it}`));
      const page = PAGES.find((it) => it.entry === entry && rankIn(it) >= 0);
      assert.ok(page, `No page takes ${name} from ${entry}.`);
      const isValue = kind & (ReflectionKind.Function | ReflectionKind.Variable);
      const isType =
        !isValue && !['Node', 'CompositeKeyMap', 'WeakCompositeKeyMap', 'NestError'].includes(name);
      // Functions and classes come before the types that they use.
      const rank = rankIn(page) + (isValue || kind === ReflectionKind.Class ? 0 : 100);
      return { name, entry, isType, declaration, page, rank };
    });
});

function markdownFor(page) {
  const own = exports.filter((it) => it.page === page).sort((a, b) => a.rank - b.rank);
  const candidates = [...own, ...exports.filter(({ entry }) => entry !== 'nestmap/json')];
  const context = {
    exports: [...candidates, { name: 'z', entry: 'zod' }],
    linkTo(name) {
      const target = candidates.find((it) => it.name === name).page;
      return `${target === page ? '' : `${target.name}.md`}#${anchorOf(name)}`;
    },
  };
  const sections = own.map(({ declaration }) => [
    sectionFor(declaration, 2, context),
    ...membersOf(declaration).map((member) => sectionFor(member, 3, context)),
  ]);
  const link = ({ title }) => `[\`${title.replace(/^\w+\./, '')}\`](#${anchorOf(title)})`;
  const contents = sections.map(
    ([first, ...members]) =>
      `- ${link(first)}${members.length > 0 ? ': ' : ''}${members.map(link).join(', ')}`,
  );
  const parts = [
    '<!-- Written by `npm run docs` from the comments in lib/. Edit those, not this page. -->',
    `# Reference: ${page.title}`,
    `These come from \`'${page.entry}'\`. For an introduction, read ${page.guide}. The signatures here are simplified; your editor shows the exact types.`,
    contents.join('\n'),
    ...sections.flat().map(({ text }) => text),
  ];
  return `${parts.join('\n\n')}\n`;
}

mkdirSync(FOLDER, { recursive: true });
for (const page of PAGES) {
  const [file, text] = [join(FOLDER, `${page.name}.md`), markdownFor(page)];
  if (!process.argv.includes('--check')) writeFileSync(file, text);
  const isCurrent = existsSync(file) && readFileSync(file, 'utf8') === text;
  assert.ok(isCurrent, `docs/reference/${page.name}.md is out of date. Run npm run docs.`);
}
console.log(`The reference is up to date, with ${exports.length} exports.`);
