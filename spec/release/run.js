// `npm run check`. Each file throws if its check fails.
const CHECKS =
  'size api manifest installs browser explorer frameworks bundle loggers schemas large-files node-versions';

for (const check of CHECKS.split(' ')) {
  console.log(`\n== ${check}`);
  await import(`./${check}.js`);
}
