/** The indices that exist. ISM gives each a copy of its policy, which no later change of the policy reaches by itself. */
import { illegalState } from '../../../java/exception.js';
import { textAt } from '../../../rest/json-access.js';
import { claimsOf, claimsOn, KEEP_POLICY } from './claims.js';
import type { IndexState, Ism, IsmPolicy } from './ism.js';
import { hasAction } from './states.js';

const MOST_NAMED = 5;

const namesOf = (indices: IndexState[]) => indices.map(({ name }) => name);

export function listed(names: string[]): string {
  const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : '';
  return `[${names.slice(0, MOST_NAMED).join(', ')}]${more}`;
}

export class ManagedIndices {
  constructor(
    private readonly ism: Ism,
    private readonly policies: Map<string, IsmPolicy>,
    private readonly warn: (text: string) => void,
  ) {}

  /** Gives these indices the policy as it is now or, without one, takes theirs away. */
  async assign(indices: IndexState[], policy: IsmPolicy | undefined): Promise<void> {
    const isTheirs = (index: IndexState) => index.policy !== undefined && this.policyOf(index)?.isOurs === false;
    const theirs = indices.filter(isTheirs);
    if (theirs.length > 0) this.warn(`${listed(namesOf(theirs))} stay under ISM policies that are not ours to change`);
    const ours = indices.filter((index) => !isTheirs(index));
    if (policy === undefined) return this.release(ours);

    // ILM goes on counting from a rollover that has happened. ISM would count from the index's creation.
    const countsFromCreation = hasAction(policy.states, 'delete') && !hasAction(policy.states, 'rollover');
    const tooSoon = ours.filter(({ hasRolledOver }) => hasRolledOver && countsFromCreation);
    await this.keep(tooSoon, 'the policy has no rollover to count their age from');

    const due = ours.filter((index) => !tooSoon.includes(index) && !hasNothingAhead(index, policy));
    const goingOn = due.filter((index) => canGoOn(index, policy));
    const refused = await this.ism.apply('change_policy', namesOf(goingOn), policy.name);
    const restarting = due.filter((index) => !goingOn.includes(index) || refused.has(index.name));
    await this.remove(restarting);
    const failures = await this.ism.apply('add', namesOf(restarting), policy.name);
    if (failures.size > 0) this.warn(`the policy is not enforced on ${describe(failures)}`);
  }

  /** Frees the indices that a policy which deletes has claimed, although they or their template name another or none. */
  async freeWronglyClaimed(): Promise<void> {
    const deletes = (policy: IsmPolicy | undefined) => policy?.isOurs && hasAction(policy.states, 'delete');
    if (![...this.policies.values()].some(deletes)) return;
    const atRisk = (await this.ism.indices()).filter((index) => deletes(this.policyOf(index)));
    const named = await this.ism.namedPolicies(namesOf(atRisk));
    const claims = claimsOf(this.policies.values());
    const isWrong = ({ name, policy }: IndexState) =>
      named.get(name) === undefined ? claimsOn(name, claims)[0]?.policy === KEEP_POLICY : named.get(name) !== policy;
    await this.keep(atRisk.filter(isWrong), 'they or their template do not name the policy that ISM gave them');
  }

  private policyOf({ policy }: IndexState): IsmPolicy | undefined {
    return policy === undefined ? undefined : this.policies.get(policy);
  }

  private async keep(indices: IndexState[], reason: string): Promise<void> {
    if (indices.length === 0) return;
    await this.release(indices);
    this.warn(`${listed(namesOf(indices))} now have no policy and are kept, since ${reason}`);
  }

  /** Some releases claim a removed index again at their next sweep, unless the claim is younger than the index. */
  private async release(indices: IndexState[]): Promise<void> {
    for (const policy of this.policies.values()) {
      const claimsAny = indices.some(({ name }) => claimsOn(name, claimsOf([policy])).length > 0);
      if (!policy.isOurs || policy.name === KEEP_POLICY || !claimsAny) continue;
      await this.ism.change(policy, { claims: policy.claims.map((claim) => ({ ...claim, since: undefined })) });
    }
    await this.remove(indices);
  }

  private async remove(indices: IndexState[]): Promise<void> {
    const failures = await this.ism.apply('remove', namesOf(indices.filter(({ policy }) => policy !== undefined)));
    if (failures.size > 0)
      throw illegalState(`an earlier policy, which may delete them, stays on ${describe(failures)}`);
  }
}

const describe = (failures: Map<string, string>) => `${listed([...failures.keys()])}: ${[...failures.values()][0]}`;

/** Otherwise it starts the policy anew, which loses nothing: its age and its rollover are the index's own. */
function canGoOn({ policy, state, hasEnded, hasFailed }: IndexState, { name, states }: IsmPolicy): boolean {
  if (policy !== name || hasEnded || hasFailed || state === 'delete') return false;
  return state === undefined || states.some((each) => textAt(each, 'name') === state);
}

/** It has come to rest in the policy's last state. To start anew would only repeat merges and copy replicas. */
function hasNothingAhead({ policy, state, hasEnded }: IndexState, { name, states }: IsmPolicy): boolean {
  return (
    policy === name && hasEnded && state !== 'hot' && state !== 'delete' && textAt(states.at(-1), 'name') === state
  );
}
