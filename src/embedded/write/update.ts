import { writeJson } from '../../java/json-write.js';
import { isMap } from '../../java/values.js';
import { mergeDeeply } from '../../rest/merge.js';
import type { Index } from '../catalog.js';
import { isLive, type StoredDocument } from '../documents.js';
import { invalidRequest, needsCluster, refusal, shardDetails } from '../errors.js';
import type { Action } from './action.js';
import { readSource } from './check-source.js';

export interface Update {
  source: Buffer;
  isNoop: boolean;
  /** Whether the reply is to show the document. */
  wantsSource: boolean;
}

export function planUpdate(index: Index, action: Action, latest: StoredDocument | undefined): Update {
  const { doc, upsert, doc_as_upsert, detect_noop, script, _source } = readSource(action.body);
  if (script !== undefined) throw needsCluster('updates by script');
  if (!isMap(doc)) throw invalidRequest('script or doc is missing');
  const wantsSource = _source === true || action.options._source === 'true';

  if (isLive(latest)) {
    const before = readSource(latest.source);
    const after = writeJson(mergeDeeply(before, doc));
    const isNoop = detect_noop !== false && after === writeJson(before);
    return { source: isNoop ? latest.source : Buffer.from(after), isNoop, wantsSource };
  }
  const inserted = doc_as_upsert === true ? doc : upsert;
  if (!isMap(inserted))
    throw refusal(404, 'DocumentMissingException', `[${action.id}]: document missing`, shardDetails(index));
  return { source: Buffer.from(writeJson(inserted)), isNoop: false, wantsSource };
}
