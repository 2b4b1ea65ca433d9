/** How each locale writes dates. */
import type { Locale } from '../../locale.js';
import { recorded } from '../../recorded.js';
import type { TimeKind } from '../zone-catalog.js';

/** For each TextStyle, the names of a field's values. */
type Names = readonly (readonly string[])[];

interface Parts {
  MonthOfYear: Names;
  DayOfWeek: Names;
  AmPmOfDay: Names;
  Era: Names;
  QuarterOfYear: Names;
  /** By the date's FormatStyle and then the time's. The fifth place stands for none. */
  patterns: readonly (readonly string[])[];
  /** The key joins the abbreviations for standard time, daylight time and either with `|`. Any may be empty. */
  zoneIdsByNames: Readonly<Record<string, readonly string[]>>;
  /** The zone that Java takes an abbreviation for. */
  zonesByName: Readonly<Record<string, readonly [id: string, kind: TimeKind]>>;
}

export type NamedField = Exclude<keyof Parts, 'patterns' | 'zoneIdsByNames' | 'zonesByName'>;

const table = recorded<{ locales: Record<string, Record<keyof Parts, number>>; parts: unknown[] }>('locales');

/** As in Java, an unknown locale falls back to its language, and that to the root locale. */
export function localePart<Name extends keyof Parts>({ language, script, country }: Locale, name: Name): Parts[Name] {
  const { locales, parts } = table();
  const tags = [[language, script, country], [language, script], [language, country], [language]]
    .filter((subtags) => !subtags.includes(''))
    .map((subtags) => subtags.join('-'));
  const tag = tags.find((candidate) => Object.hasOwn(locales, candidate)) ?? 'und';
  return parts[locales[tag][name]] as Parts[Name];
}
