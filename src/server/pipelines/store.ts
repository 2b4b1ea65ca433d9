/** Storing a pipeline: on the cluster if it takes it, and in the registry either way. */
import { type ClusterCopy, STAND_IN } from '../../cluster/guards.js';
import { pipelinePath, readCopy } from '../../cluster/pipelines.js';
import { illegalArgument } from '../../java/exception.js';
import { writeJson } from '../../java/json-write.js';
import type { JavaMap } from '../../java/values.js';
import type { Content } from '../../registry/entry.js';
import { SYSTEM_KEYS } from '../../registry/pipeline-text.js';
import { referencesOf } from '../../registry/references.js';
import { findTemplateSyntax } from '../../registry/template-syntax.js';
import { NO_PIPELINE } from '../../rest/action-line.js';
import type { BackendReply } from '../../rest/backend.js';
import { textReply } from '../../rest/bodies.js';
import { type Connection, ErrorReply, requireSuccess } from '../../rest/connection.js';
import type { UnknownProcessor } from '../../threads/messages.js';
import type { Call } from '../call.js';
import { isForbidden, reasonOf, replyFor } from '../errors.js';
import { ACKNOWLEDGED, type Answer, withWarning } from '../route.js';
import { definitionOf, holdingOf } from './holding.js';
import { differenceOnOpenSearch } from './opensearch-differences.js';
import { isRefused } from './publisher.js';

interface Request {
  id: string;
  definition: JavaMap;
  ifVersion: number | undefined;
  /** Set if we cannot run it. */
  objection: Objection | undefined;
}

interface Objection {
  reply: BackendReply;
  unknownProcessor?: UnknownProcessor;
}

export async function storePipeline(call: Call, id: string, definition: JavaMap, ifVersion?: number): Promise<Answer> {
  const { registry, pipelines, destination } = call.services;
  const key = { kind: 'pipeline', id } as const;
  const managed = SYSTEM_KEYS.find((property) => definition[property] !== undefined);
  if (managed) throw illegalArgument(`Provided a pipeline property which is managed by the system: ${managed}.`);
  if (id === NO_PIPELINE || id === '') throw illegalArgument(`[${id}] cannot be the id of a pipeline`);
  registry.requireEditable(key);

  const request = { id, definition, ifVersion, objection: await objectionTo(call, id, definition) };
  // What runs on the cluster alone would have our credentials, and nothing to keep it out of any index.
  if (request.objection && (!destination.cluster || call.isLimitedAccount))
    throw new ErrorReply(request.objection.reply);
  const answer = withWarning(ACKNOWLEDGED, findTemplateSyntax(writeJson(definition))?.reason);
  if (!destination.cluster) {
    await registry.update(key, call.caller, (current) => ({ json: writeJson(withVersion(request, current)) }));
    return answer;
  }
  const connection = await call.connect();
  const warning = await pipelines.publisher.exclusively(id, () => storeOnBothSides(call, connection, request));
  await pipelines.follower.spreadChange();
  return withWarning(answer, warning);
}

async function objectionTo(call: Call, id: string, definition: JavaMap): Promise<Objection | undefined> {
  const { workers, pipelines } = call.services;
  const { scripts } = referencesOf(definition);
  if (scripts.length > 0) await pipelines.follower.refresh(await call.connect(), [], scripts);
  try {
    const { unknownProcessor } = await workers.run('checkPipeline', { id, json: writeJson(definition) });
    return unknownProcessor && { reply: textReply(400, unknownProcessor.refusal), unknownProcessor };
  } catch (thrown) {
    const reply = replyFor(thrown);
    if (reply.status > 500 || reply.status === 429) throw thrown;
    return { reply };
  }
}

