/** Pipelines make documents grow, so a bulk that the cluster would have taken as it came may no longer fit. */
import { promisify } from 'node:util';
import { constants, gzip, type ZlibOptions } from 'node:zlib';
import { JavaException } from '../../java/exception.js';
import type { JavaMap } from '../../java/values.js';
import type { BackendReply } from '../../rest/backend.js';
import { errorReply, jsonReply } from '../../rest/bodies.js';
import { actionsIn, type BulkAction } from '../../rest/bulk-actions.js';
import { badReply, bodyOf, type Connection } from '../../rest/connection.js';
import { listAt, mapAt } from '../../rest/json-access.js';

export interface BulkSenderOptions {
  /** With `auto`, a bulk is compressed if the shipper's was. */
  compression: 'auto' | 'always' | 'never';
  /** The most that the cluster takes, before compression. */
  maxBytes: number | undefined;
  warn(message: string): void;
}

export interface OutgoingBulk {
  path: string;
  body: Uint8Array;
  cameCompressed?: boolean;
  /** The whole of `body`, if a worker has compressed it already. */
  compressed?: Uint8Array;
}

const TOO_LARGE = 413;
const NDJSON = 'application/x-ndjson';
/** After this, a larger bulk is tried again, in case the cluster's limit has been raised. */
const REMEMBER_LIMIT_MILLIS = 10 * 60_000;
const compress = promisify(gzip);

/** Sends a bulk, compressed if it should be and in parts if it must be. Only what got 413 is ever sent again. */
export class BulkSender {
  private learnt = { maxBytes: 0, until: 0 };

  constructor(private readonly options: BulkSenderOptions) {}

  /** Gives the reply that one request would have got. Once a part has been applied, that is always a 200 with items. */
  async send(connection: Connection, bulk: OutgoingBulk): Promise<BackendReply> {
    if (!connection.isCluster) return connection.send('POST', bulk.path, bulk.body, NDJSON);
    const post = (body: Uint8Array) => this.post(connection, bulk, body);
    const known = this.maxBytes();
    const whole = bulk.body.length <= known ? await post(bulk.body) : undefined;
    if (whole !== undefined && whole.status !== TOO_LARGE) return whole;

    const actions = actionsIn(bulk.body);
    if (actions.length === 1) return whole ?? post(bulk.body);
    const split = new SplitBulk(actions, whole ? half(bulk.body.length) : known, post);
    const reply = await split.send();
    // A cluster that refuses every size has taught us nothing.
    if (reply.status === 200 && split.maxBytes < this.maxBytes()) this.learn(split.maxBytes);
    return reply;
  }

  compresses({ isCluster }: Connection, cameCompressed = false): boolean {
    const { compression } = this.options;
    return isCluster && (compression === 'auto' ? cameCompressed : compression === 'always');
  }

  private maxBytes(): number {
    return Date.now() < this.learnt.until ? this.learnt.maxBytes : (this.options.maxBytes ?? Number.POSITIVE_INFINITY);
  }

  private learn(maxBytes: number): void {
    this.learnt = { maxBytes, until: Date.now() + REMEMBER_LIMIT_MILLIS };
    this.options.warn(
      `the cluster refused a bulk as too large, so bulks are split at ${maxBytes} bytes (see --backend-max-body-size)`,
    );
  }

  /** `body` is the bulk's own, or a part of it. */
  private async post(connection: Connection, bulk: OutgoingBulk, body: Uint8Array): Promise<BackendReply> {
    const { path, cameCompressed } = bulk;
    if (!this.compresses(connection, cameCompressed)) return connection.send('POST', path, body, NDJSON);
    const compressed = (body === bulk.body && bulk.compressed) || (await compress(body, gzipOptionsFor(body)));
    return connection.withHeaders({ 'content-encoding': 'gzip' }).send('POST', path, compressed, NDJSON);
  }
}

/** The last chunk of the result stays in memory until a full garbage collection, so chunks are no larger than needed. */
function gzipOptionsFor({ length }: Uint8Array): ZlibOptions {
  return { level: constants.Z_BEST_SPEED, chunkSize: 2048 + (length >> 3) };
}

