// One contender in one trial, which takes a turn at a task whenever contest.js asks. Started by hand
// it takes all its turns at once, for a profile:
//   node --expose-gc --cpu-prof spec/bench/worker.js clone nestmap countries
import { TRIALS } from './trials.js';

const [name, contender, ...wanted] = process.argv.slice(2);
const trial = TRIALS.find((it) => it.name === name);
const taskFor = await trial.prepare(contender);
const tasks = (wanted.length > 0 ? wanted : trial.tasks)
  .map((task) => [task, taskFor(task)])
  .filter(([, task]) => task);

// All are warmed before any is timed, so that none runs on code made for it alone.
for (const [, { warmUps = 0, turn }] of tasks) for (let i = 0; i < warmUps; i++) turn();

if (process.send) {
  process.on('message', (task) => process.send(new Map(tasks).get(task).turn()));
  process.send(Object.fromEntries(tasks.map(([task, { turns }]) => [task, turns])));
} else {
  for (const [task, { turns, turn }] of tasks)
    console.log(task, Array.from({ length: turns }, turn));
}
