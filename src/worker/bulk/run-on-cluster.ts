/**
 * When a pipeline of the cluster's must run before one of ours, forwarding the document would be too late.
 * The cluster runs it through `_simulate` instead, and our pipelines go on from the result.
 */

import { IngestDocument } from '../../engine/document.js';
import { asJavaException, illegalArgument, JavaException } from '../../java/exception.js';
import { parseJson } from '../../java/json-parse.js';
import { wholeNumber } from '../../java/json-reader.js';
import { writeJson } from '../../java/json-write.js';
import { isMap, type Value } from '../../java/values.js';
import { badReply } from '../../rest/connection.js';
import { listAt, mapAt, textAt, valueAt } from '../../rest/json-access.js';
import type { WriteHost } from '../../threads/messages.js';
import type { DocumentRun } from './document-run.js';

/** `_simulate` makes an id up for a document without one. */
const MADE_UP_ID = '_id';

export async function runOnCluster(pipeline: string, all: DocumentRun[], host: WriteHost): Promise<void> {
  const docs: string[] = [];
  const runs = all.filter((run) => attempt(run, () => docs.push(describe(run))));
  if (runs.length === 0) return;
  const { status, json } = await host.simulateOnCluster({ pipeline, json: `{"docs":[${docs.join()}]}` });
  const results = status === 200 ? listAt(parseJson(json), 'docs') : [];
  if (status === 200 && results.length !== docs.length) throw badReply('the cluster simulated too few documents');
  for (const [place, run] of runs.entries()) {
    attempt(run, () => {
      if (status !== 200) throw refusalOf(pipeline, parseJson(json));
      resume(run, pipeline, results[place]);
    });
  }
}

function attempt(run: DocumentRun, work: () => unknown): boolean {
  run.awaitedPipeline = undefined;
  try {
    work();
  } catch (thrown) {
    run.failure = asJavaException(thrown);
  }
  return run.failure === undefined;
}

function describe({ document }: DocumentRun): string {
  const copy = document.copy();
  const { _index, _id, _routing, _version, _version_type } = copy.takeMetadata();
  const version = _version_type === 'internal' ? {} : { _version, _version_type };
  return writeJson({ _index, _id: _id ?? MADE_UP_ID, _routing: _routing ?? undefined, ...version, _source: copy.ctx });
}

function resume(run: DocumentRun, pipeline: string, result: Value): void {
  const error = valueAt(result, 'error');
  if (error !== undefined) throw failureOf(error);
  const doc = valueAt(result, 'doc');
  if (isMap(doc)) {
    const version = textAt(doc, '_version');
    run.document = IngestDocument.of(mapAt(doc, '_source'), {
      _index: doc._index,
      _id: doc._id === MADE_UP_ID ? null : doc._id,
      _routing: doc._routing,
      _version: version === undefined || version.startsWith('-') ? undefined : wholeNumber(version),
      _version_type: doc._version_type ?? 'internal',
    });
  } else {
    run.document.flow = 'dropped';
  }
  run.failure = run.afterPipeline(pipeline);
}

function refusalOf(pipeline: string, reply: Value): JavaException {
  const error = valueAt(reply, 'error');
  const isMissing = textAt(error, 'reason') === `pipeline [${pipeline}] does not exist`;
  return isMissing ? illegalArgument(`pipeline with id [${pipeline}] does not exist`) : failureOf(error);
}

function failureOf(error: Value | undefined): JavaException {
  const type = textAt(error, 'type') ?? 'exception';
  const className = type.replace(/(?:^|_)(.)/g, (_match, letter: string) => letter.toUpperCase());
  return new JavaException(className, textAt(error, 'reason') ?? null);
}
