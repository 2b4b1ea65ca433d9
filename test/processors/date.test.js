import assert from 'node:assert/strict';
import { test } from 'node:test';
import { run } from '../support/pipelines.js';

const KEEP_REASON = [{ set: { field: '@timestamp', value: '{{{_ingest.on_failure_message}}}' } }];

/** The timestamp, or the reason that `on_failure` sees. */
function convert(value, format, options = {}, more = {}) {
  const date = { field: 'f', formats: [format].flat(), on_failure: KEEP_REASON, ...options };
  return run([{ date }], { f: value, ...more }).source['@timestamp'];
}

test('epoch formats', () => {
  assert.equal(convert(1234567890.9876, 'UNIX'), '2009-02-13T23:31:30.987Z');
  assert.equal(convert('-0.25', 'UNIX'), '1969-12-31T23:59:59.750Z');
  assert.equal(convert('1234567890987', 'UNIX_MS', { timezone: '-02' }), '2009-02-13T21:31:30.987-02:00');
  assert.equal(convert('@40000000499602dc1dcd6500', 'TAI64N'), '2009-02-13T23:31:30.500Z');
  assert.equal(convert('-1.25', 'epoch_second', { output_format: 'epoch_millis' }), '-1250');
});

test('clock changes: a gap moves forward, and an overlap is the earlier time', () => {
  assert.equal(convert('2025-03-30T02:15', 'ISO8601', { timezone: 'Europe/Oslo' }), '2025-03-30T03:15:00.000+02:00');
  assert.equal(convert('2025-10-26T02:15', 'ISO8601', { timezone: 'Europe/Oslo' }), '2025-10-26T02:15:00.000+02:00');
});

test('a missing year is the year at parse time', (context) => {
  for (const year of [2031, 2032]) {
    context.mock.method(Date, 'now', () => Date.UTC(year, 5));
    assert.equal(convert('Aug  7 06:05:04', 'MMM ppd HH:mm:ss'), `${year}-08-07T06:05:04.000Z`);
  }
});

test('the time zone and the locale may come from the document', () => {
  const options = { timezone: '{{zone}}', locale: '{{language}}' };
  const inFrench = (zone, language) => convert('14 juillet 2025', 'd MMMM yyyy', options, { zone, language });
  assert.equal(inFrench('Europe/Paris', 'fr_FR'), '2025-07-14T00:00:00.000+02:00');
  assert.equal(inFrench('Mars/Olympus', 'fr'), 'Unknown time-zone ID: Mars/Olympus');
  assert.equal(inFrench('', 'fr'), 'Invalid ID for ZoneOffset, invalid format: ');
  assert.equal(inFrench('UTC', 'xx'), 'Unknown language: xx');
});

test("the reason is the first format's", () => {
  assert.equal(convert('soon', ['ISO8601', 'UNIX']), 'Could not fully parse datetime');
  assert.equal(convert('soon', ['UNIX', 'ISO8601']), 'For input string: "soon"');
  assert.equal(convert('2025/01', 'yyyy-MM'), "Text '2025/01' could not be parsed at index 4");
  assert.equal(convert('2025-01x', 'yyyy-MM'), "Text '2025-01x' could not be parsed, unparsed text found at index 7");
  assert.equal(convert('2025-06-31', 'yyyy-MM-dd'), "Invalid date 'JUNE 31'");
  assert.equal(convert('2025 25', 'yyyy HH'), 'Invalid value for HourOfDay (valid values 0 - 23): 25');
  assert.equal(convert('soon', 'yyyy||MM'), 'Failed to parse with all enclosed parsers');
  assert.equal(convert(null, 'UNIX_MS'), 'Cannot parse null string');
  assert.equal(convert('', 'yyyy'), 'cannot parse empty datetime');
});

test('a pattern that is not valid leaves the others their turn', () => {
  assert.equal(convert('2025', ['bb', 'yyyy']), '2025-01-01T00:00:00.000Z');
  assert.equal(convert('2025', 'bb'), 'Unknown pattern letter: b');
});

test('what is refused when the pipeline is stored', () => {
  const reasonFor = (processor) => run([processor]).refused.reason;
  const indexName = (options) => ({ date_index_name: { field: 'f', date_rounding: 'd', ...options } });
  assert.equal(reasonFor({ date: { field: 'f', formats: ['UNIX'], output_format: 'b' } }), 'invalid output format [b]');
  assert.equal(reasonFor(indexName({ timezone: 'Nowhere' })), 'Unknown time-zone ID: Nowhere');
  assert.equal(reasonFor(indexName({ locale: 'en_US' })), 'Invalid language tag specified: en_US');
});

test('date_index_name uses the last format that fits', () => {
  const options = { field: 'f', date_rounding: 'd', date_formats: ['dd/MM/yyyy', 'MM/dd/yyyy', 'UNIX'] };
  assert.equal(
    run([{ date_index_name: options }], { f: '01/02/2025' }).metadata._index,
    '<{2025-01-02||/d{yyyy-MM-dd|UTC}}>',
  );
  assert.equal(run([{ date_index_name: options }], { f: null }).error.reason, 'unable to parse date [null]');
});

test('the ingest timestamp has nine digits, in a template as in a document', (context) => {
  context.mock.method(Date, 'now', () => Date.UTC(2025, 0, 2, 3, 4));
  const { source } = run([
    { set: { field: 'text', value: '{{_ingest.timestamp}}' } },
    { set: { field: 'copy', copy_from: '_ingest.timestamp' } },
  ]);
  assert.match(source.text, /^2025-01-02T03:04:00\.000\d{6}Z$/);
  assert.equal(source.copy, source.text);
});

test('dates that scripts leave in a document', () => {
  const source = `def time = ZonedDateTime.parse('2024-03-05T07:08:09.12+01:00[Europe/Berlin]');
    ctx.all = [time, time.toInstant(), time.toLocalDateTime(), time.toLocalDate(), time.toLocalTime(), Date.from(time.toInstant()), time.month]`;
  assert.deepEqual(run([{ script: { source } }]).source.all, [
    '2024-03-05T07:08:09.120+01:00',
    '2024-03-05T06:08:09.120Z',
    '2024-03-05T07:08:09.120Z',
    '2024-03-05',
    '07:08:09.120',
    '2024-03-05T06:08:09.120Z',
    'MARCH',
  ]);
});
