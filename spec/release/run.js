// `npm run check`. Each file throws if its check fails.
for (const check of ['size', 'api', 'manifest', 'installs', 'browser', 'bundle', 'large-files']) {
  console.log(`\n== ${check}`);
  await import(`./${check}.js`);
}
