import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { readRecords } from '#src/cli/input/read-records.js';
import { userPattern } from '#src/workbench/records/line-pattern.js';
import { parseRecord } from '#src/workbench/records/records.js';

async function read(content, { path = 'input', chunkSize = 65_536, ...options } = {}) {
  const bytes = Buffer.from(content);
  async function* chunks() {
    for (let at = 0; at < bytes.length; at += chunkSize) yield bytes.subarray(at, at + chunkSize);
  }
  const records = [];
  for await (const batch of readRecords(path, chunks(), options)) records.push(...batch);
  return records;
}
const numbered = async (...args) => (await read(...args)).map(({ line, text }) => [line, text]);
const utf16 = (text) => Buffer.from(text, 'utf16le');

test('a file reads the same however it was saved, and wherever its chunks end', async () => {
  const line = fc.string({ unit: fc.constantFrom('a', ' ', 'é', '€', '😀', '\t') }).map((text) => `at ${text}`);
  const encode = fc.constantFrom(
    (text) => Buffer.from(text),
    (text) => Buffer.from(`\uFEFF${text}`),
    (text) => utf16(`\uFEFF${text}`),
    (text) => utf16(`\uFEFF${text}`).swap16(),
    (text) => utf16(text),
    (text) => gzipSync(utf16(`\uFEFF${text}`)),
  );
  const ending = fc.constantFrom('\n', '\r\n', '\n\n', '\r\n \r\n');
  const property = fc.asyncProperty(
    fc.array(line, { minLength: 1 }),
    encode,
    ending,
    fc.integer({ min: 1, max: 40 }),
    async (lines, toBytes, end, chunkSize) => {
      const records = await read(toBytes(lines.join(end)), { chunkSize });
      assert.deepEqual(
        records.map(({ text }) => text),
        lines,
      );
    },
  );
  await fc.assert(property, { seed: 9, numRuns: 150 });
});

test('a carriage return ends lines only in a file that has no line feeds', async () => {
  assert.deepEqual(await numbered('one\rtwo\r'), [
    [1, 'one'],
    [2, 'two'],
  ]);
  assert.deepEqual(await numbered('one\rtwo\n'), [[1, 'one\rtwo']]);
});

test('a legacy code page fails only its own lines, until it is named', async () => {
  const bytes = Buffer.from('plain\n\x80 caf\xe9\nplain', 'latin1');
  const records = await read(bytes);
  assert.deepEqual(
    records.map(({ text }) => text),
    ['plain', undefined, 'plain'],
  );
  assert.throws(() => parseRecord(records[1]), { message: /--encoding windows-1252/ });
  assert.equal((await read(bytes, { encoding: 'windows-1252' }))[1].text, '€ café');
});

test('damaged and foreign archives are named', async () => {
  await assert.rejects(read(gzipSync('a\n'.repeat(100)).subarray(0, 20)), /gzip data is damaged or cut short/);
  await assert.rejects(read('PK\x03\x04rest'), /a zip archive/);
});

test('multiline joins up to the next first line, and keeps blank lines only inside', async () => {
  const records = await numbered('stray\n[1] a\n  at b\n\n  at c\n\n[2] d', {
    multiline: userPattern('\\A\\[[[:digit:]]'),
  });
  assert.deepEqual(records, [
    [1, 'stray'],
    [2, '[1] a\n  at b\n\n  at c'],
    [7, '[2] d'],
  ]);
});

test('the format follows the name, or else the first line', async () => {
  const formatOf = async (content, path) => (await read(content, { path }))[0].format;
  assert.equal(await formatOf('{"a":1}', 'stdin'), 'json');
  assert.equal(await formatOf('{"a":1}', 'app.log.2.gz'), 'lines');
  assert.equal(await formatOf('[2026-01-01] started', 'stdin'), 'lines');
  assert.equal(await formatOf('oops', 'a.ndjson'), 'json');
});

test('indented JSON and lists of documents are cut at each object', async () => {
  const records = await numbered('[\n {\n  "a": "}\\""\n }, {"b": {}},\n 7\n]');
  assert.deepEqual(records, [
    [2, '{\n  "a": "}\\""\n }'],
    [4, '{"b": {}}'],
    [5, '7'],
  ]);
});

test('comments may stand around indented JSON', async () => {
  assert.deepEqual(await numbered('// {\n{\n"a": "//" // }\n}', { path: 'a.json' }), [[2, '{\n"a": "//" // }\n}']]);
});

test('a broken line of NDJSON spoils no other', async () => {
  const [broken, whole] = await read('{"a": "cut\n{"_id": "7", "_source": {"a": 1}}');
  assert.throws(() => parseRecord(broken), { message: /not valid JSON/ });
  assert.deepEqual(parseRecord(whole, 'logs'), {
    source: { a: 1 },
    metadata: { _index: 'logs', _id: '7', _routing: undefined },
  });
});
