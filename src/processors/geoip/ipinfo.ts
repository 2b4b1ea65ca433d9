/** IPinfo's databases, whose records are flat. All but Plus hold only strings. */
import { JavaException } from '../../java/exception.js';
import { parseDouble, parseLong } from '../../java/number-parse.js';
import { boxLong } from '../../java/numbers.js';
import type { Value } from '../../java/values.js';
import { type DatabaseKind, databaseKind, ip, network, point } from './database-kind.js';

type Row = Partial<Record<string, string>>;

const text = (column: string) => (row: Row) => row[column];

const FLAGS = new Map([
  ['true', true],
  ['false', false],
  ['', false],
]);
const flagOf = (written = 'absent') => FLAGS.get(written.trim().toLowerCase());
const flag = (column: string) => (row: Row) => flagOf(row[column]);

function asn({ asn = '' }: Row): Value | undefined {
  const number = parseLong(asn.replace(/as/gi, '').trim());
  return number instanceof JavaException ? undefined : boxLong(number);
}

function degrees(written = ''): number | undefined {
  const number = parseDouble(written);
  return number instanceof JavaException ? undefined : number;
}

const privacy = {
  hosting: flag('hosting'),
  tor: flag('tor'),
  proxy: flag('proxy'),
  relay: flag('relay'),
  vpn: flag('vpn'),
  service: ({ service }: Row) => (service?.trim() ? service : undefined),
};

type PlusRow = Partial<Record<string, string | number | boolean>>;

const plusText = (column: string) => (row: PlusRow) =>
  String(row[column] ?? '').trim() ? String(row[column]) : undefined;
const plusFlags = (names: string) =>
  Object.fromEntries(names.split(' ').map((name) => [name, (row: PlusRow) => flagOf(row[`is_${name}`]?.toString())]));

const PLUS = databaseKind<PlusRow>(
  {
    ip,
    country_iso_code: plusText('country_code'),
    country_name: plusText('country'),
    continent_code: plusText('continent_code'),
    continent_name: plusText('continent'),
    region_iso_code: plusText('region_code'),
    region_name: plusText('region'),
    city_name: plusText('city'),
    timezone: plusText('timezone'),
    location: ({ latitude, longitude }) => point(degrees(latitude?.toString()), degrees(longitude?.toString())),
    asn: (row) => asn({ asn: row.asn?.toString() }),
    organization_name: plusText('as_name'),
    network,
    domain: plusText('as_domain'),
    isp: plusText('carrier_name'),
    mobile_country_code: plusText('mcc'),
    mobile_network_code: plusText('mnc'),
    type: plusText('as_type'),
    postal_code: plusText('postal_code'),
    accuracy_radius: ({ radius }) => (/^\d{1,9}$/.test(String(radius)) ? Number(radius) : undefined),
    ...plusFlags('anonymous hosting tor proxy relay vpn anycast mobile satellite'),
    service: plusText('privacy_name'),
    dma_code: plusText('dma_code'),
    geoname_id: plusText('geoname_id'),
    asn_changed_date: plusText('as_changed'),
    geo_changed_date: plusText('geo_changed'),
  },
  ['country_iso_code', 'country_name', 'continent_name', 'region_iso_code', 'region_name', 'city_name', 'location'],
);

/** The first word that a database's type holds decides. */
const KINDS_BY_WORD = Object.entries({
  plus: PLUS,
  asn: databaseKind(
    {
      ip,
      country_iso_code: text('country'),
      asn,
      organization_name: text('name'),
      network,
      domain: text('domain'),
      type: text('type'),
    },
    ['ip', 'asn', 'organization_name', 'network'],
  ),
  country: databaseKind(
    {
      ip,
      country_iso_code: text('country'),
      country_name: text('country_name'),
      continent_code: text('continent'),
      continent_name: text('continent_name'),
    },
    ['continent_name', 'country_name', 'country_iso_code'],
  ),
  location: databaseKind<Row>(
    {
      ip,
      country_iso_code: text('country'),
      region_name: text('region'),
      city_name: text('city'),
      timezone: text('timezone'),
      location: ({ lat, lng }) => point(degrees(lat), degrees(lng)),
      postal_code: text('postal_code'),
    },
    ['country_iso_code', 'region_name', 'city_name', 'location'],
  ),
  privacy: databaseKind({ ip, ...privacy }, Object.keys(privacy)),
});

export function isIpinfo(databaseType: string): boolean {
  return /^ipinfo/i.test(databaseType);
}

/** The type is a file name, such as `ipinfo standard_location.mmdb`. */
export function ipinfoKind(databaseType: string): DatabaseKind | undefined {
  if (/extended|country[ _.]asn/.test(databaseType)) return undefined;
  return KINDS_BY_WORD.find(([word]) => databaseType.includes(word))?.[1];
}
