import { HashSet } from '../../../java/collections/hash-set.js';
import { unmodifiableMap } from '../../../java/collections/wrappers.js';
import type { JavaEnum } from '../../../java/enum.js';
import { illegalArgument } from '../../../java/exception.js';
import type { Locale } from '../../../java/locale.js';
import { getKey } from '../../../java/maps.js';
import { Duration } from '../../../java/time/duration.js';
import { FULL } from '../../../java/time/format/styles.js';
import { zoneName } from '../../../java/time/format/zone-text.js';
import { Instant } from '../../../java/time/instant.js';
import type { LocalDateTime } from '../../../java/time/local.js';
import { offsetFrom } from '../../../java/time/offset.js';
import { MILLIS, SECONDS } from '../../../java/time/units.js';
import {
  MAX_OFFSET,
  offsetOf,
  offsetOfParts,
  parseOffset,
  prefixedZone,
  SHORT_IDS,
  UTC,
  type ZoneId,
  type ZoneOffset,
  zoneOf,
} from '../../../java/time/zone.js';
import { zoneCatalog } from '../../../java/time/zone-catalog.js';
import { FixedRules, type Transition, type ZoneRules } from '../../../java/time/zone-rules.js';
import { zoneFrom } from '../../../java/time/zoned.js';
import { type JavaMap, JavaObject, type Value } from '../../../java/values.js';
import { defineClass } from '../define-class.js';
import { constants, hiddenClass } from '../members.js';
import { toLocalDateTime } from './shared.js';

class OffsetTransition extends JavaObject {
  constructor(readonly change: Transition) {
    super();
  }

  static of(change: Transition | undefined): OffsetTransition | null {
    return change ? new OffsetTransition(change) : null;
  }

  get className(): string {
    return 'java.time.zone.ZoneOffsetTransition';
  }

  get isGap(): boolean {
    return this.change.after > this.change.before;
  }

  wallClock(side: 'before' | 'after'): LocalDateTime {
    return toLocalDateTime(Instant.ofEpochSecond(this.change.at + this.change[side]));
  }

  compareTo(other: OffsetTransition): number {
    return Math.sign(this.change.at - other.change.at);
  }

  override equals(other: Value): boolean {
    return other instanceof OffsetTransition && other.toString() === this.toString();
  }

  toString(): string {
    const { before, after } = this.change;
    return `Transition[${this.isGap ? 'Gap' : 'Overlap'} at ${this.wallClock('before')}${offsetOf(before)} to ${offsetOf(after)}]`;
  }
}

/** Scripts get no running clock, so every one of them stands still. */
class FixedClock extends JavaObject {
  constructor(
    readonly instant: Instant,
    readonly zone: ZoneId,
  ) {
    super();
  }

  get className(): string {
    return 'java.time.Clock';
  }

  shifted(nanos: bigint): FixedClock {
    return new FixedClock(this.instant.plusNanos(nanos) as Instant, this.zone);
  }

  override equals(other: Value): boolean {
    return other instanceof FixedClock && other.toString() === this.toString();
  }

  toString(): string {
    return `FixedClock[${this.instant},${this.zone}]`;
  }
}

function tick(clock: FixedClock, { totalNanos: step }: Duration): FixedClock {
  if (step < 0n) throw illegalArgument('Tick duration must not be negative');
  if (step === 0n) return clock;
  const { totalNanos } = Duration.between(Instant.EPOCH, clock.instant);
  return clock.shifted(-(((totalNanos % step) + step) % step));
}

const availableIds = () => new HashSet([...zoneCatalog().namesById.keys()]);

