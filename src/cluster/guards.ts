/**
 * What the cluster is given for a pipeline that runs here. No request can switch a final pipeline off, so the documents
 * on which ours has run carry a mark. Each of these removes it, and otherwise does what is right for the unmarked.
 */
import type { JavaMap, Value } from '../java/values.js';
import { SYSTEM_KEYS } from '../registry/pipeline-text.js';
import { FINAL_MARK } from '../rest/action-line.js';
import { listAt, mapAt, textAt } from '../rest/json-access.js';

export type ClusterCopy =
  /** `skipsMarked` is set on one that `skippingMarked` made. `definition` is then the pipeline that it was made of. */
  | { kind: 'pipeline'; definition: JavaMap; skipsMarked: boolean; shown: JavaMap }
  /** `token` stays the same for as long as the id is guarded without a break. */
  | { kind: 'guard'; token: string | undefined }
  | { kind: 'stand-in' };

const GUARD_TAG = 'headrace-guard';
const SKIP_TAG = 'headrace-unless-already-run';

/**
 * The first release's way, which lets a direct write pass unprocessed. It is still the only one on a cluster that has
 * no processors. The words are in the description because OpenSearch allows no `_meta`.
 */
export const STAND_IN = {
  description: 'Stands in for a final pipeline that Headrace runs. Do not edit.',
  processors: [],
};

const unlessMarked = (tag: string, processors: Value[]) => [
  { remove: { tag, field: FINAL_MARK, on_failure: processors } },
];

export function guardFor(id: string, token?: string): JavaMap {
  // The message is a template.
  const message = `pipeline [${id.replaceAll('{{', '{ {')}] is held by Headrace alone: send this document through Headrace`;
  return {
    description: 'Guards a pipeline that only Headrace can run. Read and change it through Headrace.',
    processors: unlessMarked(GUARD_TAG, [{ fail: { tag: token, message } }]),
  };
}

/** The same pipeline for every document without the mark. */
export function skippingMarked(definition: JavaMap): JavaMap {
  const processors = listAt(definition, 'processors');
  // The list of handlers may not be empty.
  const idle = { remove: { field: FINAL_MARK, ignore_missing: true } };
  return { ...definition, processors: processors.length === 0 ? [idle] : unlessMarked(SKIP_TAG, processors) };
}

export function clusterCopyOf(stored: Value): ClusterCopy {
  const processors = listAt(stored, 'processors');
  if (processors.length === 0 && textAt(stored, 'description') === STAND_IN.description) return { kind: 'stand-in' };
  const only = processors.length === 1 ? mapAt(processors[0], 'remove') : {};
  if (only.tag === GUARD_TAG) return { kind: 'guard', token: textAt(listAt(only, 'on_failure')[0], 'fail', 'tag') };

  const skipsMarked = only.field === FINAL_MARK;
  const shown = { ...mapAt(stored), ...(skipsMarked && { processors: listAt(only, 'on_failure') }) };
  const definition: JavaMap = { ...shown };
  // Elasticsearch adds the dates when it shows a pipeline, and refuses them when it stores one.
  for (const key of SYSTEM_KEYS) delete definition[key];
  return { kind: 'pipeline', definition, skipsMarked, shown };
}
