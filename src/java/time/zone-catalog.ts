import { lazily } from '../set-up.js';
import { ZONE_NAMES } from './zone-names.js';

export const TIME_KINDS = ['standard', 'daylight', 'generic'] as const;

export type TimeKind = (typeof TIME_KINDS)[number];

/** A zone's English names, one for each of TIME_KINDS. */
export interface ZoneNames {
  readonly short: readonly string[];
  readonly long: readonly string[];
}

export interface NamedZone {
  readonly id: string;
  /** Absent for an id. */
  readonly kind?: TimeKind;
}

interface ZoneCatalog {
  /** Holds every region id that Java knows, in its exact case. */
  readonly namesById: ReadonlyMap<string, ZoneNames>;
  /** The zone that Java takes a name for when it parses. */
  readonly byName: Record<keyof ZoneNames, ReadonlyMap<string, NamedZone>>;
}

export const zoneCatalog = lazily(readCatalog);

function readCatalog(): ZoneCatalog {
  const namesById = new Map<string, ZoneNames>();
  const byName = { short: new Map<string, NamedZone>(), long: new Map<string, NamedZone>() };
  for (const entry of ZONE_NAMES.trim().split(/\n(?! )/)) {
    const [heading, ...lines] = entry.split('\n ');
    const ids = lines.join(' ').split(' ');
    const names = heading.split('|').map((text, index) => {
      const [name, meaning] = text.split('=');
      if (meaning !== undefined)
        byName[index < 3 ? 'short' : 'long'].set(name, { id: meaning || ids[0], kind: TIME_KINDS[index % 3] });
      return name;
    });
    for (const id of ids) namesById.set(id, { short: names.slice(0, 3), long: names.slice(3) });
  }
  return { namesById, byName };
}
