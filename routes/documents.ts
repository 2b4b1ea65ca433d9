import { illegalArgument } from '../src/java/exception.js';
import type { Operation } from '../src/rest/action-line.js';
import type { Privilege } from '../src/server/access/privileges.js';
import type { Call } from '../src/server/call.js';
import { passThrough } from '../src/server/pass-through.js';
import { type Answer, type Route, withWarning } from '../src/server/route.js';
import { isBinary, sendAsItCame } from '../src/server/write/as-sent.js';
import { backendFilter, bulkReplyBody } from '../src/server/write/bulk-reply.js';
import { updateOne } from '../src/server/write/single-update.js';
import { documentPath, writeOf, writeOne } from '../src/server/write/single-write.js';
import { anyObject, flag, integer, listOf, mapOf, object, pipelineParameter, text } from './schemas.js';

const outcome = object({ _index: text(), _id: text(), result: text(), status: integer(), error: anyObject() });
const deadLetterParameter = text(
  'With `false`, failures are reported and make no dead letters. With `partial`, only a fan-out that is stored in part makes them.',
);
const singleWrite = {
  parameters: { pipeline: pipelineParameter, dead_letter: deadLetterParameter },
  forwardsParameters: true,
  body: anyObject('The document.'),
  reply: outcome,
};

export const DOCUMENT_ROUTES: Route[] = [
  {
    methods: ['POST', 'PUT'],
    paths: ['/_bulk', '/{index}/_bulk', '/{index}/{type}/_bulk'],
    summary: 'Index, create, update and delete many documents',
    needs: ({ params }) => (isAnotherApi(params.index) ? 'backend' : 'write'),
    parameters: {
      pipeline: pipelineParameter,
      list_executed_pipelines: flag('Name the pipelines in each item.'),
      dead_letter: deadLetterParameter,
    },
    forwardsParameters: true,
    body: text('Action lines, each but `delete` followed by a document.'),
    bodyType: 'application/x-ndjson',
    reply: object({ took: integer(), ingest_took: integer(), errors: flag(), items: listOf(mapOf(outcome)) }),
    async handle(call, { writer }) {
      if (isAnotherApi(call.params.index)) return passThrough(call);
      if (await isBinary(call)) return sendAsItCame(call);
      const connection = await call.connect();
      const { format, query: parameters, params } = call;
      const filter = backendFilter(format, connection);
      const written = await writer.write(connection, {
        ...(await writeOf(call)),
        index: params.index,
        parameters,
        filter,
      });
      const answer = { headers: { warning: written.reply?.headers.warning }, body: bulkReplyBody(written, format) };
      return withWarning(answer, written.plan.warning);
    },
  },
  {
    ...singleWrite,
    methods: ['POST', 'PUT'],
    paths: ['/{index}/_doc/{id}', '/{index}/{type}/{id}'],
    summary: 'Index a document',
    needs: needsOfWrite,
    handle: (call) => handleOne(call, () => writeOne(call, operationOf(call, 'index'))),
  },
  {
    ...singleWrite,
    methods: ['POST'],
    paths: ['/{index}/_doc', '/{index}/{type}'],
    summary: 'Index a document under a new id',
    needs: needsOfWrite,
    // As a `create`, which data streams and append-only users need.
    handle: (call) => handleOne(call, () => writeOne(call, operationOf(call, 'create'))),
  },
  {
    ...singleWrite,
    methods: ['POST', 'PUT'],
    paths: ['/{index}/_create/{id}'],
    summary: 'Index a document unless its id is taken',
    needs: needsOfWrite,
    handle: (call) => handleOne(call, () => writeOne(call, 'create')),
  },
  {
    ...singleWrite,
    methods: ['POST'],
    paths: ['/{index}/_update/{id}'],
    summary: "Update a document; the result goes through the index's pipelines",
    needs: needsOfWrite,
    parameters: {},
    body: object({ doc: anyObject(), upsert: anyObject(), doc_as_upsert: flag() }),
    handle: (call) => handleOne(call, () => updateOne(call)),
  },
  {
    methods: ['GET', 'HEAD', 'DELETE'],
    paths: ['/{index}/{type}/{id}'],
    summary: 'Get or delete a document by its old, typed path',
    needs: 'backend',
    forwardsParameters: true,
    needsNoRegistry: true,
    reply: anyObject(),
    handle(call) {
      if (!isDocumentPath(call)) return passThrough(call);
      const { index, id } = call.params;
      return passThrough(call, `${documentPath(index, id)}?${call.query}`);
    },
  },
];

function isAnotherApi(segment: string | undefined): boolean {
  return segment?.startsWith('_') === true;
}

/** The old paths have the shape of many others, such as `/logs/_search` and `/_security/user/ann`. */
function isDocumentPath({ params: { index, type, id } }: Call): boolean {
  return !isAnotherApi(index) && (type === undefined || !(isAnotherApi(type) || isAnotherApi(id)));
}

function needsOfWrite(call: Call): Privilege {
  return isDocumentPath(call) ? 'write' : 'backend';
}

function operationOf(call: Call, byDefault: Operation): Operation {
  const operation = call.parameter('op_type')?.toLowerCase() ?? byDefault;
  if (operation === 'index' || operation === 'create') return operation;
  throw illegalArgument(`opType must be 'create' or 'index', found: [${operation}]`);
}

async function handleOne(call: Call, write: () => Promise<Answer>): Promise<Answer> {
  if (!isDocumentPath(call)) return passThrough(call);
  return (await isBinary(call)) ? sendAsItCame(call) : write();
}
