import type { Cluster } from '../cluster/cluster.js';
import type { FacadeBackend } from '../cluster/facade/index.js';
import type { Backend, BackendRequest, Headers } from '../rest/backend.js';
import { answerWithin, bodyOf, Connection, ErrorReply, type Flavor } from '../rest/connection.js';
import { textAt } from '../rest/json-access.js';

/** How long a guess stands, for a cluster that will not say what it is. */
const GUESS_MILLIS = 30_000;
const PING_MILLIS = 2000;

/** The one backend of a server, whichever kind it is. */
export class Destination {
  private known: { flavor: Flavor; until: number } | undefined;
  /** Of an Elasticsearch that has told it. */
  majorVersion: number | undefined;
  private ping: Promise<boolean> | undefined;

  constructor(
    private readonly backend: Backend,
    /** Makes the backend look like Elasticsearch. It is used unless the backend is one. */
    private readonly facade: FacadeBackend,
    /** The backend again, unless that is the embedded store. */
    readonly cluster: Cluster | undefined,
  ) {
    if (cluster === undefined) this.known = { flavor: 'embedded', until: Number.POSITIVE_INFINITY };
  }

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
    if (this.known !== undefined && Date.now() < this.known.until) return this.known.flavor;
    const reply = await this.backend.request({ method: 'GET', path: '/', headers });
    if (reply.status === 401 || reply.status === 429 || reply.status >= 500) throw new ErrorReply(reply);
    if (reply.status === 200) {
      const isOpenSearch = textAt(bodyOf(reply), 'version', 'distribution') === 'opensearch';
      const hidesItsName = /opensearch/i.test(textAt(bodyOf(reply), 'tagline') ?? '');
      const flavor = isOpenSearch || hidesItsName ? 'opensearch' : 'elasticsearch';
      if (flavor === 'elasticsearch')
        this.majorVersion = Number.parseInt(textAt(bodyOf(reply), 'version', 'number') ?? '', 10);
      this.known = { flavor, until: Number.POSITIVE_INFINITY };
    } else {
      // A user who may only write is refused here.
      this.known = { flavor: 'elasticsearch', until: Date.now() + GUESS_MILLIS };
    }
    return this.known.flavor;
  }
}
