/**
 * In Elasticsearch a new index gets the policy that its template names. ISM goes by the index's name alone. So each
 * template becomes a claim on its patterns, and the claims are ranked as the templates are.
 */
import { matchesWildcard } from '../../../rest/wildcards.js';
import type { Claim, IsmPolicy } from './ism.js';
import type { Template } from './templates.js';

/** A policy that does nothing. It claims the indices that would otherwise get the policy of a weaker template. */
export const KEEP_POLICY = 'headrace-keep';
/** ISM's priorities have 32 bits, and some must be left for ranking. */
const MAX_PRIORITY = 2_000_000_000;

export interface PolicyClaim extends Claim {
  policy: string;
}

export interface ClaimPlan {
  claims: PolicyClaim[];
  shortfalls: { template: Template; text: string }[];
}

export function claimsOf(policies: Iterable<IsmPolicy>): PolicyClaim[] {
  return [...policies].flatMap(({ name, claims }) => claims.map((claim) => ({ ...claim, policy: name })));
}

export function isSameClaim(a: Claim, b: Claim): boolean {
  return a.priority === b.priority && a.patterns.join() === b.patterns.join();
}

/** Those that fit an index, the strongest first. A backing index goes by the name of its data stream. */
export function claimsOn(index: string, claims: PolicyClaim[]): PolicyClaim[] {
  const name = /^\.ds-(.+)-\d{6,}$/.exec(index)?.[1] ?? index;
  const fitting = claims.filter(({ patterns }) => patterns.some((pattern) => matchesWildcard(pattern, name)));
  return fitting.sort((a, b) => b.priority - a.priority);
}

/** The claims that our policies should have. `templates` go from the weakest to the strongest. */
export function planClaims(templates: Template[], policies: Map<string, IsmPolicy>): ClaimPlan {
  const theirs = claimsOf([...policies.values()].filter(({ isOurs }) => !isOurs));
  const plan: ClaimPlan = { claims: [], shortfalls: [] };
  for (const template of templates) {
    const { kind, name, patterns, policy } = template;
    // Legacy templates are merged, so one that says nothing leaves the policy of a weaker one in force.
    if (kind === 'legacy template' && policy === undefined) continue;
    const weaker = plan.claims.filter((claim) => overlap(claim.patterns, patterns));
    const rivals = theirs.filter((claim) => overlap(claim.patterns, patterns));
    // ISM refuses overlapping claims of one priority.
    const isTaken = (priority: number) => rivals.some((rival) => rival.priority === priority);
    const lowest = Math.max(-1, ...weaker.map(({ priority }) => priority)) + 1;

    let claim: PolicyClaim | undefined;
    const priority = Math.max(lowest, Math.min(template.priority, MAX_PRIORITY));
    if (policy && policies.get(policy)?.isOurs && !isTaken(priority)) {
      claim = { policy, patterns, priority };
    } else if (weaker.some((each) => each.policy !== KEEP_POLICY)) {
      const isShielded = rivals.some((rival) => rival.priority >= lowest && covers(rival.patterns, patterns));
      if (!isShielded) claim = { policy: KEEP_POLICY, patterns, priority: lowest };
      while (claim && isTaken(claim.priority)) claim.priority++;
    }
    if (claim) plan.claims.push(claim);

    for (const rival of policy || claim ? rivals : []) {
      const winner = claim && claim.priority > rival.priority ? claim.policy : rival.policy;
      const text = `the ISM policy [${rival.policy}] also claims indices of the ${kind} [${name}], and they get [${winner}]`;
      plan.shortfalls.push({ template, text });
    }
  }
  return plan;
}

/**
 * The first release recorded a template's policy only as a claim with the template's patterns and priority. Gives the
 * templates that have a policy in that way alone, which they keep until they are stored again.
 */
export function policiesOfFirstRelease(templates: Template[], policies: IsmPolicy[]): Map<Template, string> {
  const unexplained = claimsOf(policies.filter(({ isOfFirstRelease }) => isOfFirstRelease)).filter(
    (claim) =>
      !templates.some((each) => each.policy === claim.policy && each.patterns.join() === claim.patterns.join()),
  );
  const unrecorded = templates.filter(({ policy, components }) => policy === undefined && components.length === 0);
  return new Map(
    unexplained.flatMap((claim) => {
      const template = unrecorded.find((each) => isSameClaim(claim, each));
      return template === undefined ? [] : [[template, claim.policy] as const];
    }),
  );
}

/** Whether any name fits a pattern of each list. */
function overlap(some: string[], others: string[]): boolean {
  return some.some((one) => others.some((other) => patternsOverlap(one, other)));
}

function patternsOverlap(a: string, b: string): boolean {
  if (!a.includes('*') || !b.includes('*')) return matchesWildcard(a, b) || matchesWildcard(b, a);
  // The stars of each can take up all that the other has in the middle, so only the ends can disagree.
  const [startA, startB] = [a, b].map((pattern) => pattern.slice(0, pattern.indexOf('*')));
  const [endA, endB] = [a, b].map((pattern) => pattern.slice(pattern.lastIndexOf('*') + 1));
  return (startA.startsWith(startB) || startB.startsWith(startA)) && (endA.endsWith(endB) || endB.endsWith(endA));
}

/** A pattern that starts with `-` takes names out of a claim. */
function covers(wide: string[], narrow: string[]): boolean {
  if (wide.some((pattern) => pattern.startsWith('-'))) return false;
  return narrow.every((each) => wide.some((pattern) => matchesWildcard(pattern, each)));
}
