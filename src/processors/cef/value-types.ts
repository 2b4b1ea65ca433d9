import { illegalArgument, JavaException } from '../../java/exception.js';
import { Locale } from '../../java/locale.js';
import { formatIp, notAnIp, parseIp } from '../../java/net/ip-address.js';
import { parseDouble, parseInt32, parseLong } from '../../java/number-parse.js';
import { boxDouble, boxLong } from '../../java/numbers.js';
import { caught } from '../../java/time/errors.js';
import type { DateTimeFormatter } from '../../java/time/format/formatter.js';
import { ofPattern } from '../../java/time/format/pattern.js';
import { Instant } from '../../java/time/instant.js';
import type { ZoneId } from '../../java/time/zone.js';
import { ZonedDateTime } from '../../java/time/zoned.js';
import type { Value } from '../../java/values.js';

export type ValueType = (text: string, zone: ZoneId) => Value | JavaException;

export const text: ValueType = (written) => written;

export const integer: ValueType = (written) => parseInt32(written);

export const long: ValueType = (written) => {
  const number = parseLong(written);
  return number instanceof JavaException ? number : boxLong(number);
};

export const double: ValueType = (written) => {
  const number = parseDouble(written);
  return number instanceof JavaException ? number : boxDouble(number);
};

export const ip: ValueType = (written) => {
  const address = parseIp(written);
  return address === undefined
    ? illegalArgument('Invalid IP address format', { cause: notAnIp(written) })
    : formatIp(address);
};

const BARE_MAC = /^[\da-f]{12}(?:[\da-f]{4})?$/i;
const SEPARATED_MAC = /^(?:(?:\w\w[:|-]){5}(?:\w\w[:|-]\w\w[:|-])?\w\w|(?:\w{4}\.){2,3}\w{4})$/;

export const mac: ValueType = (written) => {
  if (BARE_MAC.test(written)) return written.replace(/..(?!$)/g, '$&:');
  const isValid = SEPARATED_MAC.test(written) && BARE_MAC.test(written.replace(/\W/g, ''));
  return isValid ? written : illegalArgument('Invalid MAC address format');
};

/** The length of `Jan 01 `, after which the year may come. */
const YEAR_AT = 7;
let formatter: DateTimeFormatter | undefined;

export const timestamp: ValueType = (written, zone) => {
  const millis = parseLong(written);
  if (!(millis instanceof JavaException)) return ZonedDateTime.ofInstant(Instant.ofEpochMilli(millis), zone);
  const hasYear = written[YEAR_AT + 2] !== ':';
  const dated = hasYear
    ? written
    : `${written.slice(0, YEAR_AT)}${new Date(Date.now()).getUTCFullYear()} ${written.slice(YEAR_AT)}`;
  const time = caught(() => {
    formatter ??= ofPattern('MMM dd yyyy HH:mm:ss[.SSS][ zzz]', Locale.ROOT);
    // Elasticsearch ignores the zone of a time that has no year.
    return formatter.parse(dated, (parsed) =>
      ZonedDateTime.ofLocal(parsed.epochDay, parsed.nanoOfDay, (hasYear && parsed.zone) || zone),
    );
  });
  return time instanceof JavaException
    ? illegalArgument(`Value is not a valid timestamp: ${written}`)
    : ZonedDateTime.ofInstant(time, zone);
};
