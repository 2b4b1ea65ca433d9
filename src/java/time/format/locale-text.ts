/** The names of months, days and so on. American English and the root locale are here, so that most users never load the rest. */

import { BoundedCache } from '../../bounded-cache.js';
import type { JavaEnum } from '../../enum.js';
import type { Locale } from '../../locale.js';
import { AMPM_OF_DAY, DAY_OF_WEEK, ERA, MONTH_NAMES, MONTH_OF_YEAR, type TemporalField } from '../fields.js';
import { luxon } from '../luxon.js';
import { DAY_NAMES, QUARTER_OF_YEAR, SUNDAY_WEEKS, WeekFields } from '../week-fields.js';
import { localePart, type NamedField } from './locale-table.js';

const WIDTHS = ['long', 'short', 'narrow'] as const;

type NamesByWidth = Record<(typeof WIDTHS)[number], readonly string[]>;

function abbreviated(long: readonly string[]): NamesByWidth {
  return { long, short: long.map((name) => name.slice(0, 3)), narrow: long.map((name) => name[0]) };
}

const ENGLISH = new Map<TemporalField, NamesByWidth>([
  [MONTH_OF_YEAR, abbreviated(MONTH_NAMES)],
  [DAY_OF_WEEK, abbreviated(DAY_NAMES)],
  [AMPM_OF_DAY, { long: ['AM', 'PM'], short: ['AM', 'PM'], narrow: ['a', 'p'] }],
  [ERA, { long: ['Before Christ', 'Anno Domini'], short: ['BC', 'AD'], narrow: ['B', 'A'] }],
  [
    QUARTER_OF_YEAR,
    {
      long: ['1st quarter', '2nd quarter', '3rd quarter', '4th quarter'],
      short: ['Q1', 'Q2', 'Q3', 'Q4'],
      narrow: ['1', '2', '3', '4'],
    },
  ],
]);

function rootNames(field: TemporalField, width: keyof NamesByWidth, english: NamesByWidth): readonly string[] {
  if (field === ERA) return ['BCE', 'CE'];
  if (width !== 'narrow' || field === AMPM_OF_DAY) return english.short;
  return field === MONTH_OF_YEAR ? english.short.map((_, index) => String(index + 1)) : english.narrow;
}

/** The tag for Intl, or `undefined` for a language that it does not know, which Java treats as the root locale. */
export function intlTagOf({ language, script, country }: Locale): string | undefined {
  const tag = [language, script, country].filter((part) => part !== '').join('-');
  if (!/^[a-z]{2,3}(-[A-Z][a-z]{3})?(-[A-Z]{2}|-\d{3})?$/.test(tag)) return undefined;
  return Intl.DateTimeFormat.supportedLocalesOf(tag)[0];
}

export function isAmerican({ language, country }: Locale): boolean {
  return language === 'en' && (country === '' || country === 'US');
}

/** In the order of the field's values, or `undefined` for a field that has only numbers. */
export function namesOf(field: TemporalField, style: JavaEnum, locale: Locale): readonly string[] | undefined {
  const english = ENGLISH.get(field);
  if (english === undefined) return undefined;
  const width = WIDTHS[style.ordinal >> 1];
  if (isAmerican(locale)) return english[width];
  if (locale.language === '') return rootNames(field, width, english);
  return localePart(locale, String(field) as NamedField)[style.ordinal];
}

const regionalWeeks = new BoundedCache(64, (country: string) => {
  const { Info } = luxon();
  const options = { locale: `und-${country}` };
  return WeekFields.of(Info.getStartOfWeek(options), Info.getMinimumDaysInFirstWeek(options));
});

/** The country alone decides; without one, Java counts weeks as the United States do. */
export function weeksOf({ country }: Locale): WeekFields {
  return country === '' || country === 'US' || !/^([A-Z]{2}|\d{3})$/.test(country)
    ? SUNDAY_WEEKS
    : regionalWeeks.get(country);
}

/** A style runs from 0 for FULL to 3 for SHORT. */
export function localizedPattern(dateStyle: number | undefined, timeStyle: number | undefined, locale: Locale): string {
  return localePart(locale, 'patterns')[dateStyle ?? 4][timeStyle ?? 4];
}

/** Remembers what was derived for the locale last asked about: an element nearly always serves just one. */
export function perLocale<Result>(derive: (locale: Locale) => Result): (locale: Locale) => Result {
  let last: { locale: Locale; result: Result } | undefined;
  return (locale) => {
    if (last === undefined || (last.locale !== locale && !last.locale.equals(locale)))
      last = { locale, result: derive(locale) };
    return last.result;
  };
}
