/** Asks the cluster what a caller may do. Anything short of the cluster's own clear yes is a no. */
import { LruMap } from 'toad-cache';
import { digestOf, identityIn } from '../../cluster/credentials.js';
import { keysOf } from '../../java/maps.js';
import { isMap, type JavaMap } from '../../java/values.js';
import type { Backend, BackendReply, Headers } from '../../rest/backend.js';
import { answerWithin, bodyOf, Connection, ErrorReply, unavailable } from '../../rest/connection.js';
import { textAt } from '../../rest/json-access.js';
import type { Grant } from './privileges.js';
import type { Probe } from './probes.js';

const REMEMBER_MILLIS = 10_000;
const MAX_REMEMBERED = 10_000;
const PATIENCE_MILLIS = 5000;
/** How a cluster turns down an API that it lacks. */
const NO_SUCH_API = [400, 403, 404, 405];
const WHO_AM_I = ['/_security/_authenticate', '/_plugins/_security/authinfo'];

type Question = Omit<Grant, 'role'>;

export class ClusterCheck {
  private readonly answers = new LruMap<Promise<boolean>>(MAX_REMEMBERED, REMEMBER_MILLIS);
  private wasOpen = false;

  constructor(private readonly cluster: Backend) {}

  /** Whether its security is off. One that was open when last seen counts as open while it is away. */
  isOpen(): Promise<boolean> {
    return this.remember('open', async () => {
      try {
        this.wasOpen = await answerWithin(PATIENCE_MILLIS, this.letsAnyoneIn());
      } catch (error) {
        if (!this.wasOpen) throw error;
      }
      return this.wasOpen;
    });
  }

  /** Throws the cluster's own 401 for a caller whom it does not know, and 503 when it gives no answer. */
  allows(headers: Headers, privilege: string, question: Question): Promise<boolean> {
    return this.remember(`${privilege}/${digestOf(headers)}`, () =>
      answerWithin(PATIENCE_MILLIS, ask(this.connectAs(identityIn(headers)), question)),
    );
  }

  private remember(key: string, find: () => Promise<boolean>): Promise<boolean> {
    let answer = this.answers.get(key);
    if (answer === undefined) {
      answer = find();
      this.answers.set(key, answer);
      answer.catch(() => this.answers.delete(key));
    }
    return answer;
  }

  private connectAs(headers: Headers): Connection {
    return new Connection(this.cluster, 'elasticsearch', headers);
  }

  /** Asked without any of a caller's headers, so that no caller can sway the answer. */
  private async letsAnyoneIn(): Promise<boolean> {
    const nobody = this.connectAs({});
    const root = await nobody.send('GET', '/');
    if (root.status === 401 || root.status === 403) return false;
    if (!isClusterRoot(root)) throw noVerdict(root);
    // With anonymous access a secured cluster answers too, but has a name for its guest.
    const reply = await nobody.send('GET', WHO_AM_I[Number(/opensearch/i.test(root.body.toString()))]);
    if (reply.status === 401 || reply.status === 403 || /"user_?name"/.test(reply.body.toString())) return false;
    if (!saysSecurityIsOff(reply)) throw noVerdict(reply);
    return true;
  }
}

async function ask(caller: Connection, { name, probe, elasticsearchProbe }: Question): Promise<boolean> {
  if (name === undefined && probe !== undefined && elasticsearchProbe === undefined) return passes(caller, probe);
  const reply = await caller.send('POST', '/_security/user/_has_privileges', { cluster: [name ?? 'none'] });
  if (reply.status === 200) {
    const hasIt = jsonOf(reply)?.has_all_requested;
    if (typeof hasIt !== 'boolean') throw noVerdict(reply);
    if (elasticsearchProbe !== undefined) return passes(caller, elasticsearchProbe);
    return name === undefined || hasIt;
  }
  if (!lacksTheApi(reply)) throw noVerdict(reply);
  return probe === undefined ? isKnown(caller) : passes(caller, probe);
}

async function passes(caller: Connection, { method, path, body, isAllowed }: Probe): Promise<boolean> {
  const reply = await caller.send(method, path, body, path === '/_bulk' ? 'application/x-ndjson' : undefined);
  if (reply.status === 403) return false;
  if (isAllowed(reply.status, reply.body.toString())) return true;
  throw noVerdict(reply);
}

/** One who may only write is refused even this, but by the cluster's security, which first had to know them. */
async function isKnown(caller: Connection): Promise<boolean> {
  const reply = await caller.send('GET', '/');
  if (reply.status === 403) return reply.body.includes('no permissions for');
  if (isClusterRoot(reply)) return true;
  throw noVerdict(reply);
}

/** An Elasticsearch without its root module refuses the method, in its own words. */
function isClusterRoot(reply: BackendReply): boolean {
  if (reply.status === 405) return textAt(jsonOf(reply), 'error')?.startsWith('Incorrect HTTP method') === true;
  return reply.status === 200 && isMap(jsonOf(reply)?.version);
}

/** The cluster has no security API or, as Elasticsearch 7 by default, has it switched off. */
function saysSecurityIsOff(reply: BackendReply): boolean {
  const body = jsonOf(reply);
  if (body === undefined || !keysOf(body).every((key) => key === 'error' || key === 'status')) return false;
  return reply.status === 500 ? /security/i.test(reply.body.toString()) : NO_SUCH_API.includes(reply.status);
}

/** An AWS domain answers 401 for an API that it lacks, whoever asks. */
function lacksTheApi(reply: BackendReply): boolean {
  if (reply.status === 401) return /^Your request: .* is not allowed/.test(textAt(jsonOf(reply), 'Message') ?? '');
  return NO_SUCH_API.includes(reply.status);
}

function jsonOf(reply: BackendReply): JavaMap | undefined {
  try {
    return bodyOf({ ...reply, status: 200 });
  } catch {
    return undefined;
  }
}

function noVerdict(reply: BackendReply): unknown {
  if (reply.status === 401 || reply.status === 429) return new ErrorReply(reply);
  const answer =
    reply.status < 500 ? `${reply.status}, but not as a cluster does; is a proxy in the way?` : reply.status;
  return unavailable(`the caller could not be checked: the cluster's address answered ${answer}`);
}
