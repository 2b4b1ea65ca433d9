/** The messages of Cisco ASA firewalls, by message number. */
import { type Definitions, either, joined, optional, re, socket, spaced, type Topic } from './notation.js';

const ACTION = '%{CISCO_ACTION:action|cisco.asa.outcome}';
const DIRECTION = '%{CISCO_DIRECTION:direction|cisco.asa.network.direction}';
const PROTOCOL = '%{WORD:protocol|cisco.asa.network.transport}';
const TUNNEL_TYPE = '%{WORD:protocol|cisco.asa.network.type}';
const REASON = '%{CISCO_REASON:reason|event.reason}';
const RULE = 'policy_id|cisco.asa.rule_name';
const ICMP_TYPE = '%{INT:icmp_type|cisco.asa.icmp_type:int}';
const ICMP_CODE = '%{INT:icmp_code|cisco.asa.icmp_code:int}';
const ICMP = re`\(type ${ICMP_TYPE}, code ${ICMP_CODE}\)`;
const HASHES = re`\[%{DATA:hashcode1|@metadata.cisco.asa.hashcode1}, %{DATA:hashcode2|@metadata.cisco.asa.hashcode2}\]`;
const UNIT = re`\((?:Primary|Secondary)\)`;
const CONNECTION = `${ACTION}(?: ${DIRECTION})? ${PROTOCOL} connection`;

const bracketed = (part: string) => re`\(${part}\)`;
const user = (field: string) => optional(bracketed(`%{DATA:${field}}`));

/** One end of a connection. */
function side(legacy: string, ecs: string, direction: string) {
  const address = `%{IP:${legacy}_ip|${ecs}.ip}`;
  const port = `%{INT:${legacy}_port|${ecs}.port:int}`;
  const interfaceField = `${legacy}_interface|observer.${direction}.interface.name`;
  return {
    address,
    port,
    socket: `${address}/${port}`,
    mapped: optional(
      ' ',
      bracketed(socket(`${legacy}_mapped_ip|${ecs}.nat.ip`, `${legacy}_mapped_port|${ecs}.nat.port:int`)),
    ),
    user: user(`${legacy}_fwuser|${ecs}.user.name`),
    interface: `%{DATA:${interfaceField}}`,
    /** ECS patterns often want a name with no spaces where legacy ones take anything. */
    strictInterface: `%{NOTSPACE:${interfaceField}}`,
    host: either(address, `%{HOSTNAME:${ecs}.address}`),
  };
}

type Side = ReturnType<typeof side>;

const from = side('src', 'source', 'ingress');
const to = side('dst', 'destination', 'egress');

const interfaceAndSocket = (end: Side) => `${end.interface}:${end.socket}`;
const listedEnd = (end: Side) => `${end.interface}/${end.address}${bracketed(end.port)}`;

function failover(ecs: boolean): Definitions {
  const reason = '%{GREEDYDATA:switch_reason|event.reason}';
  const named = `[Ii]nterface ${ecs ? '%{NOTSPACE:network.interface.name}' : '%{GREEDYDATA:interface_name}'}`;
  return {
    CISCOFW104001: `${UNIT} Switching to ACTIVE - ${reason}`,
    CISCOFW104002: `${UNIT} Switching to STANDBY - ${reason}`,
    CISCOFW104003: re`${UNIT} Switching to FAILED\.`,
    CISCOFW104004: re`${UNIT} Switching to OK\.`,
    CISCOFW105003: `${UNIT} Monitoring on ${named} waiting`,
    CISCOFW105004: `${UNIT} Monitoring on ${named} normal`,
    CISCOFW105005: `${UNIT} Lost Failover communications with mate on ${named}`,
    CISCOFW105008: `${UNIT} Testing ${named}`,
    CISCOFW105009: `${UNIT} Testing on ${named} (?:Passed|Failed)`,
  };
}

const onInterface = (ecs: boolean, legacyPattern: string) =>
  `on interface ${ecs ? '%{NOTSPACE:observer.egress.interface.name}' : `%{${legacyPattern}:interface}`}`;

