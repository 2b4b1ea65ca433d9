import { randomInt } from 'node:crypto';
import { replyFor } from './errors.js';

export interface Task {
  action: string;
  /** What it works on. */
  description?: string;
  /** The work keeps it up to date. */
  status: object;
  /** The work looks at it between batches. */
  isCancelled: boolean;
}

interface Started {
  task: Task;
  startedAt: number;
  finished?: Promise<void>;
  outcome?: { response: unknown } | { error: unknown };
}

export const TASK_NODE = 'headrace';
const FINISHED_KEPT = 100;

/** Work that goes on after its request has been answered. It lives in this instance's memory only. */
export class Tasks {
  private readonly started = new Map<string, Started>();
  /** An id from before a restart, or of another instance, must not name another task here. */
  private lastNumber = randomInt(2 ** 40);

  /** Returns the task's id. */
  track(task: Task, work: Promise<unknown>): string {
    const id = `${TASK_NODE}:${++this.lastNumber}`;
    const started: Started = { task, startedAt: Date.now() };
    const finish = (outcome: Started['outcome']) => {
      started.outcome = outcome;
      const finished = [...this.started].filter(([, each]) => each.outcome !== undefined);
      for (const [old] of finished.slice(0, -FINISHED_KEPT)) this.started.delete(old);
    };
    this.started.set(id, started);
    started.finished = work.then(
      (response) => finish({ response }),
      (thrown) => finish({ error: errorIn(replyFor(thrown).body.toString()) }),
    );
    return id;
  }

  running(action: string): string[] {
    const isRunning = ({ task, outcome }: Started) => task.action === action && outcome === undefined;
    return [...this.started].flatMap(([id, started]) => (isRunning(started) ? id : []));
  }

  /** As the tasks API shows it. */
  describe(id: string) {
    const started = this.started.get(id);
    if (started === undefined) return undefined;
    const { action, description, status, isCancelled } = started.task;
    const number = Number(id.split(':')[1]);
    return {
      node: TASK_NODE,
      id: number,
      action,
      description,
      status,
      start_time_in_millis: started.startedAt,
      cancelled: isCancelled,
    };
  }

  get(id: string): Started | undefined {
    return this.started.get(id);
  }
}

function errorIn(reply: string): unknown {
  try {
    return JSON.parse(reply).error;
  } catch {
    return { type: 'exception', reason: reply };
  }
}
