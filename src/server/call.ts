import type { IncomingMessage } from 'node:http';
import { pickHeaders } from '../cluster/credentials.js';
import { illegalArgument } from '../java/exception.js';
import type { JavaMap } from '../java/values.js';
import type { Connection } from '../rest/connection.js';
import type { ReplyFormat } from '../rest/reply-format.js';
import { type Body, parseBody } from '../rest/request-text.js';
import { type Admission, STRANGER } from './access/gate.js';
import type { Privilege } from './access/privileges.js';
import { readBody } from './request-body.js';
import { Sender } from './sender.js';
import type { Services } from './services.js';

const TRACING_HEADERS = ['traceparent', 'x-elastic-product-origin', 'x-opaque-id'];

/** One request, as a route sees it. The body stays unread until it is asked for, so that it can still be streamed on. */
export class Call {
  readonly method: string;
  /** Percent-encoded, and without the query. */
  readonly path: string;
  readonly query: URLSearchParams;
  readonly sender: Sender;
  private admission: Admission = STRANGER;
  private received: Promise<Buffer[]> | undefined;

  constructor(
    readonly request: IncomingMessage,
    readonly params: Readonly<Record<string, string>>,
    readonly services: Services,
  ) {
    const { method = 'GET', url = '/' } = request;
    this.method = method;
    this.sender = new Sender(request, services.inFlight);
    [this.path] = url.split('?', 1);
    // Of a parameter that is given twice, the last counts.
    this.query = new URLSearchParams([...new Map(new URLSearchParams(url.slice(this.path.length)))]);
  }

  /** For the history of a pipeline, and for dead letters. */
  get caller(): string {
    const { headers, socket } = this.request;
    const encoded = /^basic +(\S+)/i.exec(headers.authorization ?? '')?.[1] ?? '';
    const user = this.account?.name ?? /^([^:]{1,100}):/.exec(Buffer.from(encoded, 'base64').toString())?.[1];
    const address = socket.remoteAddress ?? 'unknown';
    return user === undefined ? address : `${user}@${address}`;
  }

  /** Set when the caller is one of our own, and so reaches the backend with our credentials. */
  get account(): Admission['account'] {
    return this.admission.account;
  }

  get isLimitedAccount(): boolean {
    return this.account?.roles.includes('manage') === false;
  }

  get hasReadBody(): boolean {
    return this.received !== undefined;
  }

  get isYaml(): boolean {
    return /^[^;]*yaml/i.test(this.request.headers['content-type'] ?? '');
  }

  get format(): ReplyFormat {
    const filters = (this.parameter('filter_path') ?? '').split(',').map((path) => path.trim());
    const pretty = (this.parameter('pretty') ?? 'false') !== 'false';
    return { pretty, filters: filters.filter((path) => path !== '') };
  }

  parameter(name: string): string | undefined {
    return this.query.get(name) ?? undefined;
  }

  flag(name: string, byDefault = false): boolean {
    const value = this.parameter(name) ?? String(byDefault);
    if (value === '' || value === 'true' || value === 'false') return value !== 'false';
    throw illegalArgument(`Failed to parse value [${value}] as only [true] or [false] are allowed.`);
  }

  integer(name: string): number | undefined {
    const value = this.parameter(name);
    if (value === undefined) return undefined;
    if (/^-?\d{1,15}$/.test(value)) return Number(value);
    throw illegalArgument(`Failed to parse int parameter [${name}] with value [${value}]`);
  }

  /** Throws 401 or 403 unless the caller has it. */
  async require(privilege: Privilege | 'nothing'): Promise<void> {
    this.admission = await this.services.gate.admit(this, privilege);
  }

  connect(): Promise<Connection> {
    const { credentials, serverCredentials } = this.admission;
    const tracing = pickHeaders(this.request.headers, TRACING_HEADERS);
    return this.services.destination.connect({ ...tracing, ...credentials }, serverCredentials);
  }

  chunks(): Promise<Buffer[]> {
    const { settings, inFlight } = this.services;
    this.received ??= readBody(this.request, settings.maxBodySize, inFlight);
    return this.received;
  }

  /** For a worker to parse. Whatever is not said to be YAML is taken for JSON, as `curl -d` names no fitting type. */
  async body(): Promise<Body & { bytes: Buffer }> {
    const maxDepth = this.services.settings.maxJsonDepth;
    return { bytes: Buffer.concat(await this.chunks()), isYaml: this.isYaml, maxDepth };
  }

  /** Parsed here on the main thread, so only for bodies that hold no documents. */
  async json({ optional = false } = {}): Promise<JavaMap> {
    const body = await this.body();
    return optional && body.bytes.toString().trim() === '' ? {} : parseBody(body);
  }
}