function accessControl(ecs: boolean): Definitions {
  const flow = `from ${from.socket} to ${to.socket}`;
  const flags = (pattern: string) =>
    `flags %{${pattern}:tcp_flags|cisco.asa.tcp_flags} ${onInterface(ecs, 'GREEDYDATA')}`;
  const accessList = `access-list %{NOTSPACE:${RULE}} ${ACTION} ${PROTOCOL}`;
  const hits = 'hit-cnt %{INT:hit_count|cisco.asa.hit_count:int} %{CISCO_INTERVAL:interval|}';
  const withUser = (end: Side) => `${end.interface}:${end.address}${end.user}`;
  const loosely = (end: Side, name: string) => `${end.interface}:%{DATA:${name}_ip}(?:/${end.port})?${end.user}`;
  return {
    CISCOFW106001: spaced(DIRECTION, PROTOCOL, 'connection', ACTION, flow, flags(ecs ? 'DATA' : 'GREEDYDATA')),
    CISCOFW106006_106007_106010: spaced(
      ACTION,
      DIRECTION,
      PROTOCOL,
      `(?:from|src) ${from.socket}${from.user} (?:to|dst) ${to.socket}${to.user}`,
      either(onInterface(ecs, 'DATA'), `due to ${REASON}`),
    ),
    CISCOFW106014: joined(
      spaced(ACTION, DIRECTION, PROTOCOL, 'src '),
      ecs ? re`%{CISCO_SRC_IP_USER} dst %{CISCO_DST_IP_USER}\s?` : `${withUser(from)} dst ${withUser(to)} `,
      ICMP,
    ),
    CISCOFW106015: spaced(ACTION, PROTOCOL, bracketed(`%{DATA:${RULE}}`), flow, flags('DATA')),
    CISCOFW106021: spaced(
      ACTION,
      PROTOCOL,
      `reverse path check from ${from.address} to ${to.address}`,
      onInterface(ecs, 'GREEDYDATA'),
    ),
    CISCOFW106023: joined(
      `${ACTION}(?: protocol)? ${PROTOCOL} src `,
      ecs
        ? '%{CISCO_SRC_HOST_PORT_USER} dst %{CISCO_DST_HOST_PORT_USER}'
        : `${loosely(from, 'src')} dst ${loosely(to, 'dst')}`,
      `(?: ${ICMP})? by access-group "?%{DATA:${RULE}}"? ${HASHES}`,
    ),
    CISCOFW106100_2_3: spaced(
      accessList,
      `for user '%{DATA:src_fwuser|user.name}' ${listedEnd(from)} -> ${listedEnd(to)}`,
      ecs ? '%{CISCO_HITCOUNT_INTERVAL}' : hits,
      HASHES,
    ),
    // Both users go to the source's field, as in Elasticsearch.
    CISCOFW106100: spaced(accessList, listedEnd(from) + from.user, '->', listedEnd(to) + from.user, hits, HASHES),
    CISCOFW710001_710002_710003_710005_710006: spaced(
      PROTOCOL,
      '(?:request|access)',
      ACTION,
      `from ${from.socket} to ${interfaceAndSocket(to)}`,
    ),
  };
}

