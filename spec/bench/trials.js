// A trial has a name, tasks and contenders. `prepare(contender)` gives a function from the name of a
// task to `{ turn, turns, warmUps }`, or to nothing if the contender cannot do that task.
const SUITES =
  'paths documents lookups loops hot memo keys churn versions ranges immer trees rows load settings start'.split(
    ' ',
  );

const suites = await Promise.all(SUITES.map((suite) => import(`./suites/${suite}.js`)));

export const TRIALS = suites.flatMap(({ trials }, at) =>
  trials.map((trial) => ({ ...trial, suite: SUITES[at] })),
);
