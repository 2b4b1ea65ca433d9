import type { Logger } from 'pino';
import type { JavaMap } from '../../../java/values.js';
import type { BackendReply } from '../../../rest/backend.js';
import { listOf, objectIn, stringsOf } from '../../../rest/bodies.js';
import { ErrorReply, requireSuccess } from '../../../rest/connection.js';
import { mapAt } from '../../../rest/json-access.js';
import { type Caller, isSuccess } from '../caller.js';
import { statesOf } from './states.js';

/** Marks the policies that may be changed from here. */
const DESCRIPTION = 'Translated from an ILM policy by Headrace';
const ATTEMPTS = 3;

export function warnNotEnforced(log: Logger, policy: string, why: string): void {
  log.warn({ policy }, `rollover and retention are not enforced: ${why}`);
}

/** The policy of OpenSearch's Index State Management plugin that stands for the ILM policy of the same name. */
export class IsmPolicy {
  /** `undefined` when the cluster does not have the plugin. The policy itself need not exist yet. */
  static async find(caller: Caller, name: string, log: Logger): Promise<IsmPolicy | undefined> {
    const path = `/_plugins/_ism/policies/${encodeURIComponent(name)}`;
    const current = await caller.ask('GET', path);
    if (current.status === 400 || current.status === 405) return undefined;
    if (current.status === 401 || current.status === 429 || current.status >= 500) throw new ErrorReply(current);
    return new IsmPolicy(caller, name, path, current, log);
  }

  private constructor(
    private readonly caller: Caller,
    private readonly name: string,
    private readonly path: string,
    private current: BackendReply,
    private readonly log: Logger,
  ) {}

  async follow(ilmPolicy: JavaMap): Promise<void> {
    const { states, leftOut } = statesOf(ilmPolicy);
    await this.change(() => ({ states }));
    if (leftOut.length > 0) this.log.warn({ policy: this.name, leftOut }, 'these ILM actions are not carried out');
  }

  /** An ILM template names its policy, whereas an ISM policy names its indices. */
  manageNewIndices(patterns: string[], priority: number): Promise<void> {
    return this.change(({ ism_template }) => {
      const others = listOf(ism_template).filter(
        (each) => stringsOf(mapAt(each).index_patterns).join() !== patterns.join(),
      );
      return { ism_template: [...others, { index_patterns: patterns, priority }] };
    });
  }

  async manageIndex(index: string): Promise<void> {
    await this.change(() => ({}));
    if (!this.isOurs()) return;
    const reply = await this.caller.ask('POST', `/_plugins/_ism/add/${encodeURIComponent(index)}`, {
      policy_id: this.name,
    });
    if (!isSuccess(reply) || objectIn(reply.body).failures === true) this.warnRefused(reply);
  }

  async delete(): Promise<void> {
    if (isSuccess(this.current) && this.isOurs()) requireSuccess(await this.caller.ask('DELETE', this.path));
  }

  private isOurs(): boolean {
    if (!isSuccess(this.current)) return this.current.status === 404;
    return mapAt(objectIn(this.current.body).policy).description === DESCRIPTION;
  }

  /** A template may name a policy before it is stored. The policy then starts out doing nothing. */
  private async change(changesTo: (policy: JavaMap) => JavaMap, attempt = 1): Promise<void> {
    if (this.current.status === 403) return this.warnRefused(this.current);
    if (!this.isOurs())
      return warnNotEnforced(this.log, this.name, 'the ISM policy of that name is not ours to change');

    const stored = this.current.status === 404 ? undefined : objectIn(this.current.body);
    const { states = statesOf({}).states, ism_template } = mapAt(stored?.policy);
    const policy = { description: DESCRIPTION, default_state: 'hot', states, ism_template: ism_template ?? undefined };
    const condition = stored ? `?if_seq_no=${stored._seq_no}&if_primary_term=${stored._primary_term}` : '';
    const reply = await this.caller.ask('PUT', this.path + condition, { policy: { ...policy, ...changesTo(policy) } });
    if (isSuccess(reply)) return;
    if (reply.status === 409 && attempt < ATTEMPTS) {
      this.current = await this.caller.ask('GET', this.path);
      return this.change(changesTo, attempt + 1);
    }
    this.warnRefused(reply);
    // These will not pass with time, and a shipper that cannot set up stops shipping.
    if (reply.status !== 400 && reply.status !== 403) throw new ErrorReply(reply);
  }

  private warnRefused({ status, body }: BackendReply): void {
    warnNotEnforced(this.log, this.name, `Index State Management answered ${status} ${body}`);
  }
}
