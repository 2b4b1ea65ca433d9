import { illegalArgument, type JavaException } from '../../java/exception.js';
import { parseUri } from '../../java/net/uri.js';
import { parseUrl } from '../../java/net/url.js';
import type { JavaMap } from '../../java/values.js';

/** The parts of a URI under their ECS names. What is no valid URI gets a second try as a URL. */
export function uriParts(text: string): JavaMap | JavaException {
  const uri = parseUri(text) ?? parseUrl(text);
  if (uri === undefined) return illegalArgument(`unable to parse URI [${text}]`);
  const { scheme, userInfo, host, port, path, query, fragment } = uri;
  const parts: JavaMap = {};
  if (scheme !== undefined) parts.scheme = scheme;
  if (host !== undefined) parts.domain = host;
  if (port !== undefined) parts.port = port;
  if (path !== undefined) {
    parts.path = path;
    const dot = path.lastIndexOf('.');
    const slash = path.lastIndexOf('/');
    if (slash >= 0 && dot > slash) parts.extension = path.slice(dot + 1);
  }
  if (query !== undefined) parts.query = query;
  if (fragment !== undefined) parts.fragment = fragment;
  if (userInfo !== undefined) {
    parts.user_info = userInfo;
    const colon = userInfo.indexOf(':');
    if (colon >= 0) {
      parts.username = userInfo.slice(0, colon);
      parts.password = userInfo.slice(colon + 1);
    }
  }
  return parts;
}
