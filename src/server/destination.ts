import { LruMap } from 'toad-cache';
import type { Cluster } from '../cluster/cluster.js';
import { digestOf } from '../cluster/credentials.js';
import type { FacadeBackend } from '../cluster/facade/index.js';
import type { Backend, BackendRequest, Headers } from '../rest/backend.js';
import { answerWithin, bodyOf, Connection, ErrorReply, type Flavor } from '../rest/connection.js';
import { textAt } from '../rest/json-access.js';

/** How long a guess stands, for a cluster that will not say what it is. */
const GUESS_MILLIS = 30_000;
const MAX_GUESSES = 1000;
const PING_MILLIS = 2000;
/** How OpenSearch's security plugin refuses a user who may only write. */
const OPENSEARCH_REFUSAL = 'no permissions for [';

/** The one backend of a server, whichever kind it is. */
export class Destination {
  /** The callers whom the cluster would not tell what it is. For them alone it is taken for Elasticsearch. */
  private readonly untold = new LruMap<true>(MAX_GUESSES, GUESS_MILLIS);
  /** Of an Elasticsearch that has told it. */
  majorVersion: number | undefined;
  private ping: Promise<boolean> | undefined;

  constructor(
    private readonly backend: Backend,
    /** Makes the backend look like Elasticsearch. It is used unless the backend is one. */
    private readonly facade: FacadeBackend,
    /** The backend again, unless that is the embedded store. */
    readonly cluster: Cluster | undefined,
    /** Unless it is given, the cluster is asked. */
    private flavor: Flavor | undefined = cluster === undefined ? 'embedded' : undefined,
  ) {}

  /** `headers` say who is calling, and `serverHeaders` who we are: see `Connection.asServer`. */
  async connect(headers: Headers, serverHeaders?: Headers): Promise<Connection> {
    const flavor = await this.flavorFor(serverHeaders ?? headers);
    return new Connection(flavor === 'elasticsearch' ? this.backend : this.facade, flavor, headers, serverHeaders);
  }

  /** A refusal is an answer too. However many ask, the backend has one such question at a time. */
  isAnswering(): Promise<boolean> {
    this.ping ??= answerWithin(PING_MILLIS, this.backend.request({ method: 'GET', path: '/' }))
      .then(({ status }) => status < 500)
      .catch(() => false)
      .finally(() => {
        this.ping = undefined;
      });
    return this.ping;
  }

  /** Who must get this request whole, or `undefined` when it can be streamed to the cluster. */
  bufferingBackend(flavor: Flavor, { method, path }: BackendRequest): Backend | undefined {
    if (flavor === 'elasticsearch') return undefined;
    return flavor === 'embedded' || this.facade.answers(method, path) ? this.facade : undefined;
  }

  close(): Promise<void> {
    return this.facade.close();
  }

  private async flavorFor(headers: Headers): Promise<Flavor> {
    if (this.flavor !== undefined) return this.flavor;
    const caller = digestOf(headers);
    if (this.untold.get(caller)) return 'elasticsearch';
    const reply = await this.backend.request({ method: 'GET', path: '/', headers });
    if (reply.status === 401 || reply.status === 429 || reply.status >= 500) throw new ErrorReply(reply);
    if (reply.status === 200) {
      const root = bodyOf(reply);
      // In its mode for old clients, OpenSearch names no distribution.
      const isOpenSearch = /opensearch/i.test(`${textAt(root, 'version', 'distribution')} ${textAt(root, 'tagline')}`);
      this.flavor = isOpenSearch ? 'opensearch' : 'elasticsearch';
      if (!isOpenSearch) this.majorVersion = Number.parseInt(textAt(root, 'version', 'number') ?? '', 10);
    } else if (reply.status === 403 && reply.body.includes(OPENSEARCH_REFUSAL)) {
      this.flavor = 'opensearch';
    } else {
      this.untold.set(caller, true);
    }
    return this.flavor ?? 'elasticsearch';
  }
}