function connections(ecs: boolean): Definitions {
  const strictly = (end: Side) => (ecs ? `${end.strictInterface}:${end.socket}` : interfaceAndSocket(end));
  return {
    CISCOFW110002: `${REASON} for ${PROTOCOL} from ${interfaceAndSocket(from)} to ${to.socket}`,
    CISCOFW302010: joined(
      '%{INT:connection_count|cisco.asa.connections.in_use:int} in use, ',
      '%{INT:connection_count_max|cisco.asa.connections.most_used:int} most used',
    ),
    CISCOFW302013_302014_302015_302016: joined(
      `${CONNECTION} %{INT:connection_id|cisco.asa.connection_id}`,
      // Elasticsearch's ECS pattern accepts no user after the source.
      ` for ${strictly(from)}${from.mapped}${ecs ? '' : from.user}`,
      ` to ${strictly(to)}${to.mapped}${to.user}`,
      optional(' duration %{TIME:duration|cisco.asa.duration} bytes %{INT:bytes|network.bytes:long}'),
      optional(' ', REASON),
      optional(' ', bracketed('%{DATA:user|user.name}')),
    ),
    CISCOFW302020_302021: joined(
      `${CONNECTION} for faddr ${to.address}/%{INT:icmp_seq_num|cisco.asa.icmp_seq:int}${user('fwuser|destination.user.name')}`,
      ` gaddr ${socket('src_xlated_ip|source.nat.ip', 'icmp_code_xlated|cisco.asa.icmp_type:int')}`,
      ` laddr ${from.address}/%{INT:icmp_code|}`,
      optional(' ', bracketed('%{DATA:user|source.user.name}')),
    ),
    CISCOFW304001: `${from.address}${from.user} Accessed URL ${to.address}:%{GREEDYDATA:dst_url|url.original}`,
    CISCOFW305011: spaced(
      `${ACTION} %{CISCO_XLATE_TYPE:xlate_type|} ${PROTOCOL} translation`,
      `from ${from.interface}:${from.address}(?:/${from.port})?${from.user} to`,
      ecs ? interfaceAndSocket(to) : '%{DATA:src_xlated_interface}:%{IP:src_xlated_ip}/%{DATA:src_xlated_port}',
    ),
    CISCOFW419001: `${ACTION} ${PROTOCOL} packet from ${strictly(from)} to ${strictly(to)}, reason: %{GREEDYDATA:reason|event.reason}`,
    CISCOFW419002: `${REASON} from ${interfaceAndSocket(from)} to ${interfaceAndSocket(to)} with different initial sequence number`,
    CISCOFW500004: `${REASON} for protocol=${PROTOCOL}, from ${from.socket} to ${to.socket}`,
  };
}

function icmp(ecs: boolean): Definitions {
  const payload = 'cisco.asa.original_ip_payload';
  const original = (end: Side) => end.socket + end.user;
  const erring = (name: string) =>
    `${name} %{DATA:err_${name}_interface}:%{IP:err_${name}_ip}${user(`err_${name}_fwuser`)}`;
  return {
    CISCOFW313001_313004_313008: joined(
      `${ACTION} ${PROTOCOL} type=${ICMP_TYPE}, code=${ICMP_CODE} from ${from.address} ${onInterface(ecs, 'DATA')}`,
      optional(' to ', to.address),
    ),
    CISCOFW313005: joined(
      `${REASON} for ${PROTOCOL} error message: %{WORD:err_protocol|} `,
      ecs
        ? re`src %{CISCO_SRC_IP_USER} dst %{CISCO_DST_IP_USER} ${ICMP} on %{NOTSPACE} interface\.\s+`
        : re`${erring('src')} ${erring('dst')} ${ICMP.replaceAll(':icmp_', ':err_icmp_')} on %{DATA:interface} interface\.  `,
      `Original IP payload: %{WORD:protocol|${payload}.network.transport}`,
      ` src ${original(side('orig_src', `${payload}.source`, 'ingress'))}`,
      ` dst ${original(side('orig_dst', `${payload}.destination`, 'egress'))}`,
    ),
  };
}

function tunnels(ecs: boolean): Definitions {
  const equals = ecs ? re`=\s?` : '= ';
  const fullStop = ecs ? re`\.?` : '';
  const spi = `SPI${equals}%{DATA:spi|cisco.asa.ipsec.spi}`;
  const peer = bracketed(`user${equals}%{DATA:user|source.user.name}`);
  const anything = ecs ? 'DATA' : 'GREEDYDATA';
  const behindNat = (end: string) =>
    re`\s*%{DATA:is_${end}_natted|@metadata.cisco.asa.${end}_nat}\s*behind a NAT device`;
  return {
    CISCOFW402117: spaced(
      `${TUNNEL_TYPE}: Received a non-IPSec packet`,
      bracketed(`protocol${equals}%{WORD:orig_protocol|cisco.asa.network.transport}`),
      `from ${from.address} to ${to.address}${fullStop}`,
    ),
    CISCOFW402119: spaced(
      `${TUNNEL_TYPE}: Received an %{WORD:orig_protocol|cisco.asa.ipsec.protocol} packet`,
      bracketed(`${spi}, sequence number${equals}%{DATA:seq_num|cisco.asa.ipsec.seq_num}`),
      `from ${from.address} ${peer} to ${to.address} that failed anti-replay checking${fullStop}`,
    ),
    CISCOFW602303_602304: spaced(
      `${TUNNEL_TYPE}: An ${DIRECTION} %{${anything}:tunnel_type|cisco.asa.ipsec.tunnel_type} SA ${bracketed(spi)}`,
      `between ${from.address} and ${to.address} ${peer} has been ${ACTION}`,
    ),
    CISCOFW713172: joined(
      `Group = %{${anything}:group|cisco.asa.source.group}, IP = ${from.address}, Automatic NAT Detection Status:`,
      re`\s+Remote end${behindNat('remote')}\s+This\s+end${behindNat('local')}`,
    ),
  };
}

