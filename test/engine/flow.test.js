import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { locationOf } from '#src/engine/compile-processor.js';
import { describeStep, simulate } from '#src/engine/simulate.js';
import { engineWith, run } from '../support/pipelines.js';

const note = (value) => ({ append: { field: 'log', value } });
const fail = (options) => ({ fail: { message: 'boom', ...options } });
const call = (name, options) => ({ pipeline: { name, ...options } });
const BLAME = note(
  '{{_ingest.on_failure_pipeline}}/{{_ingest.on_failure_processor_type}}/{{_ingest.on_failure_processor_tag}}/{{_ingest.on_failure_message}}',
);
const logOf = (...parts) => run(...parts).source.log;

describe('failures', () => {
  test("a processor's handlers see the failure, and the pipeline goes on without it", () => {
    assert.deepEqual(logOf([fail({ tag: 't', on_failure: [BLAME] }), BLAME]), ['test/fail/t/boom', '///']);
  });

  test("a pipeline's handlers run in place of the rest, and blame the innermost processor", () => {
    const pipelines = { inner: { processors: [fail()] } };
    assert.deepEqual(logOf({ processors: [call('inner'), note('never')], on_failure: [BLAME] }, {}, { pipelines }), [
      'inner/fail//boom',
    ]);
  });

  test('ignore_failure wins over on_failure', () => {
    assert.deepEqual(logOf([fail({ ignore_failure: true, on_failure: [note('never')] }), note('on')]), ['on']);
  });

  test('a processor with a condition is blamed as "conditional"', () => {
    assert.deepEqual(logOf({ processors: [fail({ if: 'true' })], on_failure: [BLAME] }), ['test/conditional//boom']);
  });

  test("a condition's failure is not its processor's to ignore", () => {
    assert.equal(run([fail({ if: 'ctx.a.b == 1', ignore_failure: true })]).error.type, 'script_exception');
  });

  test('on_success runs after a success only', () => {
    const onSuccess = { ignore_failure: true, on_success: [note('yes')] };
    assert.deepEqual(logOf([fail(onSuccess), { set: { field: 'a', value: 1, ...onSuccess } }]), ['yes']);
  });
});

describe('leaving early', () => {
  const outer = [call('inner'), note('outer')];
  const inner = (processor) => ({ pipelines: { inner: { processors: [note('inner'), processor, note('never')] } } });

  test('terminate and return end one pipeline', () => {
    for (const type of ['terminate', 'return'])
      assert.deepEqual(logOf(outer, {}, inner({ [type]: {} })), ['inner', 'outer']);
  });

  test('reroute and drop end them all', () => {
    assert.deepEqual(logOf(outer, {}, inner({ reroute: { destination: 'b' } })), ['inner']);
    assert.equal(run(outer, {}, inner({ drop: {} })).source, null);
  });

  test('cycles and deep nesting fail the document', () => {
    assert.equal(run(outer, {}, inner(call('inner'))).error.reason, 'Cycle detected for pipeline: inner');
    assert.match(
      run(outer, {}, { ...inner(note('x')), limits: { maxPipelineDepth: 1 } }).error.reason,
      /Too many nested pipelines/,
    );
  });
});

describe('the time limit', () => {
  const runaway = (options) => ({ gsub: { field: 'text', pattern: '(a+)+b', replacement: '', ...options } });
  const hard = { text: 'a'.repeat(64) };
  const limits = { stepMillis: 200 };

  test('fails a runaway processor through its on_failure, with earlier steps done once', () => {
    assert.deepEqual(logOf([note('before'), runaway({ on_failure: [BLAME] })], hard, { limits }), [
      'before',
      'test/gsub//processor [gsub] ran past its time limit of [200ms]',
    ]);
  });

  test('leaves the other documents alone', () => {
    const engine = engineWith({ limits });
    const inputs = [{ text: 'ab' }, hard, { text: 'aab!' }].map((source) => ({ source, metadata: {} }));
    const results = simulate(engine, engine.compile('p', { processors: [runaway()] }), inputs);
    assert.deepEqual(
      results.map(({ documents }) => documents[0]?.ctx.text),
      ['', undefined, '!'],
    );
  });
});

describe('refusals', () => {
  for (const [pipeline, reason] of [
    [[{ renme: {} }], 'No processor type exists with name [renme]; did you mean [rename]?'],
    [[{ quantum: {} }], 'No processor type exists with name [quantum]'],
    [
      [{ remove: { field: 'a', ignore_mising: true } }],
      "processor [remove] doesn't support one or more provided configuration parameters [ignore_mising]; did you mean [ignore_missing]?",
    ],
    [
      [{ lowercase: { feild: 'a' } }],
      '[field] required property is missing; [feild] is unknown; did you mean [field]?',
    ],
    [[{ lowercase: { field: 1 } }], "[field] property isn't a string, but of type [java.lang.Integer]"],
    [[fail({ on_failure: [] })], '[on_failure] processors list cannot be empty'],
    [[{ drop: null }], "property isn't a map, but null"],
    [{}, '[processors] required property is missing'],
    [{ processors: [], on_failure: [] }, 'pipeline [test] cannot have an empty on_failure option defined'],
  ]) {
    test(reason, () => assert.equal(run(pipeline).refused.reason, reason));
  }

  test('tell where the fault is', () => {
    assert.throws(
      () => engineWith().compile('p', { processors: [note(1), fail({ on_failure: [{ remove: { field: 1 } }] })] }),
      (refusal) => locationOf(refusal).join('.') === 'processors.1.fail.on_failure.0.remove.field',
    );
  });

  test('options may be a list of one-key maps', () => {
    assert.deepEqual(run([{ set: [{ field: 'a' }, { value: 1 }] }]).source, { a: 1 });
  });
});

test('a trace lists each step with the document after it', () => {
  const engine = engineWith({ pipelines: { inner: { processors: [note('inner')] } } });
  const processors = [note('first'), { drop: { if: 'false' } }, fail({ ignore_failure: true }), call('inner'), fail()];
  const [{ steps }] = simulate(engine, engine.compile('p', { processors }), [{ source: {}, metadata: {} }], {
    trace: true,
  });
  assert.deepEqual(
    steps.map(describeStep).map(({ processor_type, status, doc }) => [processor_type, status, doc?._source.log.join()]),
    [
      ['append', 'success', 'first'],
      ['drop', 'skipped', undefined],
      ['fail', 'error_ignored', 'first'],
      ['pipeline', 'success', undefined],
      ['append', 'success', 'first,inner'],
      ['fail', 'error', undefined],
    ],
  );
});
