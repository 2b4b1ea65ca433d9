import assert from 'node:assert/strict';
import { on } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { folderWith, headrace, start } from './support.js';

const STREAM = 'shop/data_stream/orders';
const TESTS = `${STREAM}/_dev/test/pipeline`;

describe('test', { concurrency: 2 }, () => {
  test('the examples pass', async () => {
    const { stdout, status } = await headrace('.', ['test', 'examples/tests']);
    assert.match(stdout, /Tests +5 passed\nDocuments +13 of 13 as expected/);
    assert.equal(status, 0);
  });

  test('shows differences, their cause and what no test reached, and --update accepts them', async () => {
    const folder = folderWith({
      'pipeline.yml': `processors:
  - set: {field: n, value: 1.0}
  - grok: {field: message, patterns: ['^%{INT:i}'], on_failure: [{set: {field: bad, value: true}}]}
on_failure:
  - drop: {}`,
      'a.log': '<b>&\n',
      'a.expected.json': '[{"message": "<b>&", "n": 1, "i": "1"}]',
    });
    const failed = await headrace(folder, ['test', '--junit', 'out/junit.xml']);
    assert.match(
      failed.stdout,
      /a.log:1\n +\+ bad: true\n +- i: "1"\n +- n: 1\n +\+ n: 1.0\n +grok \[message\] failed at pipeline.yml:3:5/,
    );
    assert.match(failed.stdout, /No test reached 1 of 4 processors:\n +pipeline.yml:5:5 drop/);
    assert.equal(failed.status, 1);
    const report = readFileSync(join(folder, 'out/junit.xml'), 'utf8');
    assert.match(report, /<testsuites tests="1" failures="1".*<failure message="1 of 1 .*&#60;b&#62;&#38;/s);

    assert.equal((await headrace(folder, ['test', '--update'])).status, 0);
    const written = readFileSync(join(folder, 'a.expected.json'), 'utf8');
    assert.equal(written.replace(/\s/g, ''), '[{"bad":true,"message":"<b>&","n":1.0}]');
  });

  test('a test never passes for want of something to compare', async () => {
    const folder = folderWith({
      'pipeline.json': { processors: [] },
      'new.log': 'a',
      'short.log': 'a',
      'short.expected.json': [{ message: 'a' }, { message: 'b' }],
      'typo.log': 'a',
      'typo.config.yml': 'feilds: {}',
      'moving.log': 'a',
      'moving.expected.json': [{}],
      'moving.config.yml': 'dynamic_fields: {message: "^\\\\d"}',
    });
    const { stdout } = await headrace(folder, ['test']);
    assert.match(stdout, /new.expected.json is missing; --update writes it/);
    assert.match(stdout, /1 document in the input, but 2 in short.expected.json/);
    assert.match(stdout, /unknown key \[feilds\]; did you mean \[fields\]/);
    assert.match(stdout, /- message: "a match of/);
    assert.match(stdout, /Tests +4 failed/);
    assert.equal((await headrace(folderWith({}), ['test'])).status, 2);
  });

  test("runs an integration package by elastic-package's conventions", async () => {
    const routed = {
      data_stream: { type: 'logs', dataset: 'shop.routed', namespace: 'default' },
      n: 1,
      a: { b: 'own' },
    };
    const folder = folderWith({
      [`${STREAM}/manifest.yml`]: 'type: logs',
      [`${STREAM}/routing_rules.yml`]:
        '- source_dataset: shop.orders\n  rules: [{target_dataset: shop.routed, if: "true"}]',
      [`${STREAM}/elasticsearch/ingest_pipeline/default.yml`]: `processors:\n  - pipeline:\n      name: '{{ IngestPipeline "more" }}'`,
      [`${STREAM}/elasticsearch/ingest_pipeline/more.yml.link`]: '../../../../_dev/shared/more.yml 0123abc',
      'shop/_dev/shared/more.yml':
        'processors:\n  - set: {field: n, value: 1.0}\n  - set: {field: now, value: "{{_ingest.timestamp}}"}',
      [`${TESTS}/test-common-config.yml`]:
        'fields: {a.b: own}\ndynamic_fields: {now: ".*"}\nnumeric_keyword_fields: [n]',
      [`${TESTS}/test-a.log`]: '1\n more\n2\n',
      [`${TESTS}/test-a.log-config.yml`]: 'multiline: {first_line_pattern: "^[0-9]"}',
      [`${TESTS}/test-a.log-expected.json`]: { expected: ['1\n more', '2'].map((message) => ({ ...routed, message })) },
      [`${TESTS}/test-b.json`]: { events: [{ a: { b: 'replaced' } }] },
      [`${TESTS}/test-b.json-expected.json`]: { expected: [routed] },
      [`${TESTS}/test-c.log`]: 'x',
      [`${TESTS}/test-c.log-config.yml`]: 'skip: {reason: flaky, link: none}',
    });
    const { stdout, status } = await headrace(folder, ['test']);
    assert.match(stdout, /✓ test-a.log {2}2 documents\n {2}✓ test-b.json {2}1 document\n {2}– test-c.log {2}flaky/);
    assert.equal(status, 0);
  });

  test("a package's YAML reaches its scripts with sorted keys, and its tests may repeat a key", async () => {
    // These two keys have one hash code, so a Java map keeps them in the order in which they came.
    const script = '{source: "ctx.order = String.join(\' \', params.m.keySet())", params: {m: {BB: 1, Aa: 2}}}';
    const folder = folderWith({
      [`${STREAM}/elasticsearch/ingest_pipeline/default.yml`]: `processors:\n  - script: ${script}`,
      [`${TESTS}/test-a.log`]: 'x',
      [`${TESTS}/test-a.log-config.yml`]: 'fields:\n  n: 1\n  n: 2',
      [`${TESTS}/test-a.log-expected.json`]: '{"expected": [{"message": "x", "order": "Aa BB", "n": 1, "n": 2}]}',
    });
    assert.match((await headrace(folder, ['test'])).stdout, /✓ test-a.log/);
  });

  test('--watch runs again when the pipeline changes', async (t) => {
    const folder = folderWith({ 'pipeline.yml': 'processors: []', 'a.log': 'a', 'a.expected.json': [null] });
    const child = start(folder, ['test', '--watch']);
    t.after(() => child.kill());
    const ended = new AbortController();
    child.on('exit', () => ended.abort());
    let output = '';
    for await (const [chunk] of on(child.stdout, 'data', { signal: ended.signal })) {
      output += chunk;
      if (output.includes('1 passed')) break;
      if (String(chunk).includes('Waiting')) writeFileSync(join(folder, 'pipeline.yml'), 'processors: [{drop: {}}]');
    }
    assert.match(output, /1 failed.*1 passed/s);
  });
});
