// A test runner for Stryker that loads the specs once, and gives each mutant only the tests that
// reach it, quickest first. Starting Jest for each of thousands would take many hours.
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { Worker } from 'node:worker_threads';
import { declareClassPlugin, PluginKind } from '@stryker-mutator/api/plugin';

/** Tests that take far too long with every mutant compiled in, or need Jest's modules or realm. */
const LEFT_OUT =
  /00,000|hashes collide|each process|turns over|polynomial|^data from another realm|Redux/;

/** Hundreds of tests reach some mutants, and to run them all for each survivor would take hours. */
const MS_FOR_A_MUTANT = Number(process.env.NESTMAP_MUTANT_MS ?? 1000);
/** A test that turns out to take longer faces no mutant. */
const MAX_MS = 1.5 * MS_FOR_A_MUTANT;

/** What the instrumented code reads and writes. */
const stryker = (globalThis.__stryker__ ??= {});

async function failureOf(test) {
  try {
    await test.run();
    return undefined;
  } catch (error) {
    return `${test.title}: ${error?.message}`;
  }
}

class Runner {
  static inject = [];
  #timesFile = resolve('times.json');
  #tests;
  #times;

  capabilities = () => ({ reloadEnvironment: false });

  init() {
    // A runner that is stopped cannot remove its scratch folders. Stryker removes this one.
    process.env.TMPDIR = mkdtempSync(resolve('scratch-'));
    new Worker(new URL('watchdog.js', import.meta.url)).unref();
    this.#tests = createRequire(import.meta.url)(resolve('spec/stored/bundle.cjs')).tests;
  }

  async dryRun() {
    const [tests, times] = [[], {}];
    for (const [at, test] of this.#tests.entries()) {
      if (LEFT_OUT.test(test.title)) continue;
      const [id, start] = [String(at), performance.now()];
      stryker.currentTestId = id;
      const failureMessage = await failureOf(test);
      const timeSpentMs = (times[id] = performance.now() - start);
      const status = failureMessage ? 1 : 0;
      if (timeSpentMs > MAX_MS && !failureMessage) delete stryker.mutantCoverage?.perTest[id];
      else tests.push({ id, name: test.title, timeSpentMs, status, failureMessage });
    }
    stryker.currentTestId = undefined;
    writeFileSync(this.#timesFile, JSON.stringify(times));
    return { status: 'complete', tests, mutantCoverage: stryker.mutantCoverage };
  }

  async mutantRun({ activeMutant, testFilter, hitLimit }) {
    const isFirst = !this.#times;
    const times = (this.#times ??= JSON.parse(readFileSync(this.#timesFile, 'utf8')));
    let spent = 0;
    const ids = testFilter
      .toSorted((a, b) => times[a] - times[b])
      .filter((id, at) => (spent += times[id]) < MS_FOR_A_MUTANT || at === 0);
    for (const [done, id] of ids.entries()) {
      Object.assign(stryker, { activeMutant: activeMutant.id, hitLimit, hitCount: 0 });
      const failureMessage = await failureOf(this.#tests[id]);
      Object.assign(stryker, { activeMutant: undefined, hitLimit: undefined, hitCount: undefined });
      if (!failureMessage) continue;

      // An earlier mutant may have spoilt something that tests share. Stryker then starts anew.
      if (!isFirst && (await failureOf(this.#tests[id]))) {
        throw new Error(`It fails without the mutant too. ${failureMessage}`);
      }
      return { status: 'killed', killedBy: [id], failureMessage, nrOfTests: done + 1 };
    }
    return { status: 'survived', nrOfTests: ids.length };
  }
}

export const strykerPlugins = [declareClassPlugin(PluginKind.TestRunner, 'specs', Runner)];
