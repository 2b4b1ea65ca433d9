import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { everyProcessor } from '#src/engine/processor.js';
import { simulate } from '#src/engine/simulate.js';
import { writeJson } from '#src/java/json-write.js';
import { createEngine } from '#src/processors/index.js';
import { parsePipelineText } from '#src/registry/pipeline-text.js';
import { linePattern } from '#src/workbench/records/line-pattern.js';
import { cutRecords, parseRecord } from '#src/workbench/records/records.js';
import { suggestPipeline } from '#src/workbench/suggest/suggest.js';
import { eventsIn, LAYOUTS } from './log-layouts.js';

/** Runs the YAML as it was written. */
function documentsOf({ yaml, format, multiline }, text) {
  const engine = createEngine();
  const pipeline = engine.compile('suggested', parsePipelineText(yaml, 'pipeline.yml').definition);
  const processors = everyProcessor(pipeline.processors);
  const records = cutRecords(text, { format, multiline: multiline && linePattern(multiline), processors });
  const inputs = records.map((record) => parseRecord(record));
  return simulate(engine, pipeline, inputs).flatMap(({ documents }) =>
    documents.map((document) => document.takeMetadata() && JSON.parse(writeJson(document.ctx))),
  );
}
const parse = (text, options) => documentsOf(suggestPipeline(text, options), text);
const textOf = (events) => events.map(({ text }) => `${text}\n`).join('');

for (const [name, layout] of Object.entries(LAYOUTS)) {
  test(`a pipeline made from one day of ${name} parses another`, () => {
    const suggestion = suggestPipeline(textOf(eventsIn(layout, { count: 40, from: '2024-10-23T22:40', seed: 1 })));
    assert.deepEqual([suggestion.parsed, suggestion.events], [40, 40], suggestion.yaml);
    const later = eventsIn(layout, { count: 25, from: '2025-03-04T08:05', seed: 2 });
    const documents = documentsOf(suggestion, textOf(later));
    for (const [index, { text, timestamp, level, message }] of later.entries()) {
      const document = documents[index];
      assert.deepEqual(
        [document['@timestamp'], level && document.log?.level, document.message],
        [timestamp, level, message],
        `${text}\n${JSON.stringify(document)}\n${suggestion.yaml}`,
      );
    }
  });
}

test('columns get ECS names', () => {
  const text = textOf(eventsIn(LAYOUTS['Spring Boot'], { count: 30, from: '2025-01-01', seed: 3 }));
  const line = '2025-01-01T10:00:00.000+01:00  WARN 77 --- [shop] [   worker-2] com.shop.Till : Low on change';
  const [{ log, process, '@timestamp': time }] = documentsOf(suggestPipeline(text), line);
  assert.deepEqual(
    [time, log, process],
    ['2025-01-01T09:00:00.000Z', { level: 'WARN', logger: 'com.shop.Till' }, { pid: 77, thread: { name: 'worker-2' } }],
  );
});

test('a logger with brackets in its name is one column', () => {
  const loggers = ['com.shop.Till', 'o.a.c.c.C.[Tomcat].[localhost].[/]', 'o.h.SQL'];
  const lines = Array.from({ length: 30 }, (_, n) => {
    const logger = loggers[n % 3].padEnd(40);
    return `2025-01-01T10:00:${10 + n}.000Z  INFO 77 --- [shop] [    main] ${logger} : Step ${n} of the day`;
  });
  const [{ log, message }] = documentsOf(suggestPipeline(lines.join('\n')), lines[1]);
  assert.deepEqual([log.logger, message], [loggers[1], 'Step 1 of the day']);
});

test('words that every message starts with stay in the message', () => {
  const lines = [1, 2, 3, 4, 5, 6].map((item) => `2025-01-01 10:00:0${item} INFO Processing item: ${item}`);
  assert.equal(parse(lines.join('\n'))[0].message, 'Processing item: 1');
});

test('a colon that only some lines have after their last column is no part of the message', () => {
  const lines = ['[a 1]: Stopping', '[b 2] Going on', '[a 1]: Stopped'].map(
    (rest) => `2025-01-01 10:00:00 INFO ${rest}`,
  );
  assert.deepEqual(
    parse(lines.join('\n')).map(({ message }) => message),
    ['Stopping', 'Going on', 'Stopped'],
  );
});

test('a few lines of another layout keep their level and their whole message', () => {
  const usual = '[2025-01-01 10:00:00] INFO ready\n'.repeat(30);
  const others = `${'2025-01-01 10:00:01 UTC plain text\n'.repeat(8)}${'2025-01-01 10:00:02 UTC [7] DETAIL: parameters: 1\n'.repeat(2)}`;
  const { log, message } = parse(usual + others).at(-1);
  assert.deepEqual([log.level, message], ['DETAIL', 'parameters: 1']);
});

test('what had to be assumed is told', () => {
  const notesOn = (...args) => suggestPipeline(...args).notes.join('\n');
  assert.match(notesOn('03/04/2025 10:00:00 INFO a'), /read as M\/d\/yyyy H:mm:ss, but d\/M\/yyyy.*\n.*read as UTC/);
  assert.match(notesOn('Mar  4 10:00:00 web-1 cron[7]: ran', { timezone: '+01:00' }), /^The times have no year/);
  assert.match(notesOn('10:00:00.123 [main] INFO a'), /sets no @timestamp/);
  const mixed = `${'2025-01-01 10:00:00 INFO a\n'.repeat(9)}from b: 2025-01-01 10:00:00 c`;
  assert.match(notesOn(mixed), /Line 10 holds a time/);
  assert.equal(notesOn('2025-01-01T10:00:00Z INFO a'), '');
});

