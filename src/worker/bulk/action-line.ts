/** Carries what a pipeline did to the metadata over into the action line. */

import { ANY_VERSION, type Metadata, ONLY_IF_ABSENT } from '../../engine/metadata.js';
import { exceptionOf, type JavaException } from '../../java/exception.js';
import { isNumber, toDouble } from '../../java/numbers.js';
import { isMap, type JavaMap, type Value } from '../../java/values.js';
import type { Flavor } from '../../rest/connection.js';
import { mapAt } from '../../rest/json-access.js';
import { validationFailed } from '../../rest/request-text.js';
import { type Action, isSoundIndex, unsoundIndex } from './action.js';

const versionConflict = exceptionOf('org.elasticsearch.index.engine.VersionConflictEngineException');
const MAX_ID_BYTES = 512;

export function actionLineFor(
  action: Action,
  metadata: Metadata,
  pipeline: string | undefined,
  flavor: Flavor,
): string {
  if (isUnchangedButForId(action.metadata, metadata)) {
    // A script that removes empty values takes away the null that stands for no id.
    const id = metadata._id ?? undefined;
    if (id === action.id) return action.lineWith(pipeline);
    // Many pipelines make an id from a fingerprint.
    if (action.takesAnyId && isShortId(id)) return action.lineWithId(pipeline, id);
  }
  const { _version, _version_type, _dynamic_templates } = metadata;
  const keys: JavaMap = {
    ...action.keys,
    pipeline,
    _index: metadata._index,
    _id: metadata._id ?? undefined,
    routing: metadata._routing ?? undefined,
    version: [ANY_VERSION, ONLY_IF_ABSENT].map(numberIn).includes(numberIn(_version)) ? undefined : _version,
    version_type: _version_type === 'internal' ? undefined : (_version_type ?? undefined),
    if_seq_no: metadata._if_seq_no ?? action.keys.if_seq_no,
    if_primary_term: metadata._if_primary_term ?? action.keys.if_primary_term,
  };
  if (isMap(_dynamic_templates) && flavor === 'elasticsearch') {
    keys.dynamic_templates = { ...mapAt(keys.dynamic_templates), ..._dynamic_templates };
  }
  const fault = faultIn(keys, action);
  if (fault !== undefined) throw fault;
  return action.lineOf(keys);
}

function isShortId(id: Value | undefined): id is string {
  return typeof id === 'string' && id !== '' && id.length * 3 <= MAX_ID_BYTES;
}

function isUnchangedButForId(before: Metadata, after: Metadata): boolean {
  return (
    after._index === before._index &&
    after._routing === before._routing &&
    after._version === (before._version ?? ANY_VERSION) &&
    after._version_type === before._version_type &&
    after._if_seq_no === undefined &&
    after._if_primary_term === undefined &&
    after._dynamic_templates === undefined
  );
}

function numberIn(value: Value | undefined): number | undefined {
  return isNumber(value) ? toDouble(value) : undefined;
}

/** The cluster would refuse the whole bulk for any of these, so they must fail their one document here. */
function faultIn(keys: JavaMap, { operation }: Action): JavaException | undefined {
  const { _id: id, version, version_type: versionType, if_seq_no: sequenceNumber, if_primary_term: term } = keys;
  const isCompared = sequenceNumber !== undefined || term !== undefined;
  if (!isSoundIndex(String(keys._index))) return unsoundIndex();
  if (id === '') return validationFailed('if _id is specified it must not be empty');
  if (typeof id === 'string' && Buffer.byteLength(id) > MAX_ID_BYTES) {
    return validationFailed(
      `id [${id}] is too long, must be no longer than ${MAX_ID_BYTES} bytes but was: ${Buffer.byteLength(id)}`,
    );
  }
  if (operation === 'update' && id === undefined) return validationFailed('id is missing');
  if (version === undefined && versionType === undefined && !isCompared) return undefined;

  if (id === undefined) return validationFailed('an id must be provided if version type or value are set');
  if (operation === 'create') return validationFailed('create operations support neither versions nor compare and set');
  if (version === undefined && versionType === undefined) {
    const areValid = Number(sequenceNumber) >= 0 && Number(term) > 0;
    return areValid ? undefined : validationFailed('if_seq_no and a positive if_primary_term must be set together');
  }
  if (isCompared) return validationFailed('compare and write operations can not use versioning');
  if (operation === 'update') return validationFailed('update operations do not support versions');
  if (versionType === undefined) {
    const reason = `[${id}]: version conflict, internal version [${version}] cannot be required; use an external one`;
    return versionConflict(reason, { status: 409 });
  }
  if ((numberIn(version) ?? -1) >= 0) return undefined;
  return validationFailed(`illegal version value [${version ?? ANY_VERSION}] for version type [${versionType}]`);
}
