/** java.net.URL: it takes nearly any character and decodes nothing, but knows only a few schemes. */
import { JavaException } from '../exception.js';
import { parseInt32 } from '../number-parse.js';
import { trim } from '../strings.js';
import { isIpv6Literal, type UriComponents } from './uri.js';

const SHAPE = /^(?:url:)?(https?|ftp|file|jar|jrt|mailto):([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/is;
const HOST_AND_PORT = /^(\[[^\]]*\]|[^:]*)(?::(.*))?$/s;
const ILLEGAL_IN_HOST = /[^!$-.\d;=A-Z_a-z~\u0080-\uffff]/;
const ILLEGAL_IN_USER = /[^ -Z^-~\u0080-\uffff]/;

/** `undefined` where Java throws a MalformedURLException. */
export function parseUrl(text: string): UriComponents | undefined {
  const match = SHAPE.exec(trim(text));
  if (match === null) return undefined;
  const [, writtenScheme, location, query, fragment] = match;
  const scheme = writtenScheme.toLowerCase();
  const url: UriComponents = { scheme, host: '', path: location, query, fragment };
  if (scheme === 'mailto')
    return trim(location) === '' && query === undefined ? undefined : { ...url, fragment: undefined };
  if (scheme === 'jar') return location.includes('!/') && parseUrl(location) ? url : undefined;
  if (!location.startsWith('//') || location.startsWith('////')) return url;

  const slash = location.indexOf('/', 2);
  url.path = slash < 0 ? '' : location.slice(slash);
  return readAuthority(location.slice(2, slash < 0 ? undefined : slash), url) ? url : undefined;
}

function readAuthority(authority: string, url: UriComponents): boolean {
  const at = authority.indexOf('@');
  if (at !== authority.lastIndexOf('@')) return true;
  if (at >= 0) url.userInfo = authority.slice(0, at);
  const [, host = '', portText] = HOST_AND_PORT.exec(authority.slice(at + 1)) ?? [];
  const port = portText ? parseInt32(portText) : -1;
  if (port instanceof JavaException || port < -1 || ILLEGAL_IN_USER.test(url.userInfo ?? '')) return false;
  url.host = host;
  url.port = port < 0 ? undefined : port;
  return host.startsWith('[') ? host.endsWith(']') && isIpv6Literal(host) : !ILLEGAL_IN_HOST.test(host);
}
