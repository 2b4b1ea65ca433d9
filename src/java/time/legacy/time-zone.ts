import { JavaException } from '../../exception.js';
import type { Locale } from '../../locale.js';
import { JavaObject, type Value } from '../../values.js';
import { SECONDS_PER_DAY } from '../days.js';
import { zoneName } from '../format/zone-text.js';
import { findZone, MAX_OFFSET, offsetOf, prefixedZone, SHORT_IDS, type ZoneId, zoneOf } from '../zone.js';
import { zoneCatalog } from '../zone-catalog.js';

const CUSTOM_ID = /^GMT([-+])(\d\d?)(?::?([0-5]\d))?$/;
const SECONDS_PER_SEASON = 91 * SECONDS_PER_DAY;

/** Before it a TimeZone has today's standard offset, where a ZoneId has local mean time. */
const START_OF_HISTORY = Date.UTC(1900, 0);

const nowInSeconds = () => Math.floor(Date.now() / 1000);

/** java.util.TimeZone, whose offsets are in milliseconds. */
export class TimeZone extends JavaObject {
  constructor(
    readonly id: string,
    public zone: ZoneId,
  ) {
    super();
  }

  /** The default zone is UTC, wherever the server runs. */
  static default(): TimeZone {
    return TimeZone.of(zoneOf('UTC'));
  }

  static of(zone: ZoneId): TimeZone {
    const id = zone.id === 'Z' ? 'UTC' : zone.id.replace(/^(UTC?)?(?=[-+])/, 'GMT');
    return new TimeZone(id, zoneOf(id));
  }

  /** An id that is not understood means GMT. */
  static named(id: string): TimeZone {
    const region = SHORT_IDS.get(id) ?? id;
    const zone = zoneCatalog().namesById.has(region) ? findZone(region) : undefined;
    if (zone !== undefined && !(zone instanceof JavaException)) return new TimeZone(id, zone);
    const [, sign, hours = 0, minutes = 0] = CUSTOM_ID.exec(id) ?? [];
    const size = Number(hours) * 3600 + Number(minutes) * 60;
    if (sign !== undefined && size === 0) return new TimeZone(`GMT${sign}00:00`, zoneOf('GMT'));
    return TimeZone.of(prefixedZone('GMT', offsetOf(size > MAX_OFFSET ? 0 : sign === '-' ? -size : size)));
  }

  get className(): string {
    return 'sun.util.calendar.ZoneInfo';
  }

  get rawOffset(): number {
    return this.zone.rules.standardOffsetAt(nowInSeconds()) * 1000;
  }

  /** How far clocks go forward within the coming year. */
  get daylightSavings(): number {
    const offsets = [0, 1, 2, 3].map((season) =>
      this.zone.rules.offsetAt(nowInSeconds() + season * SECONDS_PER_SEASON),
    );
    return (Math.max(...offsets) - Math.min(...offsets)) * 1000;
  }

  offsetAt(millis: number): number {
    return millis < START_OF_HISTORY ? this.rawOffset : this.zone.rules.offsetAt(Math.floor(millis / 1000)) * 1000;
  }

  daylightOffsetAt(millis: number): number {
    if (millis < START_OF_HISTORY) return 0;
    return this.offsetAt(millis) - this.zone.rules.standardOffsetAt(Math.floor(millis / 1000)) * 1000;
  }

  /** Of two equal wall times the later is meant, unlike in java.time. */
  offsetAtWall(wallMillis: number): number {
    if (wallMillis < START_OF_HISTORY) return this.rawOffset;
    const { rules } = this.zone;
    const second = Math.floor(wallMillis / 1000);
    return (rules.validOffsets(second).at(-1) ?? rules.offsetAtLocal(second)) * 1000;
  }

  displayName(daylight: boolean, long: boolean, locale: Locale): string {
    if (this.id.startsWith('GMT') && this.id.length > 4) return this.id;
    return zoneName(this.zone, long ? 'long' : 'short', daylight ? 'daylight' : 'standard', locale);
  }

  override equals(other: Value): boolean {
    return other instanceof TimeZone && other.id === this.id && other.rawOffset === this.rawOffset;
  }

  override hashCode(): number {
    return this.rawOffset;
  }

  override copy(): TimeZone {
    return new TimeZone(this.id, this.zone);
  }

  toString(): string {
    return `${this.className}[id="${this.id}",offset=${this.rawOffset},dstSavings=${this.daylightSavings}]`;
  }
}
