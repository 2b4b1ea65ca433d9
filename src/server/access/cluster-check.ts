/** Asks the cluster what a caller may do. Anything short of a clear yes is a no. */
import { LruMap } from 'toad-cache';
import { digestOf, identityIn } from '../../cluster/credentials.js';
import type { Backend, BackendReply, Headers } from '../../rest/backend.js';
import { answerWithin, bodyOf, Connection, ErrorReply, unavailable } from '../../rest/connection.js';
import type { Grant, Probe } from './privileges.js';

const REMEMBER_MILLIS = 10_000;
const MAX_REMEMBERED = 10_000;
const PATIENCE_MILLIS = 5000;
/** How a cluster turns down an API that it lacks. */
const NO_SUCH_API = [400, 403, 404, 405];
const WHO_AM_I = ['/_security/_authenticate', '/_plugins/_security/authinfo'];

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
  allows(headers: Headers, privilege: string, grant: Grant): Promise<boolean> {
    return this.remember(`${privilege}/${digestOf(headers)}`, () =>
      answerWithin(PATIENCE_MILLIS, ask(this.connectAs(identityIn(headers)), grant)),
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
    if (root.status !== 200 && root.status !== 405) throw noVerdict(root);
    // With anonymous access a secured cluster answers too, but has a name for its guest.
    const reply = await nobody.send('GET', WHO_AM_I[Number(/opensearch/i.test(root.body.toString()))]);
    if (reply.status === 429 || reply.status > 500) throw noVerdict(reply);
    return reply.status !== 401 && reply.status !== 403 && !/"user_?name"/.test(reply.body.toString());
  }
}

async function ask(caller: Connection, { name, probe }: Grant): Promise<boolean> {
  if (name === undefined && probe !== undefined) return passes(caller, probe);
  const reply = await caller.send('POST', '/_security/user/_has_privileges', { cluster: [name ?? 'none'] });
  if (reply.status === 200) {
    const { has_all_requested: hasIt } = bodyOf(reply);
    return name === undefined ? typeof hasIt === 'boolean' : hasIt === true;
  }
  if (!NO_SUCH_API.includes(reply.status)) throw noVerdict(reply);
  return probe === undefined ? isKnown(caller) : passes(caller, probe);
}

async function passes(caller: Connection, { method, path, ndjson, allowed }: Probe): Promise<boolean> {
  const reply = await caller.send(method, path, ndjson, 'application/x-ndjson');
  if (reply.status !== allowed && reply.status !== 403) throw noVerdict(reply);
  return reply.status === allowed;
}

/** One who may only write is refused even this, but by the cluster's security, which first had to know them. */
async function isKnown(caller: Connection): Promise<boolean> {
  const reply = await caller.send('GET', '/');
  if (reply.status !== 200 && reply.status !== 403) throw noVerdict(reply);
  return reply.status === 200 || reply.body.includes('no permissions for');
}

function noVerdict(reply: BackendReply): unknown {
  if (reply.status === 401 || reply.status === 429) return new ErrorReply(reply);
  return unavailable(`the caller could not be checked: the cluster answered ${reply.status}`);
}