/** Gives what the caller should be warned of. */
async function storeOnBothSides(call: Call, connection: Connection, request: Request): Promise<string | undefined> {
  const { registry, pipelines } = call.services;
  const { id, ifVersion, objection } = request;
  const copy = await readCopy(connection, id).catch((thrown) => {
    if (!isForbidden(thrown)) throw thrown;
    return undefined;
  });
  if (ifVersion !== undefined) await pipelines.follower.keepUp(connection);
  const previous = registry.get('pipeline', id);
  const held = holdingOf(previous, copy);
  const definition = withVersion(request, typeof held === 'object' ? held : undefined);
  // Elasticsearch compares again as it stores, so that of two instances only one can win.
  const comparesVersion = ifVersion !== undefined && connection.flavor === 'elasticsearch';
  const isHeldThere = typeof held === 'object' && (held.kind === 'taken' || held.kind === 'stored');
  const query = comparesVersion && isHeldThere ? `?if_version=${ifVersion}` : '';

  const reply = await pipelines.publisher.putCopy(connection, id, definition, copy, query);
  const isTaken = reply.status < 300;
  if (!isTaken && objection) throw refusalOfBoth(objection, new ErrorReply(reply));
  // A caller whom the cluster itself denies must not get around it by way of us.
  const isDenied = reply.status === 403 && call.account === undefined;
  if (!isRefused(reply) || isDenied || (query !== '' && reply.body.includes('version conflict'))) requireSuccess(reply);

  const standing = isTaken
    ? ({ onCluster: 'copy' } as const)
    : await pipelines.publisher.putGuard(connection, id, reply, copy);
  if (standing.onCluster === undefined) await emptyOldCopy(connection, id, copy, reply);
  const content: Content = {
    json: writeJson(definition),
    runsOnCluster: objection && true,
    isRestricted: call.isLimitedAccount || undefined,
    ...standing,
  };
  let wasOvertaken = false;
  try {
    await registry.update({ kind: 'pipeline', id }, call.caller, (current) => {
      wasOvertaken = current?.json !== previous?.json || current?.guardToken !== previous?.guardToken;
      if (wasOvertaken && query === '') withVersion(request, current);
      return content;
    });
  } finally {
    if (wasOvertaken) await pipelines.publisher.alignWithRegistry(connection, id);
  }
  return warningOn(content, request, connection);
}

/** A cluster without processors takes no guard, and would otherwise go on running the version before this one. */
async function emptyOldCopy(connection: Connection, id: string, copy: ClusterCopy | undefined, refusal: BackendReply) {
  if (copy?.kind !== 'pipeline' || refusal.status !== 400) return;
  const { status } = await connection.send('DELETE', pipelinePath(id));
  if (status === 400) await connection.send('PUT', pipelinePath(id), STAND_IN);
}

function warningOn({ onCluster, refusal }: Content, request: Request, { flavor }: Connection): string | undefined {
  const { id, definition, objection } = request;
  if (objection?.unknownProcessor) {
    return `pipeline [${id}] is stored and run on the cluster, which alone has [${objection.unknownProcessor.type}]`;
  }
  if (objection) {
    return `pipeline [${id}] is stored and run on the cluster, as Headrace cannot run it: ${reasonOf(new ErrorReply(objection.reply))}`;
  }
  const difference = flavor === 'opensearch' ? differenceOnOpenSearch(referencesOf(definition)) : undefined;
  const meaning = difference && `${difference}, and documents sent through Headrace get Elasticsearch's`;
  if (onCluster === 'copy') return meaning && `in pipeline [${id}], ${meaning}`;
  const alone = `pipeline [${id}] is held by Headrace alone, so its documents must be sent through Headrace`;
  return [alone, meaning ?? [], `the cluster refused it: ${refusal}`].flat().join('; ');
}

function withVersion({ id, definition, ifVersion: required }: Request, current?: { json: string }): JavaMap {
  if (required === undefined) return definition;
  const conflict = (found: string) =>
    illegalArgument(`version conflict, required version [${required}] for pipeline [${id}] but ${found}`);
  if (current === undefined) throw conflict('no pipeline was found');
  const { version = null } = definitionOf(current);
  if (version !== required) throw conflict(`current version is [${version}]`);
  if (definition.version === required) {
    throw illegalArgument(`cannot update pipeline [${id}] with the same version [${required}]`);
  }
  return { ...definition, version: definition.version ?? required + 1 };
}

/** Ours is worded as Elasticsearch's and has hints, but says little of a processor that only the cluster knows. */
function refusalOfBoth({ reply, unknownProcessor }: Objection, theirs: ErrorReply): ErrorReply {
  if (!isRefused(theirs.reply)) return theirs;
  return unknownProcessor ? refusalOf(unknownProcessor, theirs) : new ErrorReply(reply);
}

/** Our own refusal, with its hint at a misspelling, unless the cluster has more to say. */
export function refusalOf({ refusal, type }: UnknownProcessor, clusterError?: ErrorReply): ErrorReply {
  const lacksItToo = !clusterError || reasonOf(clusterError).includes(`No processor type exists with name [${type}]`);
  return lacksItToo ? new ErrorReply(textReply(400, refusal)) : clusterError;
}
