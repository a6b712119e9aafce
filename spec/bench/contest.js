// One round of a trial. Each contender has a process of its own, and they take short turns, so that
// a slow spell of the machine falls on all alike.
import { fork, spawnSync } from 'node:child_process';
import { once } from 'node:events';

const WORKER = new URL('worker.js', import.meta.url);
const FLAGS = ['--expose-gc', '--max-old-space-size=4096'];

function replyOf(worker) {
  return new Promise((resolve, reject) => {
    const fail = () => reject(new Error(`Failed: ${worker.spawnargs.join(' ')}`));
    worker.once('exit', fail).once('message', (reply) => {
      worker.off('exit', fail);
      resolve(reply);
    });
  });
}

/**
 * The cores of a shared machine differ in speed from second to second, so all main threads go on
 * one. Their helper threads stay free. Where there is no `taskset`, this does nothing.
 */
function pin({ pid }) {
  spawnSync('taskset', ['--pid', '--cpu-list', '0', String(pid)]);
}

async function enter(trial, contender, tasks) {
  const worker = fork(WORKER, [trial.name, contender, ...tasks], { execArgv: FLAGS });
  return { contender, worker, turns: await replyOf(worker) };
}

/**
 * A figure for each contender in each task that `isWanted` and that it can do. It is that of the
 * quickest turn, because a busy machine only ever adds time.
 */
export async function contest(trial, isWanted) {
  const entrants = await Promise.all(
    trial.contenders.flatMap((who) => {
      const tasks = trial.tasks.filter((task) => isWanted(task, who));
      return tasks.length > 0 ? [enter(trial, who, tasks)] : [];
    }),
  );
  if (!trial.startsPrograms) for (const { worker } of entrants) pin(worker);
  const results = [];
  for (const task of trial.tasks) {
    const able = entrants.filter(({ turns }) => task in turns).map((it) => ({ ...it, seen: [] }));
    const waiting = [...able];
    for (let entrant; (entrant = waiting.shift());) {
      entrant.worker.send(task);
      entrant.seen.push(await replyOf(entrant.worker));
      if (entrant.seen.length < entrant.turns[task]) waiting.push(entrant);
    }
    results.push(
      ...able.map(({ contender, seen }) => ({ task, contender, figure: Math.min(...seen) })),
    );
  }
  for (const { worker } of entrants) worker.disconnect();
  await Promise.all(entrants.map(({ worker }) => once(worker, 'exit')));
  return results;
}