function limits(ecs: boolean): Definitions {
  const count = (legacy: string, name: string) => `%{INT:drop_${legacy}|cisco.asa.burst.${name}:int}`;
  const rate = (kind: string, current: string, most: string) =>
    `Current ${kind} rate is ${current} per second, max configured rate is ${most};`;
  return {
    CISCOFW321001: spaced(
      `Resource '%{${ecs ? 'DATA' : 'WORD'}:resource_name|cisco.asa.resource.name}'`,
      'limit of %{POSINT:resource_limit|cisco.asa.resource.limit:int} reached for system',
    ),
    CISCOFW733100: spaced(
      // Elasticsearch's ECS pattern wants a backslash for the opening bracket, which it has in the field's name.
      ecs ? re`\\s*%{DATA:[cisco.asa.burst.object}\s*\]` : re`\[\s*%{DATA:drop_type}\s*\]`,
      'drop %{DATA:drop_rate_id|cisco.asa.burst.id} exceeded.',
      rate('burst', count('rate_current_burst', 'current_rate'), count('rate_max_burst', 'configured_rate')),
      rate('average', count('rate_current_avg', 'avg_rate'), count('rate_max_avg', 'configured_avg_rate')),
      `Cumulative total count is ${count('total_count', 'cumulative_count')}`,
    ),
  };
}

const messages = (ecs: boolean): Definitions =>
  Object.assign({}, ...[failover, accessControl, connections, icmp, tunnels, limits].map((group) => group(ecs)));

const KNOWN_REASONS = [
  'Duplicate TCP SYN',
  'Failed to locate egress interface',
  'Invalid transport field',
  'No matching connection',
  'DNS (?:Response|Query)',
];

export const ciscoAsa: Topic = {
  both: {
    CISCOTIMESTAMP: '%{MONTH} +%{MONTHDAY} (?:%{YEAR} )?%{TIME}',
    CISCOTAG: re`[A-Z\d]+-%{INT}-[A-Z\d_]+`,
    CISCO_TAGGED_SYSLOG: joined(
      '^<%{POSINT:syslog_pri|log.syslog.priority:int}>%{CISCOTIMESTAMP:timestamp}',
      optional(' %{SYSLOGHOST:sysloghost|host.hostname}'),
      ' ?: %%{CISCOTAG:ciscotag|cisco.asa.tag}:',
    ),
    CISCO_ACTION: either(
      ...['Built', 'Teardown', 'created', 'deleted'],
      ...['requested', 'permitted', 'est-allowed'],
      ...['Deny', '[Dd]enied', 'denied by ACL', 'discarded', 'Dropping'],
    ),
    CISCO_REASON: either(...KNOWN_REASONS, re`(?:%{WORD}\s*)*`),
    CISCO_DIRECTION: '(?:[Ii]n|[Oo]ut)bound',
    CISCO_INTERVAL: either('first hit', '%{INT}-second interval'),
    CISCO_XLATE_TYPE: either('static', 'dynamic'),
  },
  legacy: messages(false),
  v1: {
    ...messages(true),
    CISCO_HITCOUNT_INTERVAL: `hit-cnt %{INT:cisco.asa.hit_count:int} ${either('first hit', '%{INT:cisco.asa.interval:int}-second interval')}`,
    CISCO_SRC_IP_USER: `${from.strictInterface}:${from.address}${from.user}`,
    CISCO_DST_IP_USER: `${to.strictInterface}:${to.address}${to.user}`,
    CISCO_SRC_HOST_PORT_USER: `${from.strictInterface}:${from.host}(?:/${from.port})?${from.user}`,
    CISCO_DST_HOST_PORT_USER: `${to.strictInterface}:${to.host}(?:/${to.port})?${to.user}`,
  },
};
