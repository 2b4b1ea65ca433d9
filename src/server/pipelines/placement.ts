/** Decides where a pipeline runs, and says why. What only a worker can know is added there: see `Obstacle`. */
import { createHash } from 'node:crypto';
import type { Flavor } from '../../rest/connection.js';
import type { Placement } from '../../threads/placement.js';
import { type Held, type Holding, isOursAlone } from './holding.js';
import { differenceOnOpenSearch, whyOnlyOpenSearch } from './opensearch-differences.js';
import type { Proof } from './proofs.js';
import type { TakeoverRules } from './takeover-rules.js';

/** All that a placement follows from. */
export interface Facts {
  flavor: Flavor;
  takeover: TakeoverRules | undefined;
  held(id: string): Held;
  /** The ids of the known pipelines that fit a wildcard. */
  matching(wildcard: string): string[];
  script(id: string): { json: string | undefined; isOursAlone: boolean; isUnread: boolean };
  /** Changes when the file does. */
  databaseVersion(name: string): string;
  proof(id: string, digest: string): Proof;
}

export interface Decision extends Omit<Placement, 'isFollowed'> {
  why: string;
}

/** Besides `reroute`, this finds `date_index_name`, and `_index` as a field or in a script. */
const MAY_REDIRECT = /"reroute"|"date_index_name"|(?<![a-z\d])_index\b/i;

/** Kibana's names for those of `logs` and its children. Elasticsearch refuses even `pipeline=_none` there. */
const OF_WIRED_STREAM = /^logs(?:\.[^@]*)?@stream\./;

const DECIDED = { onCluster: 'alike', isOursAlone: false, reaches: [] as string[], mayRedirect: false } as const;

export function decide(id: string, facts: Facts): Decision {
  const own = facts.held(id);
  if (own === 'missing') return { ...DECIDED, runs: 'missing', why: 'it does not exist' };
  if (own === 'unknown') return { ...DECIDED, runs: 'cluster', why: 'Headrace cannot read its definition' };

  const chain = chainOf(id, facts);
  const links = [...chain].flatMap(([linkId, held]) => (typeof held === 'object' ? [{ id: linkId, ...held }] : []));
  const scripts = links.flatMap(({ references }) => references.scripts).map((script) => facts.script(script).json);
  const firstReason = (reasonOf: (link: Holding & { id: string }, facts: Facts) => string | undefined) =>
    links.flatMap((link) => {
      const reason = reasonOf(link, facts);
      return reason === undefined ? [] : link.id === id ? reason : `it calls [${link.id}]: ${reason}`;
    })[0];

  const needsUs = own.kind === 'conflict' ? 'the cluster has another pipeline of this id' : firstReason(whyOnlyHere);
  const keepsMeaning = own.kind === 'stored' && facts.flavor === 'opensearch';
  const common = {
    onCluster: needsUs !== undefined ? 'never' : keepsMeaning ? 'differently' : 'alike',
    isOursAlone: isOursAlone(own) || own.item?.isRestricted === true,
    reaches: [...chain.keys()].slice(1),
    mayRedirect: [...links.map(({ json }) => json), ...scripts].some((text) => MAY_REDIRECT.test(text ?? '')),
  } as const;
  const here = (why: string): Decision => ({ ...common, runs: 'here', why });
  const onCluster = (why: string): Decision => ({ ...common, runs: 'cluster', why });

  if (needsUs !== undefined) {
    const needsCluster = own.kind === 'taken' ? whyOnlyThere({ id, ...own }, facts) : undefined;
    return needsCluster === undefined ? here(needsUs) : onCluster(`${needsCluster}; but ${needsUs}`);
  }
  if (keepsMeaning && facts.takeover?.(id) !== 'never') {
    return here('it was stored through Headrace, so it means what it does in Elasticsearch');
  }
  const unseen = [...chain].find(([, held]) => held === 'unknown')?.[0];
  const needsCluster = unseen === undefined ? firstReason(whyNotTaken) : `it calls [${unseen}], which cannot be read`;
  if (needsCluster !== undefined) return onCluster(needsCluster);
  if (facts.takeover?.(id) === 'always') return here('--takeover says always');

  const databases = links.flatMap(({ references }) => references.databases).map(facts.databaseVersion);
  const digest = createHash('sha256')
    .update(JSON.stringify([links.map((link) => [link.id, link.json]), scripts, databases]))
    .digest('base64url');
  const proof = facts.proof(id, digest);
  if (proof.state === 'handed back') return onCluster('it was handed back, as a sample gave another result here');
  if (proof.state === 'proven') return { ...here('its samples give the same result on both sides'), digest };
  if (links.every(({ kind }) => kind === 'stored')) return { ...here('it was stored through Headrace'), digest };
  if (proof.state === 'refused') return onCluster(`the cluster would not simulate its sample: ${proof.reason}`);
  return { ...common, runs: 'unproven', digest, why: 'it moves here once a first sample gives the same result' };
}

/** The pipeline, and all that it may call. */
function chainOf(id: string, facts: Facts): Map<string, Held> {
  const chain = new Map([[id, facts.held(id)]]);
  for (const held of chain.values()) {
    const calls = typeof held === 'object' ? held.references.calls : [];
    for (const called of calls.flatMap((name) => (name.includes('*') ? facts.matching(name) : name))) {
      if (!chain.has(called)) chain.set(called, facts.held(called));
    }
  }
  return chain;
}

function whyOnlyHere({ kind, item, references }: Holding, facts: Facts): string | undefined {
  if (kind === 'ours') {
    if (item?.file !== undefined) return `it comes from the file [${item.file}]`;
    if (facts.flavor === 'embedded') return 'there is no cluster';
    const refused = item?.refusal === undefined ? 'only Headrace holds it' : `the cluster refused it: ${item.refusal}`;
    return item?.onCluster === 'guard' ? refused : `${refused}; the cluster has no guard for it`;
  }
  const script = references.scripts.find((id) => facts.script(id).isOursAlone);
  if (script !== undefined) return `only Headrace holds its script [${script}]`;
  if (kind !== 'stored') return undefined;
  if (item?.isRestricted) return 'an account without the role [manage] stored it, so its results are checked here';
  if (references.enrichPolicies.length > 0) return `it uses Headrace's enrich policy [${references.enrichPolicies}]`;
  return facts.flavor === 'opensearch' ? differenceOnOpenSearch(references) : undefined;
}

function whyOnlyThere({ id, kind, references }: Holding & { id: string }, facts: Facts): string | undefined {
  if (facts.takeover?.(id) === 'never') return '--takeover says never';
  const script = references.scripts.find((each) => facts.script(each).isUnread);
  if (script !== undefined) return `reading its script [${script}] takes the privilege [cluster:admin/script/get]`;
  if (kind !== 'taken') return undefined;
  if (OF_WIRED_STREAM.test(id)) return 'Elasticsearch lets no request skip or name the pipelines of a wired stream';
  if (references.enrichPolicies.length > 0) return `it uses the cluster's enrich index [${references.enrichPolicies}]`;
  return facts.flavor === 'opensearch' ? whyOnlyOpenSearch(references) : undefined;
}

/** The cluster's pipelines go on calling the cluster's side of a conflict. */
function whyNotTaken(link: Holding & { id: string }, facts: Facts): string | undefined {
  return link.kind === 'conflict' ? 'the two sides have different pipelines of that id' : whyOnlyThere(link, facts);
}
