/** Works out what a single `_update` writes, for an index whose pipelines the backend cannot run. */

import type { Engine } from '../../engine/engine.js';
import { causeOf } from '../../engine/failure.js';
import { simulate } from '../../engine/simulate.js';
import { illegalArgument } from '../../java/exception.js';
import { parseJson } from '../../java/json-parse.js';
import { writeJson } from '../../java/json-write.js';
import { keysOf } from '../../java/maps.js';
import { boxLong } from '../../java/numbers.js';
import { equals } from '../../java/objects.js';
import { isMap, type JavaMap, type Value } from '../../java/values.js';
import { mapAt } from '../../rest/json-access.js';
import { mergeDeeply } from '../../rest/merge.js';
import { contentParseException, validationFailed } from '../../rest/request-text.js';
import type { WorkerState } from '../state.js';

export type UpdatePlan = { operation: 'write'; source: string } | { operation: 'delete' | 'noop' | 'missing' };

const KNOWN_KEYS = [
  ...['doc', 'upsert', 'script', 'doc_as_upsert', 'scripted_upsert', 'detect_noop'],
  ...['_source', 'if_seq_no', 'if_primary_term'],
];

/** Both are JSON: the request's body, and the document as the backend shows it. */
export function planUpdate(input: { request: string; stored: string }, { engine }: WorkerState): UpdatePlan {
  const [request, stored] = [mapAt(parseJson(input.request)), mapAt(parseJson(input.stored))];
  check(request);
  const { doc, script, upsert } = request;
  const write = (source: JavaMap) => ({ operation: 'write', source: writeJson(source) }) as const;

  if (stored.found !== true) {
    const inserted = isSet(request.doc_as_upsert) ? doc : upsert;
    if (!isMap(inserted)) return { operation: 'missing' };
    const isScripted = script !== undefined && isSet(request.scripted_upsert);
    return isScripted ? byScript(engine, script, { ...stored, _source: inserted }, 'create') : write(inserted);
  }
  if (!isMap(stored._source)) throw illegalArgument(`[${stored._id}]: document source missing`);
  if (script !== undefined) return byScript(engine, script, stored, 'index');
  const merged = mergeDeeply(stored._source, mapAt(doc));
  return isSet(request.detect_noop ?? true) && equals(merged, stored._source) ? { operation: 'noop' } : write(merged);
}

const isSet = (flag: Value | undefined) => String(flag) === 'true';

function check(request: JavaMap): void {
  const { doc, script } = request;
  const unknown = keysOf(request).find((key) => !KNOWN_KEYS.includes(key));
  if (unknown !== undefined) throw contentParseException(`[UpdateRequest] unknown field [${unknown}]`);
  if (script === undefined && !isMap(doc)) throw validationFailed('script or doc is missing');
  if (script !== undefined && doc !== undefined) throw validationFailed("can't provide both script and doc");
  if (isSet(request.doc_as_upsert) && !isMap(doc)) {
    throw validationFailed('doc must be specified if doc_as_upsert is enabled');
  }
}

/** The `ctx` of an update's script is an ingest script's, with the document one level down and an `op` beside it. */
function byScript(engine: Engine, script: Value, stored: JavaMap, op: 'index' | 'create'): UpdatePlan {
  const { _source, _index, _id, _routing, _version } = stored;
  const input = { source: { _source, op, _now: boxLong(Date.now()) }, metadata: { _index, _id, _routing, _version } };
  const [{ documents, failure }] = simulate(engine, engine.compile('_update', { processors: [{ script }] }), [input]);
  if (failure !== undefined) throw illegalArgument('failed to execute script', { cause: causeOf(failure) });
  const { ctx } = documents[0];
  if (ctx.op === op) return { operation: 'write', source: writeJson(ctx._source ?? null) };
  return { operation: ctx.op === 'delete' && op === 'index' ? 'delete' : 'noop' };
}
