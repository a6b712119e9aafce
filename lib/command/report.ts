// Problems as `file:line:column: message`, which editors and CI turn into links.
import { styleText } from 'node:util';
import type { Checked } from '../config/files/check-config.js';
import { diagnosticOf, showPosition } from '../config/problems.js';
import { printable } from '../display/quote.js';
import { Excerpts } from './excerpts.js';

type Style = 'bold' | 'dim' | 'red' | 'yellow';

function painterFor(stream: NodeJS.WriteStream): (style: Style, text: string) => string {
  const hasColour = stream.isTTY && stream.hasColors();
  // Newer versions of Node.js would ask stdout again, whichever stream this is for.
  const paint = styleText as (style: Style, text: string, options: object) => string;
  return (style, text) => (hasColour ? paint(style, text, { validateStream: false }) : text);
}

/**
 * Lists the problems of all profiles, each once. A problem with no position is listed under
 * `module`.
 */
export function report(
  checks: ReadonlyMap<string | undefined, Checked>,
  module: string,
  stream: NodeJS.WriteStream,
): string {
  const paint = painterFor(stream);
  const problems = new Map<string, { profiles: unknown[]; excerpt: string }>();
  for (const [profile, { issues, warnings, attempt }] of checks) {
    const excerpts = attempt && new Excerpts(attempt);
    for (const [at, finding] of [...issues, ...warnings].entries()) {
      const { position, text } = diagnosticOf(finding);
      const isWarning = at >= issues.length;
      const place = paint('bold', `${printable(position ? showPosition(position) : module)}:`);
      const head = `${place} ${isWarning ? `${paint('yellow', 'warning:')} ` : ''}${printable(text)}`;

      const line = position && excerpts?.lineAt(position);
      let excerpt = '';
      if (line !== undefined) {
        const indent = printable(line.slice(0, position!.column! - 1)).length;
        const caret = paint(isWarning ? 'yellow' : 'red', '^');
        excerpt = `    ${paint('dim', printable(line))}\n    ${' '.repeat(indent)}${caret}\n`;
      }
      problems.set(head, { profiles: [...(problems.get(head)?.profiles ?? []), profile], excerpt });
    }
  }
  const texts = Array.from(problems, ([head, { profiles, excerpt }]) => {
    const only = new Set(profiles).size < checks.size ? ` [${profiles.join(', ')}]` : '';
    return `${head}${printable(only)}\n${excerpt}`;
  });
  return texts.join('');
}
