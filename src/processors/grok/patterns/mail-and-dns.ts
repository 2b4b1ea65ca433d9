/** Exim and BIND 9. */
import { DAY_FIRST, YEAR_FIRST } from './dates.js';
import { either, joined, optional, re, reference, spaced, type Topic } from './notation.js';

const EXIM_NOISE = [
  'Message is frozen',
  '(?:Start|End) queue run',
  ' Warning: ',
  ' retry time not reached ',
  ' no (?:IP address|host name) found for (?:IP address|host) ',
  ' unexpected disconnection while reading SMTP command ',
  ' no immediate delivery: ',
  'another process is handling this message',
];
const EXIM_FIELDS = ['REMOTE_HOST', 'INTERFACE', 'PROTOCOL', 'MSG_SIZE', 'HEADER_ID', 'SUBJECT', 'UNKNOWN_FIELD'];
const EXIM_FIELD_NAME = re`[a-zA-Z\d]{1,4}=`;

const arrival = (prefix: string, originalSender: string) =>
  joined(
    '%{EXIM_DATE:timestamp} (?:%{EXIM_PID} )?%{EXIM_MSGID:exim_msgid|exim.log.message.id} ',
    `(?<${prefix}flags><=) (?<${prefix}status>[a-z:] )?`,
    '%{EMAILADDRESS:exim_sender_email|exim.log.sender.email}%{EXIM_NAMED_FIELDS}',
    optional(originalSender, ' for %{EMAILADDRESS:exim_recipient_email|exim.log.recipient.email}'),
  );

const RECORD_TYPES = `A AAAA CAA CDNSKEY CDS CERT CNAME CSYNC DLV DNAME DNSKEY DS HINFO LOC MX NAPTR NS NSEC NSEC3
  OPENPGPKEY PTR RRSIG RP SIG SMIMEA SOA SRV TSIG TXT URI`.split(/\s+/);

const dnsQuery = (question: string) =>
  spaced(
    re`client(?::? @0x\h+)? %{IP:clientip|client.ip}#%{POSINT:clientport|client.port:int}`,
    re`\(%{GREEDYDATA:query|bind.log.question.name}\): query: %{GREEDYDATA:query|dns.question.name}`,
    question,
    re`\(%{IP:dns|server.ip}\)`,
  );

export const mailAndDns: Topic = {
  both: {
    EXIM_MSGID: re`(?:[a-zA-Z\d]{6}-){2}[a-zA-Z\d]{2}`,
    EXIM_PID: re`\[%{POSINT:pid|process.pid:int}\]`,
    EXIM_QT: joined(...[...'ywdhms'].map((unit) => optional(re`\d+${unit}`))),
    EXIM_EXCLUDE_TERMS: either(...EXIM_NOISE),
    EXIM_REMOTE_HOST: joined(
      'H=',
      optional('%{NOTSPACE:remote_hostname|source.address} '),
      optional(re`\(%{NOTSPACE:remote_heloname|exim.log.remote_address}\) `),
      re`\[%{IP:remote_host|source.ip}\]`,
      optional(':%{POSINT:remote_port|source.port:int}'),
    ),
    EXIM_INTERFACE: re`I=\[%{IP:exim_interface|destination.ip}\]:%{NUMBER:exim_interface_port|destination.port:int}`,
    EXIM_PROTOCOL: 'P=%{NOTSPACE:protocol|network.protocol}',
    EXIM_MSG_SIZE: 'S=%{NUMBER:exim_msg_size|exim.log.message.size:int}',
    EXIM_HEADER_ID: 'id=%{NOTSPACE:exim_header_id|exim.log.header_id}',
    EXIM_NAMED_FIELDS: `(?: ${either(...EXIM_FIELDS.map((name) => reference(`EXIM_${name}`)))})*`,
    EXIM: '%{EXIM_MESSAGE_ARRIVAL}',

    BIND9_TIMESTAMP: `${DAY_FIRST} %{TIME}`,
  },
  legacy: {
    EXIM_FLAGS: re`<=|[-=>*]>|\*\*|==`,
    EXIM_DATE: spaced('%{YEAR:exim_year}-%{MONTHNUM:exim_month}-%{MONTHDAY:exim_day}', '%{TIME:exim_time}'),
    EXIM_SUBJECT: 'T=%{QS:exim_subject}',
    EXIM_UNKNOWN_FIELD: `${EXIM_FIELD_NAME}%{NOTSPACE}`,
    EXIM_MESSAGE_ARRIVAL: arrival('exim_', ''),

    BIND9: spaced(
      '%{BIND9_TIMESTAMP:timestamp} queries: %{LOGLEVEL:loglevel}:',
      dnsQuery('IN %{GREEDYDATA:querytype}'),
    ),
  },
  v1: {
    EXIM_FLAGS: re`<=|[-=>*<]>|\*\*|==`,
    EXIM_DATE: `:?${YEAR_FIRST} %{TIME}`,
    EXIM_QUOTED_CONTENT: re`(?:[^"\\]|\\.)*`,
    EXIM_SUBJECT: 'T="%{EXIM_QUOTED_CONTENT:exim.log.message.subject}"',
    EXIM_UNKNOWN_FIELD: EXIM_FIELD_NAME + either('%{QUOTEDSTRING}', '%{NOTSPACE}'),
    EXIM_MESSAGE_ARRIVAL: arrival('exim.log.', optional(' from <?%{DATA:exim.log.sender.original}>?')),

    BIND9_DNSTYPE: either(...RECORD_TYPES),
    BIND9_CATEGORY: 'queries',
    BIND9_QUERYLOGBASE: dnsQuery(
      '(?<dns.question.class>IN) %{BIND9_DNSTYPE:dns.question.type}(?::? %{DATA:bind.log.question.flags})?',
    ),
    // `bing` is Elasticsearch's spelling.
    BIND9_QUERYLOG: spaced(
      '%{BIND9_TIMESTAMP:timestamp}',
      '%{BIND9_CATEGORY:bing.log.category}:',
      '%{LOGLEVEL:log.level}:',
      '%{BIND9_QUERYLOGBASE}',
    ),
    BIND9: '%{BIND9_QUERYLOG}',
  },
};
