/** Cuts short a regular expression or script that runs away. Only V8 itself can interrupt those, and only by the wall clock. */
import { createContext, Script } from 'node:vm';
import { finishSettingUp, setUpCount } from '../java/set-up.js';
import { cpuMillis } from './cpu-clock.js';

const sandbox = createContext({ work: () => {} });
const callWork = new Script('work()');

/** What work had been given when it was cut short. */
export interface Interruption {
  wallMillis: number;
  cpuMillis: number;
  /** Some of the time went into work for all documents, so it says nothing about this one. */
  hasSetUp: boolean;
}

/** Gives `undefined` when `work` has finished in time. Otherwise no `catch` or `finally` inside it has run. */
export function runWithin(wallMillis: number, work: () => void): Interruption | undefined {
  const before = { wall: performance.now(), cpu: cpuMillis(), setUps: setUpCount() };
  let isFinished = false;
  sandbox.work = () => {
    work();
    isFinished = true;
  };
  try {
    callWork.runInContext(sandbox, { timeout: Math.ceil(wallMillis), displayErrors: false });
  } catch (thrown) {
    if ((thrown as { code?: string } | undefined)?.code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw thrown;
  } finally {
    sandbox.work = undefined;
  }
  if (isFinished) return undefined;
  const wall = performance.now() - before.wall;
  const cpu = Math.min(cpuMillis() - before.cpu, wall);
  finishSettingUp();
  return { wallMillis: wall, cpuMillis: cpu, hasSetUp: setUpCount() !== before.setUps };
}