/** Half of a size that was refused is more than half of the true limit, however large one document was. */
const half = (refusedBytes: number) => Math.ceil(refusedBytes / 2);

/** One bulk on its way in parts, each sent when the one before has been answered, so that the actions keep their order. */
class SplitBulk {
  /** One for each action that has been dealt with. */
  private readonly items: JavaMap[] = [];
  private readonly applied: { body: JavaMap; warning: string | string[] | undefined }[] = [];

  constructor(
    private readonly actions: BulkAction[],
    public maxBytes: number,
    private readonly post: (body: Uint8Array) => Promise<BackendReply>,
  ) {}

  async send(): Promise<BackendReply> {
    for (;;) {
      const part = this.nextPart();
      const refusal = await this.sendPart(part);
      if (refusal?.status === TOO_LARGE) this.takeTooLarge(part);
      else if (refusal !== undefined) this.giveUp(part, refusal);
      if (this.items.length < this.actions.length) continue;
      return refusal !== undefined && this.applied.length === 0 ? refusal : this.reply();
    }
  }

  /** An action that is too large by itself goes alone: only the cluster may refuse a document. */
  private nextPart(): BulkAction[] {
    const { actions, items } = this;
    let end = items.length + 1;
    let bytes = actions[items.length].bytes.length;
    while (end < actions.length && bytes + actions[end].bytes.length <= this.maxBytes) {
      bytes += actions[end++].bytes.length;
    }
    return actions.slice(items.length, end);
  }

  /** Gives a reply only if the part was not answered item by item. */
  private async sendPart(part: BulkAction[]): Promise<BackendReply | undefined> {
    try {
      const reply = await this.post(Buffer.concat(part.map(({ bytes }) => bytes)));
      if (reply.status !== 200) return reply;
      const body = bodyOf(reply);
      const items = listAt(body, 'items');
      if (items.length !== part.length)
        throw badReply(`the backend answered ${items.length} of ${part.length} actions`);
      for (const item of items) this.items.push(mapAt(item));
      this.applied.push({ body: { ...body, items: undefined }, warning: reply.headers.warning });
      return undefined;
    } catch (thrown) {
      if (thrown instanceof JavaException) return errorReply(thrown);
      throw thrown;
    }
  }

  private takeTooLarge(part: BulkAction[]): void {
    const size = part.reduce((sum, { bytes }) => sum + bytes.length, 0);
    if (part.length > 1) this.maxBytes = half(size);
    else this.fail(part, TOO_LARGE, `the cluster refused this document of [${size}] bytes as too large`);
  }

  /** Shippers drop an item that has a status such as 403, though they would retry a request. They retry these two. */
  private giveUp(part: BulkAction[], { status, body }: BackendReply): void {
    const retriable = status === 429 ? 429 : 503;
    const cause = `status ${status}: ${body.toString('utf8', 0, 300)}`;
    this.fail(part, retriable, `the bulk was split to fit the cluster, and this part of it got ${cause}`);
    const unsent = this.actions.slice(this.items.length);
    this.fail(unsent, retriable, `not sent, as an earlier part of the bulk got status ${status}`);
  }

  private fail(actions: BulkAction[], status: number, reason: string): void {
    for (const { operation, keys } of actions) {
      const error = { type: status === TOO_LARGE ? 'content_too_long_exception' : 'status_exception', reason };
      this.items.push({ [operation]: { _index: keys._index ?? null, _id: keys._id ?? null, status, error } });
    }
  }

  private reply(): BackendReply {
    const { applied, items } = this;
    const sumOf = (key: string) =>
      applied.some(({ body }) => body[key] !== undefined)
        ? applied.reduce((sum, { body }) => sum + Number(body[key] ?? 0), 0)
        : undefined;
    const errors = items.some((item) => mapAt(Object.values(item)[0]).error !== undefined);
    const reply = jsonReply(200, { took: sumOf('took'), ingest_took: sumOf('ingest_took'), errors, items });
    const warnings = new Set(applied.flatMap(({ warning }) => warning ?? []));
    if (warnings.size > 0) reply.headers.warning = [...warnings];
    return reply;
  }
}
