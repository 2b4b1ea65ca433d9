import { illegalArgument, parseException } from '../../java/exception.js';
import { ACKNOWLEDGED, objectIn } from '../../rest/bodies.js';
import { flatIndexSettings } from '../../rest/settings.js';
import { matchesList } from '../../rest/wildcards.js';
import { invalidRequest } from '../errors.js';
import { createIndex, deleteIndex } from '../indices.js';
import { mergeMappings, mergeSettings } from '../merge.js';
import { resolveIndices, targetsOfAlias } from '../names.js';
import type { Store } from '../store.js';
import {
  byName,
  type Handler,
  isOn,
  type Routes,
  reply,
  requiredBody,
  type StoreRequest,
  showSettings,
} from './handler.js';

const FIXED_SETTINGS = ['index.number_of_shards', 'index.uuid', 'index.creation_date', 'index.provided_name'];

const indicesOf = (store: Store, { params, query }: StoreRequest) => resolveIndices(store, params.index, query);

const create: Handler = (store, { params: { target = '' }, body }) => {
  const definition = objectIn(body);
  const unknown = Object.keys(definition).find((key) => !['settings', 'mappings', 'aliases'].includes(key));
  if (unknown !== undefined) throw parseException(`unknown key [${unknown}] for create index`);
  return reply({ acknowledged: true, shards_acknowledged: true, index: createIndex(store, target, definition).name });
};

const get: Handler = (store, request) =>
  reply(
    byName(indicesOf(store, request), ({ aliases, mappings, settings, dataStream }) => ({
      aliases,
      mappings,
      settings: showSettings(settings, request.query),
      data_stream: dataStream,
    })),
  );

function checkDeletable(store: Store, expression: string): void {
  const mayUseWildcards = store.clusterSettings
    .list()
    .some(({ settings }) => settings['action.destructive_requires_name'] === 'false');
  if (!mayUseWildcards && (expression === '_all' || expression.includes('*')))
    throw illegalArgument('Wildcard expressions or all indices are not allowed');
  const alias = expression.split(',').find((name) => targetsOfAlias(store, name).length > 0);
  if (alias === undefined) return;
  throw illegalArgument(
    `The provided expression [${alias}] matches an alias, specify the corresponding concrete indices instead.`,
  );
}

const remove: Handler = (store, request) => {
  const expression = request.params.index ?? '';
  checkDeletable(store, expression);
  const isSweep = expression === '_all' || expression.includes('*');
  for (const index of indicesOf(store, request)) {
    // A wildcard takes only what it names itself, not what an alias or a data stream leads to.
    if (index.dataStream === undefined) {
      if (!isSweep || matchesList(expression, index.name)) deleteIndex(store, index);
    } else if (!isSweep) {
      throw illegalArgument(
        `index [${index.name}] is the write index for data stream [${index.dataStream}] and cannot be deleted`,
      );
    }
  }
  return reply(ACKNOWLEDGED);
};

const getSettings: Handler = (store, request) => {
  const shown = indicesOf(store, request)
    .map(({ name, settings }) => ({
      name,
      wanted: Object.entries(settings).filter(([key]) => matchesList(request.params.names, key)),
    }))
    .filter(({ wanted }) => wanted.length > 0);
  return reply(byName(shown, ({ wanted }) => ({ settings: showSettings(Object.fromEntries(wanted), request.query) })));
};

const putSettings: Handler = (store, request) => {
  const body = objectIn(requiredBody(request));
  const changes = flatIndexSettings(body.settings ?? body);
  if (Object.keys(changes).length === 0) throw invalidRequest('no settings to update');
  const fixed = FIXED_SETTINGS.find((key) => key in changes);
  if (fixed !== undefined) throw illegalArgument(`Can't update non dynamic settings [[${fixed}]] for open indices`);
  for (const index of indicesOf(store, request)) {
    const preserved = isOn(request.query, 'preserve_existing') ? index.settings : {};
    store.indices.put({ ...index, settings: mergeSettings(index.settings, { ...changes, ...preserved }) });
  }
  return reply(ACKNOWLEDGED);
};

const getMapping: Handler = (store, request) =>
  reply(byName(indicesOf(store, request), ({ mappings }) => ({ mappings })));

const putMapping: Handler = (store, request) => {
  const changes = objectIn(requiredBody(request));
  for (const index of indicesOf(store, request))
    store.indices.put({ ...index, mappings: mergeMappings(index.mappings, changes) });
  return reply(ACKNOWLEDGED);
};

/** A write is durable and visible before it is answered, so refreshing and flushing have nothing left to do. */
const refresh: Handler = (store, request) => {
  const total = indicesOf(store, request).length;
  return reply({ _shards: { total, successful: total, failed: 0 } });
};

export const indexRoutes: Routes = [
  ['GET', '/_settings', getSettings],
  ['GET', '/_settings/{names}', getSettings],
  ['GET', '/{index}/_settings', getSettings],
  ['GET', '/{index}/_settings/{names}', getSettings],
  ['PUT', '/_settings', putSettings],
  ['PUT', '/{index}/_settings', putSettings],
  ['GET', '/_mapping', getMapping],
  ['GET', '/{index}/_mapping', getMapping],
  ['PUT POST', '/{index}/_mapping', putMapping],
  ['GET POST', '/_refresh', refresh],
  ['GET POST', '/{index}/_refresh', refresh],
  ['GET POST', '/_flush', refresh],
  ['GET POST', '/{index}/_flush', refresh],
  ['GET HEAD', '/{index}', get],
  ['DELETE', '/{index}', remove],
  ['PUT', '/{target}', create],
];
