import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { Validator } from '@seriousme/openapi-schema-validator';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { parse } from 'yaml';
import { ROUTES } from '#routes/index.js';
import { ndjson, startServer } from '../support/server.js';

const openapi = parse(readFileSync('openapi.yaml', 'utf8'));
const ajv = new Ajv2020({ strict: false });
const validators = new Map();

function assertFits(schema, value, what) {
  const key = JSON.stringify(schema);
  if (!validators.has(key)) validators.set(key, ajv.compile({ ...schema, components: openapi.components }));
  const validate = validators.get(key);
  assert.ok(validate(value), `${what}: ${ajv.errorsText(validate.errors)} in ${JSON.stringify(value)}`);
}

function assertDescribed(operation, { status, headers, body, text }, what) {
  const { responses } = operation;
  const response = responses[status] ?? responses[`${String(status)[0]}XX`] ?? responses.default;
  const { content } = response.$ref ? openapi.components.responses[response.$ref.split('/').at(-1)] : response;
  if (content === undefined) return assert.equal(text, '', what);
  const [type] = headers['content-type'].split(';');
  assert.ok(type in content, `${what}: ${type} is not described`);
  assertFits(content[type].schema, body ?? text, what);
}

const pipeline = {
  version: 1,
  processors: [{ drop: { if: 'ctx.n == 0' } }, { convert: { field: 'n', type: 'long' } }],
};
const docs = [1, 0, 'x'].map((n) => ({ _index: 'logs', _source: { n } }));
const script = { script: { lang: 'painless', source: 'int n = 1; n' } };
const policy = { match: { indices: 'logs', match_field: 'n', enrich_fields: ['n'] } };
const bulk = ndjson(...docs.flatMap(({ _source }) => [{ index: {} }, _source]), { delete: { _id: 'none' } });

