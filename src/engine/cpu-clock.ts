import { openSync, readSync } from 'node:fs';

type Usage = () => NodeJS.CpuUsage;

let clock: (() => number) | undefined;

/** The CPU time that this thread has used, in milliseconds. It stands still while the thread waits for a core. */
export function cpuMillis(): number {
  clock ??= bestClock();
  return clock();
}

function bestClock(): () => number {
  // Node has it from 22.19 on.
  const { threadCpuUsage } = process as { threadCpuUsage?: Usage };
  if (threadCpuUsage !== undefined) return clockOf(() => threadCpuUsage.call(process));
  // The whole process's time is the last resort: it also stands still in a pause, but counts the other threads.
  return linuxClock() ?? clockOf(() => process.cpuUsage());
}

function clockOf(usage: Usage): () => number {
  return () => {
    const { user, system } = usage();
    return (user + system) / 1000;
  };
}

/** The file starts with the nanoseconds that the thread has run. A kernel that does not count them writes `0 0 0`. */
function linuxClock(): (() => number) | undefined {
  const buffer = Buffer.alloc(80);
  try {
    const file = openSync('/proc/thread-self/schedstat', 'r');
    const read = () => buffer.toString('latin1', 0, readSync(file, buffer, 0, buffer.length, 0));
    return read().startsWith('0 0 0') ? undefined : () => Number.parseInt(read(), 10) / 1e6;
  } catch {
    return undefined;
  }
}
