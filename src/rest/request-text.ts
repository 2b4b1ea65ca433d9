/** Turns the bytes of a request into values. */
import { isUtf8 } from 'node:buffer';
import { exceptionOf, parseException } from '../java/exception.js';
import { DEFAULT_MAX_JSON_DEPTH, parseJson } from '../java/json-parse.js';
import { isMap, type JavaMap, type Value } from '../java/values.js';
import { readLocatedYaml } from '../registry/located-value.js';
import { bufferOf } from './bodies.js';

export interface Body {
  bytes: Uint8Array;
  isYaml: boolean;
  /** How deeply its JSON may be nested. */
  maxDepth?: number;
}

export const contentParseException = exceptionOf('org.elasticsearch.xcontent.XContentParseException');
const validationException = exceptionOf('org.elasticsearch.action.ActionRequestValidationException');

export const validationFailed = (reason: string) => validationException(`Validation Failed: 1: ${reason};`);

/** Refuses broken UTF-8, which decoding would change without a word. */
export function decodeUtf8(bytes: Buffer, start = 0, end = bytes.length): string {
  const text = bytes.toString('utf8', start, end);
  if (text.includes('\ufffd') && !isUtf8(bytes.subarray(start, end))) {
    throw contentParseException('Invalid UTF-8: the content is in another encoding');
  }
  return text;
}

export function parseBody({ bytes, isYaml, maxDepth = DEFAULT_MAX_JSON_DEPTH }: Body): JavaMap {
  const text = decodeUtf8(bufferOf(bytes)).replace(/^\ufeff/, '');
  if (text.trim() === '') throw parseException('request body is required');
  return requireMap(isYaml ? readLocatedYaml(text).value : parseJson(text, { allowTripleQuotes: true, maxDepth }));
}

export function requireMap(value: Value): JavaMap {
  if (isMap(value)) return value;
  throw contentParseException('Malformed content: the top level must be an object');
}
