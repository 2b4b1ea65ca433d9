/** Has the cluster run one of its pipelines through `_simulate`, which hands the documents back. */

import { IngestDocument } from '../../engine/document.js';
import type { Metadata } from '../../engine/metadata.js';
import { illegalArgument, JavaException } from '../../java/exception.js';
import { parseJson } from '../../java/json-parse.js';
import { wholeNumber } from '../../java/json-reader.js';
import { writeJson } from '../../java/json-write.js';
import { getKey, keysOf, putKey, removeKey } from '../../java/maps.js';
import { deepCopy } from '../../java/objects.js';
import { isMap, type JavaMap, type Value } from '../../java/values.js';
import { badReply } from '../../rest/connection.js';
import { listAt, mapAt, textAt, valueAt } from '../../rest/json-access.js';
import type { WriteHost } from '../../threads/messages.js';

export type ClusterResult = JavaException | 'dropped' | { source: JavaMap; metadata: Metadata; isRerouted: boolean };

/** `_simulate` makes an id up for a document without one. */
const MADE_UP_ID = '_id';

/** `_simulate` shows neither a `reroute` nor dynamic templates. These steps, which a `reroute` skips, bring both out. */
const REVEALING = [
  { set: { field: '_ingest.went_on', value: true } },
  { set: { field: '_ingest.dynamic_templates', copy_from: '_dynamic_templates', ignore_failure: true } },
];

export function describeForCluster(document: IngestDocument): string {
  const copy = document.copy();
  const { _index, _id, _routing, _version, _version_type } = copy.takeMetadata();
  const version = _version_type === 'internal' ? {} : { _version, _version_type };
  return writeJson({ _index, _id: _id ?? MADE_UP_ID, _routing: _routing ?? undefined, ...version, _source: copy.ctx });
}

/** Gives a result for each document, or the failure that they all share. Only Elasticsearch has anything to `reveal`. */
export async function simulateOnCluster(
  host: Pick<WriteHost, 'simulateOnCluster'>,
  pipeline: string,
  documents: string[],
  reveal = false,
): Promise<ClusterResult[] | JavaException> {
  const caller = reveal
    ? `"pipeline":${writeJson({ processors: [{ pipeline: { name: pipeline } }, ...REVEALING] })},`
    : '';
  const request = { pipeline, isInline: reveal, json: `{${caller}"docs":[${documents.join()}]}` };
  const { status, json } = await host.simulateOnCluster(request);
  if (status !== 200)
    return reveal ? simulateOnCluster(host, pipeline, documents) : refusalOf(pipeline, parseJson(json));
  const results = listAt(parseJson(json), 'docs');
  if (results.length !== documents.length) throw badReply('the cluster simulated too few documents');
  return results.map((result) => resultOf(result, reveal));
}

/** Makes of the document what the cluster made of it, and gives its failure, if any. */
export function applyResult(result: ClusterResult, document: IngestDocument): JavaException | undefined {
  if (result instanceof JavaException) return result;
  if (result === 'dropped') {
    document.flow = 'dropped';
    return undefined;
  }
  const before = document.takeMetadata();
  const { _id, _dynamic_templates: templates } = result.metadata;
  const after = IngestDocument.of(deepCopy(result.source), {
    ...before,
    ...result.metadata,
    _id: _id === MADE_UP_ID ? before._id : _id,
    _dynamic_templates: isMap(templates)
      ? { ...mapAt(before._dynamic_templates), ...templates }
      : before._dynamic_templates,
  });
  for (const key of keysOf(document.ctx)) removeKey(document.ctx, key);
  for (const key of keysOf(after.ctx)) putKey(document.ctx, key, getKey(after.ctx, key) ?? null);
  document.hiddenSource = after.hiddenSource;
  if (result.isRerouted) document.flow = 'rerouted';
  return undefined;
}

function resultOf(result: Value, isRevealed: boolean): ClusterResult {
  const error = valueAt(result, 'error');
  if (error !== undefined) return failureOf(error);
  const doc = valueAt(result, 'doc');
  if (!isMap(doc)) return 'dropped';
  const version = textAt(doc, '_version');
  const metadata: Metadata = {
    _index: doc._index,
    _id: doc._id,
    _routing: doc._routing,
    ...(version !== undefined && !version.startsWith('-') && { _version: wholeNumber(version) }),
    _version_type: doc._version_type ?? 'internal',
    _dynamic_templates: valueAt(doc, '_ingest', 'dynamic_templates'),
  };
  return { source: mapAt(doc, '_source'), metadata, isRerouted: isRevealed && !valueAt(doc, '_ingest', 'went_on') };
}

function refusalOf(pipeline: string, reply: Value): JavaException {
  const error = valueAt(reply, 'error');
  const isMissing = textAt(error, 'reason') === `pipeline [${pipeline}] does not exist`;
  return isMissing ? missingPipeline(pipeline) : failureOf(error);
}

export const missingPipeline = (id: string) => illegalArgument(`pipeline with id [${id}] does not exist`);

function failureOf(error: Value | undefined): JavaException {
  const type = textAt(error, 'type') ?? 'exception';
  const className = type.replace(/(?:^|_)(.)/g, (_match, letter: string) => letter.toUpperCase());
  return new JavaException(className, textAt(error, 'reason') ?? null);
}
