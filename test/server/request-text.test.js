import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { ndjson, startServer } from '../support/server.js';

const PIPELINE = '{"processors":[{"set":{"field":"seen","value":true}}]}';
const CLEAN = ndjson({ index: {} }, { n: 1 }, { index: {} }, { n: 2 });

let server;
before(async () => {
  server = await startServer();
  await server.request('PUT', '/_ingest/pipeline/seen', PIPELINE);
});
after(() => server.stop());

test('text after a pipeline is ignored, with a warning that quotes it', async () => {
  for (const rest of ['}', '\n\nTODO: ask "ops"', ' /* unclosed']) {
    const stored = await server.request('PUT', '/_ingest/pipeline/stray', PIPELINE + rest);
    assert.equal(stored.status, 200);
    assert.ok(stored.headers.warning.includes(`ignored: [${rest.trim().replaceAll('"', '\\"')}]`));
  }
  assert.deepEqual((await server.request('GET', '/_ingest/pipeline/stray')).body.stray, JSON.parse(PIPELINE));
  assert.equal((await server.request('PUT', '/_ingest/pipeline/stray', `${PIPELINE}\n`)).headers.warning, undefined);
  assert.equal((await server.request('PUT', '/_ingest/pipeline/stray', PIPELINE.slice(0, -1))).status, 400);

  const request = `{"pipeline":${PIPELINE},"docs":[{"_source":{}}]}}`;
  const { body, headers } = await server.request('POST', '/_ingest/pipeline/_simulate', request);
  assert.deepEqual(body.docs[0].doc._source, { seen: true });
  assert.match(headers.warning, /ignored: \[\}\]/);
});

test('a document line may have a byte-order mark or a comma, but no more data', async () => {
  const lines = [
    '\ufeff{"n":1}',
    '{"n":1},',
    '{"n":1} ,\r',
    '{"n":1}{"n":2}',
    '{"n":1},"m":2}',
    '{"n":NaN}',
    '{"n":+1}',
  ];
  const bulk = ndjson(...lines.flatMap((line, id) => [`\ufeff{"index":{"_id":"${id}"}}`, line]));
  const items = (await server.request('POST', '/lines/_bulk?pipeline=seen', bulk)).body.items.map(({ index }) => index);
  assert.deepEqual(
    items.map(({ status }) => status),
    [201, 201, 201, 400, 400, 400, 400],
  );
  for (const id of [0, 1, 2]) {
    assert.deepEqual((await server.request('GET', `/lines/_doc/${id}`)).body._source, { n: 1, seen: true });
  }
  assert.match(items[3].error.reason, /extra data .*\[\{"n":2\}\]/);
  assert.match(items[5].error.reason, /'NaN': JSON has no such number/);
  assert.match(items[6].error.reason, /leave the sign out$/);

  await server.request('POST', '/lines/_bulk', ndjson({ index: { _id: 'plain' } }, lines[0]));
  assert.deepEqual((await server.request('GET', '/lines/_doc/plain')).body._source, { n: 1 });
});

test('a body that is no bulk is refused by its cause', async () => {
  for (const [body, cause] of [
    [Buffer.from(`\ufeff${CLEAN}`, 'utf16le'), /UTF-16/],
    [Buffer.from(CLEAN, 'utf16le').swap16(), /UTF-16/],
    [gzipSync(CLEAN), /Content-Encoding: gzip/],
    [CLEAN.replaceAll('\n', '\r'), /carriage return/],
    [`${CLEAN.replaceAll('\n', '\r')}\n`, /carriage return/],
    ['[{"index":{}},{"n":1}]', /JSON array/],
    [`\ufeff${JSON.stringify([{ index: {} }, {}], null, 2)}\n`, /JSON array/],
    [`// exported\n${CLEAN}`, /line \[1\], it is a comment/],
    [`${CLEAN}# end\n`, /line \[5\], it is a comment/],
    [CLEAN.replace('\n', '\n// first\n'), /line \[2\] is a comment/],
    [CLEAN.replace('\n', '\n  \n'), /line \[2\] is blank/],
    [ndjson({ index: {} }, JSON.stringify({ n: 1 }, null, 2)), /spread over several lines/],
    [CLEAN.trimEnd(), /^The bulk request must be terminated by a newline \[\\n\]$/],
  ]) {
    const reply = await server.request('POST', '/refused/_bulk', body);
    assert.equal(reply.status, 400);
    assert.match(reply.body.error.reason, cause);
  }
  assert.equal((await server.request('GET', '/refused/_count')).status, 404);
});
