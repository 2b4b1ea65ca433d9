/** AWS Signature Version 4. Loaded only with `--aws-region`. */
import { createHash } from 'node:crypto';
import { defaultProvider } from '@aws-sdk/credential-provider-node';
import aws4 from 'aws4';
import type { BackendRequest, Headers } from '../rest/backend.js';

export interface AwsOptions {
  region: string;
  service: string;
}

/** Gives the headers to add to a request, and its path as it was signed and so must be sent. */
export type Signer = (host: string, request: BackendRequest) => Promise<{ path: string; headers: Headers }>;

/** Where `aws4` meets one of these, it escapes the whole path anew, and so turns `%2B` into `%252B`. */
const UNESCAPED = /[^\w;,/?:@&=+$.!~*'()%-]/g;

/** Node gives each byte of a request's path as one character. */
const escapeByte = (byte: string) => `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;

export function awsSigner({ region, service }: AwsOptions): Signer {
  // It remembers what it found, and renews that before it expires.
  const findCredentials = defaultProvider();
  return async (host, { method, path, body = '' }) => {
    const headers = { host, 'x-amz-content-sha256': createHash('sha256').update(body).digest('hex') };
    const request = { host, method, path: path.replace(UNESCAPED, escapeByte), region, service, headers };
    const signed = aws4.sign(request, await findCredentials());
    const added = Object.entries(signed.headers ?? {}).map(([name, value]) => [name.toLowerCase(), String(value)]);
    return { path: signed.path ?? request.path, headers: Object.fromEntries(added) };
  };
}
