/** What storing or deleting a template, making an index or changing its settings means for retention. */
import type { JavaMap } from '../../../java/values.js';
import type { BackendReply } from '../../../rest/backend.js';
import { objectIn } from '../../../rest/bodies.js';
import { flatIndexSettings, type Settings } from '../../../rest/settings.js';
import { isSuccess } from '../caller.js';
import type { Facade, FacadeCall, Handler, Routes } from '../handler.js';
import type { ChangedTemplate } from './enforcement.js';
import { PolicyStore } from './policy-store.js';
import { Retention } from './retention.js';
import { readLifecycleSettings } from './settings.js';

export type DefinitionKind = ChangedTemplate['kind'] | 'new index' | 'index';

export interface DefinitionRetention {
  /** To be stored with the definition. */
  settings: Settings;
  /** Once the cluster has taken the definition. */
  enforce(reply: BackendReply): Promise<BackendReply>;
}

/** `parts` holds the definition's `settings` and, for a data stream, its `lifecycle`. */
export async function retentionFor(
  facade: Facade,
  { caller, params }: FacadeCall,
  kind: DefinitionKind,
  parts: JavaMap,
): Promise<DefinitionRetention> {
  const name = params.name ?? params.index ?? '';
  const isNewIndex = kind === 'new index';
  const { policy, forIsm, shortfalls } = readLifecycleSettings(flatIndexSettings(parts.settings), { isNewIndex });
  const isOfIndices = kind === 'new index' || kind === 'index';
  if (isOfIndices && Object.keys(forIsm).length === 0) return { settings: {}, enforce: async (reply) => reply };

  const retention = new Retention(facade, caller, `${isOfIndices ? 'index' : kind} [${name}]`);
  const access = await retention.access({ asksForIt: Boolean(policy) });
  // A template that names no policy may have to be shielded from another's. Where there is none, a refusal is no news.
  const isMoot = access === 'forbidden' && policy === undefined && !(await new PolicyStore(caller).isInUse());
  const usesPlugin = access !== 'absent' && !isMoot;
  retention.warn(...shortfalls);
  if (parts.lifecycle) retention.warn('OpenSearch has no data stream [lifecycle], so its retention is not enforced');
  return {
    settings: access !== 'absent' ? forIsm : {},
    async enforce(reply) {
      if (usesPlugin && !isOfIndices) {
        await retention.enforce((enforcement) => enforcement.followTemplate({ kind, name, policy }));
      } else if (usesPlugin && policy !== undefined) {
        // A new index's name may have held date math.
        const indices = String(objectIn(reply.body).index ?? name);
        await retention.enforce((enforcement) => enforcement.followIndices(indices, policy), { protects: !isNewIndex });
      }
      return retention.announce(reply);
    },
  };
}

function deleting(kind: ChangedTemplate['kind']): Handler {
  return async (facade, call) => {
    const retention = await retentionFor(facade, call, kind, {});
    const reply = await call.caller.passOn(call.request);
    return isSuccess(reply) ? retention.enforce(reply) : reply;
  };
}

export const templateDeletionRoutes: Routes = [
  ['DELETE', '/_index_template/{name}', deleting('index template')],
  ['DELETE', '/_template/{name}', deleting('legacy template')],
];
