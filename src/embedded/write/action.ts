import { illegalArgument } from '../../java/exception.js';
import type { Operation } from '../../rest/action-line.js';
import { invalidRequest } from '../errors.js';

const MAX_ID_BYTES = 512;

/** One write, from a bulk body or a request of its own. */
export interface Action {
  type: Operation;
  index: string;
  id: string | undefined;
  /** The query parameters or the action line's keys, such as `routing` and `if_seq_no`. */
  options: Record<string, string | undefined>;
  body: Buffer;
}

export function hasExternalVersion({ options }: Action): boolean {
  return options.version_type === 'external' || options.version_type === 'external_gte';
}

function problemOf(action: Action): string | undefined {
  const { type, index, id, options } = action;
  if (index === '') return 'index is missing';
  if (!id && (type === 'update' || type === 'delete')) return 'id is missing';
  const idBytes = Buffer.byteLength(id ?? '');
  if (idBytes > MAX_ID_BYTES)
    return `id [${id}] is too long, must be no longer than ${MAX_ID_BYTES} bytes but was: ${idBytes}`;
  if (hasExternalVersion(action)) {
    if (type === 'create') return 'create operations only support internal versioning. use index instead';
    if (type === 'update') return 'version type [EXTERNAL] is not supported by the update API';
    if (options.version === undefined) return 'illegal version value [-3] for version type [EXTERNAL]';
    if (id === undefined) return 'an id must be provided if version type or value are set';
  } else if (options.version !== undefined) {
    return (
      'internal versioning can not be used for optimistic concurrency control. ' +
      'Please use `if_seq_no` and `if_primary_term` instead'
    );
  }
  if (options.if_seq_no === undefined)
    return options.if_primary_term && `ifSeqNo is unassigned, but primary term is [${options.if_primary_term}]`;
  if (type === 'create') return 'create operations do not support compare and set. use index instead';
  return options.if_primary_term === undefined ? 'ifSeqNo is set, but primary term is [0]' : undefined;
}

/** What fails here fails the whole request, as in Elasticsearch. */
export function checkAction(action: Action): void {
  const { version, version_type, if_seq_no, if_primary_term } = action.options;
  for (const number of [version, if_seq_no, if_primary_term]) {
    if (number !== undefined && !/^\d{1,19}$/.test(number))
      throw illegalArgument(`versions and sequence numbers must be whole and not negative, got [${number}]`);
  }
  if (version_type !== undefined && version_type !== 'internal' && !hasExternalVersion(action))
    throw illegalArgument(`No version type match [${version_type}]`);
  const problem = problemOf(action);
  if (problem) throw invalidRequest(problem);
}
