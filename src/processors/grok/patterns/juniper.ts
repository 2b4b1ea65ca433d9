/** Session logs of Juniper's NetScreen and SRX firewalls. */
import { type Definitions, either, joined, optional, re, socket, spaced, type Topic } from './notation.js';

const FLOW_TAGS = 'RT_FLOW_SESSION_(?:CREATE|CLOSE|DENY)';

function flows(ecs: boolean): Definitions {
  const tag = ecs ? '%{RT_FLOW_TAG:juniper.srx.tag}:' : '%{RT_FLOW_EVENT:event}:';
  const end = (legacy: string, name: string) => socket(`${legacy}-ip|${name}.ip`, `${legacy}-port|${name}.port:int`);
  const natRule = (side: string) =>
    ecs ? either('None', `%{DATA:juniper.srx.${side}_nat_rule_name}`) : `%{DATA:${side}-nat-rule-name}`;
  const traffic = (legacy: string, name: string) => re`\d+\(%{${ecs ? 'INT' : 'DATA'}:${legacy}|${name}.bytes:long}\)`;
  const flow = `${end('src', 'source')}->${end('dst', 'destination')} %{DATA:service|juniper.srx.service_name}`;
  const protocol = '%{INT:protocol-id|network.iana_number}';
  const policy =
    '%{DATA:policy-name|rule.name} %{DATA:from-zone|observer.ingress.zone} %{DATA:to-zone|observer.egress.zone}';
  const session = spaced(
    flow,
    `${end('nat-src', 'source.nat')}->${end('nat-dst', 'destination.nat')}`,
    natRule('src'),
    natRule('dst'),
    protocol,
    policy,
    '%{INT:session-id|juniper.srx.session_id}',
  );
  return {
    RT_FLOW1: spaced(
      tag,
      '%{GREEDYDATA:close-reason|juniper.srx.reason}:',
      session,
      traffic('sent', 'source'),
      traffic('received', 'destination'),
      '%{INT:elapsed-time|juniper.srx.elapsed_time:int} .*',
    ),
    RT_FLOW2: spaced(tag, 'session created', session, '.*'),
    RT_FLOW3: spaced(tag, 'session denied', flow, re`${protocol}\(\d\)`, policy, '.*'),
  };
}

const NETSCREEN_DEVICE = '%{SYSLOGTIMESTAMP:date|timestamp} %{IPORHOST:device|observer.hostname}';
const NETSCREEN_SESSION = spaced(
  'duration=%{INT:duration|netscreen.session.duration:int}',
  'policy_id=%{INT:policy_id|netscreen.policy_id}',
  'service=%{DATA:service|netscreen.service}',
  'proto=%{INT:proto|netscreen.protocol_number:int}',
  'src zone=%{WORD:src_zone|observer.ingress.zone}',
  'dst zone=%{WORD:dst_zone|observer.egress.zone}',
  'action=%{WORD:action|event.action}',
  'sent=%{INT:sent|source.bytes:long}',
  'rcvd=%{INT:rcvd|destination.bytes:long}',
  'src=%{IPORHOST:src_ip|source.address}',
  'dst=%{IPORHOST:dst_ip|destination.address}',
);

function netscreenDetails(address: string): string[] {
  const translated = (legacy: string, name: string) =>
    ` ${legacy}-xlated ip=%{${address}:${legacy}_xlated_ip|${name}.nat.ip} port=%{INT:${legacy}_xlated_port|${name}.nat.port:int}`;
  return [
    ' src_port=%{INT:src_port|source.port:int} dst_port=%{INT:dst_port|destination.port:int}',
    translated('src', 'source') + translated('dst', 'destination'),
    ' session_id=%{INT:session_id|netscreen.session.id} reason=%{GREEDYDATA:reason|netscreen.session.reason}',
  ];
}

export const juniper: Topic = {
  legacy: {
    ...flows(false),
    RT_FLOW_EVENT: FLOW_TAGS,
    NETSCREENSESSIONLOG: joined(
      `${NETSCREEN_DEVICE} %{IPORHOST}: NetScreen device_id=%{WORD:device_id}%{DATA}`,
      `: start_time=%{QUOTEDSTRING:start_time} ${NETSCREEN_SESSION}`,
      ...netscreenDetails('IPORHOST'),
    ),
  },
  v1: {
    ...flows(true),
    RT_FLOW_TAG: FLOW_TAGS,
    // In Elasticsearch this is the text itself, not a reference.
    RT_FLOW_EVENT: 'RT_FLOW_TAG',
    NETSCREENSESSIONLOG: joined(
      `${NETSCREEN_DEVICE} %{NOTSPACE:observer.name}: (?<observer.product>NetScreen) device_id=%{WORD:netscreen.device_id} .*?`,
      optional(re`system-\w+-%{NONNEGINT:event.code}\(%{WORD:netscreen.session.type}\)`),
      `: start_time="%{DATA:netscreen.session.start_time}" ${NETSCREEN_SESSION}`,
      ...netscreenDetails('IP').map((details) => optional(details)),
    ),
  },
};
