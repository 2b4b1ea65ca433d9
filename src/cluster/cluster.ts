import { getDefaultHighWaterMark, Readable } from 'node:stream';
import type { buildConnector, Dispatcher } from 'undici';
import type { Backend, BackendReply, BackendRequest, Headers } from '../rest/backend.js';
import { unavailable } from '../rest/connection.js';
import type { AwsOptions, Signer } from './aws-signer.js';
import { TO_BE_SIGNED } from './credentials.js';

export interface ClusterOptions {
  urls: readonly URL[];
  /** How long the cluster may stay silent before its reply, or within it. */
  timeoutMillis: number;
  /** PEM certificates to trust in place of the usual ones. */
  ca?: string;
  aws?: AwsOptions;
  onAttempt?(millis: number, outcome: 'answered' | 'failed'): void;
}

export interface StreamedRequest extends Omit<BackendRequest, 'body'> {
  body?: BackendRequest['body'] | Readable;
}

export interface StreamedReply {
  status: number;
  headers: Headers;
  body: Readable;
}

interface Host {
  url: URL;
  pool: Dispatcher;
  /** Until then it is tried only after the others. */
  avoidUntil: number;
}

const CONNECTIONS_PER_HOST = 256;
const CONNECT_TIMEOUT_MILLIS = 5000;
const AVOID_MILLIS = 5000;
/** A socket that is given this much asks its writer to wait until all has left. */
const DRAINED_BYTES = getDefaultHighWaterMark(false);
export const CERTIFICATE_FAULT = /^(?!ERR_SSL).*(?:CERT|SELF_SIGNED|UNABLE_TO_VERIFY)/;

/** Takes its hosts in turn, over keep-alive connections. */
export class Cluster implements Backend {
  private hosts: Promise<Host[]> | undefined;
  private signer: Promise<Signer> | undefined;
  private turn = 0;

  constructor(private readonly options: ClusterOptions) {}

  async request(request: BackendRequest): Promise<BackendReply> {
    const { statusCode, headers, body } = await this.dispatch(request);
    try {
      return { status: statusCode, headers, body: Buffer.from(await body.arrayBuffer()) };
    } catch (error) {
      throw unavailable(`the cluster's reply was cut short: ${describe(error)}`);
    }
  }

  async stream(request: StreamedRequest): Promise<StreamedReply> {
    const { statusCode, headers, body } = await this.dispatch(request);
    return { status: statusCode, headers, body };
  }

  async close(): Promise<void> {
    await Promise.all(((await this.hosts) ?? []).map(({ pool }) => pool.destroy()));
  }

  private async dispatch(request: StreamedRequest): Promise<Dispatcher.ResponseData> {
    const failures: string[] = [];
    for (const host of await this.hostsInOrder()) {
      const outgoing = await this.addressed(request, host);
      const startedAt = performance.now();
      try {
        const reply = await this.sendTo(host, outgoing);
        this.options.onAttempt?.(performance.now() - startedAt, 'answered');
        return reply;
      } catch (error) {
        this.options.onAttempt?.(performance.now() - startedAt, 'failed');
        failures.push(`[${host.url.host}]: ${describe(error)}`);
        // A caller who hangs up in the middle of a body says nothing about the host.
        if (request.body instanceof Readable && request.body.errored) break;
        host.avoidUntil = Date.now() + AVOID_MILLIS;
        if (!failuresToConnect.has(error as Error) && !isRepeatable(request)) break;
      }
    }
    throw unavailable(`no answer from the cluster at ${failures.join(', ')}`);
  }

  /** The path is only ever added to the host's own, so that nothing in it can name another host. */
  private async addressed(request: StreamedRequest, { url }: Host): Promise<StreamedRequest> {
    const { method, headers, body } = request;
    const path = url.pathname.replace(/\/$/, '') + request.path;
    const { aws } = this.options;
    if (aws === undefined || headers?.authorization !== TO_BE_SIGNED) return { ...request, path };
    if (body instanceof Readable) throw new Error('a body must be whole to be signed');
    this.signer ??= import('./aws-signer.js').then(({ awsSigner }) => awsSigner(aws));
    const signed = await (await this.signer)(url.host, { method, path, body }).catch((error) => {
      throw unavailable(`the request could not be signed for AWS: ${describe(error)}`);
    });
    return { method, path: signed.path, headers: { ...headers, ...signed.headers }, body };
  }

  /** Every request to the cluster leaves through here. */
  private sendTo({ pool }: Host, { method, path, headers, body }: StreamedRequest) {
    if (body instanceof Uint8Array) return pool.request({ method, path, ...lending(body, headers) });
    return pool.request({ method, path, headers, body: body instanceof Readable ? sparing(body) : body });
  }

  private async hostsInOrder(): Promise<Host[]> {
    this.hosts ??= openHosts(this.options);
    const hosts = await this.hosts;
    const first = this.turn++ % hosts.length;
    const inTurn = [...hosts.slice(first), ...hosts.slice(0, first)];
    const now = Date.now();
    return inTurn.sort((a, b) => Number(a.avoidUntil > now) - Number(b.avoidUntil > now));
  }
}

/** Only after one of these, which include a failed TLS handshake, is it certain that a write was not applied. */
const failuresToConnect = new WeakSet<Error>();

function notingFailures(connect: buildConnector.connector): buildConnector.connector {
  return (target, done) =>
    connect(target, (...outcome) => {
      if (outcome[0]) failuresToConnect.add(outcome[0]);
      done(...outcome);
    });
}

async function openHosts({ urls, timeoutMillis, ca }: ClusterOptions): Promise<Host[]> {
  // Loaded on first use, to keep it out of the time to start.
  const undici = await import('undici');
  const options = {
    connections: CONNECTIONS_PER_HOST,
    connect: notingFailures(undici.buildConnector({ timeout: CONNECT_TIMEOUT_MILLIS, ca })),
    headersTimeout: timeoutMillis,
    bodyTimeout: timeoutMillis,
  };
  return urls.map((url) => ({ url, pool: new undici.Pool(url.origin, options), avoidUntil: 0 }));
}

/**
 * A host may answer before it has read all, and the caller then reuses the memory. undici would go on sending a buffer,
 * but drops the connection of an iterable that has yet to drain. A short body need not drain, so it is copied.
 */
function lending(body: Uint8Array, headers: Headers | undefined) {
  if (body.length < DRAINED_BYTES) return { headers, body: Buffer.from(body) };
  // undici takes any iterable, which its types do not say.
  return { headers: { ...headers, 'content-length': String(body.length) }, body: [body] as unknown as Readable };
}

/** undici destroys the body of a failed request. This one leaves `source` unread until there is a connection. */
function sparing(source: Readable): Readable {
  return Readable.from({ [Symbol.asyncIterator]: () => readAll(source) }, { objectMode: false });
}

async function* readAll(source: Readable): AsyncGenerator<Buffer> {
  yield* source.iterator({ destroyOnReturn: false });
}

function isRepeatable({ method, body }: StreamedRequest): boolean {
  return (method === 'GET' || method === 'HEAD') && !(body instanceof Readable);
}

function describe(error: unknown): string {
  const { message, code } = error as NodeJS.ErrnoException;
  if (CERTIFICATE_FAULT.test(code ?? '')) return `${message} (see --backend-ca)`;
  return message || code || String(error);
}
