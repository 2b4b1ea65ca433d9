/** Reads a pipeline file: JSON, YAML, requests copied from Kibana's console, or the reply to `GET _ingest/pipeline`. */
import { extname } from 'node:path';
import { keysOf } from '../java/maps.js';
import { isMap, type JavaMap, type Value } from '../java/values.js';
import {
  type LocatedValue,
  type Path,
  type Position,
  positionAt,
  readLocatedJson,
  readLocatedYaml,
  syntaxError,
} from './located-value.js';

export interface PipelineText {
  /** Set when the text itself names the pipeline. */
  id?: string;
  definition: JavaMap;
  /** Where a part of the definition is written. */
  positionOf(location: Path): Position;
}

/** Elasticsearch adds these to what it returns, and refuses them in what it is sent. */
export const SYSTEM_KEYS = ['created_date', 'created_date_millis', 'modified_date', 'modified_date_millis'];

const STARTS_WITH_REQUEST =
  /^(?:\s*(?:#|\/\/).*\n|\s*\/\*(?:[^*]|\*(?!\/))*\*\/)*\s*(?:GET|PUT|POST|DELETE|HEAD)[ \t]/i;
/** Strings and comments are matched so that nothing inside them is taken for a request. */
const CONSOLE_TOKEN =
  /"""[\s\S]*?"""+|"(?:[^"\\\n]|\\.)*"|(?<comment>#.*|\/\/.*|\/\*[\s\S]*?\*\/)|^[ \t]*(?<method>GET|PUT|POST|DELETE|HEAD)[ \t]+(?<url>\S+)/gim;
const PIPELINE_URL = /(?:^|\/)_ingest\/pipeline\/([^/?]+)\/?(?:\?|$)/;

/** For a file that must hold one pipeline. Throws a JavaException with `line` and `col` details. */
export function parsePipelineText(text: string, fileName: string): PipelineText {
  const pipelines = parsePipelineTexts(text, fileName);
  if (pipelines.length === 1) return pipelines[0];
  const ids = pipelines.map(({ id }) => id ?? '_simulate').join(', ');
  throw syntaxError(text, 0, `expected one pipeline, but found ${pipelines.length}: [${ids}]`);
}

/** Returns at least one pipeline, or throws as `parsePipelineText` does. */
export function parsePipelineTexts(written: string, fileName: string): PipelineText[] {
  const text = written.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
  if (text.trim() === '') throw syntaxError(text, 0, 'the file is empty');
  if (STARTS_WITH_REQUEST.test(text)) return pipelinesInRequests(text);
  const extension = extname(fileName).toLowerCase();
  const isJson = extension === '.json' || (!/^\.ya?ml$/.test(extension) && /^\s*(?:[{[]|\/[/*])/.test(text));
  return pipelinesIn(isJson ? readLocatedJson(text) : readLocatedYaml(text), text);
}

function isDefinition(value: Value | undefined): value is JavaMap {
  return isMap(value) && Array.isArray(value.processors);
}

function pipelinesIn(located: LocatedValue, text: string): PipelineText[] {
  const { value } = located;
  if (isMap(value) && value.processors === undefined) {
    if (isDefinition(value.pipeline)) return [pipelineAt(located, 'pipeline', text)];
    const ids = keysOf(value);
    if (ids.length > 0 && ids.every((id) => isDefinition(value[id]))) {
      return ids.map((id) => ({ id, ...pipelineAt(located, id, text) }));
    }
  }
  return [pipelineAt(located, undefined, text)];
}

function pipelineAt({ value, offsetOf }: LocatedValue, key: string | undefined, text: string): PipelineText {
  const definition = key !== undefined && isMap(value) ? value[key] : value;
  if (!isMap(definition))
    throw syntaxError(
      text,
      offsetOf([]),
      `this is no pipeline: a pipeline is a map with a [processors] list, and this is ${Array.isArray(definition) ? 'a list' : 'plain text'}`,
    );
  for (const systemKey of SYSTEM_KEYS) delete definition[systemKey];
  const positionOf = (location: Path) => positionAt(text, offsetOf(key === undefined ? location : [key, ...location]));
  return { definition, positionOf };
}

/** Keeps every offset and line as it was. */
function blank(text: string): string {
  return text.replace(/[^\n]/g, ' ');
}

function pipelinesInRequests(text: string): PipelineText[] {
  const requests: { method: string; url: string; start: number; end: number }[] = [];
  const bodies = text.replace(CONSOLE_TOKEN, (token, comment, method, url, start: number) => {
    if (method !== undefined) requests.push({ method: method.toUpperCase(), url, start, end: start + token.length });
    return comment === undefined && method === undefined ? token : blank(token);
  });
  const pipelines = requests.flatMap(({ method, url, start, end }, index) => {
    const id = PIPELINE_URL.exec(url)?.[1];
    if (id === undefined || (id !== '_simulate' && method !== 'PUT')) return [];
    const body = readLocatedJson(blank(text.slice(0, end)) + bodies.slice(end, requests[index + 1]?.start));
    return id === '_simulate'
      ? pipelinesIn(body, text)
      : { id: decode(id, start), ...pipelineAt(body, undefined, text) };
  });
  if (pipelines.length > 0) return pipelines;
  throw syntaxError(text, requests[0]?.start ?? 0, 'no request here is a [PUT _ingest/pipeline/ID] with a body');

  function decode(id: string, offset: number): string {
    try {
      return decodeURIComponent(id);
    } catch {
      throw syntaxError(text, offset, `the pipeline id [${id}] is not valid in a URL`);
    }
  }
}
