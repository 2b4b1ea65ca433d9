import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { folderWith, headrace } from './support.js';

const WORDS = { processors: [{ grok: { field: 'message', patterns: ['^%{WORD:user} paid %{GREEDYDATA:rest}'] } }] };
const HANDLING = { ...WORDS, on_failure: [{ set: { field: 'error', value: 'kept' } }] };

describe('nothing goes wrong silently', { concurrency: 2 }, () => {
  test('pipeline files need no extension, and keep the dots in their ids', async () => {
    const folder = folderWith({
      'shop.base': { processors: [{ set: { field: 'a', value: 1 } }] },
      'shop.till': 'processors:\n  - pipeline: {name: shop.base}',
      'config.yml': 'processors: []',
      faulty: { processors: [{ nothing: {} }] },
      'shop.json.bak': { processors: [{ nothing: {} }] },
      NOTES: 'The file says\nprocessors: none',
    });
    assert.equal((await headrace(folder, ['run', 'shop.till'], 'x')).stdout, '{"message":"x","a":1}\n');
    const { stdout } = await headrace(folder, ['check']);
    assert.match(
      stdout,
      /✓ shop.till shop.till, 1 processor\nPassed over 2 files .*: NOTES, shop.json.bak\n4 pipelines checked, 1 with/,
    );
  });

  test('run counts handled failures when piped, and groups failures by cause', async () => {
    const number = { convert: { field: 'rest', type: 'long', on_failure: [{ drop: {} }] } };
    const folder = folderWith({ 'p.json': { processors: [...WORDS.processors, number] } });
    const lines = [
      'ada paid 7',
      'ada paid nothing',
      ...Array.from({ length: 150 }, (_each, at) => `line [${at}] is odd`),
      'bo paid little',
    ];
    const { stderr, status } = await headrace(folder, ['run', 'p.json'], lines.join('\n'));
    assert.deepEqual(stderr.match(/^stdin:\d+: \S+/gm), ['stdin:2: handled', 'stdin:3: grok']);
    assert.match(
      stderr,
      /150 × grok \[message\] failed .*\n +at stdin:3, stdin:4, .*…\n +2 × handled: convert .*\n +at stdin:2, stdin:153\n/,
    );
    assert.match(stderr, /153 documents read, 1 written, 2 dropped, 150 failed, 2 failures handled by on_failure/);
    assert.equal(status, 1);
    const all = await headrace(folder, ['run', 'p.json', '--all-failures'], lines.join('\n'));
    assert.equal(all.stderr.match(/^stdin:/gm).length, 152);
  });

  test('run says that a grok left lines behind, until it has (?m)', async () => {
    const folder = folderWith({ 'p.json': WORDS, 'm.json': JSON.stringify(WORDS).replace('^', '(?m)^') });
    const run = (file) => headrace(folder, ['run', file, '--multiline', '^%{WORD} paid'], 'ada paid 7\n  at a\n  at b');
    assert.match((await run('p.json')).stderr, /^warning: stdin:1: grok .* 2 lines were left behind.*\(\?m\)/);
    assert.equal((await run('m.json')).stderr, '');
  });

  test('test gives no green tick for handled failures, takes an encoding and CSV, and lists failures last', async () => {
    const folder = folderWith({
      'a/pipeline.json': WORDS,
      'a/wrong.log': 'ada paid 7',
      'a/wrong.expected.json': [{}],
      'b/pipeline.json': HANDLING,
      'b/old.log': Buffer.from('café', 'latin1'),
      'b/old.expected.json': [{ message: 'café', error: 'kept' }],
      'c/pipeline.json': { processors: [] },
      'c/rows.csv': 'a;b\n1;2',
      'c/rows.expected.json': [{ a: '1', b: '2' }],
      'c/table.csv': 'a;b\n1;2',
    });
    const { stdout } = await headrace(folder, ['test', '--encoding', 'windows-1252', '--junit', 'out.xml']);
    assert.match(stdout, /! old.log {2}1 document\n +1 failure handled by on_failure, first on line 1: grok/);
    assert.match(
      stdout,
      /2 passed, 1 failed\n.*Failures +1 handled by on_failure\n\nFailed tests:\n {2}✗ a.wrong.log {2}1 of 1 document differ\n$/s,
    );
    assert.match(readFileSync(join(folder, 'out.xml'), 'utf8'), /<system-out>1 failure handled/);
  });

  test('check names the cause of each common mistake', async () => {
    const set = 'processors:\n  - set:\n      field: a\n      value: b\n';
    const date = (options) => ({ processors: [{ date: { field: 'a', formats: ['ISO8601'], ...options } }] });
    const cases = {
      'jinja.yml': [`${set}{% if prod %}\n  - drop: {}\n{% endif %}`, /5:1: .*Jinja template/],
      'jinja-filter.yml': [set.replace(': b', ': "{{ team | upper }}"'), /warning: .*Jinja template/],
      'beat.json': ['{"processors": [{< if .geo >}{"drop": {}}{< end >}]}', /Beats module/],
      'if-beside.yml': [`${set}    if: ctx.a == null`, /\[if\] is an option of \[set\].*indent/],
      'if-between.yml': [`${set}     if: ctx.a == null`, /indent \[if\]/],
      'if-at-dash.yml': [`${set}  if: ctx.a == null`, /indent \[if\]/],
      'if-on-top.yml': [`${set}if: ctx.a == null`, /\[if\] is an option of a processor/],
      'flat.yml': ['processors:\n  - set:\n    field: a\n    value: b', /\[field\] is an option of \[set\]/],
      'grok.yml': ['processors:\n  - grok:\n      field: a\n      patterns:\n        - %{IP:ip} x', /single quotes/],
      'grok-list.yml': ['processors:\n  - grok: {field: a, patterns: [^%{IP:ip} x]}', /single quotes/],
      'template.json': [{ index_patterns: ['a*'] }, /no pipeline.*index template/],
      'app.log': ['2026-03-14 09:26:53 INFO: a\n2026-03-14 09:26:54 INFO b', /no pipeline/],
      'logstash.conf': ['filter {\n  grok { match => { "message" => "%{IP}" } }\n}', /no pipeline|Logstash/],
      'model.json': [{ processors: [{ inference: { model_id: 'a' } }] }, /\[inference\] needs a cluster/],
      'enrich.json': [
        { processors: [{ enrich: { policy_name: 'a', field: 'b', target_field: 'c' } }] },
        /live on a server/,
      ],
      'year.json': [date({ formats: ['YYYY-MM-dd'] }), /warning: .*write yyyy/],
      'hour.json': [date({ output_format: "yyyy-MM-dd'at'hh:mm" }), /warning: .*write HH/],
      'zone.json': [date({ timezone: 'Paris' }), /warning: .*no time zone/],
      'fine.json': [date({ formats: ['YYYY-ww', 'yyyy-MM-dd hh:mm a', 'date_hour', 'epoch_millis'] }), /processor\n$/],
    };
    const folder = folderWith(Object.fromEntries(Object.entries(cases).map(([name, [content]]) => [name, content])));
    const { stdout } = await headrace(folder, ['check', ...Object.keys(cases)]);
    const reports = stdout.replace(/\d+ pipelines checked.*\n/, '').split(/^(?=[✓✗])/m);
    const wrong = Object.values(cases).flatMap(([, expected], index) =>
      expected.test(reports[index]) ? [] : reports[index],
    );
    assert.deepEqual(wrong, []);
  });

  test('the time limit has two spellings', async () => {
    const folder = folderWith({
      'p.json': { processors: [{ gsub: { field: 'message', pattern: '^(a|a?)+\\1b', replacement: '' } }] },
    });
    const { stderr } = await headrace(folder, ['run', 'p.json', '--step-timeout', '0.2s'], 'a'.repeat(60));
    assert.match(stderr, /time limit of \[?200 ?ms/);
  });
});

describe('init', { concurrency: 2 }, () => {
  test('writes a test that passes, tells what did not parse, and replaces nothing unasked', async () => {
    const folder = folderWith({
      'app.log': 'starting\nMar  4 10:00:00 web cron[7]: ran\nMar  4 10:00:01 web cron[7]: ran',
    });
    const { stdout, status } = await headrace(folder, ['init', 'app.log']);
    assert.match(
      stdout,
      /looks like syslog.\nThe pipeline parses 2 of its 3 events \(66.6%\).\n {2}not parsed, line 1: starting/,
    );
    assert.match(readFileSync(join(folder, 'app-pipeline/config.yml'), 'utf8'), /dynamic_fields:\n +'@timestamp'/);
    assert.deepEqual([status, (await headrace(folder, ['test'])).status], [0, 0]);
    assert.match((await headrace(folder, ['init', 'app.log'])).stderr, /pipeline.yml exists/);
  });

  test('a CSV in a code page needs its encoding named, and then gives a test in UTF-8', async () => {
    const folder = folderWith({ 'a.csv': Buffer.from('when;city\r\n14.03.2026;Zürich\r\n', 'latin1') });
    assert.match((await headrace(folder, ['init', 'a.csv'])).stderr, /a.csv: line 2: .*--encoding/);
    await headrace(folder, ['init', 'a.csv', '--encoding', 'windows-1252', '--out', 'x']);
    assert.deepEqual(JSON.parse(readFileSync(join(folder, 'x/sample.expected.json'))), [
      { '@timestamp': '2026-03-14T00:00:00.000Z', city: 'Zürich', when: '14.03.2026' },
    ]);
  });
});
