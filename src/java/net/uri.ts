/** java.net.URI: strict about characters, and it decodes escapes. The WHATWG parser would normalise instead. */
import { parseIp } from './ip-address.js';
import { BROKEN_ESCAPE, decodeEscapes } from './url-decode.js';

export interface UriComponents {
  scheme?: string;
  userInfo?: string;
  host?: string;
  port?: number;
  path?: string;
  query?: string;
  fragment?: string;
}

const NEVER_ALLOWED = /[^!#-;=?-[\]_a-z~\u00a1-\uffff]|[\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]/;

const SHAPE = /^(?:([^:/?#]*):)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#([^#]*))?$/;
const SCHEME = /^[a-z][a-z\d+.-]*$/i;
const SERVER = /^(?:([^@[\]]*)@)?(\[[\da-f:.]+(?:%[\w.]+)?\]|[a-z\d.-]+)(?::(\d*))?$/i;
const IPV4 = /^(?:0*(?:25[0-5]|2[0-4]\d|1?\d?\d)(?:\.(?!$)|$)){4}$/;
/** A label may not be empty, nor start or end with a dash; the last of several starts with a letter. */
const NOT_A_HOST_NAME = /^[.-]|\.[.-]|-\.|-$|\.\d[^.]*\.?$/;
const BRACKET = /[[\]]/;
const LARGEST_PORT = 2 ** 31 - 1;

/** `undefined` where Java throws a URISyntaxException. */
export function parseUri(text: string): UriComponents | undefined {
  const match = NEVER_ALLOWED.test(text) ? null : SHAPE.exec(text);
  if (match === null) return undefined;
  const [, scheme, authority, path, query, fragment] = match;
  if (scheme !== undefined && !SCHEME.test(scheme)) return undefined;
  const uri: UriComponents = {
    scheme,
    userInfo: undefined,
    host: undefined,
    port: undefined,
    path: undefined,
    query: undefined,
    fragment: undefined,
  };
  if (authority === '' && text.endsWith('//') && path === '' && (query ?? fragment) === undefined) return undefined;
  if (authority && !readAuthority(authority, uri)) return undefined;
  // The zone of an IPv6 host is the one place where `%` starts no escape.
  if (text.includes('%') && BROKEN_ESCAPE.test(uri.host ? text.replace(uri.host, '[]') : text)) return undefined;

  uri.fragment = fragment && decodeEscapes(fragment);
  const isOpaque = scheme !== undefined && authority === undefined && !path.startsWith('/');
  if (isOpaque) return path === '' && query === undefined ? undefined : uri;
  if (BRACKET.test(path)) return undefined;
  uri.path = decodeEscapes(path);
  uri.query = query && decodeEscapes(query);
  return uri;
}

/** An authority that names no server is still valid, but yields nothing. */
function readAuthority(authority: string, uri: UriComponents): boolean {
  const server = SERVER.exec(authority);
  if (server === null || !isHost(server[2]) || Number(server[3]) > LARGEST_PORT) return !BRACKET.test(authority);
  const [, userInfo, host, port] = server;
  if (userInfo && BROKEN_ESCAPE.test(userInfo)) return false;
  uri.userInfo = userInfo && decodeEscapes(userInfo);
  uri.host = host;
  uri.port = port ? Number(port) : undefined;
  return true;
}

function isHost(host: string): boolean {
  return host.startsWith('[') ? isIpv6Literal(host) : !NOT_A_HOST_NAME.test(host) || IPV4.test(host);
}

/** For a host with its brackets. */
export function isIpv6Literal(host: string): boolean {
  return host.includes(':') && parseIp(host.slice(1, -1)) !== undefined;
}
