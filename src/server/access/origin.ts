/** Keeps web pages from using a visitor's browser to reach the server. */
import type { IncomingMessage } from 'node:http';
import { hostname } from 'node:os';
import { forbidden } from '../../rest/connection.js';
import { matchesList } from '../../rest/wildcards.js';

const LOOPBACK = /^(?:localhost|(?:::ffff:)?127(?:\.\d{1,3}){3}|::1)$/i;
/** Other names for this machine that no stranger's DNS can give. */
const LOCAL_NAMES = `*.localhost,localhost.localdomain,0.0.0.0,host.docker.internal,${hostname().toLowerCase()}`;

export const isLoopback = (host: string) => LOOPBACK.test(host);

/** Bodies are taken without a JSON content type, so any web page could otherwise post one. */
export function refuseCrossSite({ headers }: IncomingMessage): void {
  const { origin, host, 'sec-fetch-site': site } = headers;
  const isOwnOrigin = origin === undefined || (URL.canParse(origin) && new URL(origin).host === host);
  if (site === undefined ? isOwnOrigin : site === 'same-origin' || site === 'none') return;
  throw forbidden("requests from another site's pages are refused");
}

export function isFollowedLink({ method, headers }: IncomingMessage): boolean {
  return method === 'GET' && headers['sec-fetch-mode'] === 'navigate';
}

/** A page whose own name has been pointed at 127.0.0.1 is no other site to a browser, but still sends that name. */
export function refuseForeignHost({ headers: { host } }: IncomingMessage, allowed: string | undefined): void {
  if (host === undefined) return;
  const name = host.toLowerCase().replace(/^\[(.*)\](?::\d+)?$|^([^:]*?)\.?(?::\d+)?$/, '$1$2');
  if (isLoopback(name) || matchesList(LOCAL_NAMES, name) || (allowed && matchesList(allowed.toLowerCase(), name)))
    return;
  throw forbidden(`host [${name}] is not this server's; if it should be, add it to --allowed-hosts`);
}
