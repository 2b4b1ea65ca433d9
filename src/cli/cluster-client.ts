/** How `run --to`, `pull` and `replay` reach the cluster that the user names. */
import { readFileSync } from 'node:fs';
import { STATUS_CODES } from 'node:http';
import { unescape as percentDecode } from 'node:querystring';
import { Client } from 'undici';
import { CERTIFICATE_FAULT } from '../cluster/cluster.js';
import { Problem } from './problem.js';
import { printable, shorten } from './terminal.js';

export interface ClusterOptions {
  apiKey?: string;
  ca?: string;
  cert?: string;
  key?: string;
}

export type ClusterError = string | { type?: string; reason?: string; caused_by?: ClusterError };

const SIGN_IN_HINT = 'give user:password@ in the URL, or --api-key';

export class Unanswered {
  constructor(
    readonly reason: string,
    /** Whether the cluster may have received the request all the same. */
    readonly mayHaveArrived: boolean,
    readonly mayPass: boolean,
  ) {}
}

export class Reply {
  constructor(
    readonly status: number,
    readonly text: string,
    /** The texts of its `Warning` headers. */
    readonly warnings: string[] = [],
  ) {}

  json(): Record<string, unknown> | undefined {
    try {
      return JSON.parse(this.text) ?? undefined;
    } catch {
      return undefined;
    }
  }

  describe(): string {
    const description = describeError(this.status, this.json()?.error as ClusterError | undefined);
    return this.status === 401 ? `${description}; ${SIGN_IN_HINT}` : description;
  }
}

export function describeError(status: number, error: ClusterError | undefined): string {
  const reasons = (each?: ClusterError): string[] =>
    typeof each === 'object' && each !== null
      ? [each.reason ?? each.type ?? '', ...reasons(each.caused_by)]
      : [each ?? []].flat();
  const reason = reasons(error).join(': ') || STATUS_CODES[status];
  return printable(shorten(`the cluster answered ${status}: ${reason}`, 600));
}

export class ClusterClient {
  private readonly url: URL;
  private readonly client: Client;
  private readonly authorization: string | undefined;

  constructor(address: string, options: ClusterOptions) {
    // The address is not repeated, since it may hold a password.
    if (!/^https?:\/\//i.test(address) || !URL.canParse(address)) {
      throw new Problem("the cluster's address must look like http://localhost:9200");
    }
    this.url = new URL(address);
    const { apiKey } = options;
    const [ca, cert, key] = [options.ca, options.cert, options.key].map((file) => file && readFileSync(file));
    this.client = new Client(this.url.origin, { connect: { ca, cert, key } });
    this.authorization = basicAuthorization(this.url) ?? (apiKey && `ApiKey ${apiKey}`);
  }

  async request(
    method: string,
    path: string,
    content?: string | Uint8Array,
    type = 'application/x-ndjson',
  ): Promise<Reply | Unanswered> {
    try {
      const { statusCode, headers, body } = await this.client.request({
        method,
        path: this.url.pathname.replace(/\/$/, '') + path,
        headers: { authorization: this.authorization, 'content-type': content && type },
        body: content,
      });
      return new Reply(statusCode, await body.text(), warningsIn(String(headers.warning ?? '')));
    } catch (thrown) {
      const { code = '', message } = thrown as NodeJS.ErrnoException;
      const isCertificateFault = CERTIFICATE_FAULT.test(code);
      const reason = `no answer from ${this.url.origin}: ${printable(message.trim() || code)}`;
      return new Unanswered(
        isCertificateFault ? `${reason}; name the cluster's certificate authority with --ca` : reason,
        !/ECONNREFUSED|ENOTFOUND|EAI_AGAIN|CONNECT_TIMEOUT/.test(code),
        !isCertificateFault && !/ERR_SSL|INVALID_ARG/.test(code),
      );
    }
  }

  close(): Promise<void> {
    return this.client.close();
  }
}

function warningsIn(header: string): string[] {
  return Array.from(header.matchAll(/\d{3} \S+ "((?:[^"\\]|\\.)*)"/g), ([, text]) => text.replace(/\\(.)/g, '$1'));
}

function basicAuthorization({ username, password }: URL): string | undefined {
  if (username === '') return undefined;
  return `Basic ${Buffer.from(percentDecode(`${username}:${password}`)).toString('base64')}`;
}
