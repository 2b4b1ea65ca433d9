import type { References } from '../../registry/references.js';

/** Names a processor that both Elasticsearch and OpenSearch accept as it is written, and that gives another result on each. */
export function differenceOnOpenSearch({ processors }: References): string | undefined {
  const hasPlainFingerprint = processors.some(
    ({ type, options }) =>
      type === 'fingerprint' && options.hash_method === undefined && options.exclude_fields === undefined,
  );
  return hasPlainFingerprint ? '[fingerprint] gives another digest on OpenSearch than on Elasticsearch' : undefined;
}
