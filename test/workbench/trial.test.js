import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, test } from 'node:test';
import { runCommand, startServer, temporaryFolder } from '../support/server.js';

const filesFolder = temporaryFolder();
let server;
before(async () => {
  server = await startServer({ files: filesFolder });
});
after(() => server.stop());

const trial = async (processors, samples, more) =>
  (await server.request('POST', '/_headrace/trial', { pipeline: JSON.stringify({ processors }), samples, ...more }))
    .body;

test('a trial follows called pipelines, loops and each child of a fan-out', async () => {
  const loop = { foreach: { field: 'n', processor: { lowercase: { field: '_ingest._value' } } } };
  await server.request('PUT', '/_ingest/pipeline/inner', { processors: [loop] });
  const processors = [{ fan_out: { field: 'n' } }, { pipeline: { name: 'inner', ignore_failure: true } }];
  const { results, followed } = await trial(processors, '{"n": []}\n\n{"n": [["A"], [1.0]]}\n{', { line: 3 });
  assert.deepEqual(
    results.map(({ line, count, error }) => [line, count, error !== undefined]),
    [
      [1, 0, false],
      [3, 2, false],
      [4, 0, true],
    ],
  );
  assert.deepEqual(
    followed.steps.map(({ type, child, depth, status, error }) => [type, child, depth, status, error !== undefined]),
    [
      ['fan_out', undefined, 0, 'success', false],
      ['pipeline', 1, 0, 'success', false],
      ['foreach', 1, 1, 'success', false],
      ['pipeline', 2, 0, 'ignored', false],
      ['foreach', 2, 1, 'failed', false],
      ['lowercase', 2, 1, 'failed', true],
    ],
  );
  assert.deepEqual(followed.steps[2].changes, [{ path: 'n[0]', before: '"A"', after: '"a"' }]);
});

test('a runaway pattern ends with the time limit, and a bad request is refused', async () => {
  const { followed } = await trial(
    [{ gsub: { field: 'message', pattern: '^(a|a?)+\\1b', replacement: '' } }],
    'a'.repeat(60),
  );
  assert.match(followed.error, /time limit/);
  assert.equal((await trial([], 7)).error.reason, '[samples] must be a string');
});

const grok = (pattern, more) => ({ grok: { field: 'message', patterns: [pattern].flat(), ...more } });
const coloured = (samples, { spans }) =>
  spans.map(({ from, to, kind, field }) => [field ?? kind, samples.slice(from, to)]);
const STACK_TRACE = '10:01 boom\n\tat a\n\tat b\n10:02 fine\n';

test('captures are placed in the samples, also when they repeat, nest or follow wide characters', async () => {
  const samples = '😀 7 7 sshd[7]\n\nab 1 x\n';
  const { results } = await trial([grok(['^never', '%{INT:a} %{INT:b} (?<all>%{SYSLOGPROG})'])], samples);
  assert.deepEqual(
    results[0].spans.map(({ from, to, field }) => `${field} ${from}-${to}`),
    ['a 3-4', 'b 5-6', 'program 7-11', 'all 11-12', 'pid 12-13', 'all 13-14'],
  );
  assert.deepEqual(coloured(samples, results[1]), [
    ['matched', 'ab 1 '],
    ['stopped', 'x'],
  ]);
});

test('captures are found inside a JSON string, past its escapes', async () => {
  const samples = '{"n": 1, "message": "\\"GET\\" 200"}';
  const { results } = await trial([grok('%{QS:method} %{INT:status}')], samples);
  assert.deepEqual(coloured(samples, results[0]), [
    ['method', '\\"GET\\"'],
    ['status', '200'],
  ]);
});

test('a handled failure is told from a success, with its processor', async () => {
  const processors = [{ convert: { field: 'n', type: 'long', on_failure: [{ set: { field: 'n', value: 0 } }] } }];
  const { results } = await trial(processors, '{"n": "1"}\n{"n": "x"}');
  assert.deepEqual(results[0], { line: 1, count: 1 });
  assert.match(results[1].handled, /\[x\]/);
  assert.equal(results[1].failedAt, 'convert n (line 1)');
});

test('100 samples are run unless another limit is given', async () => {
  const counts = async (limit) => {
    const { results, omittedSamples } = await trial([], 'a\n'.repeat(120), { limit });
    return [results.length, omittedSamples];
  };
  assert.deepEqual(await counts(), [100, 20]);
  assert.deepEqual(await counts(0), [1, 119]);
  assert.deepEqual(await counts(500), [120, 0]);
});

test('lines that a grok leaves behind are named, until the pattern takes them', async () => {
  const more = { multiline: '^%{HOUR}:' };
  const { results, followed } = await trial([grok('%{NOTSPACE:time} %{GREEDYDATA:text}')], STACK_TRACE, more);
  assert.match(results[0].linesLeft, /^2 lines were left behind.*\(\?m\)/);
  assert.equal(followed.steps[0].linesLeft, results[0].linesLeft);
  assert.deepEqual(coloured(STACK_TRACE, results[0]).at(-1), ['left-behind', '\n\tat a\n\tat b']);
  assert.deepEqual([results[1].line, results[1].linesLeft], [4, undefined]);
  const mended = await trial([grok('(?m)%{NOTSPACE:time} %{GREEDYDATA:text}')], STACK_TRACE, more);
  assert.equal(mended.results[0].linesLeft, undefined);
});

