/** Hands a request that is not ours to the backend, and its reply to the caller. */

import { pickHeaders, TO_BE_SIGNED } from '../cluster/credentials.js';
import { parseJson } from '../java/json-parse.js';
import { writeJson } from '../java/json-write.js';
import type { BackendReply, Headers } from '../rest/backend.js';
import { type Connection, JSON_TYPE } from '../rest/connection.js';
import { formatReply, type ReplyFormat } from '../rest/reply-format.js';
import { parseBody } from '../rest/request-text.js';
import type { Call } from './call.js';
import { hasBody } from './request-body.js';
import type { Answer } from './route.js';

/** These concern one connection, and so end at us. */
const HOP_BY_HOP = new Set([
  ...['connection', 'keep-alive', 'proxy-authenticate', 'proxy-authorization', 'proxy-connection'],
  ...['te', 'trailer', 'transfer-encoding', 'upgrade', 'expect', 'host', 'http2-settings'],
]);
/** These no longer hold once a body has been read and decompressed. */
const ABOUT_THE_BYTES = ['content-length', 'content-encoding'];
/** All that an account's request keeps. Another header might have the cluster run it as someone else. */
const ABOUT_THE_CONTENT = [...ABOUT_THE_BYTES, 'content-type', 'accept', 'accept-encoding', 'user-agent'];
const MAY_CHANGE_INDEX_PIPELINES =
  /^\/+(?:[^_/][^/]*|_all)\/*$|\/_(?:settings|alias|aliases|template|index_template|component_template|data_stream|rollover|restore|clone|shrink|split)(?:\/|$)/;

/** `path`, with its query, takes the place of the caller's. */
export async function passThrough(call: Call, path = call.request.url ?? '/'): Promise<Answer> {
  try {
    return await forward(call, await call.connect(), path);
  } finally {
    const isRead = call.method === 'GET' || call.method === 'HEAD';
    if (!isRead && MAY_CHANGE_INDEX_PIPELINES.test(call.path)) call.services.targets.forget();
  }
}

async function forward(call: Call, connection: Connection, path: string): Promise<Answer> {
  const { request, method, services } = call;
  const { cluster } = services.destination;
  const headers = requestHeaders(call, connection);
  const buffering = services.destination.bufferingBackend(connection.flavor, { method, path });
  if (cluster !== undefined && buffering === undefined && !call.hasReadBody) {
    // A signature covers the body, which therefore cannot be streamed.
    const outgoing =
      headers.authorization === TO_BE_SIGNED
        ? { headers: without(headers, ...ABOUT_THE_BYTES), body: (await call.body()).bytes }
        : { headers, body: hasBody(request) ? request : undefined };
    const reply = await cluster.stream({ method, path, ...outgoing });
    return { ...reply, headers: without(reply.headers) };
  }

  const body = await call.body();
  const plain = { ...without(headers, ...ABOUT_THE_BYTES, 'accept', 'accept-encoding'), 'content-type': JSON_TYPE };
  // A route that has read the body may have met YAML or triple quotes, which the cluster would refuse.
  const isRewritten = body.bytes.length > 0 && (body.isYaml || buffering === undefined);
  const bytes = isRewritten ? writeJson(parseBody(body)) : body.bytes;
  const whole = { method, path, headers: plain, body: bytes.length > 0 ? bytes : undefined };
  const reply = await (buffering?.request(whole) ?? connection.send(method, path, whole.body));
  return formatted(reply, call.format);
}

/** Applies what the embedded store, the facade and our own errors know nothing of. Errors are never filtered. */
export function formatted({ status, headers, body }: BackendReply, { pretty, filters }: ReplyFormat): Answer {
  const answer = { status, headers: without(headers, ...ABOUT_THE_BYTES), body };
  if (!pretty && filters.length === 0) return answer;
  try {
    const format = { pretty, filters: status < 400 ? filters : [] };
    return { ...answer, body: formatReply(parseJson(body.toString()), format) };
  } catch {
    // It is not JSON, as with `_cat`.
    return answer;
  }
}

function requestHeaders({ request, account, services }: Call, connection: Connection): Headers {
  const kept = account ? pickHeaders(request.headers, ABOUT_THE_CONTENT) : without(request.headers, 'authorization');
  const headers = { ...kept, ...connection.headers };
  const type = request.headers['content-type'] ?? '';
  if (hasBody(request) && (type === '' || type.startsWith('application/x-www-form-urlencoded'))) {
    headers['content-type'] = JSON_TYPE;
  }
  if (fitsVersion(`${headers.accept} ${type}`, services.destination.majorVersion)) return headers;
  for (const name of ['accept', 'content-type']) {
    if (headers[name] !== undefined) headers[name] = plainMediaType(String(headers[name]));
  }
  return headers;
}

/** Elasticsearch takes the vendor types of its own major version and of the one before. */
function fitsVersion(types: string, major = Number.NaN): boolean {
  const asked = Number(/compatible-with=(\d+)/.exec(types)?.[1]);
  return major >= 8 && (asked === major || asked === major - 1);
}

function plainMediaType(type: string): string {
  return type.replaceAll('vnd.elasticsearch+', '').replace(/;\s*compatible-with=\d+/g, '');
}

function without(headers: Headers, ...names: string[]): Headers {
  return Object.fromEntries(Object.entries(headers).filter(([name]) => !HOP_BY_HOP.has(name) && !names.includes(name)));
}
