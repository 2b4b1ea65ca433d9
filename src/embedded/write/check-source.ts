import { isUtf8 } from 'node:buffer';
import { asJavaException, illegalArgument, JavaException } from '../../java/exception.js';
import { parseJson } from '../../java/json-parse.js';
import { isMap, type JavaMap, type Value } from '../../java/values.js';
import type { Index } from '../catalog.js';

const METADATA_FIELDS = ['_id', '_index', '_routing', '_source', '_version', '_seq_no', '_field_names', '_ignored'];

function unparsable(reason: string, cause?: JavaException): JavaException {
  return new JavaException('org.elasticsearch.index.mapper.DocumentParsingException', reason, { status: 400, cause });
}

function failedToParse(cause: JavaException): JavaException {
  return unparsable(`failed to parse: ${cause.message}`, cause);
}

export function readSource(source: Buffer): JavaMap {
  if (!isUtf8(source)) throw failedToParse(illegalArgument('Invalid UTF-8'));
  const text = source.toString();
  if (text.trim() === '') throw unparsable('[0:0] failed to parse, document is empty');
  let value: Value;
  try {
    value = parseJson(text);
  } catch (thrown) {
    throw failedToParse(asJavaException(thrown));
  }
  if (!isMap(value)) throw unparsable('Malformed content, must start with an object');
  return value;
}

/** Refuses what a cluster would refuse whatever its mappings. */
export function checkSource(index: Index, source: Buffer): void {
  const fields = readSource(source);
  const reserved = METADATA_FIELDS.find((name) => name in fields);
  if (reserved !== undefined) {
    throw unparsable(
      `Field [${reserved}] is a metadata field and cannot be added inside a document. ` +
        'Use the index API request parameters.',
    );
  }
  if (index.dataStream !== undefined && (fields['@timestamp'] ?? null) === null)
    throw failedToParse(illegalArgument('data stream timestamp field [@timestamp] is missing'));
}