test('a multiline pattern that is broken, never matches or runs away is named', async () => {
  const tried = (multiline, samples = STACK_TRACE) => trial([], samples, { multiline });
  assert.match((await tried('(')).samplesWarnings[0], /multiline pattern is not valid/);
  assert.match((await tried('^x')).results[0].error, /multiline pattern matches none/);
  assert.match((await tried('^(a|a?)+\\1b', 'a'.repeat(60))).samplesWarnings[0], /multiline pattern ran past/);
});

describe('the files of a test', () => {
  const ask = async (work) => (await server.request('POST', '/_headrace/test-files', work)).body;
  const json = (...processors) => JSON.stringify({ processors });

  function written({ files }) {
    const folder = temporaryFolder();
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    return folder;
  }

  test('pass, whatever the pipeline is written in and the samples are', async () => {
    await server.request('PUT', '/_ingest/pipeline/a%2Fb', json({ set: { field: 'in', value: '{{_index}}/{{_id}}' } }));
    await server.request('PUT', '/_ingest/pipeline/outer', json({ pipeline: { name: 'a/b' } }));
    const times = json(
      { set: { field: 'event.ingested', value: '{{_ingest.timestamp}}' } },
      { date: { field: 'message', formats: ['MMM d HH:mm'] } },
      { script: { source: "ctx['a.day'] = [System.currentTimeMillis() / 86400000L]" } },
    );
    const saved = await Promise.all(
      [
        {
          pipeline: "# Mine\nprocessors:\n- grok: {field: message, patterns: ['(?m)%{GREEDYDATA:all}']}",
          samples: STACK_TRACE,
          multiline: '^\\d+:"?',
        },
        {
          pipeline: json({ pipeline: { name: 'outer' } }),
          samples: '{"_index": "x", "_id": "7", "_source": {"n": 1.0}}\n{"n": 9007199254740993}',
        },
        {
          pipeline: `PUT _ingest/pipeline/p\n${json({ set: { field: 'p', value: '{{_ingest.pipeline}} {{_index}}' } })}`,
          samples: '{"a": 1}',
          format: 'lines',
          index: 'logs',
        },
        {
          pipeline: json({ drop: { if: "ctx.n == '0'" } }, { convert: { field: 'n', type: 'long' } }),
          samples: 'n;note\n0;a\n1;"b\nc"\nx;d\n',
          format: 'csv',
        },
        { pipeline: times, samples: 'Mar 4 10:01\r\n' },
        { pipeline: json({ csv: { field: 'message', target_fields: ['name', 'age'] } }), samples: 'name,age\nann,3' },
      ].map(ask),
    );
    const expected = saved.map(({ files }) => JSON.parse(files['samples.expected.json']));
    assert.equal(expected[0][0].all, '10:01 boom\n\tat a\n\tat b');
    assert.equal(saved[0].files['samples.log'], STACK_TRACE);
    assert.equal(expected[1][0].in, 'x/7');
    assert.match(saved[1].files['samples.expected.json'], /"n": 1\.0[\s\S]*9007199254740993/);
    assert.deepEqual(expected[2], [{ message: '{"a": 1}', p: 'p logs' }]);
    assert.deepEqual(expected[3].slice(0, 2), [null, { n: 1, note: 'b\nc' }]);
    assert.match(saved[3].notes[0], /1 of the 3 samples fail/);
    assert.match(saved[4].notes[0], /Not compared.*: @timestamp, a\.day, event\.ingested\.$/);

    const { code, stdout } = await runCommand(['test', ...saved.map(written)]);
    assert.equal(code, 0, stdout);
    assert.match(stdout, /6 passed/);
  });

  test("name the server's files that they need, and hold none of them", async () => {
    writeFileSync(join(filesFolder, 'hosts.csv'), 'host,owner\nweb,ann\ndb,secret\n');
    const saved = await ask({
      pipeline: json({ lookup: { field: 'host', file: 'hosts.csv' } }),
      samples: '{"host": "web"}',
    });
    assert.match(saved.notes[0], /hosts\.csv: add --files/);
    assert.doesNotMatch(JSON.stringify(saved), /secret/);
    assert.equal((await runCommand(['test', written(saved), '--files', filesFolder])).code, 0);
  });

  test('are refused, with the cause, where they could not pass', async () => {
    await server.request('PUT', '/_scripts/s', { script: { lang: 'painless', source: 'ctx.a = 1' } });
    const reason = async (pipeline, samples = 'a') => (await ask({ pipeline, samples })).error.reason;
    assert.match(await reason(json({ script: { id: 's' } })), /needs the stored script \[s\]/);
    assert.match(await reason(json({ grk: {} })), /^line 1 of the pipeline/);
    assert.match(await reason(json(), '{"a": 1}\n{'), /^line 2 of the samples/);
    assert.match(await reason(json({ pipeline: { name: '{{ IngestPipeline "a" }}' } })), /template syntax/);
    assert.match(await reason(json(), ''), /needs samples/);
    assert.match(await reason(json({ fail: { message: '{{_ingest.timestamp}}' } })), /changes with the clock/);
  });
});
