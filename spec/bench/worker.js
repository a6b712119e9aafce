// Measures one contender on one case, and prints the result as JSON. To profile it:
//   node --expose-gc --cpu-prof spec/bench/worker.js keys "grid 100000" Node
const [suite, name, contender] = process.argv.slice(2);
const { run } = await import(`./suites/${suite}.js`);
console.log(JSON.stringify(await run(name, contender)));
