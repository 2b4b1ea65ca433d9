/** A page of search hits as the bulk that `_reindex` or `_update_by_query` writes. */

import type { Engine } from '../../engine/engine.js';
import { causeOf } from '../../engine/failure.js';
import { simulateInTurns } from '../../engine/simulate.js';
import { illegalArgument } from '../../java/exception.js';
import { parseJson } from '../../java/json-parse.js';
import { writeJson } from '../../java/json-write.js';
import { isMap, type JavaMap } from '../../java/values.js';
import { mapAt } from '../../rest/json-access.js';
import { readPage, type ScrollPosition } from '../../rest/scroll.js';
import type { CopyRules } from '../../threads/messages.js';
import type { RequestBudget } from '../../threads/request-budget.js';
import type { WorkerState } from '../state.js';

export interface BulkPage extends ScrollPosition {
  body: Uint8Array;
  /** How many hits were used, and how many of those the script let be. */
  taken: number;
  noops: number;
}

export async function hitsToBulk(
  input: CopyRules & { body: Uint8Array; limit: number },
  { engine }: WorkerState,
  _host: unknown,
  budget: RequestBudget,
): Promise<BulkPage> {
  const { hits, ...page } = readPage(input.body);
  const found = hits.slice(0, input.limit).map((hit) => mapAt(hit));
  const sourceless = found.find((hit) => !isMap(hit._source));
  if (sourceless) throw illegalArgument(`[${sourceless._index}][${sourceless._id}] didn't store _source`);
  const scripted = input.script === undefined ? found : await applyScript(engine, input.script, found, budget);
  const actions = found.map((hit, place) => linesFor(hit, scripted[place], input)).filter((lines) => lines !== '');
  return { ...page, body: Buffer.from(actions.join('')), taken: found.length, noops: found.length - actions.length };
}

/** The `ctx` of these scripts is an ingest script's, with the document one level down and an `op` beside it. */
async function applyScript(engine: Engine, script: string, hits: JavaMap[], budget: RequestBudget): Promise<JavaMap[]> {
  const pipeline = engine.compile('_reindex', { processors: [{ script: parseJson(script) }] });
  const inputs = hits.map(({ _source, _index, _id, _routing, _version }) => ({
    source: { _source, op: 'index' },
    metadata: { _index, _id, _routing, _version },
  }));
  const changed: JavaMap[] = [];
  const turns = simulateInTurns(engine, pipeline, inputs, {}, (index, { documents: [document], failure }) => {
    if (failure !== undefined) throw causeOf(failure);
    changed[index] = document.ctx;
  });
  for (const turn of turns) await budget.before(turn);
  return changed;
}

function linesFor(hit: JavaMap, changed: JavaMap, { destination }: CopyRules): string {
  const { op = 'index', _source } = changed;
  if (op === 'noop') return '';
  if (op !== 'index' && op !== 'delete') {
    throw illegalArgument(`Operation type [${op}] not allowed, only [noop, index, delete] are allowed`);
  }
  const keys = destination ? keysOfCopy(hit, changed, destination) : keysOfUpdate(hit, changed);
  if (op === 'delete') return `${writeJson({ delete: keys })}\n`;
  return `${writeJson({ [destination?.operation ?? 'index']: keys })}\n${writeJson(_source ?? null)}\n`;
}

function keysOfCopy(hit: JavaMap, changed: JavaMap, destination: NonNullable<CopyRules['destination']>): JavaMap {
  const { index, versionType, routing } = destination;
  const byRule = routing === 'keep' ? hit._routing : routing === 'discard' ? undefined : routing.slice('='.length);
  return {
    _index: changed._index === hit._index ? index : changed._index,
    _id: changed._id ?? undefined,
    routing: (changed._routing === hit._routing ? byRule : changed._routing) ?? undefined,
    ...(versionType !== undefined && { version: changed._version, version_type: versionType }),
  };
}

function keysOfUpdate(hit: JavaMap, changed: JavaMap): JavaMap {
  const modified = ['_index', '_id', '_routing'].find((key) => changed[key] !== hit[key]);
  if (modified !== undefined) throw illegalArgument(`Modifying [${modified}] not allowed`);
  const { _index, _id, _routing, _seq_no, _primary_term } = hit;
  return { _index, _id, routing: _routing, if_seq_no: _seq_no, if_primary_term: _primary_term };
}
