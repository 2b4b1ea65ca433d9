/** AWS Signature Version 4. Loaded only with `--aws-region`. */
import { createHash } from 'node:crypto';
import { defaultProvider } from '@aws-sdk/credential-provider-node';
import aws4 from 'aws4';
import type { BackendRequest, Headers } from '../rest/backend.js';

export interface AwsOptions {
  region: string;
  service: string;
}

/** Gives the headers to add to a request. */
export type Signer = (host: string, request: BackendRequest) => Promise<Headers>;

export function awsSigner({ region, service }: AwsOptions): Signer {
  // It remembers what it found, and renews that before it expires.
  const findCredentials = defaultProvider();
  return async (host, { method, path, body = '' }) => {
    const headers = { host, 'x-amz-content-sha256': createHash('sha256').update(body).digest('hex') };
    const signed = aws4.sign({ host, method, path, region, service, headers }, await findCredentials());
    return Object.fromEntries(
      Object.entries(signed.headers ?? {}).map(([name, value]) => [name.toLowerCase(), String(value)]),
    );
  };
}
