import { formatIp, type IpAddress, networkOf } from '../../java/net/ip-address.js';
import { boxDouble } from '../../java/numbers.js';
import type { Value } from '../../java/values.js';

/** What a database knows of one address. The record's layout is the vendor's. */
export interface Hit<Layout = unknown> {
  readonly address: IpAddress;
  readonly prefixLength: number;
  readonly record: Layout;
}

export type Properties<Layout> = Record<string, (record: Layout, hit: Hit) => Value | undefined>;

export interface DatabaseKind {
  /** In the order that Elasticsearch lists them. */
  readonly properties: Properties<unknown>;
  readonly defaults: readonly string[];
}

/** By default it gives all of its properties. */
export function databaseKind<Layout>(properties: Properties<Layout>, defaults = Object.keys(properties)): DatabaseKind {
  return { properties: properties as Properties<unknown>, defaults };
}

export function ip(_record: unknown, { address }: Hit): string {
  return formatIp(address);
}

/** Unlike `ip`, it spells out every group of an IPv6 address. */
export function network(_record: unknown, { address, prefixLength }: Hit): string {
  const { first } = networkOf(address, prefixLength);
  return `${typeof first === 'number' ? formatIp(first) : first.map((group) => group.toString(16)).join(':')}/${prefixLength}`;
}

export function point(latitude: number | undefined, longitude: number | undefined): Value | undefined {
  return latitude === undefined || longitude === undefined
    ? undefined
    : { lat: boxDouble(latitude), lon: boxDouble(longitude) };
}
