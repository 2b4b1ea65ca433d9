/** Storing and deleting pipelines, here and where need be on the cluster. */
import { clusterPipeline, isStandIn, pipelinePath, putStandIn } from '../../cluster/pipelines.js';
import { illegalArgument, resourceNotFound } from '../../java/exception.js';
import { parseJson } from '../../java/json-parse.js';
import { writeJson } from '../../java/json-write.js';
import { equals } from '../../java/objects.js';
import type { JavaMap, Value } from '../../java/values.js';
import type { Content } from '../../registry/entry.js';
import { SYSTEM_KEYS } from '../../registry/pipeline-text.js';
import { NO_PIPELINE } from '../../rest/action-line.js';
import { textReply } from '../../rest/bodies.js';
import { type Connection, ErrorReply, requireSuccess } from '../../rest/connection.js';
import { requireMap } from '../../rest/request-text.js';
import { matchesWildcard } from '../../rest/wildcards.js';
import type { UnknownProcessor } from '../../threads/messages.js';
import type { Call } from '../call.js';
import { reasonOf } from '../errors.js';
import { ACKNOWLEDGED, type Answer, warning } from '../route.js';
import { type IndexPipelines, pipelinesByIndex } from '../write/index-pipelines.js';

export async function storePipeline(call: Call, id: string, definition: JavaMap, ifVersion?: number): Promise<Answer> {
  const { registry, workers } = call.services;
  const key = { kind: 'pipeline', id } as const;
  const managed = SYSTEM_KEYS.find((property) => definition[property] !== undefined);
  if (managed) throw illegalArgument(`Provided a pipeline property which is managed by the system: ${managed}.`);
  if (id === NO_PIPELINE || id === '') throw illegalArgument(`[${id}] cannot be the id of a pipeline`);
  registry.requireEditable(key);

  const jsonOnTopOf = (current?: Content) => writeJson(withVersion(id, definition, ifVersion, current));
  const previous = registry.get('pipeline', id);
  const { unknownProcessor } = await workers.run('checkPipeline', { id, json: writeJson(definition) });
  const isLeftToCluster = unknownProcessor && !(await putOnCluster(call, id, jsonOnTopOf(previous), unknownProcessor));
  const runsOnCluster = unknownProcessor && true;
  await registry.update(key, call.caller, (current) =>
    isLeftToCluster ? undefined : { json: jsonOnTopOf(current), runsOnCluster },
  );

  if (unknownProcessor) {
    const text = `pipeline [${id}] is stored and run on the cluster, which alone has [${unknownProcessor.type}]`;
    return { ...ACKNOWLEDGED, headers: warning(text) };
  }
  if (previous?.runsOnCluster) await removeOurCopy(await call.connect(), id, previous);
  return ACKNOWLEDGED;
}

function withVersion(id: string, definition: JavaMap, required: number | undefined, current?: Content): JavaMap {
  if (required === undefined) return definition;
  const conflict = (found: string) =>
    illegalArgument(`version conflict, required version [${required}] for pipeline [${id}] but ${found}`);
  if (current === undefined) throw conflict('no pipeline was found');
  const { version = null } = requireMap(parseJson(current.json));
  if (version !== required) throw conflict(`current version is [${version}]`);
  if (definition.version === required) {
    throw illegalArgument(`cannot update pipeline [${id}] with the same version [${required}]`);
  }
  return { ...definition, version: definition.version ?? required + 1 };
}

/** Our own refusal, with its hint at a misspelling, unless the cluster has more to say. */
export function refusalOf({ refusal, type }: UnknownProcessor, clusterError?: ErrorReply): ErrorReply {
  const lacksItToo = !clusterError || reasonOf(clusterError).includes(`No processor type exists with name [${type}]`);
  return lacksItToo ? new ErrorReply(textReply(400, refusal)) : clusterError;
}

/** False when someone else has put this very pipeline there, which then stays theirs. */
async function putOnCluster(call: Call, id: string, json: string, unknown: UnknownProcessor): Promise<boolean> {
  const connection = await call.connect();
  // What runs there would have our credentials, and nothing to keep it out of any index.
  if (!connection.isCluster || call.isLimitedAccount) throw refusalOf(unknown);
  const theirs = await clusterPipeline(connection, id);
  if (theirs !== undefined && !isOurs(theirs, call.services.registry.get('pipeline', id))) {
    if (isSame(theirs, json)) return false;
    throw illegalArgument(
      `${unknown.reason}; and the cluster, which may have it, holds a pipeline [${id}] that was not stored through Headrace: change it there, or use another id`,
    );
  }
  const reply = await connection.send('PUT', pipelinePath(id), json);
  if (reply.status >= 300) throw refusalOf(unknown, new ErrorReply(reply));
  return true;
}

/** Whether the cluster's pipeline is our stand-in, or the very one that we put there. */
function isOurs(theirs: Value, ours: Content | undefined): boolean {
  return isStandIn(theirs) || (ours?.runsOnCluster === true && isSame(theirs, ours.json));
}

function isSame(theirs: Value, json: string): boolean {
  const written = { ...requireMap(theirs) };
  for (const key of SYSTEM_KEYS) written[key] = undefined;
  return equals(written, parseJson(json));
}

async function removeOurCopy(connection: Connection, id: string, ours: Content): Promise<void> {
  const theirs = await clusterPipeline(connection, id);
  if (theirs === undefined || !isOurs(theirs, ours)) return;
  const reply = await connection.send('DELETE', pipelinePath(id));
  // Elasticsearch keeps a pipeline that an index names.
  if (reply.status === 400) await putStandIn(connection, id);
  else if (reply.status !== 404) requireSuccess(reply);
}

export async function deletePipelines(call: Call, pattern: string): Promise<void> {
  const { registry } = call.services;
  const connection = await call.connect();
  const isWildcard = pattern.includes('*');
  const doomed = registry
    .list('pipeline')
    .filter(({ id, file }) => matchesWildcard(pattern, id) && !(file && isWildcard));
  if (doomed.length === 0 && pattern !== '*') {
    const theirs = isWildcard ? undefined : await clusterPipeline(connection, pattern);
    if (theirs === undefined || isStandIn(theirs)) throw resourceNotFound(`pipeline [${pattern}] is missing`);
    throw illegalArgument(`pipeline [${pattern}] was not stored through Headrace: delete it on the cluster itself`);
  }

  const indices = await pipelinesByIndex(connection, '_all', '?expand_wildcards=all');
  for (const item of doomed) {
    registry.requireEditable(item);
    await requireUnused(connection, item, indices);
  }
  for (const item of doomed) {
    await removeOurCopy(connection, item.id, item);
    await registry.update(item, call.caller, () => undefined);
  }
}

async function requireUnused(
  connection: Connection,
  item: Content & { id: string },
  indices: Map<string, IndexPipelines>,
): Promise<void> {
  const uses = (['default', 'final'] as const).flatMap((role) => {
    const names = [...indices].filter(([, its]) => its[`${role}Pipeline`] === item.id).map(([name]) => name);
    const shown = names.sort().slice(0, 3);
    return names.length === 0 ? [] : `the ${role} pipeline for ${names.length} index(es) including [${shown}]`;
  });
  if (uses.length === 0) return;
  // Where the cluster has its own, deleting ours only hands the work back.
  const theirs = await clusterPipeline(connection, item.id);
  if (theirs !== undefined && !isOurs(theirs, item)) return;
  throw illegalArgument(`pipeline [${item.id}] cannot be deleted because it is ${uses.join(' and ')}`);
}
