/** Elasticsearch stops reading a pipeline, or a document for one, at the brace that closes it. */
import { DEFAULT_MAX_JSON_DEPTH, exactJsonReader, parseJson } from '../java/json-parse.js';
import type { JsonDialect } from '../java/json-reader.js';
import type { JavaMap } from '../java/values.js';
import { bufferOf } from './bodies.js';
import { type Body, contentParseException, decodeUtf8, parseBody, requireMap } from './request-text.js';

const SHOWN_LENGTH = 60;
/** Another object, or fields that a stray brace has cut off. */
const MORE_DATA = /[{["]/;

/** `warning` is set when there was text after the object. */
export function parseDefinition(body: Body): { value: JavaMap; warning?: string } {
  try {
    return { value: parseBody(body) };
  } catch (thrown) {
    const text = body.isYaml ? '' : decodeUtf8(bufferOf(body.bytes));
    if (text.trim() === '') throw thrown;
    const { value, rest } = firstObjectOf(text, {
      allowTripleQuotes: true,
      maxDepth: body.maxDepth ?? DEFAULT_MAX_JSON_DEPTH,
    });
    return { value, warning: `the text after the end of the JSON was ignored: [${shown(rest)}]` };
  }
}

/** A comma or a word after the document is passed over. Elasticsearch would drop data there too, which we refuse. */
export function parseDocumentLine(line: string, dialect: JsonDialect): JavaMap {
  try {
    return requireMap(parseJson(line, dialect));
  } catch {
    const { value, rest } = firstObjectOf(line, dialect);
    if (!MORE_DATA.test(rest)) return value;
    throw contentParseException(
      `Malformed content, found extra data after the document's closing brace: [${shown(rest)}]; a line holds one document`,
      // With a status, the line is never handed on to a cluster whose pipeline would drop that data.
      { status: 400 },
    );
  }
}

function firstObjectOf(text: string, dialect: JsonDialect): { value: JavaMap; rest: string } {
  const reader = exactJsonReader(text.replace(/^\ufeff/, ''), dialect);
  return { value: requireMap(reader.readValue()), rest: reader.rest.trim() };
}

function shown(text: string): string {
  const start = text.slice(0, SHOWN_LENGTH).replace(/\s+/g, ' ');
  return text.length > SHOWN_LENGTH ? `${start}...` : start;
}
