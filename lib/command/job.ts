// Runs a command under one profile. `--profile x` loads what `NODE_ENV=x` would, and the user's
// modules may read `NODE_ENV` as they are imported. A module is imported only once in a process, so
// each further try gets a process of its own.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { messageOf } from '../config/problems.js';
import { NestError } from '../errors.js';
import { WrongCall, type Invocation } from './call.js';
import { docs, env, schema } from './generate.js';
import { inspect, type Findings } from './inspect.js';
import { importOptions, type OptionsModule } from './options-module.js';
import { textOf, type Output } from './output.js';
import { explain, print } from './show.js';

export interface Job {
  /** It has one profile at most. */
  readonly call: Invocation;
  /** Whether the options name a profile, so that `NODE_ENV` has to stay as it is. */
  readonly keepsNodeEnv?: boolean;
}

/** The output of a job. `check` gives findings instead, since it may join those of several jobs. */
export type JobResult = Output & { readonly findings?: Findings };

const COMMANDS = {
  check: async (settings: OptionsModule, call: Invocation) => ({
    findings: (await inspect(settings, call))[1],
  }),
  print,
  explain,
  env,
  docs,
  schema,
};

/** The process as it started, before the user's module could change it. */
const START = {
  args: [...process.execArgv, process.argv[1]!],
  cwd: process.cwd(),
  env: { ...process.env },
};
/** The variable in which a child process gets its job, and the descriptor on which it answers. */
const [JOB, ANSWER] = ['NESTMAP_JOB', 3];

export function failure(error: unknown): Output {
  const code = error instanceof WrongCall ? 2 : 1;
  return { stderr: textOf([`nestmap: ${messageOf(error)}.`]), code };
}

export function runInOwnProcess(job: Job): JobResult {
  const { output, status, error } = spawnSync(process.execPath, START.args, {
    cwd: START.cwd,
    env: { ...START.env, [JOB]: JSON.stringify(job) },
    stdio: ['inherit', 'inherit', 'inherit', 'pipe'],
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (error) throw error;
  if (output[ANSWER]) return JSON.parse(output[ANSWER]) as JobResult;
  throw new WrongCall(`${job.call.module} has ended the process, with the code ${String(status)}`);
}

export async function run({ call, keepsNodeEnv = false }: Job): Promise<JobResult> {
  const [profile] = call.profiles;
  const setsNodeEnv = profile !== undefined && profile !== process.env.NODE_ENV;
  if (setsNodeEnv && !keepsNodeEnv) process.env.NODE_ENV = profile;
  const settings = await importOptions(call);
  if (setsNodeEnv) {
    if (settings.options.profile === undefined) process.env.NODE_ENV = profile;
    else if (!keepsNodeEnv) return runInOwnProcess({ call, keepsNodeEnv: true });
  }
  try {
    return await COMMANDS[call.command](settings, call);
  } catch (error) {
    if (!(error instanceof NestError) || error.code !== 'INVALID_VALUE') throw error;
    const problem = `${call.module} does not export the options of loadConfig`;
    throw new WrongCall(`${problem}. ${error.message}`);
  }
}

/** If this process was started for a job, runs that job, answers and exits. */
export async function serveParent(): Promise<void> {
  const job = process.env[JOB];
  if (job === undefined) return;
  Reflect.deleteProperty(process.env, JOB);
  writeFileSync(ANSWER, JSON.stringify(await run(JSON.parse(job) as Job).catch(failure)));
  process.exit(0);
}
