import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

/** Lets `files` import their own folder, the named folders of lib/, `errors` and `packages`. */
function mayImport(files, folders, packages = []) {
  const allowed = [
    '\\./[^.]',
    '(\\.\\./)+errors\\.js$',
    ...folders.map((folder) => `(\\.\\./)+${folder}`),
    ...packages.map((name) => `${name}$`),
  ];
  const message = 'Imports run one way: see the diagram in docs/architecture.md.';
  const patterns = [{ regex: `^(?!${allowed.join('|')})`, message }];
  return { files: [files], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

const basics = ['display/', 'checks/', 'path/'];
const core = [...basics, 'engine/', 'maps/', 'data/'];

/** What a folder within a folder may import besides: the rest of the outer one. */
const INSIDE = '(?<=^\\.\\./)[^.]';

const CONFIG_BASICS = ['(data|freeze|likeness|problems|task)\\.js$'];
/** The folders of lib/config. Each may import those before it. */
const CONFIG_FLOW = [
  'schema/',
  'naming/',
  'layers/',
  'merging/',
  'defaults/',
  'secrets/',
  'updating/',
  'references/',
  'reporting/',
  'loading/',
];

export default defineConfig(
  { ignores: ['dist', 'coverage', 'docs/reference', 'reports', '.stryker-tmp', '**/node_modules'] },
  js.configs.recommended,
  { files: ['**/*.{js,cjs,mjs}'], languageOptions: { globals: globals.node } },
  {
    files: ['docs/examples/explorer/{page,view,commands}.js'],
    languageOptions: { globals: globals.browser },
  },
  {
    files: ['**/*.{ts,cts}'],
    extends: [ts.configs.strictTypeChecked],
    languageOptions: {
      parserOptions: {
        project: ['tsconfig.json', 'spec/tsconfig.json', 'spec/types/cases/tsconfig.json'],
      },
    },
    rules: {
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/no-invalid-void-type': ['error', { allowAsThisParameter: true }],
      // With noUncheckedIndexedAccess, `!` marks an index that is known to be in range.
      '@typescript-eslint/no-non-null-assertion': 'off',
      // The engine holds nodes as `unknown`, and each structure asserts its own type on the way out.
      '@typescript-eslint/no-unsafe-class-instance-assignment': 'off',
      // An overload without options keeps a function fit to be a callback, which gets an index there.
      '@typescript-eslint/unified-signatures': [
        'error',
        { ignoreOverloadsWithDifferentJSDoc: true },
      ],
      // `node.value` may read as undefined, but takes only a V.
      '@typescript-eslint/related-getter-setter-pairs': 'off',
    },
  },
  {
    files: ['lib/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
      curly: ['error', 'multi-line'],
      'no-nested-ternary': 'error',
      'no-eval': 'error',
      'no-new-func': 'error',
    },
  },
  {
    // Specs carry no annotations and pass bad input on purpose.
    files: ['spec/**/*.ts'],
    rules: Object.fromEntries(
      ['argument', 'assignment', 'call', 'member-access', 'return']
        .map((kind) => `no-unsafe-${kind}`)
        .concat('no-explicit-any', 'restrict-plus-operands', 'no-unnecessary-type-parameters')
        .map((rule) => [`@typescript-eslint/${rule}`, 'off']),
    ),
  },
  {
    files: ['spec/**/*.ts'],
    ignores: ['spec/support/fast-check.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        { name: 'fast-check', message: 'Import support/fast-check.js, which sets the seed.' },
      ],
    },
  },
  { files: ['lib/errors.ts'], rules: { 'no-restricted-imports': ['error', { patterns: ['*'] }] } },
  {
    files: ['lib/index.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: `^(?!\\./(errors|${core.join('|')}))` }] },
      ],
    },
  },
  mayImport('lib/display/**', []),
  mayImport('lib/{checks,path}/**', ['display/']),
  mayImport('lib/engine/**', basics),
  mayImport('lib/{maps,data}/**', [...basics, 'engine/']),
  mayImport('lib/engine/*/*', [...basics, INSIDE]),
  mayImport('lib/{maps,data}/*/*', [...basics, 'engine/', INSIDE]),
  mayImport('lib/json/**', core),
  mayImport('lib/immer/**', core, ['immer']),
  ...CONFIG_FLOW.map((folder, at) =>
    mayImport(`lib/config/${folder}**`, [...core, ...CONFIG_BASICS, ...CONFIG_FLOW.slice(0, at)]),
  ),
  mayImport('lib/config/updating/recipe-items.ts', [...core, 'immer/'], ['immer']),
  mayImport('lib/config/schema/adapters/*', [...core, ...CONFIG_BASICS, INSIDE]),
  mayImport('lib/config/*', [...core, 'immer/'], ['immer']),
  mayImport(
    'lib/config/files/**',
    [...core, ...CONFIG_FLOW, 'formats/', '[\\w-]+\\.js$'],
    ['node:.+', 'js-yaml', 'jsonc-parser', 'smol-toml'],
  ),
  mayImport('lib/command/**', [...core, 'config/'], ['node:.+']),
);
