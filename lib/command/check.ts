// The command `check`, once each profile has been loaded.
import type { Invocation } from './call.js';
import type { Findings } from './inspect.js';
import { json, type Output } from './output.js';
import { listProblems, listUnchecked, listNotes } from './report.js';

export function check(all: readonly Findings[], { module, isJson }: Invocation): Output {
  const code = Number(all.some(({ problems }) => problems.length > 0));
  const [unchecked, notes] = [listUnchecked(all), listNotes(all)];
  if (!isJson) {
    const none = unchecked ? 'No problems in what could be checked.\n' : 'No problems.\n';
    const problems = listProblems(all, module, process.stdout);
    return { stdout: (problems || none) + unchecked, stderr: notes, code };
  }
  const listed = (areWarnings: boolean): object[] =>
    all.flatMap(({ problems, profile }) =>
      problems
        .filter((it) => it.isWarning === areWarnings)
        .map((it) => ({ ...it.finding, profile })),
    );
  const stdout = `${json({ issues: listed(false), warnings: listed(true) })}\n`;
  return { stdout, stderr: unchecked + notes, code };
}
