import { illegalArgument } from '../src/java/exception.js';
import { wholeNumber } from '../src/java/json-reader.js';
import { writeJson } from '../src/java/json-write.js';
import type { JavaMap } from '../src/java/values.js';
import type { Operation } from '../src/rest/action-line.js';
import { jsonReply } from '../src/rest/bodies.js';
import { ErrorReply } from '../src/rest/connection.js';
import { mapAt } from '../src/rest/json-access.js';
import type { Privilege } from '../src/server/access/privileges.js';
import type { Call } from '../src/server/call.js';
import { passThrough } from '../src/server/pass-through.js';
import type { Answer, Route } from '../src/server/route.js';
import { backendFilter, bulkReplyBody, mergeReply, outcomeOf } from '../src/server/write/bulk-reply.js';
import type { Write } from '../src/server/write/writer.js';
import { anyObject, flag, integer, listOf, mapOf, object, pipelineParameter, text } from './schemas.js';

/** Parameters of a single write that a bulk takes in the action line. */
const NUMBERS_OF_ACTION = ['version', 'if_seq_no', 'if_primary_term', 'retry_on_conflict'];
const KEYS_OF_ACTION = ['routing', 'version_type', ...NUMBERS_OF_ACTION];

const outcome = object({ _index: text(), _id: text(), result: text(), status: integer(), error: anyObject() });
const deadLetterParameter = flag('When false, failures are reported and not stored in the dead-letter index.');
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
      const connection = await call.connect();
      const { format, query: parameters, params } = call;
      const filter = backendFilter(format, connection);
      const written = await writer.write(connection, {
        ...(await writeOf(call)),
        index: params.index,
        parameters,
        filter,
      });
      return { headers: { warning: written.reply?.headers.warning }, body: bulkReplyBody(written, format) };
    },
  },
  {
    ...singleWrite,
    methods: ['POST', 'PUT'],
    paths: ['/{index}/_doc/{id}', '/{index}/{type}/{id}'],
    summary: 'Index a document',
    needs: needsOfWrite,
    handle: (call) => writeOne(call, operationOf(call, 'index')),
  },
  {
    ...singleWrite,
    methods: ['POST'],
    paths: ['/{index}/_doc', '/{index}/{type}'],
    summary: 'Index a document under a new id',
    needs: needsOfWrite,
    // As a `create`, which data streams and append-only users need.
    handle: (call) => writeOne(call, operationOf(call, 'create')),
  },
  {
    ...singleWrite,
    methods: ['POST', 'PUT'],
    paths: ['/{index}/_create/{id}'],
    summary: 'Index a document unless its id is taken',
    needs: needsOfWrite,
    handle: (call) => writeOne(call, 'create'),
  },
  {
    ...singleWrite,
    methods: ['POST'],
    paths: ['/{index}/_update/{id}'],
    summary: "Update a document; an upsert goes through the index's pipelines",
    needs: needsOfWrite,
    parameters: {},
    body: object({ doc: anyObject(), upsert: anyObject(), doc_as_upsert: flag() }),
    handle: (call) => writeOne(call, 'update'),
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

async function writeOf(call: Call): Promise<Omit<Write, 'parameters'>> {
  const { registryIndex, deadLetter } = call.services.settings;
  return {
    chunks: await call.chunks(),
    cameCompressed: /gzip|deflate/i.test(call.request.headers['content-encoding'] ?? ''),
    caller: call.caller,
    sender: call.sender,
    shippingOnly: call.isLimitedAccount ? { reservedIndices: [registryIndex, deadLetter ?? []].flat() } : undefined,
    requireRight: () => call.require('ingest'),
  };
}

function documentPath(index: unknown, id: unknown): string {
  // By way of bytes, since a pipeline may leave half a character in an id, which cannot be escaped.
  const escaped = (name: unknown) => encodeURIComponent(Buffer.from(String(name)).toString());
  return `/${escaped(index)}/_doc/${escaped(id)}`;
}

function operationOf(call: Call, byDefault: Operation): Operation {
  const operation = call.parameter('op_type')?.toLowerCase() ?? byDefault;
  if (operation === 'index' || operation === 'create') return operation;
  throw illegalArgument(`opType must be 'create' or 'index', found: [${operation}]`);
}

async function writeOne(call: Call, operation: Operation): Promise<Answer> {
  if (!isDocumentPath(call)) return passThrough(call);
  const keys: JavaMap = { _index: call.params.index, _id: call.params.id };
  const parameters = new URLSearchParams(call.query);
  for (const name of KEYS_OF_ACTION) {
    const value = call.parameter(name);
    keys[name] = NUMBERS_OF_ACTION.includes(name) && value && /^-?\d{1,19}$/.test(value) ? wholeNumber(value) : value;
  }
  for (const name of [...KEYS_OF_ACTION, 'op_type', 'lang']) parameters.delete(name);

  const connection = await call.connect();
  const single = { action: writeJson({ [operation]: keys }), isYaml: call.isYaml };
  const write = { ...(await writeOf(call)), single, parameters };
  const [item] = mergeReply(await call.services.writer.write(connection, write)).items;
  const { status, error, ...value } = outcomeOf(item);
  if (error !== undefined) {
    const rootCause = { ...mapAt(error), caused_by: undefined };
    throw new ErrorReply(jsonReply(Number(status), { error: { root_cause: [rootCause], ...mapAt(error) }, status }));
  }
  const location = status === 201 ? documentPath(value._index, value._id) : undefined;
  return { status: Number(status), headers: { location }, value };
}
