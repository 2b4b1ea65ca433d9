/** One attempt to bring ISM into line with a change. It starts from what the cluster holds, and so can be repeated. */
import { illegalArgument } from '../../../java/exception.js';
import type { Value } from '../../../java/values.js';
import type { Caller } from '../caller.js';
import { claimsOf, isSameClaim, KEEP_POLICY, type PolicyClaim, planClaims, policiesOfFirstRelease } from './claims.js';
import { Ism, type IsmPolicy } from './ism.js';
import { listed, ManagedIndices } from './managed-indices.js';
import { hasAction, IDLE_STATES } from './states.js';
import { readTemplates, type Template } from './templates.js';

export interface ChangedTemplate {
  kind: Template['kind'] | 'component template';
  name: string;
  /** The policy that it names itself. */
  policy?: string;
}

export class Enforcement {
  readonly warnings: string[] = [];
  /** Set while a refusal would leave in force a deletion that the user has taken back. */
  isProtecting = false;
  private readonly ism: Ism;
  private readonly policies = new Map<string, IsmPolicy>();
  private readonly indices: ManagedIndices;

  constructor(private readonly caller: Caller) {
    this.ism = new Ism(caller);
    this.indices = new ManagedIndices(this.ism, this.policies, (text) => this.warnings.push(text));
  }

  /** Before the templates are read, so that a change made from older templates cannot overwrite a newer one. */
  async start(): Promise<void> {
    for (const [name, policy] of await this.ism.policies()) this.policies.set(name, policy);
  }

  async storePolicy(name: string, states: Value[]): Promise<void> {
    const policy = await this.ourPolicy(name);
    if (policy === undefined) return;
    // The claims come first, so that no deletion begins on the indices of another template.
    await this.rankClaims((template) => template.policy === name);
    await this.ism.change(policy, { states });
    await this.indices.freeWronglyClaimed();
    await this.indices.assign(await this.indicesUnder(name), policy);
  }

  async deletePolicy(name: string): Promise<void> {
    const policy = this.policies.get(name);
    if (!policy?.isOurs) return;
    const users = (await this.indicesUnder(name)).map((index) => index.name);
    if (users.length > 0) {
      throw illegalArgument(`Cannot delete policy [${name}]. It is in use by one or more indices: ${listed(users)}`);
    }
    // While templates name it, it has to go on shielding their indices from other policies.
    await (policy.claims.length > 0 ? this.ism.change(policy, { states: IDLE_STATES }) : this.ism.delete(name));
  }

  async followTemplate({ kind, name, policy }: ChangedTemplate): Promise<void> {
    if (policy) await this.ourPolicy(policy);
    if (![...this.policies.values()].some(({ isOurs }) => isOurs)) return;
    const isChanged = (template: Template) =>
      kind === 'component template'
        ? template.components.includes(name)
        : template.kind === kind && template.name === name;
    if (await this.rankClaims(isChanged)) await this.indices.freeWronglyClaimed();
  }

  /** An empty name stands for no policy. */
  async followIndices(expression: string, name: string): Promise<void> {
    const policy = name === '' ? undefined : await this.ourPolicy(name);
    const indices = await this.ism.indices(expression);
    if (indices.length === 0) this.warnings.push('ISM found no open index of this name, so no policy was changed');
    await this.indices.assign(indices, policy);
  }

  private async indicesUnder(name: string) {
    return (await this.ism.indices()).filter(({ policy }) => policy === name);
  }

  /** A policy may be named before it is stored. It then starts out doing nothing. */
  private async ourPolicy(name: string): Promise<IsmPolicy | undefined> {
    const policy = this.policies.get(name) ?? { name, isOurs: true, states: IDLE_STATES, claims: [], ifUnchanged: '' };
    if (policy.ifUnchanged === '') await this.ism.change(policy, {});
    this.policies.set(name, policy);
    if (policy.isOurs) return policy;
    this.warnings.push(`rollover and retention are not enforced: the ISM policy [${name}] is not ours to change`);
    return undefined;
  }

  private async readTemplates(isChanged: (template: Template) => boolean): Promise<Template[]> {
    const templates = await readTemplates(this.caller);
    const policies = [...this.policies.values()];
    const unrecorded = policiesOfFirstRelease(
      templates.filter((template) => template.policy || !isChanged(template)),
      policies,
    );
    // Such a claim may as well stem from a component that has since dropped its policy, so it is given up.
    const earlier = claimsOf(policies.filter(({ isOfFirstRelease }) => isOfFirstRelease));
    for (const template of templates.filter(
      ({ policy, components }) => policy === undefined && components.length > 0,
    )) {
      if (!earlier.some((claim) => isSameClaim(claim, template))) continue;
      this.warnings.push(`new indices of the index template [${template.name}] get no policy until it is stored again`);
    }
    for (const policy of policies) policy.isOfFirstRelease = [...unrecorded.values()].includes(policy.name);
    return templates.map((template) => ({ ...template, policy: template.policy ?? unrecorded.get(template) }));
  }

  /** Gives whether any claim changed. */
  private async rankClaims(isChanged: (template: Template) => boolean): Promise<boolean> {
    const ours = () => [...this.policies.values()].filter(({ isOurs }) => isOurs);
    const held = claimsOf(ours());
    const templates = await this.readTemplates(isChanged);
    const { claims: wanted, shortfalls } = planClaims(templates, this.policies);
    for (const { template, text } of shortfalls) if (isChanged(template)) this.warnings.push(text);

    const notIn = (claims: PolicyClaim[]) => (claim: PolicyClaim) =>
      !claims.some((other) => other.policy === claim.policy && isSameClaim(other, claim));
    const [stale, missing] = [held.filter(notIn(wanted)), wanted.filter(notIn(held))];
    const wasProtecting = this.isProtecting;
    this.isProtecting ||= ours().some(({ states, claims }) => claims.length > 0 && hasAction(states, 'delete'));
    // ISM refuses two claims on one pattern at one priority, so the stale ones go first.
    for (const policy of ours()) {
      const claims = claimsOf([policy]).filter(notIn(stale));
      if (claims.length < policy.claims.length) await this.ism.change(policy, { claims });
    }
    // The strongest first, so that no index gets a weaker template's policy if this is cut short.
    for (const name of new Set([KEEP_POLICY, ...missing.map(({ policy }) => policy).reverse()])) {
      const added = missing.filter(({ policy }) => policy === name);
      const policy = added.length > 0 ? await this.ourPolicy(name) : undefined;
      if (policy) await this.ism.change(policy, { claims: [...policy.claims, ...added] });
    }
    this.isProtecting = wasProtecting;
    return stale.length + missing.length > 0;
  }
}
