import { exceptionOf, illegalArgument, resourceNotFound } from '../src/java/exception.js';
import { parseJson } from '../src/java/json-parse.js';
import { writeJson } from '../src/java/json-write.js';
import type { Item } from '../src/registry/registry.js';
import { listAt } from '../src/rest/json-access.js';
import { matchesList } from '../src/rest/wildcards.js';
import type { Call } from '../src/server/call.js';
import { buildTable, POLICY_TYPES, type Policy, pipelinesUsing, readPolicy } from '../src/server/enrich.js';
import { passThrough } from '../src/server/pass-through.js';
import { ACKNOWLEDGED, type Answer, type Route } from '../src/server/route.js';
import { TASK_NODE } from '../src/server/tasks.js';
import { acknowledgement, anyObject, flag, listOf, object, text } from './schemas.js';

const alreadyExists = exceptionOf('org.elasticsearch.ResourceAlreadyExistsException');

const EXECUTION = 'policy_execution';
/** Our tables are in memory, so nothing is ever searched for, queued or cached. */
const NO_SEARCHES = {
  coordinator_stats: [
    {
      node_id: TASK_NODE,
      queue_size: 0,
      remote_requests_current: 0,
      remote_requests_total: 0,
      executed_searches_total: 0,
    },
  ],
  cache_stats: [
    {
      node_id: TASK_NODE,
      count: 0,
      hits: 0,
      misses: 0,
      evictions: 0,
      hits_time_in_millis: 0,
      misses_time_in_millis: 0,
      size_in_bytes: 0,
    },
  ],
};

const names = { type: ['string', 'array'], items: text() };
const settings = object({ indices: names, match_field: text(), enrich_fields: names, query: anyObject() });
const config = object({ match: settings, range: settings });

export const ENRICH_ROUTES: Route[] = [
  {
    methods: ['PUT'],
    paths: ['/_enrich/policy/{name}'],
    summary: 'Create an enrich policy',
    needs: 'manage_enrich',
    body: config,
    reply: acknowledgement,
    async handle(call, { registry }) {
      const { name } = call.params;
      const body = await call.json();
      const isForCluster = !POLICY_TYPES.some((type) => type in body) && !registry.get('enrich-policy', name);
      if (isForCluster && (await hasOwnPolicies(call))) return passThrough(call);
      const json = writeJson(readPolicy(name, body));
      await registry.update({ kind: 'enrich-policy', id: name }, call.caller, (current) => {
        if (current) throw alreadyExists(`policy [${name}] already exists`, { status: 400 });
        return { json };
      });
      return ACKNOWLEDGED;
    },
  },
  {
    methods: ['GET'],
    paths: ['/_enrich/policy', '/_enrich/policy/{name}'],
    summary: 'Get enrich policies',
    needs: 'monitor_enrich',
    reply: object({ policies: listOf(object({ config })) }, 'policies'),
    async handle(call, { registry }) {
      const ours = registry.list('enrich-policy').filter(({ id }) => matchesList(call.params.name, id));
      const theirs = await askCluster(call);
      return { value: { policies: [...ours.map(describe), ...listAt(theirs, 'policies')] } };
    },
  },
  {
    methods: ['PUT', 'POST'],
    paths: ['/_enrich/policy/{name}/_execute'],
    summary: "Read a policy's indices into the table that the enrich processor uses",
    needs: 'manage_enrich',
    parameters: { wait_for_completion: flag('When false, the reply names a task.') },
    reply: object({ status: object({ phase: text() }), task: text() }),
    async handle(call, { registry, tasks }) {
      const item = registry.get('enrich-policy', call.params.name);
      if (!item) return notOurs(call);
      const waits = call.flag('wait_for_completion', true);
      const status = { phase: 'RUNNING' };
      const work = execute(call, item, status);
      const task = tasks.track({ action: EXECUTION, description: item.id, status, isCancelled: false }, work);
      return { value: waits ? await work : { task } };
    },
  },
  {
    methods: ['GET'],
    paths: ['/_enrich/_stats'],
    summary: 'The policies that are being executed',
    needs: 'monitor_enrich',
    reply: object({
      executing_policies: listOf(anyObject()),
      coordinator_stats: listOf(anyObject()),
      cache_stats: listOf(anyObject()),
    }),
    async handle(call, { tasks }) {
      const executing = tasks.running(EXECUTION).map((id) => tasks.describe(id));
      const ours = { executing_policies: executing.map((task) => ({ name: task?.description, task })), ...NO_SEARCHES };
      const theirs = await askCluster(call);
      const lists = Object.entries(ours).map(([key, items]) => [key, [...items, ...listAt(theirs, key)]]);
      return { value: Object.fromEntries(lists) };
    },
  },
  {
    methods: ['DELETE'],
    paths: ['/_enrich/policy/{name}'],
    summary: 'Delete an enrich policy and its table',
    needs: 'manage_enrich',
    reply: acknowledgement,
    async handle(call, { registry }) {
      const { name: id } = call.params;
      if (!registry.get('enrich-policy', id)) return notOurs(call);
      const users = pipelinesUsing(id, registry);
      if (users.length > 0) {
        const reason = `Could not delete policy [${id}] because a pipeline is referencing it [${users.join(', ')}]`;
        throw illegalArgument(reason, { status: 409 });
      }
      await registry.update({ kind: 'enrich-table', id }, call.caller, () => undefined);
      await registry.update({ kind: 'enrich-policy', id }, call.caller, () => undefined);
      return ACKNOWLEDGED;
    },
  },
];

async function hasOwnPolicies(call: Call): Promise<boolean> {
  return (await call.connect()).flavor === 'elasticsearch';
}

async function askCluster(call: Call) {
  return (await hasOwnPolicies(call)) ? (await call.connect()).find(call.path, [400, 403, 404, 405]) : undefined;
}

async function notOurs(call: Call): Promise<Answer> {
  if (await hasOwnPolicies(call)) return passThrough(call);
  throw resourceNotFound(`policy [${call.params.name}] not found`);
}

function policyIn({ json }: Item): Policy {
  return parseJson(json) as unknown as Policy;
}

function describe(item: Item) {
  const { type, ...policy } = policyIn(item);
  return { config: { [type]: { name: item.id, ...policy } } };
}

async function execute(call: Call, item: Item, status: { phase: string }) {
  const { registry } = call.services;
  try {
    const json = await buildTable(await call.connect(), item.id, policyIn(item), call.services);
    await registry.update({ kind: 'enrich-table', id: item.id }, call.caller, () => {
      if (registry.get('enrich-policy', item.id)?.json === item.json) return { json };
      throw resourceNotFound(`policy [${item.id}] was deleted while it was being executed`);
    });
    status.phase = 'COMPLETE';
    return { status };
  } catch (error) {
    status.phase = 'FAILED';
    throw error;
  }
}
