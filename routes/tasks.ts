import { resourceNotFound } from '../src/java/exception.js';
import type { Call } from '../src/server/call.js';
import { passThrough } from '../src/server/pass-through.js';
import type { Route } from '../src/server/route.js';
import { TASK_NODE } from '../src/server/tasks.js';
import { anyObject, flag, object } from './schemas.js';

export const TASK_ROUTES: Route[] = [
  {
    methods: ['GET'],
    paths: ['/_tasks/{id}'],
    summary: 'Follow work that was started with `wait_for_completion=false`',
    needs: (call) => (isOurs(call) ? 'monitor' : 'backend'),
    forwardsParameters: true,
    reply: object({ completed: flag(), task: anyObject(), response: anyObject(), error: anyObject() }),
    async handle(call) {
      if (!isOurs(call)) return passThrough(call);
      const started = find(call);
      if (call.flag('wait_for_completion')) await started.finished;
      return { value: { completed: started.outcome !== undefined, task: describe(call), ...started.outcome } };
    },
  },
  {
    methods: ['POST'],
    paths: ['/_tasks/{id}/_cancel'],
    summary: 'Stop a `_reindex` or `_update_by_query` after its current batch',
    needs: (call) => (isOurs(call) ? 'cancel_task' : 'backend'),
    forwardsParameters: true,
    reply: object({ nodes: anyObject() }),
    handle(call) {
      if (!isOurs(call)) return passThrough(call);
      find(call).task.isCancelled = true;
      return { value: { nodes: { [TASK_NODE]: { tasks: { [call.params.id]: describe(call) } } } } };
    },
  },
];

function isOurs({ params }: Call): boolean {
  return params.id.startsWith(`${TASK_NODE}:`);
}

function find({ params: { id }, services }: Call) {
  const started = services.tasks.get(id);
  if (started === undefined) throw resourceNotFound(`task [${id}] isn't running and hasn't stored its results`);
  return started;
}

const describe = ({ params, services }: Call) => services.tasks.describe(params.id);
