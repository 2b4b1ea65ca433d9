import { illegalArgument } from '../src/java/exception.js';
import { writeJson } from '../src/java/json-write.js';
import type { JavaMap } from '../src/java/values.js';
import { stringsOf } from '../src/rest/bodies.js';
import type { Connection } from '../src/rest/connection.js';
import { mapAt, textAt } from '../src/rest/json-access.js';
import { validationFailed } from '../src/rest/request-text.js';
import type { Call } from '../src/server/call.js';
import { Copy, type CopyRequest } from '../src/server/copy-documents.js';
import { passThrough } from '../src/server/pass-through.js';
import { type IndexPipelines, pipelinesByIndex, pipelinesForWrite } from '../src/server/pipelines/index-pipelines.js';
import type { Answer, Route } from '../src/server/route.js';
import { anyObject, flag, integer, listOf, object, pipelineParameter, text } from './schemas.js';

const DEFAULT_PAGE_SIZE = 1000;
const OF_THE_WRITE = ['timeout', 'wait_for_active_shards', 'require_alias'];
const OF_THE_SEARCH = [
  ...['q', 'df', 'default_operator', 'analyzer', 'analyze_wildcard', 'lenient', 'routing', 'preference'],
  ...['allow_no_indices', 'expand_wildcards', 'ignore_unavailable', 'terminate_after'],
];

const shared = {
  methods: ['POST'],
  parameters: {
    refresh: flag('Refresh the written indices at the end.'),
    wait_for_completion: flag('When false, the reply names a task.'),
    requests_per_second: { type: 'number', description: 'Documents a second; -1 for no limit.' },
  },
  forwardsParameters: true,
  reply: object({
    total: integer(),
    created: integer(),
    updated: integer(),
    failures: listOf(anyObject()),
    task: text(),
  }),
} as const;

export const BY_QUERY_ROUTES: Route[] = [
  {
    ...shared,
    paths: ['/_reindex'],
    summary: 'Copy documents to another index, through its pipelines',
    needs: 'reindex',
    body: object({ source: anyObject(), dest: anyObject(), max_docs: integer(), conflicts: text() }, 'source', 'dest'),
    async handle(call) {
      const connection = await call.connect();
      const body = await call.json();
      const { index: sourceIndices, remote, ...search } = mapAt(body, 'source');
      const index = textAt(body, 'dest', 'index');
      const pipeline = textAt(body, 'dest', 'pipeline');
      if (index === undefined) throw validationFailed('index must be specified');
      if (!(await isOurs(call, connection, pipeline, [await pipelinesForWrite(connection.asServer, index)])))
        return passThrough(call);

      const indices = stringsOf(sourceIndices);
      if (remote !== undefined)
        throw illegalArgument('[source.remote] cannot be used with a pipeline that Headrace runs');
      if (indices.length === 0) throw validationFailed('use _all if you really want to copy from all existing indexes');
      if (indices.includes(index))
        throw validationFailed(`reindex cannot write into an index its reading from [${index}]`);
      return copy(call, connection, {
        action: 'indices:data/write/reindex',
        body,
        pipeline,
        search: { indices: indices.join(), body: { ...search, version: true } },
        destination: destinationOf(index, mapAt(body, 'dest')),
      });
    },
  },
  {
    ...shared,
    paths: ['/{index}/_update_by_query'],
    summary: 'Write documents back in place, through their pipelines',
    needs: 'reindex',
    parameters: { ...shared.parameters, pipeline: pipelineParameter },
    body: object({ query: anyObject(), max_docs: integer(), conflicts: text() }),
    async handle(call) {
      const connection = await call.connect();
      const { index: indices } = call.params;
      const pipeline = call.parameter('pipeline');
      const targets = await pipelinesByIndex(connection.asServer, indices);
      if (!(await isOurs(call, connection, pipeline, [...targets.values()]))) return passThrough(call);

      const body = await call.json({ optional: true });
      const { script, conflicts, max_docs, ...search } = body;
      return copy(call, connection, {
        action: 'indices:data/write/update/byquery',
        body,
        pipeline,
        search: {
          indices,
          body: { ...search, size: call.integer('scroll_size'), seq_no_primary_term: true },
          parameters: picked(call, OF_THE_SEARCH),
        },
      });
    },
  },
];

/** Otherwise the cluster can do all the work. */
function isOurs(
  call: Call,
  connection: Connection,
  pipeline: string | undefined,
  indices: IndexPipelines[],
): Promise<boolean> {
  const due = indices.flatMap(({ defaultPipeline, finalPipeline }) => [pipeline ?? defaultPipeline, finalPipeline]);
  return call.services.pipelines.needUs(connection, [pipeline, ...due]);
}

function picked(call: Call, names: string[]): URLSearchParams {
  return new URLSearchParams([...call.query].filter(([name]) => names.includes(name)));
}

function destinationOf(index: string, dest: JavaMap): CopyRequest['rules']['destination'] {
  const routing = textAt(dest, 'routing') ?? 'keep';
  const versionType = textAt(dest, 'version_type') ?? 'internal';
  if (!/^(?:keep$|discard$|=)/.test(routing))
    throw validationFailed('routing must be unset, [keep], [discard] or [=<some new value>]');
  const operation = dest.op_type === 'create' ? 'create' : 'index';
  return { index, operation, routing, versionType: versionType === 'internal' ? undefined : versionType };
}

interface Order extends Pick<CopyRequest, 'search'>, Pick<CopyRequest['rules'], 'destination'> {
  action: string;
  body: JavaMap;
  pipeline: string | undefined;
}

async function copy(call: Call, connection: Connection, order: Order): Promise<Answer> {
  const { action, body, pipeline, search, destination } = order;
  const conflicts = call.parameter('conflicts') ?? body.conflicts ?? 'abort';
  const maxDocuments = Number(call.integer('max_docs') ?? body.max_docs ?? Number.POSITIVE_INFINITY);
  if (conflicts !== 'abort' && conflicts !== 'proceed') {
    throw illegalArgument(`conflicts may only be "proceed" or "abort" but was [${conflicts}]`);
  }
  if (!(maxDocuments > 0)) throw illegalArgument('[max_docs] should be greater than 0');
  const writeParameters = picked(call, OF_THE_WRITE);
  if (pipeline !== undefined) writeParameters.set('pipeline', pipeline);

  const waits = call.flag('wait_for_completion', true);
  const task = new Copy(action, {
    search: { ...search, body: { sort: ['_doc'], ...search.body, size: search.body.size ?? DEFAULT_PAGE_SIZE } },
    rules: { destination, script: body.script === undefined ? undefined : writeJson(body.script) },
    writeParameters,
    maxDocuments,
    proceedsOnConflict: conflicts === 'proceed',
    refreshes: call.flag('refresh'),
    perSecond: Number(call.parameter('requests_per_second')) || -1,
  });
  const work = task.run(connection, call.services);
  if (!waits) return { value: { task: call.services.tasks.track(task, work) } };
  const value = await work;
  return { status: value.failures.reduce((worst, { status }) => Math.max(worst, Number(status)), 200), value };
}
