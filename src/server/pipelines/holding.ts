/** Who holds a pipeline or a script, from what the registry and the cluster each have under its id. */
import type { ClusterCopy } from '../../cluster/guards.js';
import { parseJson } from '../../java/json-parse.js';
import { writeJson } from '../../java/json-write.js';
import { equals } from '../../java/objects.js';
import type { JavaMap } from '../../java/values.js';
import { type References, referencesOf } from '../../registry/references.js';
import type { Item } from '../../registry/registry.js';
import { requireMap } from '../../rest/request-text.js';

/** Of what the cluster has not been asked about, or would not show. */
export const UNREAD = 'unread';

export interface Holding {
  /**
   * `taken` and `stored` are both the cluster's, the latter as it was stored through us. `ours` is ours alone, and a
   * `conflict` is ours while the cluster has another of that id.
   */
  kind: 'taken' | 'stored' | 'ours' | 'conflict';
  json: string;
  references: References;
  /** Of all but a taken one. */
  item?: Item;
}

/** `unknown` is one that the cluster may have but we cannot see: unread, or guarded by an instance with another registry. */
export type Held = Holding | 'missing' | 'unknown';

/** With `isItemNewer`, the cluster was read before the item was stored, so its lack of a copy is no deletion. */
export function holdingOf(
  item: Item | undefined,
  copy: ClusterCopy | typeof UNREAD | undefined,
  isItemNewer = false,
): Held {
  if (item !== undefined && isItemNewer && holdingOf(item, copy) === 'missing') return holdingOf(item, UNREAD);
  const isOurs = item !== undefined && !isLeftToCluster(item);
  if (copy === UNREAD) {
    if (item === undefined || item.runsOnCluster) return 'unknown';
    return holding(isOurs ? 'ours' : 'stored', item);
  }
  // To delete a guard on the cluster is to delete its pipeline.
  if (copy === undefined) return isOurs && item.onCluster === undefined ? holding('ours', item) : 'missing';
  if (copy.kind === 'guard') {
    const isItsGuard = isOurs && (item.guardToken === undefined || item.guardToken === copy.token);
    return isItsGuard ? holding('ours', item) : 'unknown';
  }
  if (copy.kind === 'stand-in') return isOurs ? holding('ours', item) : 'missing';

  if (item !== undefined && !item.runsOnCluster && equals(definitionOf(item), copy.definition)) {
    return holding('stored', item);
  }
  if (isOurs && item.onCluster === undefined) return holding('conflict', item);
  return { kind: 'taken', json: writeJson(copy.definition), references: referencesOf(copy.definition) };
}

/** Gives the script's JSON, if there is one. */
export function scriptInForce(item: Item | undefined, copy: string | typeof UNREAD | undefined): string | undefined {
  if (copy === UNREAD || item?.refusal !== undefined) return item?.json;
  return copy ?? (item?.onCluster === 'copy' ? undefined : item?.json);
}

/** The registry then has it only for its history, and to tell that it was stored through us. */
export function isLeftToCluster({ onCluster, runsOnCluster }: Item): boolean {
  return onCluster === 'copy' || runsOnCluster === true;
}

export function isOursAlone(held: Held): held is Holding & { item: Item } {
  return typeof held === 'object' && (held.kind === 'ours' || held.kind === 'conflict');
}

export function definitionOf({ json }: { json: string }): JavaMap {
  return requireMap(parseJson(json));
}

function holding(kind: Holding['kind'], item: Item): Holding {
  return { kind, json: item.json, references: referencesOf(definitionOf(item)), item };
}
