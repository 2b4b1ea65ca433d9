import type { JavaMap } from '../../java/values.js';
import { entriesOf, listOf, objectIn, stringsOf } from '../../rest/bodies.js';
import { mapAt } from '../../rest/json-access.js';
import { matchesList } from '../../rest/wildcards.js';
import { aliasOptions, checkOneWriteIndex, saveAliases, writeIndicesOf } from '../aliases.js';
import { invalidRequest, needsCluster, refusal } from '../errors.js';
import { resolveTargets, withDateMath } from '../names.js';
import type { Store } from '../store.js';
import { byName, type Handler, type Routes, reply, requiredBody } from './handler.js';

type AliasAction = [type: string, options: JavaMap];

/** Returns the aliases that it added or removed. */
function applyAction(store: Store, [type, options]: AliasAction): string[] {
  if (type !== 'add' && type !== 'remove') throw needsCluster(`the alias action [${type}]`);
  const indices = stringsOf(options.indices ?? options.index);
  const names = stringsOf(options.aliases ?? options.alias).map(withDateMath);
  if (indices.length === 0) throw invalidRequest('One of [index] or [indices] is required');
  if (names.length === 0) throw invalidRequest('One of [alias] or [aliases] is required');

  return resolveTargets(store, indices.join(','), new URLSearchParams('allow_no_indices=false')).flatMap((target) => {
    const present = entriesOf(target.aliases);
    const changed =
      type === 'add' ? names : Object.keys(target.aliases).filter((name) => matchesList(names.join(), name));
    const kept = present.filter(([name]) => !changed.includes(name));
    const added = type === 'add' ? names.map((name) => [name, aliasOptions(store, name, options)]) : [];
    saveAliases(store, target, Object.fromEntries([...kept, ...added]));
    return changed;
  });
}

function applyActions(store: Store, actions: AliasAction[]) {
  if (actions.length === 0) throw invalidRequest('Must specify at least one alias action');
  const changed = actions.flatMap((action) => applyAction(store, action));
  if (changed.length === 0) {
    const names = actions.flatMap(([, { alias, aliases }]) => stringsOf(aliases ?? alias)).join(', ');
    const details = { 'resource.type': 'aliases', 'resource.id': names };
    throw refusal(404, 'AliasesNotFoundException', `aliases [${names}] missing`, details);
  }
  // Checked last, since one request may move the write index from one index to another.
  for (const alias of changed) checkOneWriteIndex(alias, writeIndicesOf(store, alias));
  return reply({ acknowledged: true, errors: false });
}

const update: Handler = (store, request) => {
  const actions = listOf(objectIn(requiredBody(request)).actions).flatMap(entriesOf);
  return applyActions(
    store,
    actions.map(([type, options]) => [type, mapAt(options)]),
  );
};

function single(type: string): Handler {
  return (store, { params: { index, name }, body }) =>
    applyActions(store, [[type, { ...objectIn(body), index, aliases: name?.split(',') }]]);
}

const get: Handler = (store, { method, params, query }) => {
  const found = resolveTargets(store, params.index, query)
    .map(({ name, aliases }) => ({
      name,
      wanted: entriesOf(aliases).filter(([alias]) => matchesList(params.name, alias)),
    }))
    .filter(({ wanted }) => params.name === undefined || wanted.length > 0);
  const listing = byName(found, ({ wanted }) => ({ aliases: Object.fromEntries(wanted) }));
  const missing = (params.name?.split(',') ?? [])
    .filter((name) => name !== '_all' && !name.includes('*'))
    .filter((name) => !found.some(({ wanted }) => wanted.some(([alias]) => alias === name)));
  if (missing.length === 0) return reply(listing, method === 'HEAD' && found.length === 0 ? 404 : 200);
  const error = `${missing.length === 1 ? 'alias' : 'aliases'} [${missing.join(',')}] missing`;
  return reply({ error, status: 404, ...listing }, 404);
};

export const aliasRoutes: Routes = [
  ['POST', '/_aliases', update],
  ['GET', '/_aliases', get],
  ['GET', '/_alias', get],
  ['GET HEAD', '/_alias/{name}', get],
  ['GET HEAD', '/{index}/_alias', get],
  ['GET HEAD', '/{index}/_alias/{name}', get],
  ['PUT POST', '/{index}/_alias/{name}', single('add')],
  ['PUT POST', '/{index}/_aliases/{name}', single('add')],
  ['DELETE', '/{index}/_alias/{name}', single('remove')],
  ['DELETE', '/{index}/_aliases/{name}', single('remove')],
];
