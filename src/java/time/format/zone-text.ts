/** The names of zones in each locale. One abbreviation may mean different zones: BST is London's only to the British. */
import { BoundedCache } from '../../bounded-cache.js';
import { JavaException } from '../../exception.js';
import { Locale } from '../../locale.js';
import { findZone, offsetOf, prefixedZone, UTC, type ZoneId, ZoneOffset } from '../zone.js';
import { type NamedZone, TIME_KINDS, type TimeKind, type ZoneNames, zoneCatalog } from '../zone-catalog.js';
import { localePart } from './locale-table.js';
import { intlTagOf, isAmerican } from './locale-text.js';
import { Vocabulary } from './prefix-tree.js';

export type Width = keyof ZoneNames;
type Word = readonly [string, NamedZone];

const idWords = () => [...zoneCatalog().namesById.keys()].map((id): Word => [id, { id }]);

export const ZONE_IDS = new Vocabulary(idWords);

/** The catalog has the American names. Other kinds of English have the same long ones. */
const isInCatalog = (width: Width, locale: Locale) =>
  width === 'long' ? locale.language === 'en' : isAmerican(locale);

function nameWords(width: Width, locale: Locale): Word[] {
  const english = [...zoneCatalog().byName[width]];
  if (isInCatalog(width, locale)) return english;
  if (width === 'short') {
    return Object.entries(localePart(locale, 'zonesByName')).map(([name, [id, kind]]) => [name, { id, kind }]);
  }
  const ids = [...new Set(english.map(([, { id }]) => id))];
  return ids
    .flatMap((id) => wordsOf(id, width, locale))
    .map(([name, { id, kind }]) => [name, { id: standInFor(id, kind), kind }]);
}

/** The zone that Java takes this one's long name for. */
function standInFor(id: string, kind: TimeKind = 'standard'): string {
  const { namesById, byName } = zoneCatalog();
  return byName.long.get(namesById.get(id)?.long[TIME_KINDS.indexOf(kind)] ?? '')?.id ?? id;
}

function wordsOf(id: string, width: Width, locale: Locale): Word[] {
  return namesOfZone(id, width, locale).flatMap((name, index) =>
    name ? [[name, { id, kind: TIME_KINDS[index] }]] : [],
  );
}

const vocabularies = new BoundedCache(64, (key: string) => {
  const [width, tag] = key.split(' ');
  return new Vocabulary(() => [...idWords(), ...nameWords(width as Width, Locale.forLanguageTag(tag))]);
});

/** Ids and names. A name that several zones share means one of `preferred`, if it can. */
export function zoneWords(width: Width, locale: Locale, preferred?: readonly ZoneId[]): Vocabulary<NamedZone> {
  if (preferred === undefined) return vocabularies.get(`${width} ${locale.toLanguageTag()}`);
  return new Vocabulary(() => [
    ...idWords(),
    ...nameWords(width, locale),
    ...preferred.flatMap(({ id }) => wordsOf(id, width, locale)),
  ]);
}

/** One for each of TIME_KINDS, and empty or absent where the locale has none. */
function namesOfZone(id: string, width: Width, locale: Locale): readonly string[] {
  if (isInCatalog(width, locale)) return zoneCatalog().namesById.get(id)?.[width] ?? [];
  if (width === 'short') {
    const [names] = Object.entries(localePart(locale, 'zoneIdsByNames')).find(([, ids]) => ids.includes(id)) ?? [''];
    return names.split('|');
  }
  const tag = intlTagOf(locale);
  return tag === undefined ? [] : longNames.get(`${tag} ${id}`);
}

/** From Intl, since a table of them in every language would take megabytes. */
const longNames = new BoundedCache(2048, (key: string): string[] => {
  const [tag, timeZone] = key.split(' ');
  const year = new Date().getUTCFullYear();
  const seasons = [Date.UTC(year, 0), Date.UTC(year, 6)];
  const namesIn = (timeZoneName: 'long' | 'longGeneric') => {
    const format = new Intl.DateTimeFormat(tag, { timeZone, timeZoneName });
    return seasons.map((at) => format.formatToParts(at).find(({ type }) => type === 'timeZoneName')?.value ?? '');
  };
  const zone = findZone(timeZone);
  if (zone instanceof JavaException || timeZone.startsWith('SystemV/')) return [];
  const [winter, summer] = zone.rules.isDaylightAt(seasons[0] / 1000) ? namesIn('long').reverse() : namesIn('long');
  const names = [winter, summer === winter ? '' : summer, namesIn('longGeneric')[0]];
  return names.map((name) => (/\p{Nd}/u.test(name) ? '' : name));
});

/** Where the locale has no name, the zone is described by its city or its offset, as in the root locale. */
export function zoneName(zone: ZoneId, width: Width, kind: TimeKind, locale: Locale): string {
  if (zone instanceof ZoneOffset || !zoneCatalog().namesById.has(zone.id)) return zone.id;
  const name = namesOfZone(zone.id, width, locale)[TIME_KINDS.indexOf(kind)];
  if (name) return name;
  if (zone.normalized() === UTC) return 'GMT';
  if (width === 'long') {
    const city = zone.id.slice(zone.id.lastIndexOf('/') + 1).replaceAll('_', ' ');
    return city + { standard: ' (+0)', daylight: ' (+1)', generic: '' }[kind];
  }
  const standard = zone.rules.standardOffsetAt(Math.floor(Date.now() / 1000));
  return prefixedZone('GMT', offsetOf(kind === 'daylight' ? standard + 3600 : standard)).id;
}
