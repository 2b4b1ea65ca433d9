/** The headers that tell a cluster who is calling. */
import { createHash, randomUUID } from 'node:crypto';
import type { Headers } from '../rest/backend.js';

const IDENTITY = [
  'authorization',
  'es-client-authentication',
  'es-security-runas-user',
  'opendistro_security_impersonate_as',
  'securitytenant',
];

/** As `authorization`, it has the request signed for AWS as it leaves. It is random so that no caller can send it. */
export const TO_BE_SIGNED = `Unsigned ${randomUUID()}`;

export interface OwnCredentials {
  user?: string;
  password?: string;
  /** Encoded, or as `id:key`. */
  apiKey?: string;
  signsForAws: boolean;
}

const base64 = (text: string) => Buffer.from(text).toString('base64');

export function headersFor({ user, password, apiKey, signsForAws }: OwnCredentials): Headers | undefined {
  if (signsForAws) return { authorization: TO_BE_SIGNED };
  if (apiKey !== undefined) return { authorization: `ApiKey ${apiKey.includes(':') ? base64(apiKey) : apiKey}` };
  return user === undefined ? undefined : { authorization: `Basic ${base64(`${user}:${password}`)}` };
}

export function pickHeaders(headers: Headers, names: readonly string[]): Headers {
  return Object.fromEntries(names.filter((name) => headers[name] !== undefined).map((name) => [name, headers[name]]));
}

export const identityIn = (headers: Headers) => pickHeaders(headers, IDENTITY);

/** Stands for a caller in a cache, which then holds no secret. */
export function digestOf(headers: Headers): string {
  const identity = JSON.stringify(identityIn(headers));
  return createHash('sha256').update(identity).digest('base64url');
}
