import type { Index } from '../catalog.js';
import { isLive, type StoredDocument } from '../documents.js';
import { refusal, shardDetails } from '../errors.js';
import { type Action, hasExternalVersion } from './action.js';

/** There is one copy of everything, and it never fails over. */
export const PRIMARY_TERM = 1;

function conflictOf(action: Action, latest: StoredDocument | undefined): string | undefined {
  const { if_seq_no, if_primary_term, version, version_type } = action.options;
  if (action.type === 'create' && isLive(latest))
    return `document already exists (current version [${latest.version}])`;
  if (if_seq_no !== undefined) {
    const required = `required seqNo [${if_seq_no}], primary term [${if_primary_term}].`;
    if (!isLive(latest)) return `${required} but no document was found`;
    if (latest.seqNo !== Number(if_seq_no) || Number(if_primary_term) !== PRIMARY_TERM)
      return `${required} current document has seqNo [${latest.seqNo}] and primary term [${PRIMARY_TERM}]`;
  }
  if (version === undefined || latest === undefined) return undefined;
  if (version_type === 'external' && latest.version >= BigInt(version))
    return `current version [${latest.version}] is higher or equal to the one provided [${version}]`;
  if (latest.version > BigInt(version))
    return `current version [${latest.version}] is higher than the one provided [${version}]`;
  return undefined;
}

/** The version that an action gives its document. Throws when its conditions do not hold. */
export function nextVersion(index: Index, action: Action, latest: StoredDocument | undefined): bigint {
  const conflict = conflictOf(action, latest);
  if (conflict !== undefined) {
    const reason = `[${action.id}]: version conflict, ${conflict}`;
    throw refusal(409, 'VersionConflictEngineException', reason, shardDetails(index));
  }
  return hasExternalVersion(action) ? BigInt(action.options.version ?? 0) : (latest?.version ?? 0n) + 1n;
}
