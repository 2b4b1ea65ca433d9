/** What the main thread does for a worker in the course of a write. */
import { pipelinePath } from '../../cluster/pipelines.js';
import { type Connection, ErrorReply, forbidden } from '../../rest/connection.js';
import type { WriteHost } from '../../threads/messages.js';
import type { Verdict } from '../../threads/placement.js';
import { reasonOf } from '../errors.js';
import type { Pipelines } from '../pipelines/index.js';
import type { Targets } from './targets.js';

export function writeHost(connection: Connection, pipelines: Pipelines, targets: Targets): WriteHost {
  return {
    follow: (ids) => pipelines.follower.follow(connection, ids),
    lookUp: (indices) => targets.lookUp(connection, indices),
    report: (verdict) => record(verdict, connection, pipelines),
    async simulateOnCluster({ pipeline, isInline, json }) {
      const as = namesTheCaller(pipeline, pipelines) ? connection : connection.asServer;
      const reply = await as.send('POST', `${isInline ? '/_ingest/pipeline' : pipelinePath(pipeline)}/_simulate`, json);
      if (reply.status === 403) {
        const why = reasonOf(new ErrorReply(reply));
        throw forbidden(`running the cluster's pipeline [${pipeline}] from here takes [read_pipeline]: ${why}`);
      }
      if (reply.status !== 200 && reply.status !== 400) throw new ErrorReply(reply);
      return { status: reply.status, json: reply.body.toString() };
    },
  };
}

/** Under our credentials, such a pipeline would write our name into the caller's documents. */
function namesTheCaller(id: string, { catalog }: Pipelines): boolean {
  return [id, ...(catalog.placementOf(id)?.reaches ?? [])].some((link) => {
    const held = catalog.held(link);
    if (typeof held !== 'object') return held === 'unknown';
    return held.references.processors.some(({ type }) => type === 'set_security_user');
  });
}

/** A pipeline that was changed while its sample was under way may have been compared with its other version. */
async function record(verdict: Verdict, connection: Connection, { catalog, follower }: Pipelines): Promise<void> {
  if (verdict.difference !== undefined) {
    follower.noteChange();
    if (!(await follower.keepUp(connection))) return;
  }
  if (catalog.placementOf(verdict.pipeline)?.digest === verdict.digest) catalog.proofs.record(verdict);
}
