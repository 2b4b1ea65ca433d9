/** What the Linux kernel logs for iptables, Shorewall and SuSEfirewall2. */
import { either, joined, optional, re, type Topic } from './notation.js';

const apart = (...parts: string[]) => parts.join(re`\s+`);
const somewhereAfter = (...parts: string[]) => parts.join('.*');

const SHOREWALL_PREFIX = joined(
  '%{SYSLOGTIMESTAMP:timestamp} %{WORD:nf_host|observer.hostname} .*',
  'Shorewall:%{WORD:nf_action1|shorewall.firewall.type}?:%{WORD:nf_action2|shorewall.firewall.action}?',
);
const SUSE_HEADER = re`${either('%{SYSLOGTIMESTAMP:timestamp}', '%{TIMESTAMP_ISO8601:timestamp}')}\s*%{HOSTNAME:|observer.hostname}`;

const packet = (address: string) =>
  apart(`SRC=%{${address}:source.ip}`, `DST=%{${address}:destination.ip}`, 'LEN=%{INT:iptables.length:int}?');
const TYPE_OF_SERVICE = `${either('0', '0x%{BASE16NUM:iptables.tos}')}?`;
const TIME_TO_LIVE = '%{INT:iptables.ttl:int}?';

export const netfilter: Topic = {
  legacy: {
    SHOREWALL: somewhereAfter(
      SHOREWALL_PREFIX,
      'IN=%{USERNAME:nf_in_interface}?',
      either('OUT= *MAC=%{COMMONMAC:nf_dst_mac}:%{COMMONMAC:nf_src_mac}?', 'OUT=%{USERNAME:nf_out_interface}'),
      'SRC=%{IPV4:nf_src_ip}',
      'DST=%{IPV4:nf_dst_ip}',
      ...['len', 'tos', 'prec'].map((name) => `${name.toUpperCase()}=%{WORD:nf_${name}}`),
      'TTL=%{INT:nf_ttl}',
      'ID=%{INT:nf_id}',
      'PROTO=%{WORD:nf_protocol}',
      'SPT=%{INT:nf_src_port}?',
      'DPT=%{INT:nf_dst_port}?.*',
    ),
    SFW2: somewhereAfter(
      re`${SUSE_HEADER}\s*kernel\S+\s*(?:%{NAGIOSTIME}\s*)?SFW2-INext-%{NOTSPACE:nf_action}\s*IN=%{USERNAME:nf_in_interface}`,
      re`OUT=(?:\s*%{USERNAME:nf_out_interface})?\s*MAC=${either('%{COMMONMAC:nf_dst_mac}:%{COMMONMAC:nf_src_mac}', re`\s*`)}`,
      re`SRC=%{IP:nf_src_ip}\s*DST=%{IP:nf_dst_ip}`,
      `PROTO=%{WORD:nf_protocol}${optional('.*SPT=%{INT:nf_src_port}.*DPT=%{INT:nf_dst_port}.*')}`,
    ),
  },
  v1: {
    IPTABLES_TCP_FLAGS: `(?:${either('SYN', 'ACK', 'FIN', 'RST', 'PSH', 'URG', 'ECE', 'CWR')} )*`,
    IPTABLES_TCP_PART: joined(
      optional(re`SEQ=%{INT:iptables.tcp.seq:int}\s+`),
      optional(re`ACK=%{INT:iptables.tcp.ack:int}\s+`),
      apart(
        'WINDOW=%{INT:iptables.tcp.window:int}',
        'RES=0x%{BASE16NUM:iptables.tcp_reserved_bits}',
        '%{IPTABLES_TCP_FLAGS:iptables.tcp.flags}',
      ),
    ),
    IPTABLES4_FRAG: optional('(?<= )', either('CE', 'DF', 'MF')),
    IPTABLES4_PART: apart(
      packet('IPV4'),
      `TOS=${TYPE_OF_SERVICE}`,
      'PREC=(?:0x%{BASE16NUM:iptables.precedence_bits})?',
      `TTL=${TIME_TO_LIVE}`,
      'ID=%{INT:iptables.id}?',
      re`%{IPTABLES4_FRAG:iptables.fragment_flags}?(?:\s+FRAG: %{INT:iptables.fragment_offset:int})?`,
    ),
    IPTABLES6_PART: apart(
      packet('IPV6'),
      `TC=${TYPE_OF_SERVICE}`,
      `HOPLIMIT=${TIME_TO_LIVE}`,
      'FLOWLBL=%{INT:iptables.flow_label}?',
    ),
    IPTABLES: apart(
      'IN=%{NOTSPACE:observer.ingress.interface.name}?',
      'OUT=%{NOTSPACE:observer.egress.interface.name}?',
      joined(
        // Where the frame's type belongs, Elasticsearch's pattern has lost the brackets of its classes.
        optional(
          'MAC=%{COMMONMAC:destination.mac}?(?::%{COMMONMAC:source.mac})?',
          optional('(?::A-Fa-f0-99){2}'),
          re`\s+`,
        ),
        either(':?%{IPTABLES4_PART}', '%{IPTABLES6_PART}'),
        '.*?PROTO=%{WORD:network.transport}?',
      ),
      'SPT=%{INT:source.port:int}?',
      'DPT=%{INT:destination.port:int}?',
      '%{IPTABLES_TCP_PART}?',
    ),
    SHOREWALL: somewhereAfter(SHOREWALL_PREFIX, '%{IPTABLES}'),
    SFW2_LOG_PREFIX: 'SFW2-INext-%{NOTSPACE:suse.firewall.action}',
    SFW2: re`${SUSE_HEADER}.*?%{SFW2_LOG_PREFIX:suse.firewall.log_prefix}\s*%{IPTABLES}`,
  },
};
