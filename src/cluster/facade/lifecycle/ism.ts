/** The API of OpenSearch's Index State Management plugin. Whatever it refuses is thrown as an `ErrorReply`. */
import type { JavaMap, Value } from '../../../java/values.js';
import { entriesOf, stringsOf } from '../../../rest/bodies.js';
import { bodyOf, requireSuccess } from '../../../rest/connection.js';
import { listAt, mapAt, textAt, valueAt } from '../../../rest/json-access.js';
import type { Caller } from '../caller.js';

const API = '/_plugins/_ism';
/** These mark the policies that may be changed from here. */
const DESCRIPTION = 'Translated from an ILM policy by Headrace, which also keeps its ism_template';
const FIRST_DESCRIPTION = 'Translated from an ILM policy by Headrace';
/** The most that the plugin lists at once. */
const MAX_LISTED = 10_000;
/** A request's first line may have 4 kB. */
const MAX_NAMES_LENGTH = 3000;
const NO_SUCH_API = [400, 404, 405];

/** The plugin no longer acts on this setting, so it can record which policy a template or an index names. */
export const NAMED_POLICY = 'index.plugins.index_state_management.policy_id';

export type IsmAccess = 'absent' | 'forbidden' | 'allowed';

/** An entry of a policy's `ism_template`. A new index gets the policy whose claim on its name has the highest priority. */
export interface Claim {
  patterns: string[];
  priority: number;
  /** It holds for the indices made after this time. Without one, that is when it is stored. */
  since?: Value;
}

export interface IsmPolicy {
  name: string;
  isOurs: boolean;
  /** The first release made it, and did not record `NAMED_POLICY` in its templates. */
  isOfFirstRelease?: boolean;
  states: Value[];
  claims: Claim[];
  /** The query that lets a change pass only if nobody else has made one. Empty for a new policy. */
  ifUnchanged: string;
}

export interface IndexState {
  name: string;
  policy: string | undefined;
  state: string | undefined;
  /** The plugin no longer looks at an index whose policy has ended or failed. */
  hasEnded: boolean;
  hasFailed: boolean;
  hasRolledOver: boolean;
}

const ifUnchanged = ({ _seq_no, _primary_term }: JavaMap) => `?if_seq_no=${_seq_no}&if_primary_term=${_primary_term}`;
const descriptionOf = (entry: Value) => textAt(entry, 'policy', 'description') ?? '';
const pathOf = (name: string) => `${API}/policies/${encodeURIComponent(name)}`;

export class Ism {
  constructor(private readonly caller: Caller) {}

  async access(): Promise<IsmAccess> {
    if (await this.caller.isServerless()) return 'absent';
    const reply = await this.caller.ask('GET', `${API}/policies?size=1`);
    if (NO_SUCH_API.includes(reply.status)) return 'absent';
    if (reply.status === 403) return 'forbidden';
    requireSuccess(reply);
    return 'allowed';
  }

  async policies(): Promise<Map<string, IsmPolicy>> {
    const listed = listAt(await this.read(`${API}/policies?size=${MAX_LISTED}`), 'policies');
    const policies = listed.map((entry) => ({
      name: String(valueAt(entry, '_id')),
      isOurs: [DESCRIPTION, FIRST_DESCRIPTION].includes(descriptionOf(entry)),
      isOfFirstRelease: descriptionOf(entry) === FIRST_DESCRIPTION,
      states: listAt(entry, 'policy', 'states'),
      claims: listAt(entry, 'policy', 'ism_template').map((claim) => ({
        patterns: stringsOf(valueAt(claim, 'index_patterns')),
        priority: Number(valueAt(claim, 'priority') ?? 0),
        since: valueAt(claim, 'last_updated_time'),
      })),
      ifUnchanged: ifUnchanged(mapAt(entry)),
    }));
    return new Map(policies.map((policy) => [policy.name, policy]));
  }

  /** Changes `policy` too, once the cluster has agreed. */
  async change(policy: IsmPolicy, changes: Partial<Pick<IsmPolicy, 'states' | 'claims'>>): Promise<void> {
    const { states, claims } = { ...policy, ...changes };
    const entries = claims.map(({ patterns, priority, since }) => ({
      index_patterns: patterns,
      priority,
      last_updated_time: since,
    }));
    const ism_template = entries.length > 0 ? entries : undefined;
    const description = policy.isOfFirstRelease ? FIRST_DESCRIPTION : DESCRIPTION;
    const body = { policy: { description, default_state: 'hot', states, ism_template } };
    const stored = bodyOf(await this.caller.ask('PUT', pathOf(policy.name) + policy.ifUnchanged, body));
    Object.assign(policy, changes, { ifUnchanged: ifUnchanged(stored) });
  }

  async delete(name: string): Promise<void> {
    requireSuccess(await this.caller.ask('DELETE', pathOf(name)));
  }

  /** The indices that an expression names or, without one, all that have a policy. */
  async indices(expression?: string): Promise<IndexState[]> {
    const which = expression === undefined ? `?size=${MAX_LISTED}` : `/${encodeURIComponent(expression)}`;
    const { total_managed_indices, ...indices } = await this.read(`${API}/explain${which}`);
    return entriesOf(indices).map(([name, index]) => ({
      name,
      policy: textAt(index, 'policy_id'),
      state: textAt(index, 'transition_to') ?? textAt(index, 'state', 'name'),
      hasEnded: valueAt(index, 'policy_completed') === true,
      hasFailed: ['action', 'retry_info'].some((part) => valueAt(index, part, 'failed') === true),
      hasRolledOver: valueAt(index, 'rolled_over') === true,
    }));
  }

  /** Each index's `NAMED_POLICY`. */
  async namedPolicies(indices: string[]): Promise<Map<string, string | undefined>> {
    const named = new Map<string, string | undefined>();
    for (const names of inLists(indices)) {
      const found = await this.read(`/${names}/_settings/${NAMED_POLICY}?flat_settings=true&ignore_unavailable=true`);
      for (const [name, index] of entriesOf(found)) named.set(name, textAt(index, 'settings', NAMED_POLICY));
    }
    return named;
  }

  /** Gives the indices for which it failed, each with the reason. */
  async apply(action: 'add' | 'remove' | 'change_policy', indices: string[], policy?: string) {
    const failures = new Map<string, string>();
    for (const names of inLists(indices)) {
      const body = policy === undefined ? undefined : { policy_id: policy };
      const outcome = bodyOf(await this.caller.ask('POST', `${API}/${action}/${names}`, body));
      for (const failed of listAt(outcome, 'failed_indices')) {
        failures.set(String(valueAt(failed, 'index_name')), String(valueAt(failed, 'reason')));
      }
    }
    return failures;
  }

  private async read(path: string): Promise<JavaMap> {
    return bodyOf(await this.caller.ask('GET', path));
  }
}

/** The names, escaped and joined by commas, in as few lists as fit a path. */
function inLists(names: string[]): string[] {
  const lists: string[] = [];
  for (const name of names.map(encodeURIComponent)) {
    const last = lists.at(-1);
    if (last !== undefined && last.length + name.length < MAX_NAMES_LENGTH) lists[lists.length - 1] += `,${name}`;
    else lists.push(name);
  }
  return lists;
}