export const ZONE_CLASSES = [
  defineClass({
    name: 'java.time.ZoneId',
    members: {
      'static ZoneId of(String)': zoneOf,
      'static ZoneId of(String, Map)': (id: string, aliases: JavaMap) => zoneOf(String(getKey(aliases, id) ?? id)),
      'static ZoneId from(TemporalAccessor)': zoneFrom,
      'static ZoneId systemDefault()': () => zoneOf('UTC'),
      'static Set getAvailableZoneIds()': availableIds,
      'static Map SHORT_IDS': unmodifiableMap(Object.fromEntries(SHORT_IDS)),
      'static ZoneId ofOffset(String, ZoneOffset)': (prefix: string, offset: ZoneOffset) => {
        if (['', 'GMT', 'UTC', 'UT'].includes(prefix)) return prefixedZone(prefix, offset);
        throw illegalArgument(`prefix should be GMT, UTC or UT, is: ${prefix}`);
      },
      'String getId()': (self: ZoneId) => self.id,
      'ZoneId normalized()': (self: ZoneId) => self.normalized(),
      'ZoneRules getRules()': (self: ZoneId) => self.rules,
      'String getDisplayName(TextStyle, Locale)': (self: ZoneId, style: JavaEnum, locale: Locale) =>
        zoneName(self, style === FULL ? 'long' : 'short', 'generic', locale),
    },
  }),
  hiddenClass('java.time.ZoneRegion', 'ZoneId'),
  defineClass({
    name: 'java.time.ZoneOffset',
    extends: ['ZoneId', 'TemporalAccessor', 'TemporalAdjuster', 'Comparable'],
    members: {
      ...constants('ZoneOffset', { UTC, MIN: offsetOf(-MAX_OFFSET), MAX: offsetOf(MAX_OFFSET) }),
      'static ZoneOffset of(String)': parseOffset,
      'static ZoneOffset from(TemporalAccessor)': offsetFrom,
      'static ZoneOffset ofHours(int)': offsetOfParts,
      'static ZoneOffset ofHoursMinutes(int, int)': offsetOfParts,
      'static ZoneOffset ofHoursMinutesSeconds(int, int, int)': offsetOfParts,
      'static ZoneOffset ofTotalSeconds(int)': offsetOf,
      'int getTotalSeconds()': (self: ZoneOffset) => self.totalSeconds,
    },
  }),
  defineClass({
    name: 'java.time.zone.ZoneRules',
    members: {
      'static ZoneRules of(ZoneOffset)': (offset: ZoneOffset) => offset.rules,
      'boolean isFixedOffset()': (self: ZoneRules) => self instanceof FixedRules,
      'ZoneOffset getOffset(Instant)': (self: ZoneRules, { epochSecond }: Instant) =>
        offsetOf(self.offsetAt(epochSecond)),
      'ZoneOffset getStandardOffset(Instant)': (self: ZoneRules, { epochSecond }: Instant) =>
        offsetOf(self.standardOffsetAt(epochSecond)),
      'boolean isDaylightSavings(Instant)': (self: ZoneRules, { epochSecond }: Instant) =>
        self.isDaylightAt(epochSecond),
      'Duration getDaylightSavings(Instant)': (self: ZoneRules, { epochSecond }: Instant) =>
        Duration.of(self.offsetAt(epochSecond) - self.standardOffsetAt(epochSecond), SECONDS),
      'List getValidOffsets(LocalDateTime)': (self: ZoneRules, { localSecond }: LocalDateTime) =>
        self.validOffsets(localSecond).map(offsetOf),
      'boolean isValidOffset(LocalDateTime, ZoneOffset)': (
        self: ZoneRules,
        { localSecond }: LocalDateTime,
        offset: ZoneOffset,
      ) => self.validOffsets(localSecond).includes(offset.totalSeconds),
      'ZoneOffsetTransition getTransition(LocalDateTime)': (self: ZoneRules, { localSecond }: LocalDateTime) =>
        OffsetTransition.of(self.transitionAtLocal(localSecond)),
      'ZoneOffsetTransition nextTransition(Instant)': (self: ZoneRules, { epochSecond }: Instant) =>
        OffsetTransition.of(self.nearestTransition(epochSecond, 1)),
      'ZoneOffsetTransition previousTransition(Instant)': (self: ZoneRules, { epochSecond, nano }: Instant) =>
        OffsetTransition.of(self.nearestTransition(epochSecond + Math.sign(nano), -1)),
    },
  }),
  defineClass({
    name: 'java.time.zone.ZoneRulesProvider',
    members: {
      'static Set getAvailableZoneIds()': availableIds,
      'static ZoneRules getRules(String, boolean)': (id: string) => zoneOf(id).rules,
    },
  }),
  defineClass({
    name: 'java.time.zone.ZoneOffsetTransition',
    extends: ['Comparable'],
    members: {
      'static ZoneOffsetTransition of(LocalDateTime, ZoneOffset, ZoneOffset)': (
        local: LocalDateTime,
        { totalSeconds: before }: ZoneOffset,
        { totalSeconds: after }: ZoneOffset,
      ) => {
        if (before === after) throw illegalArgument('Offsets must not be equal');
        if (local.nano !== 0) throw illegalArgument('Nano-of-second must be zero');
        return new OffsetTransition({ at: local.localSecond - before, before, after });
      },
      'Instant getInstant()': ({ change }: OffsetTransition) => Instant.ofEpochSecond(change.at),
      'long toEpochSecond()': ({ change }: OffsetTransition) => change.at,
      'Duration getDuration()': ({ change }: OffsetTransition) => Duration.of(change.after - change.before, SECONDS),
      'ZoneOffset getOffsetBefore()': ({ change }: OffsetTransition) => offsetOf(change.before),
      'ZoneOffset getOffsetAfter()': ({ change }: OffsetTransition) => offsetOf(change.after),
      'LocalDateTime getDateTimeBefore()': (self: OffsetTransition) => self.wallClock('before'),
      'LocalDateTime getDateTimeAfter()': (self: OffsetTransition) => self.wallClock('after'),
      'boolean isGap()': (self: OffsetTransition) => self.isGap,
      'boolean isOverlap()': (self: OffsetTransition) => !self.isGap,
      'boolean isValidOffset(ZoneOffset)': ({ isGap, change }: OffsetTransition, offset: ZoneOffset) =>
        !isGap && [change.before, change.after].includes(offset.totalSeconds),
      'int compareTo(ZoneOffsetTransition)': (self: OffsetTransition, other: OffsetTransition) => self.compareTo(other),
    },
  }),
  defineClass({
    name: 'java.time.Clock',
    members: {
      'static Clock fixed(Instant, ZoneId)': (instant: Instant, zone: ZoneId) => new FixedClock(instant, zone),
      'static Clock offset(Clock, Duration)': (clock: FixedClock, shift: Duration) => clock.shifted(shift.totalNanos),
      'static Clock tick(Clock, Duration)': tick,
      'Instant instant()': (self: FixedClock) => self.instant,
      'ZoneId getZone()': (self: FixedClock) => self.zone,
      'long millis()': (self: FixedClock) => self.instant.sinceEpoch(MILLIS),
    },
  }),
];
