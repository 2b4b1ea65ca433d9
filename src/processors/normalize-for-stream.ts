import { defineProcessor } from '../engine/define-processor.js';
import { parseJsonText } from '../engine/ingest-functions/json-text.js';
import { isMetadataKey } from '../engine/metadata.js';
import { keysOf, orderedKeys, putKey, removeKey } from '../java/maps.js';
import { trim } from '../java/strings.js';
import { isMap, type JavaMap, type Value } from '../java/values.js';
import { addFields } from './add-fields.js';

/** The ECS fields that describe what produced a record. */
const RESOURCE_FIELDS = new Set(
  Object.entries({
    agent: ['build.original', 'ephemeral_id', 'id', 'name', 'type', 'version'],
    cloud: ['account.id', 'availability_zone', 'provider', 'region', 'service.name'],
    container: ['id', 'image.hash.all', 'image.name', 'image.tag', 'name', 'runtime'],
    device: ['id', 'manufacturer', 'model.identifier', 'model.name'],
    faas: ['name', 'version'],
    host: ['architecture', 'id', 'ip', 'mac', 'name', 'type'],
    process: ['args', 'command_line', 'executable', 'pid'],
    service: ['environment', 'name', 'node.name', 'version'],
    user_agent: ['original'],
  }).flatMap(([group, names]) => names.map((name) => `${group}.${name}`)),
);

export const normalizeForStream = defineProcessor({
  name: 'normalize_for_stream',
  summary: 'Gives a document the shape of an OpenTelemetry log record, unless it has that shape already.',
  notes: `| Field | Becomes |
|---|---|
| \`@timestamp\` | Stays |
| \`message\` | \`body.text\` |
| A \`message\` that holds a JSON object | \`body.structured\`. If the object has a \`@timestamp\`, it is merged into the document first instead |
| \`log.level\`, \`span.id\`, \`trace.id\` | \`severity_text\`, \`span_id\`, \`trace_id\` |
| Fields that describe the producer, such as \`host.name\` and \`service.version\` | Dotted keys of \`resource.attributes\` |
| Any other | A dotted key of \`attributes\` |`,
  options: { properties: {} },
  examples: [
    {
      title: 'An ECS document',
      options: {},
      input: { message: 'paid', log: { level: 'info', logger: 'till' }, 'trace.id': 'a1', host: { name: 'web-1' } },
      output: {
        body: { text: 'paid' },
        severity_text: 'info',
        trace_id: 'a1',
        attributes: { 'log.logger': 'till' },
        resource: { attributes: { 'host.name': 'web-1' } },
      },
    },
    {
      title: 'A message in JSON',
      options: {},
      input: { message: '{"order": 7}' },
      output: { body: { structured: { order: 7 } }, attributes: {}, resource: { attributes: {} } },
    },
    {
      title: 'A record is left alone',
      options: {},
      input: { resource: {}, body: { text: 'paid' }, shop: 'north' },
      output: { resource: {}, body: { text: 'paid' }, shop: 'north' },
    },
  ],
  compile: (_options, context) => (document) => {
    const { ctx } = document;
    if (isRecord(ctx)) return;
    const source: JavaMap = document.hiddenSource ?? {};
    document.hiddenSource = undefined;
    for (const key of keysOf(ctx)) if (!isMetadataKey(key)) putKey(source, key, removeKey(ctx, key) ?? null);
    Object.assign(ctx, toRecord(source, context.scope.flexible));
  },
});

function isRecord({ resource, scope, attributes, body }: JavaMap): boolean {
  if (!isMap(resource) || ![resource.attributes, scope, attributes, body].every((part) => isMap(part ?? {})))
    return false;
  return !isMap(body) || (typeof (body.text ?? '') === 'string' && typeof body.structured !== 'string');
}

/** Uses `source` up. */
function toRecord(source: JavaMap, flexible: boolean): JavaMap {
  const body = takeBody(source);
  const record = {
    '@timestamp': removeKey(source, '@timestamp'),
    body,
    severity_text: takeEitherSpelling(source, 'log', 'level', flexible),
    span_id: takeEitherSpelling(source, 'span', 'id', flexible),
    trace_id: takeEitherSpelling(source, 'trace', 'id', flexible),
    attributes: {},
    resource: { attributes: {} },
  };
  forEachLeaf(source, '', (path, value) =>
    putKey(RESOURCE_FIELDS.has(path) ? record.resource.attributes : record.attributes, path, value),
  );
  return record;
}

function takeBody(source: JavaMap): JavaMap | undefined {
  const structured = objectIn(source.message);
  if (structured !== undefined) {
    removeKey(source, 'message');
    if (structured['@timestamp'] === undefined) return { structured };
    addFields(source, structured, true);
  }
  const text = removeKey(source, 'message');
  return text === undefined ? undefined : { text };
}

function objectIn(message: Value | undefined): JavaMap | undefined {
  const text = typeof message === 'string' ? trim(message) : '';
  if (!text.startsWith('{') || !text.endsWith('}')) return undefined;
  const parsed = parseJsonText(text, { allowDuplicateKeys: true, strict: true });
  return isMap(parsed) ? parsed : undefined;
}

/** A flexible path that has found `group` never falls back to the dotted key. */
function takeEitherSpelling(source: JavaMap, group: string, name: string, flexible: boolean): Value | undefined {
  const parent = source[group];
  const nested = isMap(parent) ? removeKey(parent, name) : undefined;
  if (nested !== undefined || (flexible && parent !== undefined)) return nested;
  return removeKey(source, `${group}.${name}`);
}

/** A list is a leaf, and an empty object has none. */
function forEachLeaf(map: JavaMap, prefix: string, visit: (path: string, value: Value) => void): void {
  for (const key of orderedKeys(map)) {
    const value = map[key] ?? null;
    if (isMap(value)) forEachLeaf(value, `${prefix}${key}.`, visit);
    else visit(prefix + key, value);
  }
}
