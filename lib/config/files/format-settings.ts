// The rows of `describeConfig` as text. Descriptions and defaults are escaped, so they never become
// markup.
import { badArgument, requireOneOf } from '../../checks/arguments.js';
import { isObject } from '../../path/key.js';
import { printable, quote } from '../../display/quote.js';
import { showPath } from '../../path/format.js';
import { isDefaultInput } from '../reporting/describe.js';
import { forJson } from '../reporting/json.js';
import { MASK } from '../secrets/mask.js';
import type { SettingDescription as Row } from './describe-config.js';
import { scanValue } from './formats/dotenv-value.js';

/**
 * What `formatSettings` can write: a `--help` text, a `.env.example` or a Markdown table.
 *
 * @example
 * ```ts
 * const format: SettingsFormat = 'markdown';
 * formatSettings(describeConfig({ defaults: { port: 80 } }), format).split('\n')[2];
 * // => '| `port` | number | `80` |'
 * ```
 */
export type SettingsFormat = 'help' | 'env' | 'markdown';

/** The text that a variable must hold to give `value`. */
function textOf(value: unknown): string {
  if (!isObject(value)) return String(value);
  const json = JSON.stringify(forJson(value));
  // A Date or URL is a string in JSON.
  return json.startsWith('"') ? (JSON.parse(json) as string) : json;
}

/** `value` on one line. It is quoted if it is empty, or has outer spaces or control characters. */
function shown(value: unknown): string {
  const text = textOf(value);
  const isClear = isObject(value) || (text === printable(text) && /^\S(?:.*\S)?$/.test(text));
  return isClear ? printable(text) : quote(text);
}

function descriptionOf({ description = '' }: Row): string {
  return printable(description.trim().replace(/\s*[\n\r]\s*/g, ' '));
}

function choicesOf({ choices }: Row): string[] {
  return choices ? [`one of: ${choices.map(shown).join(', ')}`] : [];
}

function help(rows: readonly Row[]): string[] {
  const table = rows.map((row) => {
    const name = row.flag ?? row.variable ?? showPath(row.path);
    const notes = [
      ...choicesOf(row),
      ...(row.required ? ['required'] : []),
      ...(row.default === undefined ? [] : [`default: ${shown(row.default)}`]),
    ];
    return {
      name: printable(`${name} <${row.type}>`),
      variable: printable((row.flag && row.variable) ?? ''),
      text: [descriptionOf(row), ...notes.map((note) => `(${note})`)].filter(Boolean).join(' '),
    };
  });
  const widthOf = (column: 'name' | 'variable'): number =>
    table.reduce((width, row) => Math.max(width, row[column] ? row[column].length + 2 : 0), 0);
  const [first, second] = [widthOf('name'), widthOf('variable')];
  return table.map(({ name, variable, text }) =>
    `  ${name.padEnd(first)}${variable.padEnd(second)}${text}`.trimEnd(),
  );
}

/**
 * `text` as a value of one line in a `.env` file, if dotenv, `node --env-file` and nestmap all read
 * that alike. They differ on backslashes.
 */
function dotenvValue(text: string): string | undefined {
  if (/^[\w.,:/@+-]*$/.test(text)) return text;
  // In double quotes, a reference or a shell would act on a dollar sign.
  const forms = [
    /'|\\$/.test(text) ? [] : `'${text}'`,
    /[$`"\\]/.test(text) ? [] : `"${text.replaceAll('\n', '\\n')}"`,
  ];
  return forms.flat().find((form) => {
    const scanned = scanValue(form, 0);
    return form === printable(form) && 'value' in scanned && scanned.value === text;
  });
}

function variableLines(row: Row): string[] {
  const text = row.default === undefined ? '' : textOf(row.default);
  // Where the setting takes strings, the text `null` would be read back as a string.
  const isNullText = row.default === null && /string|any/.test(row.type);
  const value =
    isNullText || text.includes(MASK) || !isDefaultInput(row) ? undefined : dotenvValue(text);
  const notes = [
    row.required ? `required ${row.type}` : row.type,
    ...choicesOf(row),
    ...(row.secret ? ['secret'] : []),
    ...(value === undefined ? [`default: ${shown(row.default)}`] : []),
  ];
  const comment = `# ${[descriptionOf(row), `(${notes.join('; ')})`].filter(Boolean).join(' ')}`;
  const name = row.variable!;
  if (/^[\w.-]+$/.test(name)) return [comment, `${row.required ? '' : '# '}${name}=${value ?? ''}`];
  return [comment, `# A .env file cannot hold the name ${quote(name)}.`];
}

function env(rows: readonly Row[]): string[] {
  const blocks = rows.filter(({ variable }) => variable !== undefined).map(variableLines);
  return blocks.flatMap((lines, at) => (at === 0 ? lines : ['', ...lines]));
}

/** `text` with a backslash before all that Markdown could take for markup or for a link. */
function escapedMarkdown(text: string): string {
  return text.replace(/[\\`*_[\]<>|&~$@]|:(?=\/\/)|(?<=www)\./gi, '\\$&');
}

/** A code span cannot hold these three characters inside a table. */
function code(text: string): string {
  return /[`|\\]/.test(text) ? escapedMarkdown(text) : `\`${text}\``;
}

function markdown(rows: readonly Row[]): string[] {
  const name = (text: string | undefined): string => (text ? code(printable(text)) : '');
  const fallback = (row: Row): string =>
    row.default === undefined ? '' : code(shown(row.default));
  const columns: Record<string, (row: Row) => string> = {
    Setting: ({ path }) => name(showPath(path)),
    Type: ({ choices, type }) =>
      choices?.map((it) => code(shown(it))).join(', ') ?? escapedMarkdown(type),
    Default: (row) => (row.required ? '**required**' : fallback(row)),
    Variable: ({ variable }) => name(variable),
    Flag: ({ flag }) => name(flag),
    Description: (row) =>
      [escapedMarkdown(descriptionOf(row)), row.secret && '(secret)'].filter(Boolean).join(' '),
  };
  const used = Object.entries(columns).filter(([, cellOf]) => rows.some(cellOf));
  const table = [
    used.map(([title]) => title),
    used.map(() => '---'),
    ...rows.map((row) => used.map(([, cellOf]) => cellOf(row))),
  ];
  return rows.length === 0 ? [] : table.map((cells) => `| ${cells.join(' | ')} |`);
}

const WRITERS = { help, env, markdown };

/**
 * Writes the rows of `describeConfig` or `config.describe()` as text. Each line ends with a line
 * break.
 *
 * @example
 * ```ts
 * const rows = describeConfig({ defaults: { port: 80 }, flags: true });
 * formatSettings(rows, 'help'); // => '  --port <number>  (default: 80)\n'
 * ```
 */
export function formatSettings(rows: readonly Row[], format: SettingsFormat): string {
  const isRow = (row: unknown): boolean => Array.isArray((row as Partial<Row> | null)?.path);
  if (!Array.isArray(rows) || !rows.every(isRow)) {
    throw badArgument('the rows', 'the result of describeConfig', rows);
  }
  requireOneOf(format, 'the format', Object.keys(WRITERS));
  return WRITERS[format](rows)
    .map((line) => `${line}\n`)
    .join('');
}
