/** IP addresses and networks, accepted and printed as by Elasticsearch's InetAddresses. */
import { illegalArgument, JavaException } from '../exception.js';
import { parseInt32 } from '../number-parse.js';

/** IPv4 is its 32 bits as a signed integer, and IPv6 its eight groups. As in Java, `::ffff:1.2.3.4` is IPv4. */
export type IpAddress = number | readonly number[];

/** Both ends belong to the range. */
export interface IpRange {
  readonly first: IpAddress;
  readonly last: IpAddress;
}

const DOT = 0x2e;
const ZERO = 0x30;
const COLON = 0x3a;
const GROUPS = 8;

export function parseIp(text: string): IpAddress | undefined {
  return parseIpv4(text, 0, text.length) ?? parseIpv6(text);
}

export function notAnIp(text: string): JavaException {
  return illegalArgument(`'${text}' is not an IP string literal.`);
}

function parseIpv4(text: string, start: number, end: number): number | undefined {
  let address = 0;
  let dots = 0;
  let octet = -1;
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code === DOT) {
      if (octet < 0 || ++dots > 3) return undefined;
      address = (address << 8) | octet;
      octet = -1;
    } else {
      // A leading zero is refused, since some read it as octal.
      if (code < ZERO || code > ZERO + 9 || octet === 0) return undefined;
      octet = (octet < 0 ? 0 : octet * 10) + code - ZERO;
      if (octet > 255) return undefined;
    }
  }
  return dots === 3 && octet >= 0 ? (address << 8) | octet : undefined;
}

function parseIpv6(text: string): IpAddress | undefined {
  const zone = text.indexOf('%');
  if (zone === text.length - 1) return undefined;
  const end = zone < 0 ? text.length : zone;
  const groups: number[] = [];
  let gap = text.startsWith('::') ? 0 : -1;
  for (let at = gap === 0 ? 2 : 0; at < end; ) {
    const start = at;
    let group = 0;
    for (; at < end && hexDigit(text.charCodeAt(at)) >= 0; at++) group = group * 16 + hexDigit(text.charCodeAt(at));
    if (text.charCodeAt(at) === DOT) {
      const tail = parseIpv4(text, start, text.length);
      if (tail === undefined) return undefined;
      groups.push(tail >>> 16, tail & 0xffff);
      break;
    }
    if (at === start || group > 0xffff || groups.push(group) > GROUPS) return undefined;
    if (at === end) break;
    if (text.charCodeAt(at++) !== COLON || at === end) return undefined;
    if (text.charCodeAt(at) === COLON && gap < 0) {
      gap = groups.length;
      at++;
    }
  }
  if (gap < 0 ? groups.length !== GROUPS : groups.length >= GROUPS) return undefined;
  while (groups.length < GROUPS) groups.splice(gap, 0, 0);
  const isMapped = groups[5] === 0xffff && (groups[0] | groups[1] | groups[2] | groups[3] | groups[4]) === 0;
  return isMapped ? (groups[6] << 16) | groups[7] : groups;
}

function hexDigit(code: number): number {
  if (code >= ZERO && code <= ZERO + 9) return code - ZERO;
  const letter = (code | 0x20) - 0x61;
  return letter >= 0 && letter < 6 ? letter + 10 : -1;
}

/** The shortest form, as RFC 5952 has it. */
export function formatIp(address: IpAddress): string {
  if (typeof address === 'number') {
    return `${address >>> 24}.${(address >>> 16) & 255}.${(address >>> 8) & 255}.${address & 255}`;
  }
  let gapEnd = 0;
  let gapLength = 1;
  for (let index = 0, zeros = 0; index < GROUPS; index++) {
    zeros = address[index] === 0 ? zeros + 1 : 0;
    if (zeros > gapLength) [gapEnd, gapLength] = [index + 1, zeros];
  }
  const hex = address.map((group) => group.toString(16));
  return gapEnd === 0 ? hex.join(':') : `${hex.slice(0, gapEnd - gapLength).join(':')}::${hex.slice(gapEnd).join(':')}`;
}

/** Orders all addresses on one line, where IPv4 lies at `::ffff:0:0/96`. */
export function compareIps(a: IpAddress, b: IpAddress): number {
  if (typeof a === 'number' && typeof b === 'number') return (a >>> 0) - (b >>> 0);
  for (let index = 0; index < GROUPS; index++) {
    const difference = groupOf(a, index) - groupOf(b, index);
    if (difference !== 0) return difference;
  }
  return 0;
}

function groupOf(address: IpAddress, index: number): number {
  if (typeof address !== 'number') return address[index];
  if (index < 6) return index === 5 ? 0xffff : 0;
  return index === 6 ? address >>> 16 : address & 0xffff;
}

/** The addresses that share their first `prefixLength` bits with this one. */
export function networkOf(address: IpAddress, prefixLength: number): IpRange {
  if (typeof address === 'number') {
    const hostBits = prefixLength >= 32 ? 0 : -1 >>> prefixLength;
    return { first: address & ~hostBits, last: address | hostBits };
  }
  const hostBits = (index: number) => 0xffff >> Math.min(16, Math.max(0, prefixLength - index * 16));
  return {
    first: address.map((group, index) => group & ~hostBits(index)),
    last: address.map((group, index) => group | hostBits(index)),
  };
}

/** Reads `10.0.0.0/8`, or a single address. */
export function parseCidr(text: string): IpRange | JavaException {
  const [addressText, prefixText, ...rest] = text.split('/');
  if (prefixText === '' || rest.length > 0) return illegalArgument(`Expected [ip/prefix] but was [${text}]`);
  const address = parseIp(addressText);
  if (address === undefined) return notAnIp(addressText);
  if (prefixText === undefined) return { first: address, last: address };
  if (typeof address === 'number' && addressText.includes(':')) {
    return illegalArgument(
      `CIDR notation is not allowed with IPv6-mapped IPv4 address [${addressText} as it introduces ambiguity as to whether the prefix length should be interpreted as a v4 prefix length or a v6 prefix length`,
    );
  }
  const prefixLength = parseInt32(prefixText);
  if (prefixLength instanceof JavaException) return prefixLength;
  if (prefixLength < 0 || prefixLength > (typeof address === 'number' ? 32 : 128)) {
    return illegalArgument(
      `Illegal prefix length [${prefixLength}] in [${text}]. Must be 0-32 for IPv4 ranges, 0-128 for IPv6 ranges`,
    );
  }
  return networkOf(address, prefixLength);
}

export function isInRange(address: IpAddress, range: IpRange): boolean {
  return compareIps(address, range.first) >= 0 && compareIps(address, range.last) <= 0;
}