test('the order of day and month follows from the sample, and the zone from the option', () => {
  const [first] = parse('03/04/2025 23:00:00 INFO a\n04/04/2025 01:00:00 INFO b', { timezone: 'Europe/Paris' });
  assert.equal(first['@timestamp'], '2025-04-03T23:00:00.000+02:00');
  assert.equal(parse('3/14/2026, 9:26:53\u202fpm - info: a')[0]['@timestamp'], '2026-03-14T21:26:53.000Z');
  assert.throws(() => suggestPipeline('a', { timezone: 'Paris' }), { message: /no time zone/ });
});

test('text that it does not understand counts as not parsed', () => {
  assert.equal(suggestPipeline('the quick fox\njumps over').parsed, 0);
  const { parsed, unparsedLines } = suggestPipeline('{"a":1}\nstarting up\n{"a":2}');
  assert.deepEqual([parsed, unparsedLines], [2, [2]]);
});

test('colours, and levels written as numbers or signs, are read', () => {
  const [coloured] = parse('\x1b[2m2025-01-01 10:00:00\x1b[0m \x1b[31mERROR\x1b[0m no\n  at a');
  assert.deepEqual([coloured.log.level, coloured.message], ['ERROR', 'no\n  at a']);
  assert.equal(parse('{"level":40,"time":1735725600000,"msg":"slow"}')[0].log.level, 'warn');
  assert.equal(
    parse('7:M 01 Jan 2025 10:00:00.000 * Ready\n7:M 01 Jan 2025 10:00:01.000 # Full')[1].log.level,
    'warning',
  );
  assert.equal(parse('<11>Jan  1 10:00:00 web-1 app: broke')[0].log.level, 'error');
});

test('tables are read by their header, which is no event', () => {
  const csv = `Date;Time;Severity;O'Brien's Zip;Amount;Message\n13.01.2025;10:00:00;WARN;01067;12.5;"two\nlines"\n`;
  const suggestion = suggestPipeline(csv, { name: 'export.csv' });
  assert.deepEqual(documentsOf(suggestion, csv), [
    {
      '@timestamp': '2025-01-13T10:00:00.000Z',
      date: '13.01.2025',
      time: '10:00:00',
      log: { level: 'WARN' },
      o_brien_s_zip: '01067',
      amount: 12.5,
      message: 'two\nlines',
    },
  ]);
  assert.deepEqual(documentsOf({ ...suggestion, format: 'lines' }, csv.split('\n')[0]), []);
  const [w3c] = parse('#Fields: date time c-ip sc-status\n2025-01-13 10:00:00 10.0.0.7 404');
  assert.deepEqual(
    [w3c['@timestamp'], w3c.source.ip, w3c.http.response.status_code],
    ['2025-01-13T10:00:00.000Z', '10.0.0.7', 404],
  );
});

test('access logs, CEF and lists of JSON are known', () => {
  const [access] = parse('10.0.0.7 - ada [13/Jan/2025:10:00:00 +0100] "GET /a HTTP/1.1" 200 7 "-" "curl/8.1"');
  assert.deepEqual(
    [access['@timestamp'], access.url.original, access.user_agent.name],
    ['2025-01-13T09:00:00.000Z', '/a', 'curl'],
  );
  const [cef] = parse('<14>Jan 13 2025 10:00:00 wall CEF:0|Acme|Wall|1|7|Blocked|5|src=10.0.0.7 msg=Port scan');
  assert.deepEqual(
    [cef['@timestamp'], cef.source.ip, cef.message],
    ['2025-01-13T10:00:00.000Z', '10.0.0.7', 'Port scan'],
  );
  const [listed] = parse('[\n {\n  "at": "2025-01-13 10:00:00",\n  "text": "hello"\n }\n]');
  assert.deepEqual([listed['@timestamp'], listed.message], ['2025-01-13T10:00:00.000Z', 'hello']);
});

test('any text gives a pipeline that compiles', () => {
  const piece = fc.constantFrom(
    ...[
      '2025-01-13 10:00:00',
      'Jan  3 10:00:00',
      '1735725600',
      'INFO',
      'a.b',
      '7',
      'é',
      '%{X}',
      '{{y}}',
      'k=v',
      '{"{{a":1}',
    ],
    ...` \t\n[]()<>{}|:,;"'\\-#*=@/$`,
  );
  const property = fc.property(fc.array(piece, { minLength: 1, maxLength: 14 }), fc.boolean(), (pieces, isCsv) => {
    const sample = `x${pieces.join('')}\n`.slice(pieces.length % 2).repeat(3);
    fc.pre(sample.trim() !== '');
    const { yaml, definition } = suggestPipeline(sample, { name: isCsv ? 'a.csv' : 'a.log' });
    assert.deepEqual(JSON.parse(writeJson(parsePipelineText(yaml, 'pipeline.yml').definition)), definition);
  });
  fc.assert(property, { seed: 5, numRuns: 100 });
});
