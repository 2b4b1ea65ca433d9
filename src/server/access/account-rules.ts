/** What our own accounts may do. Their requests reach a cluster with our credentials, so nobody else will judge them. */
import { unescape as percentDecode } from 'node:querystring';
import { keysOf } from '../../java/maps.js';
import type { JavaMap } from '../../java/values.js';
import { stringsOf } from '../../rest/bodies.js';
import { mapAt } from '../../rest/json-access.js';
import { type Route, RouteTable } from '../../rest/routes.js';
import { matchesList } from '../../rest/wildcards.js';
import type { Call } from '../call.js';
import type { Account } from './accounts.js';
import { GRANTS, type Privilege } from './privileges.js';

const tableOf = (paths: Record<string, string[]>) =>
  new RouteTable(
    Object.entries(paths).flatMap(([methods, all]) => all.map((path): Route<true> => [methods, path, true])),
  );

const TEMPLATES = ['/_index_template/{name}', '/_template/{name}'];
const SET_UP = tableOf({
  'GET HEAD': [
    ...['/', '/_license', '/_xpack', '/_xpack/license', '/_cluster/health', '/_cat/health'],
    ...['/_nodes/ingest', '/_nodes/http', '/_nodes/_all/http', '/_alias/{name}', '/_cat/templates/{name}'],
  ],
  'GET HEAD PUT': ['/_ilm/policy/{name}', '/_data_stream/{name}', '/_ingest/pipeline/{name}', ...TEMPLATES],
  'HEAD PUT': ['/{index}'],
});

const SEARCHES = ['_search', '_msearch', '_count', '_mget', '_field_caps', '_validate/query', '_search/template'];
const READS_WITH_BODY = tableOf({
  POST: SEARCHES.flatMap((api) => [`/${api}`, `/{index}/${api}`]),
  'POST DELETE': ['/_search/scroll', '/_pit', '/{index}/_pit'],
});
const SECURITY_API = /^\/+(?:(?:_xpack|_plugins|_opendistro)\/+_?|_)security/;

/** One name, perhaps with a date in it as in `<filebeat-7.17.0-{now/d}-000001>`. */
const SINGLE_NAME = /^(?:[a-z][\w.-]*|<[a-z][\w.-]*\{now\/[dMwy]\}[\w.-]*>)$/;

export async function accountMay({ roles }: Account, privilege: Privilege, call: Call): Promise<boolean> {
  if (roles.includes('manage')) return true;
  if (privilege === 'backend' ? roles.includes('read') && isRead(call) : roles.includes(GRANTS[privilege].role)) {
    return true;
  }
  return roles.includes('write') && isShipperSetUp(call);
}

function isRead({ method, path }: Call): boolean {
  // A proxy in front of the cluster may decode the path and then resolve it.
  if (SECURITY_API.test(percentDecode(path)) || /\/\.\.?\//.test(percentDecode(path))) return false;
  return method === 'GET' || method === 'HEAD' || READS_WITH_BODY.has(method, path);
}

/** Only under a shipper's names: a template or policy for any other could expire or divert someone else's data. */
async function isShipperSetUp(call: Call): Promise<boolean> {
  const params = SET_UP.match(call.method, call.path)?.params;
  if (params === undefined) return false;
  const name = params.name ?? params.index;
  if (name === undefined) return true;
  const { shipperNames } = call.services.settings;
  const isShippers = (each: string) => /^[a-z][^,]*$/.test(each) && matchesList(shipperNames, each);
  if (!SINGLE_NAME.test(name) || !isShippers(name.replace('<', ''))) return false;
  if (call.method !== 'PUT') return true;
  return !call.query.has('index_patterns') && namesClaimedBy(await call.json({ optional: true })).every(isShippers);
}

function namesClaimedBy(definition: JavaMap): string[] {
  const aliases = [mapAt(definition, 'aliases'), mapAt(definition, 'template', 'aliases')].flatMap(keysOf);
  return [...stringsOf(definition.index_patterns), ...aliases];
}
