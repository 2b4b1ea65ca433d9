// The expected values are JDK 25's.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { apply } from '../support/one-processor.js';
import { run } from '../support/pipelines.js';

for (const [locale, format, text, expected] of [
  ['en-GB', 'd MMM yyyy HH:mm z', '1 Jun 2024 12:00 BST', '2024-06-01T11:00:00.000Z'],
  ['en-GB', 'd MMM yyyy HH:mm z', '1 Jun 2024 12:00 EDT', undefined],
  ['en', 'd MMM yyyy HH:mm z', '1 Jun 2024 12:00 EDT', '2024-06-01T16:00:00.000Z'],
  ['de-AT', 'd. MMMM yyyy HH:mm z', '1. Jänner 2024 12:00 MEZ', '2024-01-01T11:00:00.000Z'],
  ['de', 'yyyy-MM-dd HH:mm zzzz', '2024-06-01 12:00 Mitteleuropäische Sommerzeit', '2024-06-01T10:00:00.000Z'],
  ['ja', 'yyyy-MM-dd ah:mm z', '2024-06-01 午後3:00 JST', '2024-06-01T06:00:00.000Z'],
  ['ROOT', 'yyyy-MM-dd HH:mm z', '2024-06-01 12:00 PDT', undefined],
  ['ROOT', 'yyyy-MM-dd HH:mm z', '2024-06-01 12:00 Asia/Tokyo', '2024-06-01T03:00:00.000Z'],
  ['pl', 'LLLL yyyy', 'czerwiec 2024', '2024-06-01T00:00:00.000Z'],
  ['pl', 'MMMM yyyy', 'czerwiec 2024', undefined],
  ['fr-JP', 'EEEE d MMM yyyy', 'samedi 1 juin 2024', '2024-06-01T00:00:00.000Z'],
  ['en', 'ISO8601', '-0001-02-03T04:05Z', '0002-02-03T04:05:00.000Z'],
]) {
  test(`${text} in ${locale}`, () =>
    assert.equal(apply('date', { locale, formats: [format] }, text).source?.['@timestamp'], expected));
}

for (const [formatter, locale, expected] of [
  ['ofLocalizedDate(FormatStyle.FULL)', 'fr', 'samedi 1 juin 2024'],
  ['ofLocalizedDateTime(FormatStyle.SHORT)', 'de', '01.06.24, 15:04'],
  ["ofPattern('a QQQQ')", 'zh-TW', '下午 第2季'],
  ["ofPattern('z')", 'de', 'MESZ'],
  ["ofPattern('z')", 'und', 'GMT+02:00'],
]) {
  test(`${formatter} prints in ${locale}`, () => {
    const script = `ctx.text = ZonedDateTime.parse('2024-06-01T15:04+02:00[Europe/Berlin]')
      .format(DateTimeFormatter.${formatter}.withLocale(Locale.forLanguageTag('${locale}')))`;
    assert.equal(run([{ script }]).source.text, expected);
  });
}
