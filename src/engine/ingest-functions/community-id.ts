/** Version 1 of the Community ID flow hash: https://github.com/corelight/community-id-spec */
import { hash } from 'node:crypto';
import { illegalArgument, illegalState, JavaException } from '../../java/exception.js';
import { compareIps, type IpAddress, notAnIp, parseIp } from '../../java/net/ip-address.js';
import { parseInt32 } from '../../java/number-parse.js';
import { isNumber, toDouble } from '../../java/numbers.js';
import { classNameOf, stringOf } from '../../java/objects.js';
import type { Value } from '../../java/values.js';

/** A JavaException in place of a value is the failure to give if that value turns out to be needed. */
export interface NetworkFlow {
  sourceIp: string | null;
  destinationIp: string | null;
  ianaNumber: Value;
  transport: Value;
  sourcePort: Value;
  destinationPort: Value;
  icmpType: Value;
  icmpCode: Value;
}

export const [ICMP, TCP, UDP, ICMP_V6, SCTP] = [1, 6, 17, 58, 132];
const PROTOCOLS = new Map(
  Object.entries({
    icmp: ICMP,
    igmp: 2,
    tcp: TCP,
    udp: UDP,
    gre: 47,
    'ipv6-icmp': ICMP_V6,
    icmpv6: ICMP_V6,
    eigrp: 88,
    ospf: 89,
    pim: 103,
    sctp: SCTP,
  }),
);

/** Requests and their replies belong to one flow. Unlike the specification, Elasticsearch leaves out 16 and 131. */
export const ICMP_COUNTERPARTS: Counterparts = { 0: 8, 8: 0, 9: 10, 10: 9, 13: 14, 14: 13, 15: 16, 17: 18, 18: 17 };
export const ICMP_V6_COUNTERPARTS: Counterparts = {
  128: 129,
  129: 128,
  130: 131,
  133: 134,
  134: 133,
  135: 136,
  136: 135,
  139: 140,
  140: 139,
  144: 145,
  145: 144,
};
type Counterparts = Partial<Record<number, number>>;

export const INCOMPLETE_FLOW = 'unable to construct flow from document';

/** `undefined` when an address or the protocol is null. */
export function communityId(flow: NetworkFlow, seed = 0): string | JavaException | undefined {
  if (flow.sourceIp === null || flow.destinationIp === null) return undefined;
  const source = parseIp(flow.sourceIp);
  if (source === undefined) return notAnIp(flow.sourceIp);
  const destination = parseIp(flow.destinationIp);
  if (destination === undefined) return notAnIp(flow.destinationIp);
  const protocolValue = flow.ianaNumber ?? flow.transport;
  if (protocolValue === null) return undefined;
  const protocol = protocolNumber(protocolValue);
  if (protocol instanceof JavaException) return protocol;

  const ports = portsOf(flow, protocol);
  if (ports instanceof JavaException) return ports;
  const failure = beyondShort(seed) ?? (ports && (beyondShort(ports.source) ?? beyondShort(ports.destination)));
  return failure ?? flowHash(source, destination, protocol, ports, seed);
}

export function flowHash(
  source: IpAddress,
  destination: IpAddress,
  protocol: number,
  ports: Ports | undefined,
  seed: number,
): string {
  const order = compareAsNumbers(source, destination) || (ports ? ports.source - ports.destination : 0);
  const keepsOrder = order < 0 || ports?.isOneWay;
  let length = writeAddress(keepsOrder ? source : destination, writeShort(seed, 0));
  length = writeShort(protocol << 8, writeAddress(keepsOrder ? destination : source, length));
  if (ports) {
    length = writeShort(keepsOrder ? ports.source : ports.destination, length);
    length = writeShort(keepsOrder ? ports.destination : ports.source, length);
  }
  return `1:${hash('sha1', PREFIXES[length], 'base64')}`;
}

function beyondShort(number: number): JavaException | undefined {
  return number >>> 16 === 0 ? undefined : illegalState(`number [${number}] must be a value between 0 and 65535`);
}

export interface Ports {
  source: number;
  destination: number;
  isOneWay: boolean;
}

function portsOf(flow: NetworkFlow, protocol: number): Ports | JavaException | undefined {
  if (protocol === TCP || protocol === UDP || protocol === SCTP) {
    const source = portNumber(flow.sourcePort, 'source port');
    if (source instanceof JavaException) return source;
    const destination = portNumber(flow.destinationPort, 'destination port');
    return destination instanceof JavaException ? destination : { source, destination, isOneWay: false };
  }
  if (protocol !== ICMP && protocol !== ICMP_V6) return undefined;
  const type = integerOf(flow.icmpType, 'icmp type');
  if (type instanceof JavaException) return type;
  const code = integerOf(flow.icmpCode, 'icmp code');
  if (code instanceof JavaException) return code;
  const counterpart = (protocol === ICMP ? ICMP_COUNTERPARTS : ICMP_V6_COUNTERPARTS)[type];
  return { source: type, destination: counterpart ?? code, isOneWay: counterpart === undefined };
}

function protocolNumber(value: NonNullable<Value>): number | JavaException {
  if (value instanceof JavaException) return value;
  if (typeof value !== 'string' && !isNumber(value)) {
    return illegalArgument(`could not convert value of type [${classNameOf(value)}] to transport protocol`);
  }
  const number =
    typeof value === 'string' ? (PROTOCOLS.get(value.toLowerCase()) ?? parseInt32(value)) : toDouble(value) | 0;
  if (number instanceof JavaException)
    return illegalArgument(`could not convert string [${value}] to transport protocol`);
  return number >= 0 && number < 255 ? number : illegalArgument(`invalid transport protocol number [${number}]`);
}

function portNumber(value: Value, role: string): number | JavaException {
  const port = integerOf(value, role);
  if (port instanceof JavaException || (port >= 1 && port <= 0xffff)) return port;
  return illegalArgument(`invalid ${role} [${stringOf(value)}]`);
}

function integerOf(value: Value, role: string): number | JavaException {
  if (isNumber(value)) return toDouble(value) | 0;
  if (value === null || value instanceof JavaException) return value ?? 0;
  const number = typeof value === 'string' ? parseInt32(value) : undefined;
  return typeof number === 'number' ? number : illegalArgument(`unable to parse ${role} [${stringOf(value)}]`);
}

/** Between the two families, an IPv4 address counts as a small number here. */
function compareAsNumbers(a: IpAddress, b: IpAddress): number {
  return typeof a === typeof b ? compareIps(a, b) : compareIps(widened(a), widened(b));
}

function widened(address: IpAddress): IpAddress {
  return typeof address === 'number' ? [0, 0, 0, 0, 0, 0, address >>> 16, address & 0xffff] : address;
}

const input = new Uint8Array(40);
/** Made once, because cutting a view costs a good part of what the hash does. */
const PREFIXES = Array.from({ length: input.length + 1 }, (_, length) => input.subarray(0, length));

function writeShort(value: number, at: number): number {
  input[at] = value >>> 8;
  input[at + 1] = value;
  return at + 2;
}

function writeAddress(address: IpAddress, at: number): number {
  if (typeof address === 'number') return writeShort(address, writeShort(address >>> 16, at));
  return address.reduce((next, group) => writeShort(group, next), at);
}
