/** Dates and times. */
import { either, re, spaced, type Topic } from './notation.js';

/** English and German, whole or in three letters. */
const MONTHS = [
  '[Jj]an(?:uary?)?',
  '[Ff]eb(?:ruary?)?',
  '[Mm][aä]?r(?:ch|z)?',
  '[Aa]pr(?:il)?',
  '[Mm]a[yi]?',
  '[Jj]un[ei]?',
  '[Jj]ul[yi]?',
  '[Aa]ug(?:ust)?',
  '[Ss]ep(?:tember)?',
  '[Oo][ck]?t(?:ober)?',
  '[Nn]ov(?:ember)?',
  '[Dd]e[cz](?:ember)?',
];
const DAYS = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];

export const YEAR_FIRST = '%{YEAR}-%{MONTHNUM}-%{MONTHDAY}';
export const DAY_FIRST = '%{MONTHDAY}-%{MONTH}-%{YEAR}';
export const CLOCK = '%{HOUR}:%{MINUTE}:%{SECOND}';

const iso8601 = (hour: string) => `${YEAR_FIRST}[T ]${hour}:?%{MINUTE}(?::?%{SECOND})?%{ISO8601_TIMEZONE}?`;

export const dates: Topic = {
  both: {
    YEAR: re`\d\d(?:\d\d)?`,
    MONTH: re`\b${either(...MONTHS)}\b`,
    MONTHNUM: '0?[1-9]|1[0-2]',
    MONTHNUM2: '0[1-9]|1[0-2]',
    MONTHDAY: re`0[1-9]|[12]\d|3[01]|[1-9]`,
    DAY: either(...DAYS.map((day) => `${day.slice(0, 3)}(?:${day.slice(3)})?`)),
    HOUR: re`2[0-3]|[01]?\d`,
    MINUTE: re`[0-5]\d`,
    SECOND: re`(?:[0-5]?\d|60)(?:[.,:]\d+)?`,
    TIME: re`${CLOCK}(?!\d)`,
    TZ: '[ACEMP][DS]T|UTC',
    ISO8601_TIMEZONE: 'Z|[-+]%{HOUR}:?%{MINUTE}',

    DATE_US: '%{MONTHNUM}[-/]%{MONTHDAY}[-/]%{YEAR}',
    DATE_EU: '%{MONTHDAY}[-./]%{MONTHNUM}[-./]%{YEAR}',
    DATE_YMD: '%{YEAR}[-./]%{MONTHNUM}[-./]%{MONTHDAY}',
    DATE: '%{DATE_US}|%{DATE_EU}',
    DATESTAMP: '%{DATE}[- ]%{TIME}',
    TIMESTAMP_YMD: '%{DATE_YMD}[- ]%{TIME}',
    DATESTAMP_RFC822: spaced('%{DAY} %{MONTH} %{MONTHDAY} %{YEAR}', '%{TIME} %{TZ}'),
    DATESTAMP_RFC2822: spaced('%{DAY}, %{MONTHDAY} %{MONTH} %{YEAR}', '%{TIME} %{ISO8601_TIMEZONE}'),
    DATESTAMP_OTHER: spaced('%{DAY} %{MONTH} %{MONTHDAY}', '%{TIME} %{TZ}', '%{YEAR}'),
    DATESTAMP_EVENTLOG: '%{YEAR}%{MONTHNUM2}%{MONTHDAY}%{HOUR}%{MINUTE}%{SECOND}',
    SYSLOGTIMESTAMP: '%{MONTH} +%{MONTHDAY} %{TIME}',
    HTTPDATE: '%{MONTHDAY}/%{MONTH}/%{YEAR}:%{TIME} %{INT}',
  },
  legacy: {
    ISO8601_HOUR: re`[01]\d|2[0-3]`,
    ISO8601_SECOND: '%{SECOND}|60',
    TIMESTAMP_ISO8601: iso8601('%{ISO8601_HOUR}'),
  },
  v1: {
    ISO8601_SECOND: '%{SECOND}',
    TIMESTAMP_ISO8601: iso8601('%{HOUR}'),
  },
};
