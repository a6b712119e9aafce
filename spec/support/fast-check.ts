import fc from 'fast-check';

// A fixed seed keeps runs repeatable. Set NESTMAP_SEED and NESTMAP_RUNS to search further.
fc.configureGlobal({
  seed: Number(process.env.NESTMAP_SEED ?? 20261220),
  numRuns: Number(process.env.NESTMAP_RUNS ?? 200),
});

export default fc;