/** In order: the status expected, the request with its path's parameters as `{name=value}`, and the body. */
const CONVERSATION = [
  [404, 'GET /_ingest/pipeline'],
  [200, 'PUT /_ingest/pipeline/{id=p}', { processors: [] }],
  [200, 'PUT /_ingest/pipeline/{id=p}', pipeline],
  [400, 'PUT /_ingest/pipeline/{id=p}', { processors: [{ grk: {} }] }],
  [400, 'PUT /_ingest/pipeline/{id=p}', { processors: [{ script: { source: '(' } }] }],
  [400, 'PUT /_ingest/pipeline/{id=p}', '{"processors": ['],
  [200, 'GET /_ingest/pipeline/{id=p}'],
  [404, 'GET /_ingest/pipeline/{id=none}'],
  [400, 'GET /_ingest/pipeline/{id=p}?unknown'],
  [200, 'POST /_ingest/pipeline/_simulate', { pipeline, docs }],
  [200, 'POST /_ingest/pipeline/{id=p}/_simulate?verbose', { docs }],
  [400, 'POST /_ingest/pipeline/{id=none}/_simulate', { docs }],
  [200, 'POST /_ingest/_simulate?pipeline=p', { docs }],
  [200, 'POST /{index=logs}/_bulk?pipeline=p&list_executed_pipelines', bulk],
  [400, 'POST /_bulk', 'no action\n'],
  [201, 'PUT /{index=logs}/_doc/{id=1}?pipeline=p', { n: '1' }],
  [200, 'PUT /{index=logs}/_doc/{id=2}?pipeline=p', { n: 0 }],
  [400, 'PUT /{index=logs}/_doc/{id=2}?pipeline=p', { n: 'x' }],
  [201, 'POST /{index=logs}/_doc', { n: 2 }],
  [201, 'PUT /{index=logs}/_create/{id=3}', { n: 3 }],
  [409, 'PUT /{index=logs}/_create/{id=3}', { n: 3 }],
  [200, 'POST /{index=logs}/_update/{id=3}', { doc: { n: 4 } }],
  [404, 'POST /{index=logs}/_update/{id=none}', { doc: { n: 4 } }],
  [200, 'GET /{index=logs}/{type=event}/{id=1}'],
  [200, 'HEAD /{index=logs}/{type=event}/{id=1}'],
  [404, 'GET /{index=logs}/{type=event}/{id=none}'],
  [404, 'DELETE /{index=logs}/{type=event}/{id=none}'],
  [200, 'POST /_reindex', { source: { index: 'logs' }, dest: { index: 'copy', pipeline: 'p' } }],
  [409, 'POST /_reindex', { source: { index: 'logs' }, dest: { index: 'copy', op_type: 'create' } }],
  [200, 'POST /{index=logs}/_update_by_query?pipeline=p&wait_for_completion=false'],
  [200, 'GET /_tasks/{id=LAST_TASK}?wait_for_completion'],
  [200, 'POST /_tasks/{id=LAST_TASK}/_cancel'],
  [404, 'GET /_tasks/{id=headrace:0}'],
  [200, 'PUT /_scripts/{id=s}', script],
  [200, 'GET /_scripts/{id=s}'],
  [200, 'DELETE /_scripts/{id=s}'],
  [404, 'GET /_scripts/{id=s}'],
  [404, 'DELETE /_scripts/{id=s}'],
  [200, 'POST /_scripts/painless/_execute', script],
  [400, 'POST /_scripts/painless/_execute', { script: { source: '1 / params.none' } }],
  [200, 'PUT /_enrich/policy/{name=e}', policy],
  [400, 'PUT /_enrich/policy/{name=e}', policy],
  [200, 'POST /_enrich/policy/{name=e}/_execute'],
  [200, 'GET /_enrich/policy/{name=e}'],
  [200, 'DELETE /_enrich/policy/{name=e}'],
  [200, 'GET /_info/{target=ingest}?human'],
  [400, 'PUT /_ingest/geoip/database/{id=city}'],
  [200, 'POST /_headrace/trial', { pipeline: JSON.stringify(pipeline), samples: '{"n":1}', format: 'json', line: 1 }],
  [200, 'POST /_headrace/trial', { pipeline: '{', samples: '' }],
  [200, 'POST /_headrace/suggestion', { samples: '2026-01-02 03:04:05 INFO up' }],
  [400, 'POST /_headrace/suggestion', { samples: '' }],
  [200, 'POST /_headrace/test-files', { pipeline: JSON.stringify(pipeline), samples: '{"n":1}' }],
  ...ROUTES.filter(({ methods, body }) => methods.includes('GET') && !body)
    .flatMap(({ paths }) => paths.filter((path) => !path.includes('{')))
    .map((path) => [200, `GET ${path}`]),
  [200, 'POST /_ingest/pipeline/{id=p}/_rollback'],
  [200, 'DELETE /_ingest/pipeline/{id=p}'],
  [404, 'DELETE /_ingest/pipeline/{id=p}'],
  [200, 'GET /_ingest/pipeline/{id=p}/_history'],
  [404, 'GET /_ingest/pipeline/{id=none}/_history'],
];

function readRequest(line) {
  const [method, target] = line.split(' ');
  const path = target.split('?')[0].replace(/=[^}]*/g, '');
  return { method, path, url: target.replace(/\{\w+=([^}]*)\}/g, '$1') };
}

test('openapi.yaml is valid, and its references resolve', async () => {
  const validator = new Validator();
  assert.deepEqual(await validator.validate(structuredClone(openapi)), { valid: true });
  validator.resolveRefs();
});

test('it holds every route, and the conversation tries each', () => {
  const requests = CONVERSATION.map(([, line]) => readRequest(line));
  for (const { methods, paths, summary } of ROUTES) {
    for (const path of paths) {
      for (const method of methods) assert.equal(openapi.paths[path]?.[method.toLowerCase()]?.summary, summary, path);
    }
    const isTried = requests.some(({ method, path }) => methods.includes(method) && paths.includes(path));
    assert.ok(isTried, `add a request for ${methods[0]} ${paths[0]}`);
  }
});

test("a server's replies, and the requests that it accepts, are as described", async (t) => {
  const server = await startServer();
  t.after(() => server.stop());
  let lastTask;
  for (const [status, line, body] of CONVERSATION) {
    const { method, path, url } = readRequest(line.replace('LAST_TASK', lastTask));
    const operation = openapi.paths[path][method.toLowerCase()];
    const reply = await server.request(method, url, body);
    assert.equal(reply.status, status, `${line}: ${reply.text}`);
    assertDescribed(operation, reply, line);
    if (typeof reply.body?.task === 'string') lastTask = reply.body.task;
    if (body && status < 300) assertFits(Object.values(operation.requestBody.content)[0].schema, body, line);
  }
});
