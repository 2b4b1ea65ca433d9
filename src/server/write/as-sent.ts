/** Writes that go to the cluster whole and unread, which then runs their pipelines itself. */

import { illegalArgument } from '../../java/exception.js';
import { writeToRegistry } from '../../rest/connection.js';
import type { Call } from '../call.js';
import { passThrough } from '../pass-through.js';
import type { Answer } from '../route.js';
import { ELASTICSEARCH_ONLY } from './writer.js';

const BINARY_TYPE = /^[^;]*(smile|cbor)/i;

/** `path` has no query. */
export async function sendAsItCame(call: Call, path = call.path): Promise<Answer> {
  const { registry, registryIndex } = call.services.settings;
  if (registry === 'cluster' && call.params.index === registryIndex) throw writeToRegistry(registryIndex);
  const { flavor } = await call.connect();
  const query = new URLSearchParams(call.query);
  for (const name of ['dead_letter', 'lang', ...(flavor === 'elasticsearch' ? [] : ELASTICSEARCH_ONLY)])
    query.delete(name);
  return passThrough(call, query.size > 0 ? `${path}?${query}` : path);
}

/** Whether the body is Smile or CBOR, or the reply must be. Throws for such a body if the cluster cannot be left to it. */
export async function isBinary(call: Call): Promise<boolean> {
  const { pipelines, destination } = call.services;
  const { accept = '', 'content-type': type = '' } = call.request.headers;
  const format = BINARY_TYPE.exec(type)?.[1];
  const mayPass = destination.cluster !== undefined && !call.isLimitedAccount;
  if (format === undefined) {
    // A reply in JSON is the lesser evil where a pipeline needs us.
    const wantsBinary = mayPass && BINARY_TYPE.test(accept) && !pipelines.catalog.holdsAnyAlone;
    return wantsBinary && (await call.connect()).flavor === 'elasticsearch';
  }
  if (mayPass && !(await pipelines.publisher.mayHaveStandIn(await call.connect()))) return true;
  const why = mayPass
    ? 'which could skip a final pipeline of ours'
    : 'and there is none that this caller may use directly';
  throw illegalArgument(`only a cluster can read [${format}], ${why}: send JSON`, { status: 406 });
}
