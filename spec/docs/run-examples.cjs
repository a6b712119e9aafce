// Runs the example.cjs in each folder that is given, and prints what went wrong in each as JSON.
const { readFileSync } = require('node:fs');

async function failureIn(folder) {
  const [variables, methods] = [{ ...process.env }, { ...console }];
  const problems = [];
  console.warn = console.error = (...values) => problems.push(values.join(' '));
  console.log = () => undefined;
  process.chdir(folder);
  try {
    // With this file's `require`, an example can import what the package can.
    const example = {};
    new Function('require', 'module', 'exports', readFileSync('example.cjs', 'utf8'))(
      require,
      example,
      {},
    );
    await example.exports;
  } catch (error) {
    problems.push(error.stack);
  }
  for (const name of Object.keys(process.env)) if (!(name in variables)) delete process.env[name];
  Object.assign(console, methods);
  return problems.join('\n');
}

async function main() {
  const failures = [];
  for (const folder of process.argv.slice(2)) failures.push(await failureIn(folder));
  console.log(JSON.stringify(failures));
}

main();
