import { JavaException } from '../../exception.js';
import type { Locale } from '../../locale.js';
import { dateTimeError } from '../errors.js';
import { EPOCH_DAY, INSTANT_SECONDS, NANO_OF_DAY, OFFSET_SECONDS } from '../fields.js';
import { type TemporalAccessor, zoneOrOffsetOf } from '../temporal.js';
import { findZone, MAX_OFFSET, offsetOf, prefixedZone, UTC, type ZoneId, ZoneOffset, zoneOf } from '../zone.js';
import type { NamedZone, TimeKind } from '../zone-catalog.js';
import { ZonedDateTime } from '../zoned.js';
import { type Element, hasTextAt } from './elements.js';
import { perLocale } from './locale-text.js';
import { OffsetElement } from './offset-elements.js';
import { Parsed } from './parsed.js';
import type { Vocabulary } from './prefix-tree.js';
import type { Symbols } from './styles.js';
import { type Width, ZONE_IDS, zoneName, zoneWords } from './zone-text.js';

export const OFFSET_ID = new OffsetElement('+HH:MM:ss', 'Z');

const PREFIXES = ['UTC', 'UT', 'GMT'];
const offsetScratch = new Parsed();

export class ZoneIdElement implements Element {
  constructor(
    private readonly kind: 'ZoneId' | 'ZoneRegionId' | 'ZoneOrOffsetId',
    private readonly wordsIn: (locale: Locale) => Vocabulary<NamedZone> = () => ZONE_IDS,
  ) {}

  parse(parsed: Parsed, text: string, position: number): number {
    if (position === text.length) return ~position;
    if (text[position] === '+' || text[position] === '-') return this.parseOffset(parsed, text, position, '');
    if (hasTextAt(parsed, text, position, 'GMT0')) return this.accept(parsed, zoneOf('GMT0'), position + 4);
    for (const prefix of PREFIXES)
      if (hasTextAt(parsed, text, position, prefix)) return this.parseOffset(parsed, text, position, prefix);
    const isZulu = hasTextAt(parsed, text, position, 'Z');
    const word =
      isZulu && position + 1 === text.length
        ? undefined
        : this.wordsIn(parsed.symbols.locale).longestAt(text, position, parsed.caseSensitive);
    if (word?.meaning === undefined) return isZulu ? this.accept(parsed, UTC, position + 1) : ~position;
    const zone = findZone(word.meaning.id);
    if (zone instanceof JavaException) return ~position;
    parsed.zoneNameKind = word.meaning.kind;
    return this.accept(parsed, zone, position + word.length);
  }

  print(value: TemporalAccessor, _symbols: Symbols): string {
    return this.requireZone(value).id;
  }

  canPrint(value: TemporalAccessor): boolean {
    return this.zoneOf(value) !== undefined;
  }

  toString(): string {
    return `${this.kind}()`;
  }

  protected requireZone(value: TemporalAccessor): ZoneId {
    const zone = this.zoneOf(value);
    if (zone === undefined) throw dateTimeError(`Unable to extract ZoneId from temporal ${value}`);
    return zone;
  }

  private zoneOf(value: TemporalAccessor): ZoneId | undefined {
    if (this.kind === 'ZoneOrOffsetId') return zoneOrOffsetOf(value);
    return this.kind === 'ZoneRegionId' && value.zone instanceof ZoneOffset ? undefined : value.zone;
  }

  private accept(parsed: Parsed, zone: ZoneId, end: number): number {
    parsed.zone = zone;
    return end;
  }

  private parseOffset(parsed: Parsed, text: string, position: number, prefix: string): number {
    const start = position + prefix.length;
    offsetScratch.reset();
    offsetScratch.strict = parsed.strict;
    const end = text[start] === 'Z' ? ~start : OFFSET_ID.parse(offsetScratch, text, start);
    if (end < 0) return prefix === '' ? ~position : this.accept(parsed, zoneOf(prefix), start);
    const offset = offsetScratch.get(OFFSET_SECONDS);
    return Math.abs(offset) > MAX_OFFSET ? ~position : this.accept(parsed, prefixedZone(prefix, offsetOf(offset)), end);
  }
}

export class ZoneNameElement extends ZoneIdElement {
  constructor(
    private readonly width: Width,
    private readonly generic: boolean,
    preferred?: readonly ZoneId[],
  ) {
    super(
      'ZoneId',
      perLocale((locale) => zoneWords(width, locale, preferred)),
    );
  }

  override print(value: TemporalAccessor, { locale }: Symbols): string {
    const zone = this.requireZone(value);
    return zoneName(zone, this.width, this.kindOfTime(value, zone), locale);
  }

  override toString(): string {
    return `ZoneText(${this.width === 'long' ? 'FULL' : 'SHORT'})`;
  }

  private kindOfTime(value: TemporalAccessor, zone: ZoneId): TimeKind {
    const isLocal = !value.isSupported(INSTANT_SECONDS);
    if (this.generic || (isLocal && !(value.isSupported(EPOCH_DAY) && value.isSupported(NANO_OF_DAY))))
      return 'generic';
    const second = isLocal
      ? ZonedDateTime.ofLocal(value.getLong(EPOCH_DAY), value.getLong(NANO_OF_DAY), zone).epochSecond
      : value.getLong(INSTANT_SECONDS);
    return zone.rules.isDaylightAt(second) ? 'daylight' : 'standard';
  }
}
