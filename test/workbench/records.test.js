import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { linePattern } from '#src/workbench/records/line-pattern.js';
import { cutRecords, parseRecord } from '#src/workbench/records/records.js';

/** Each record's source, or why it has none, and then the warnings. */
function read(text, path, options = {}) {
  const warnings = [];
  const warn = (line, message) => warnings.push(`warning ${line}: ${message}`);
  const results = cutRecords(text, { ...options, warn }, path).map((record) => {
    try {
      return parseRecord(record).source;
    } catch ({ message }) {
      return `${record.line}: ${message}`;
    }
  });
  return [...results, ...warnings];
}
const reading = (type, options) => ({ processors: [{ type, options: { field: 'message', ...options } }] });

test('a table gives its cells back, whatever separates them and whatever they hold', () => {
  const cell = fc.string({ unit: fc.constantFrom(...'a é",;\t|\n') }).map((text) => `x${text}x`);
  const table = fc.array(fc.tuple(cell, cell, cell), { minLength: 1 });
  const property = fc.property(
    table,
    fc.constantFrom(...',;\t|'),
    fc.constantFrom('\n', '\r\n'),
    (rows, separator, end) => {
      const quoted = (text) =>
        text.includes(separator) || /["\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
      const text = [['a', 'b', 'c'], ...rows].map((row) => row.map(quoted).join(separator) + end).join('');
      assert.deepEqual(
        read(text, 'a.csv'),
        rows.map(([a, b, c]) => ({ a, b, c })),
      );
    },
  );
  fc.assert(property, { seed: 4, numRuns: 200 });
});

test('what spreadsheets put around a table is no document', () => {
  assert.deepEqual(read('sep=;\na;b,c\n;\n1;2,5\na;b,c\n3;', 'a.csv'), [{ a: '1', 'b,c': '2,5' }, { a: '3' }]);
  assert.deepEqual(read('Sales, March\n\na;b;c\n1;2;3', 'a.csv'), [
    { a: '1', b: '2', c: '3' },
    'warning 1: this stands above the header, and is passed over',
  ]);
});

test('a table that does not add up says so, and loses no cell unsaid', () => {
  assert.match(read('a,b\n1,2,3', 'a.csv')[0], /^2: this row has 3 cells, but the header names 2/);
  assert.match(read('a,b\n1,"2\n3,4', 'a.csv')[0], /^2: a quote opens here and is never closed/);
  assert.match(read('1,2\n3,4', 'a.csv')[1], /taken for the header, but looks like data/);
  assert.match(read('Who,,Sum\nname,city,amount', 'a.csv')[1], /does not name every column/);
  assert.match(read('a,b\nx,1\nTotal,1', 'a.csv')[2], /^warning 3: this looks like a row of totals/);
  assert.match(read('a,b\n1,2\n3', 'a.csv')[2], /^warning 3: this row has fewer cells/);
  assert.deepEqual(read('a,a,\n1,2,3', 'a.csv')[0], { a: '1', a_2: '2', column_3: '3' });
});

test('a pipeline that reads `message` gets whole rows, and the first too if that is no header', () => {
  const csv = reading('csv', { target_fields: ['user.name', 'city'] });
  assert.deepEqual(read('Name,City\nAda,"Lon\ndon"', 'a.csv', csv), [{ message: 'Ada,"Lon\ndon"' }]);
  assert.deepEqual(read('Ada,London\nBo,Oslo', 'a.csv', csv), [{ message: 'Ada,London' }, { message: 'Bo,Oslo' }]);
  assert.deepEqual(read('name,city\nAda,London', 'stdin', csv), [{ message: 'Ada,London' }]);
  assert.match(read('who,age\nAda,36', 'a.csv', csv)[1], /^warning 1: this row is taken for the header/);
  assert.match(read('name;city\nAda;London', 'a.csv', csv)[0], /separated by ";", but the \[separator\]/);
  assert.deepEqual(read('id,message\n1,hi', 'a.csv', reading('grok')), [{ id: '1', message: 'hi' }]);
});

test('a bulk file gives its documents, with their ids', () => {
  const bulk =
    'POST _bulk\n{"create":{"_index":"a","_id":"7"}}\n{"index":{}}\n{"delete":{"_id":"8"}}\n{"update":{}}\n{"doc":{}}\n{"index":{}}';
  assert.deepEqual(read(bulk, 'stdin'), [
    { index: {} },
    '4: a [delete] action holds no document',
    '6: an [update] action holds a change, not a whole document',
    '7: no document follows this _bulk action',
  ]);
  assert.deepEqual(parseRecord(cutRecords(bulk)[0]).metadata, { _index: 'a', _id: '7', _routing: undefined });
  assert.deepEqual(read('{"index":{"pages":3}}', 'a.ndjson'), [{ index: { pages: 3 } }]);
});

test('a search reply gives its hits, each with its line', () => {
  const reply = JSON.stringify({ took: 1, hits: { hits: [{ _id: '1', _source: { a: 1 } }, { _id: '2' }] } }, null, 1);
  assert.deepEqual(read(reply, 'a.json'), [{ a: 1 }, '11: this search hit has no [_source]']);
  assert.deepEqual(read('{"page":"/","hits":{"hits":[]}}', 'a.json'), [{ page: '/', hits: { hits: [] } }]);
});

test('a multiline pattern may be a grok, and one that matches late or never is reported', () => {
  const by = (pattern) => read('7 a\n b\n8 c', 'a.log', { multiline: linePattern(pattern) });
  assert.deepEqual(by('^%{INT} '), [{ message: '7 a\n b' }, { message: '8 c' }]);
  assert.match(by('^x')[0], /^1: the multiline pattern matches none of the 3 lines/);
  assert.match(by('^\\s')[2], /^warning 1: the multiline pattern first matches on line 2/);
  assert.throws(() => linePattern('%{NO_SUCH}'), { message: /Unable to find pattern/ });
});
