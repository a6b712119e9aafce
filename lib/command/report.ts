// Problems as `file:line:column: message`, which editors and CI turn into links.
import { styleText } from 'node:util';
import { showPosition } from '../config/problems.js';
import { printable } from '../display/quote.js';
import type { Findings, Problem } from './inspect.js';
import { textOf } from './output.js';

type Style = 'bold' | 'dim' | 'red' | 'yellow';

function painterFor(stream: NodeJS.WriteStream): (style: Style, text: string) => string {
  const hasColour = stream.isTTY && stream.hasColors();
  // Newer versions of Node.js would ask stdout again, whichever stream this is for.
  const paint = styleText as (style: Style, text: string, options: object) => string;
  return (style, text) => (hasColour ? paint(style, text, { validateStream: false }) : text);
}

/** The `itemsOf` all profiles, each once. One that only some profiles have comes with their names. */
function joined<T>(
  all: readonly Findings[],
  itemsOf: (findings: Findings) => [id: string, item: T][],
): [item: T, only: string][] {
  const found = new Map<string, [T, Set<unknown>]>();
  for (const findings of all) {
    for (const [id, item] of itemsOf(findings)) {
      found.set(id, [item, (found.get(id)?.[1] ?? new Set()).add(findings.profile)]);
    }
  }
  return Array.from(found.values(), ([item, profiles]) => [
    item,
    profiles.size < all.length ? printable(` [${[...profiles].join(', ')}]`) : '',
  ]);
}

/** The problems of all profiles. A problem with no position is listed under `module`. */
export function listProblems(
  all: readonly Findings[],
  module: string,
  stream: NodeJS.WriteStream,
): string {
  const paint = painterFor(stream);
  const headOf = ({ position, isWarning, text }: Problem): string => {
    const place = paint('bold', `${printable(position ? showPosition(position) : module)}:`);
    return `${place} ${isWarning ? `${paint('yellow', 'warning:')} ` : ''}${printable(text)}`;
  };
  const excerptOf = ({ position, isWarning, excerpt }: Problem): string => {
    if (excerpt === undefined) return '';
    const indent = printable(excerpt.slice(0, position!.column! - 1)).length;
    const caret = paint(isWarning ? 'yellow' : 'red', '^');
    return `    ${paint('dim', printable(excerpt))}\n    ${' '.repeat(indent)}${caret}\n`;
  };
  return joined(all, ({ problems }) => problems.map((it) => [headOf(it), it]))
    .map(([problem, only]) => `${headOf(problem)}${only}\n${excerptOf(problem)}`)
    .join('');
}

/** What `--partial` has let pass, if anything. */
export function listUnchecked(all: readonly Findings[]): string {
  const unset = joined(all, (findings) => findings.unset.map((name) => [name, name]));
  if (unset.length === 0) return '';
  return textOf([
    'These settings are not set, so the rules over their sections did not run:',
    ...unset.map(([name, only]) => `  ${name}${only}`),
  ]);
}

export function listNotes(all: readonly Findings[]): string {
  return textOf(all.flatMap(({ notes }) => notes.map((note) => `note: ${note}`)));
}
