import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { cpuMillis } from '#src/engine/cpu-clock.js';
import { resultWithinLimit } from '#src/engine/time-limit.js';
import { runWithin } from '#src/engine/timer.js';
import { parseJson, parseJsonNatively } from '#src/java/json-parse.js';
import { lazyLibrary } from '#src/java/set-up.js';
import { watchContent } from '#src/processors/watched-content.js';
import { editableFile } from '../support/one-processor.js';
import { run } from '../support/pipelines.js';
import { temporaryFolder } from '../support/server.js';

const limits = { stepMillis: 50 };
const RUNAWAY = { field: 'text', pattern: '(a+)+b', replacement: '' };
const BAIT = { text: `${'a'.repeat(64)}!` };

const sleep = (millis) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, millis);

const outcomeOf = (step) => resultWithinLimit('the step', limits.stepMillis, step);

test('time without a core does not count against a step', () => {
  assert.equal(
    outcomeOf(() => sleep(4 * limits.stepMillis)),
    'timed-out',
  );
});

test('a step that is cut short leaves nothing half done in the document', () => {
  const script = { source: 'ctx.isHalfDone = true; ctx.found = ctx.text =~ /(a+)+\\1$/', ignore_failure: true };
  assert.deepEqual(run([{ script }], BAIT, { limits }).source, BAIT);
});

test('a document whose steps keep running away fails as a whole, although each failure is ignored', () => {
  const processors = Array(12).fill({ gsub: { ...RUNAWAY, ignore_failure: true } });
  const { error } = run(processors, BAIT, { limits: { stepMillis: 20 } });
  assert.equal(error.reason, 'the document ran past its time limit of [200ms]');
});

test("writing a script's result counts towards the limit", () => {
  const source = 'def list = []; for (int i = 0; i < 40; i++) list = [list, list]; ctx.list = list';
  const { error } = run([{ script: { source } }], {}, { limits });
  assert.equal(error.reason, "writing the document's result ran past its time limit of [50ms]");
});

test('a library whose loading is cut short is loaded again, whole', () => {
  const file = join(temporaryFolder(), 'slow.cjs');
  writeFileSync(file, `exports.first = 1; (${sleep})(300); exports.last = 2;`);
  const library = lazyLibrary(file);
  assert.notEqual(runWithin(100, library), undefined);
  assert.deepEqual(library(), { first: 1, last: 2 });
});

test('a file that takes longer to read than the limit is read, and no document is blamed', () => {
  const { resources } = editableFile('large');
  const parse = (bytes) => {
    for (const end = cpuMillis() + 4 * limits.stepMillis; cpuMillis() < end; );
    return String(bytes);
  };
  const file = watchContent(resources, { folder: 'files', name: 'f', reading: 'text', parse });
  assert.equal(
    outcomeOf(() => file.current()),
    'large',
  );
});

test('JSON that may not fit in memory is left to the reader that can be stopped', () => {
  const text = JSON.stringify(Array(400_000).fill({}));
  assert.ok(parseJsonNatively(text, {}) === undefined);
  assert.equal(parseJson(text).length, 400_000);
});
