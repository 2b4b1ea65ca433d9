// The text of openapi.yaml, from the routes' and the processors' declarations.
import { readFileSync } from 'node:fs';
import { stringify } from 'yaml';
import { ROUTES } from '#routes/index.js';
import { flag, integer, listOf, object, pipeline, text } from '#routes/schemas.js';
import { pipelineSchemas } from '#src/processors/json-schema.js';

/** @import { Route, Schema } from '#src/server/route.js' */

const { version, description } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));

const SCHEMAS = '#/components/schemas/';
/** @param {string} name */
const schemaNamed = (name) => ({ $ref: SCHEMAS + name });

const COMMON_PARAMETERS = {
  pretty: flag('Indent the reply.'),
  filter_path: text('Keep only these parts of the reply, with commas between.'),
};

/** @type {[ending: RegExp, type: string][]} */
const TEXT_TYPES = [
  [/(?:\/|\.html)$/, 'text/html'],
  [/\.js$/, 'text/javascript'],
  [/\.css$/, 'text/css'],
  [/\.svg$/, 'image/svg+xml'],
];

/**
 * Where a failure may come in the shape of the ordinary reply, and not as an error object.
 * @type {[operation: RegExp, status: string, description: string][]}
 */
const PLAIN_FAILURES = [
  [/^GET \/_ingest\/pipeline(\/\{id\})?$/, '404', 'No pipeline matches.'],
  [/^GET \/_scripts\/\{id\}/, '404', 'There is no such script.'],
  [/^(GET|DELETE) \/\{index\}\/\{type\}\/\{id\}$/, '404', 'There is no such document.'],
  [/^GET \/_headrace\/ready$/, '503', 'The server is not ready.'],
  [/^POST .*\/(_reindex|_update_by_query)$/, 'default', 'The request failed, or the documents in `failures` did.'],
];

const cause = object(
  {
    type: text(),
    reason: { type: ['string', 'null'] },
    caused_by: schemaNamed('ErrorCause'),
    root_cause: listOf(schemaNamed('ErrorCause')),
  },
  'type',
);

/** @param {object} schema */
const json = (schema) => ({ 'application/json': { schema } });

/** @param {[string, Schema]} entry */
function queryParameter([name, { description, ...schema }]) {
  return { name, in: 'query', description, schema };
}

/**
 * A request's pipeline gets the full schema. A reply's does not, as it may be one that only the cluster can run.
 * @param {Schema} schema
 */
function withFullPipelines(schema) {
  return JSON.parse(JSON.stringify(schema, (_key, value) => (value === pipeline ? schemaNamed('Pipeline') : value)));
}

/** @param {Route} route @param {string} method @param {string} path */
function responsesOf({ reply }, method, path) {
  if (method === 'HEAD') return { '2XX': { description: 'Success.' }, default: { description: 'A failure.' } };
  const textType = TEXT_TYPES.find(([ending]) => ending.test(path))?.[1] ?? 'text/plain';
  const type = reply.type === 'string' ? textType : 'application/json';
  /** @type {Record<string, object>} */
  const responses = {
    '2XX': { description: 'Success.', content: { [type]: { schema: reply } } },
    default: { $ref: '#/components/responses/Error' },
  };
  for (const [operation, status, description] of PLAIN_FAILURES) {
    if (!operation.test(`${method} ${path}`)) continue;
    responses[status] = { description, content: json({ anyOf: [schemaNamed('Error'), reply] }) };
  }
  return responses;
}

/** @param {Route} route @param {string} method @param {string} path */
function operationOf(route, method, path) {
  const { summary, needs, parameters = {}, forwardsParameters, body, bodyType = 'application/json' } = route;
  return {
    summary,
    description: forwardsParameters && "It also takes the backend's other query parameters.",
    security: needs === 'nothing' ? [] : undefined,
    parameters: [
      ...Object.entries(parameters).map(queryParameter),
      ...Object.keys(COMMON_PARAMETERS).map((name) => ({ $ref: `#/components/parameters/${name}` })),
    ],
    requestBody: body && { content: { [bodyType]: { schema: withFullPipelines(body) } } },
    responses: responsesOf(route, method, path),
  };
}

/** @param {string} path */
function pathItem(path) {
  const names = Array.from(path.matchAll(/\{(\w+)\}/g), ([, name]) => name);
  const parameters = names.map((name) => ({ name, in: 'path', required: true, schema: text() }));
  const operations = ROUTES.filter(({ paths }) => paths.includes(path)).flatMap((route) =>
    route.methods.map((method) => [method.toLowerCase(), operationOf(route, method, path)]),
  );
  return { ...(names.length > 0 && { parameters }), ...Object.fromEntries(operations) };
}

export function openapiText() {
  const document = {
    openapi: '3.1.0',
    info: { title: 'Headrace', version, description: `${description} Routes not listed here go to the backend.` },
    servers: [{ url: 'http://localhost:9200' }],
    security: [{}, { basic: [] }, { apiKey: [] }],
    paths: Object.fromEntries(ROUTES.flatMap(({ paths }) => paths).map((path) => [path, pathItem(path)])),
    components: {
      securitySchemes: {
        basic: { type: 'http', scheme: 'basic' },
        apiKey: { type: 'apiKey', in: 'header', name: 'Authorization', description: '`ApiKey` and then the key.' },
      },
      parameters: Object.fromEntries(
        Object.entries(COMMON_PARAMETERS).map((entry) => [entry[0], queryParameter(entry)]),
      ),
      responses: { Error: { description: "Elasticsearch's error object.", content: json(schemaNamed('Error')) } },
      schemas: {
        Error: object({ error: schemaNamed('ErrorCause'), status: integer() }, 'error', 'status'),
        ErrorCause: cause,
        ...pipelineSchemas(SCHEMAS),
      },
    },
  };
  const yaml = stringify(document, { aliasDuplicateObjects: false, lineWidth: 0, version: '1.1' });
  return `# Generated by \`npm run docs\` from routes/ and src/processors.\n${yaml}`;
}
