import { illegalArgument } from '../../java/exception.js';
import type { Index } from '../catalog.js';
import { isLive } from '../documents.js';
import { newId } from '../ids.js';
import { RawJson } from '../raw-json.js';
import type { Store } from '../store.js';
import type { Action } from './action.js';
import { checkSource } from './check-source.js';
import { planUpdate } from './update.js';
import { nextVersion, PRIMARY_TERM } from './versions.js';

const STATUS_BY_RESULT = { created: 201, updated: 200, noop: 200, deleted: 200, not_found: 404 };

function resultOf(action: Action, existed: boolean): keyof typeof STATUS_BY_RESULT {
  if (action.type === 'delete') return existed ? 'deleted' : 'not_found';
  return existed ? 'updated' : 'created';
}

/** Returns a bulk item. Throws a JavaException, having changed nothing, when the action is refused. */
export function applyAction(store: Store, index: Index, action: Action) {
  if (action.id === '') throw illegalArgument('if _id is specified it must not be empty');
  const id = action.id ?? newId();
  const latest = action.id === undefined ? undefined : store.documents.latest(index, id);
  const update = action.type === 'update' ? planUpdate(index, action, latest) : undefined;
  const source = action.type === 'delete' ? undefined : (update?.source ?? action.body);
  if (source !== undefined) checkSource(index, source);
  const version = nextVersion(index, action, latest);

  const unchanged = update?.isNoop ? latest : undefined;
  const routing = action.options.routing ?? (update && latest?.routing);
  const seqNo = unchanged?.seqNo ?? store.documents.save(index, { id, version, routing, source });
  const result = unchanged ? 'noop' : resultOf(action, isLive(latest));
  const copies = unchanged ? 0 : 1;
  const position = { _seq_no: seqNo, _primary_term: PRIMARY_TERM };
  const { refresh } = action.options;
  return {
    _index: index.name,
    _id: id,
    _version: unchanged?.version ?? version,
    result,
    forced_refresh: (!unchanged && (refresh === 'true' || refresh === '')) || undefined,
    _shards: { total: copies, successful: copies, failed: 0 },
    ...position,
    get: update?.wantsSource ? { ...position, found: true, _source: new RawJson(update.source) } : undefined,
    status: STATUS_BY_RESULT[result],
  };
}
