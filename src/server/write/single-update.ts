/** `POST /index/_update/id`. Unlike an update in a bulk, it runs the index's pipelines on the whole updated document. */
import { writeJson } from '../../java/json-write.js';
import { isMap, type JavaMap } from '../../java/values.js';
import { stringsOf } from '../../rest/bodies.js';
import { bodyOf, type Connection } from '../../rest/connection.js';
import { textAt, valueAt } from '../../rest/json-access.js';
import type { Call } from '../call.js';
import type { Answer } from '../route.js';
import { sendAsItCame } from './as-sent.js';
import { addressOf, answerFor, documentPath, outcomeOfOne, writeOne } from './single-write.js';

const NO_SHARDS = { total: 0, successful: 0, failed: 0 };
const SOURCE_PARAMETERS = ['_source', '_source_includes', '_source_excludes'];

export async function updateOne(call: Call): Promise<Answer> {
  const { pipelines, targets, deadLetters } = call.services;
  // The one is refused there, and the other is no part of Elasticsearch's API: it names the pipeline of an upsert.
  if (call.isLimitedAccount || call.parameter('pipeline')) return writeOne(call, 'update');
  const connection = await call.connect();
  await pipelines.follower.keepUp(connection);
  const [{ defaultPipeline, finalPipeline, finalRunsHere, isUnseen }] = await targets.lookUp(connection, [
    call.params.index,
  ]);
  const hasPipelines = isUnseen || (defaultPipeline ?? finalPipeline) !== undefined;
  if (!hasPipelines && (deadLetters || !connection.isCluster)) return writeOne(call, 'update');
  const needsUs = finalRunsHere !== undefined || (await pipelines.needUs(connection, [defaultPipeline]));
  return needsUs ? updateHere(call, connection) : sendAsItCame(call);
}

/** Reads the document, changes it, and writes it back unless someone else has changed it meanwhile. */
async function updateHere(call: Call, connection: Connection): Promise<Answer> {
  const request = await call.json();
  const script = textAt(request, 'script', 'id');
  if (script !== undefined) await call.services.pipelines.follower.follow(connection, [], [script]);
  for (let retries = call.integer('retry_on_conflict') ?? 0; ; retries--) {
    const outcome = await attempt(call, connection, request);
    if (outcome.status === 409 && retries > 0) continue;
    const isStored = outcome.error === undefined && outcome.result !== 'deleted';
    return answerFor({ ...outcome, get: isStored ? await sourceAskedFor(call, connection, request) : undefined });
  }
}

async function attempt(call: Call, connection: Connection, request: JavaMap): Promise<JavaMap> {
  const { keys, parameters } = addressOf(call);
  const { _index, _id, routing } = keys;
  const stored: JavaMap = { _index, _id, ...(await read(call, connection)) };
  const plan = await call.services.workers.run('planUpdate', {
    request: writeJson(request),
    stored: writeJson(stored),
  });
  const { _version, _seq_no, _primary_term } = stored;
  if (plan.operation === 'missing') {
    const error = {
      type: 'document_missing_exception',
      reason: `[${_id}]: document missing`,
      shard: '0',
      index: _index,
    };
    return { status: 404, error };
  }
  const condition = {
    if_seq_no: keys.if_seq_no ?? request.if_seq_no ?? _seq_no,
    if_primary_term: keys.if_primary_term ?? request.if_primary_term ?? _primary_term,
  };
  if (plan.operation === 'noop') {
    if (condition.if_seq_no !== _seq_no || condition.if_primary_term !== _primary_term) {
      const reason = `[${_id}]: version conflict, required seqNo [${condition.if_seq_no}], primary term [${condition.if_primary_term}]. current document has seqNo [${_seq_no}] and primary term [${_primary_term}]`;
      return { status: 409, error: { type: 'version_conflict_engine_exception', reason, index: _index } };
    }
    const about = { _index: stored._index, _id, _version: _version ?? -1, _seq_no, _primary_term };
    return { status: 200, ...about, result: 'noop', _shards: NO_SHARDS };
  }

  const verb = plan.operation === 'delete' ? 'delete' : stored.found === true ? 'index' : 'create';
  const action = writeJson({ [verb]: { _index, _id, routing, ...(verb !== 'create' && condition) } });
  const body = plan.operation === 'write' ? `${action}\n${plan.source}\n` : `${action}\n`;
  for (const name of SOURCE_PARAMETERS) parameters.delete(name);
  return outcomeOfOne(call, { chunks: [Buffer.from(body)], parameters });
}

async function read(call: Call, connection: Connection, more: Record<string, string> = {}): Promise<JavaMap> {
  const routing = call.parameter('routing');
  const get = (query: Record<string, string>) => {
    const all = new URLSearchParams({ ...query, ...more, ...(routing && { routing }) });
    return connection.send('GET', `${documentPath(call.params.index, call.params.id)}?${all}`);
  };
  // Since 9.2 Elasticsearch leaves vectors out unless it is asked, and before that it refuses to be asked.
  const withVectors =
    connection.flavor === 'elasticsearch' ? await get({ _source_exclude_vectors: 'false' }) : undefined;
  const reply = withVectors === undefined || withVectors.status === 400 ? await get({}) : withVectors;
  return reply.status === 404 ? { found: false } : bodyOf(reply);
}

async function sourceAskedFor(call: Call, connection: Connection, { _source }: JavaMap): Promise<JavaMap | undefined> {
  const inBody = isMap(_source)
    ? ['includes', 'excludes'].map((side) => [`_source_${side}`, stringsOf(valueAt(_source, side)).join()])
    : [['_source', stringsOf(_source).join()]];
  const inQuery = SOURCE_PARAMETERS.map((name) => [name, call.parameter(name) === '' ? 'true' : call.parameter(name)]);
  const asked = Object.fromEntries([...inBody, ...inQuery].filter(([, value]) => value));
  if (Object.keys(asked).length === 0 || asked._source === 'false') return undefined;
  const { _seq_no, _primary_term, found, _source: source } = await read(call, connection, asked);
  return { _seq_no, _primary_term, found, _source: source };
}
