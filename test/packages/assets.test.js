import assert from 'node:assert/strict';
import { test } from 'node:test';
import { EcsFlat } from '@elastic/ecs';
import { parse } from 'yaml';
import { writeJson } from '#src/java/json-write.js';
import { ecsTemplate } from '#src/packages/assets/ecs.js';
import { assetsOf } from '#src/packages/assets/index.js';
import { filebeatConfiguration } from '#src/packages/filebeat/configuration.js';
import { readPackage } from '#src/packages/read/package.js';
import { filesInZip } from '#src/packages/read/zip.js';
import { asZip, samplePackage } from './sample-package.js';

const VISITS = 'data_stream/visits';
const doors = async (changes) => readPackage(await filesInZip(asZip(samplePackage('doors', '1.0.0', changes))));

/** From names to definitions. */
async function assetsWith(changes, clusterHas = () => false, warn = assert.fail) {
  const assets = await assetsOf(await doors(changes), clusterHas, warn);
  return Object.fromEntries(assets.map(({ name, body }) => [name, JSON.parse(writeJson(body))]));
}

async function mappingsOf(fields) {
  const assets = await assetsWith({ [`${VISITS}/fields/fields.yml`]: JSON.stringify(fields) });
  const { mappings } = assets['logs-doors.visits@package'].template;
  delete mappings.properties['@timestamp'];
  return mappings;
}

test("pipelines get Fleet's ids, its hooks and then the routing rules", async () => {
  const assets = await assetsWith({ 'elasticsearch/ingest_pipeline/shared.json': '{"processors": []}' });
  const calls = (id) => assets[id].processors.flatMap(({ pipeline }) => pipeline?.name ?? []);
  const hooks = ['global@custom', 'logs@custom', 'logs-doors.integration@custom'];
  assert.deepEqual(calls('logs-doors.visits-1.0.0'), [
    'logs-doors.visits-1.0.0-stamp',
    ...hooks,
    'logs-doors.visits@custom',
  ]);
  assert.deepEqual(calls('logs-doors.alarms-1.0.0'), [...hooks, 'logs-doors.alarms@custom']);
  assert.deepEqual(calls('logs-doors.visits-1.0.0-stamp'), []);
  assert.deepEqual(calls('1.0.0-shared'), []);
  assert.deepEqual(assets['logs-doors.visits-1.0.0'].processors.at(-1), {
    reroute: { tag: 'doors.visits', dataset: 'doors.alarms', namespace: ['default'], if: "ctx.door.number == '0'" },
  });
});

test("a manifest's dataset, prefix, settings and mappings reach the templates, also under dotted keys", async () => {
  const manifest = `
type: metrics
dataset: gates
dataset_is_prefix: true
hidden: true
ilm_policy: metrics-doors.alarms-short
elasticsearch.index_mode: time_series
elasticsearch:
  index_template.settings: { number_of_shards: 2 }
  index_template.mappings: { dynamic: false, dynamic_templates: [a.b: { match: x, mapping: { type: ip } }] }
`;
  const assets = await assetsWith(
    {
      'data_stream/alarms/manifest.yml': manifest,
      'data_stream/alarms/fields/f.yml': '[{name: id, dimension: true}, {name: n, type: long, metric_type: gauge}]',
      'data_stream/alarms/elasticsearch/ilm/short.json': '{"policy": {"phases": {}}}',
    },
    (name) => ['ecs@mappings', 'metrics@tsdb-settings', 'metrics@settings'].includes(name),
  );
  const { index_patterns, priority, data_stream, composed_of, template } = assets['metrics-gates'];
  assert.deepEqual([index_patterns, priority, data_stream], [['metrics-gates.*-*'], 150, { hidden: true }]);
  assert.deepEqual(template.settings, { 'index.mode': 'time_series' });
  const custom = ['metrics@custom', 'doors@custom', 'metrics-gates@custom'];
  assert.deepEqual(composed_of, [
    'metrics@tsdb-settings',
    'metrics-gates@package',
    ...custom,
    'ecs@mappings',
    'headrace-ecs@mappings',
  ]);
  const { settings, mappings } = assets['metrics-gates@package'].template;
  assert.equal(settings['index.number_of_shards'], '2');
  assert.deepEqual(assets[settings['index.lifecycle.name']].phases, {});
  assert.deepEqual([mappings.dynamic, Object.keys(mappings.dynamic_templates[0])], [false, ['a.b']]);
  assert.deepEqual(mappings.properties.id, { type: 'keyword', time_series_dimension: true });
  assert.deepEqual(mappings.properties.n, { type: 'long', time_series_metric: 'gauge' });
});

test('an input package gets a data stream for its policy template', async () => {
  const manifest =
    'name: lines\nversion: 1.0.0\ntype: input\npolicy_templates: [{name: logs, type: logs, input: logfile}]';
  const files = await filesInZip(asZip({ 'manifest.yml': manifest, 'fields/f.yml': '[{name: n, type: long}]' }));
  const assets = await assetsOf(await readPackage(files), () => false, assert.fail);
  const { body } = assets.find(({ name }) => name === 'logs-lines.logs@package');
  assert.equal(body.template.mappings.properties.n.type, 'long');
});

test("fields get Fleet's defaults, and the first of two with one name counts", async () => {
  const { properties, runtime } = await mappingsOf([
    { name: 'plain', multi_fields: [{ name: 'text', type: 'text' }] },
    { name: 'plain', type: 'long' },
    { name: 'plain.child', type: 'long' },
    { name: 'count', type: 'integer', unit: 'byte', metric_type: 'gauge' },
    { name: 'ratio', type: 'scaled_float' },
    { name: 'day', type: 'date', date_format: 'yyyy/MM/dd' },
    { name: 'items.id', type: 'long' },
    { name: 'items', type: 'nested', include_in_parent: true },
    { name: 'items', type: 'group', fields: [{ name: 'constructor', type: 'ip' }] },
    { name: 'empty', type: 'group' },
    { name: 'same', type: 'alias', path: 'count' },
    { name: 'dangling', type: 'alias', path: 'nowhere' },
    { name: 'event', type: 'group', fields: [{ name: 'original', external: 'ecs' }] },
    { name: 'event.module', external: 'ecs', type: 'constant_keyword', value: 'doors' },
    { name: 'event.duration', external: 'ecs', type: 'keyword' },
    { name: 'late', type: 'long', runtime: 'emit(1)' },
  ]);
  assert.deepEqual(properties, {
    plain: { type: 'keyword', ignore_above: 1024, fields: { text: { type: 'text' } } },
    count: { type: 'long', meta: { unit: 'byte' } },
    ratio: { type: 'scaled_float', scaling_factor: 1000 },
    day: { type: 'date', format: 'yyyy/MM/dd' },
    items: {
      type: 'nested',
      include_in_parent: true,
      properties: { id: { type: 'long' }, constructor: { type: 'ip' } },
    },
    same: { type: 'alias', path: 'count' },
    event: {
      type: 'object',
      properties: {
        original: { type: 'keyword', index: false, doc_values: false },
        module: { type: 'constant_keyword', value: 'doors' },
        duration: { type: 'long' },
      },
    },
  });
  assert.deepEqual(runtime, { late: { type: 'long', script: { source: 'emit(1)' } } });
});

test('wildcards and object types become dynamic templates', async () => {
  const { properties, dynamic_templates } = await mappingsOf([
    { name: 'sizes', type: 'object', object_type: 'long' },
    { name: 'disk.*', type: 'group', fields: [{ name: 'used', type: 'double' }] },
  ]);
  assert.deepEqual(dynamic_templates, [
    { sizes: { path_match: 'sizes.*', match_mapping_type: 'long', mapping: { type: 'long' } } },
    { 'disk.*.used': { path_match: 'disk.*.used', match_mapping_type: 'double', mapping: { type: 'double' } } },
  ]);
  assert.deepEqual(properties, { sizes: { type: 'object', dynamic: true }, disk: { type: 'object', dynamic: true } });
});

test("ECS's rules match each of its fields with its type, and no other path", () => {
  const rules = ecsTemplate()
    .body.template.mappings.dynamic_templates.flatMap(Object.values)
    .flatMap(({ path_match, mapping }) => (path_match ? [[new RegExp(`^${path_match}$`), mapping.type]] : []));
  const typesOf = (path) => rules.filter(([pattern]) => pattern.test(path)).map(([, type]) => type);
  for (const [path, { type }] of Object.entries(EcsFlat)) {
    assert.deepEqual(typesOf(path), ['object', 'nested'].includes(type) ? [] : [type.replace('integer', 'long')], path);
  }
  for (const path of ['ip', 'vendor.source.ip', 'source.ips', 'source_ip', 'source.'])
    assert.deepEqual(typesOf(path), []);
});

test("Filebeat's inputs come from the package's stream templates and defaults", async () => {
  const inputsWith = async (changes) =>
    parse(await filebeatConfiguration(await doors(changes), 'http://h:1'))['filebeat.inputs'];
  const [alarms, visits] = await inputsWith();
  const fields = {
    data_stream: { type: 'logs', dataset: 'doors.visits', namespace: 'default' },
    event: { dataset: 'doors.visits' },
  };
  assert.deepEqual(visits, {
    type: 'filestream',
    id: 'logs-doors.visits-default',
    index: 'logs-doors.visits-default',
    paths: ['/var/log/doors.log*'],
    parsers: [{ multiline: { pattern: '^\\S', negate: true, match: 'after' } }],
    processors: [{ add_fields: { target: '', fields } }],
  });
  assert.deepEqual([alarms.index, alarms.enabled], ['logs-doors.alarms-default', false]);

  const vars = [
    { name: 'port', default: 9001 },
    { name: 'tags', default: ['forwarded'] },
    { name: 'zones', default: ['a', 'b'] },
    { name: 'note', default: `it's \${HOME}` },
    { name: 'ssl', type: 'yaml', default: '# none\n' },
  ];
  const [socket] = await inputsWith({
    'data_stream/alarms/manifest.yml': JSON.stringify({ type: 'logs', streams: [{ input: 'udp', vars }] }),
    'data_stream/alarms/agent/stream/stream.yml.hbs': `
host: "localhost:{{port}}"
{{#if ssl}}
ssl: {{ssl}}
{{else if tags.length}}
note: {{escape_string note}}
{{/if}}
pairs: [{{#each tags}}{{#each ../zones}}{{../this}}/{{this}},{{/each}}{{/each}}]
{{#contains "forwarded" tags}}
forwarded: true
{{/contains}}`,
  });
  const { id, index, processors, ...settings } = socket;
  assert.deepEqual(settings, {
    type: 'udp',
    host: 'localhost:9001',
    note: `it's $\${HOME}`,
    pairs: ['forwarded/a', 'forwarded/b'],
    forwarded: true,
  });
});
