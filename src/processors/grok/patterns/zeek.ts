/** The tab-separated logs of Zeek, and of Bro, as it used to be called. */
import { dashOr, each, either, optional, re, type Topic, tabbed } from './notation.js';

type Product = 'BRO' | 'ZEEK';

const CONNECTION = tabbed(
  '%{NUMBER:ts|timestamp}',
  '%{NOTSPACE:uid|zeek.session_id}',
  '%{IP:orig_h|source.ip}',
  '%{INT:orig_p|source.port:int}',
  '%{IP:resp_h|destination.ip}',
  '%{INT:resp_p|destination.port:int}',
);
const TRANSPORT = '%{WORD:proto|network.transport}';

const anything = (fields: string) => each('GREEDYDATA', fields);
/** Columns that hold a dash when they are not set. */
const columns = (pattern: string, fields: string) => each(pattern, fields).map(dashOr);
const emptyOr = (column: string) => either(re`\(empty\)`, column);

function http(product: Product): string {
  const text = (fields: string) => columns(`${product}_DATA`, fields);
  const zeek = product === 'ZEEK';
  return tabbed(
    CONNECTION,
    '%{INT:zeek.http.trans_depth:int}',
    ...columns('WORD', 'http.request.method'),
    ...text('url.domain url.original http.request.referrer'),
    ...(zeek
      ? [...columns('NUMBER', 'http.version'), ...text('user_agent.original zeek.http.origin')]
      : text('user_agent.original')),
    ...columns('NUMBER', 'http.request.body.bytes:long http.response.body.bytes:long'),
    ...columns('POSINT', 'http.response.status_code:int'),
    ...columns('DATA', 'zeek.http.status_msg'),
    ...columns('POSINT', 'zeek.http.info_code:int'),
    ...columns('DATA', 'zeek.http.info_msg'),
    ...(zeek ? [] : text('zeek.http.filename')),
    emptyOr(`%{${product}_DATA:zeek.http.tags}`),
    ...text('url.username url.password zeek.http.proxied'),
    ...text(`zeek.http.orig_fuids ${zeek ? 'zeek.http.orig_filenames ' : ''}http.request.mime_type`),
    ...text(`zeek.http.resp_fuids ${zeek ? 'zeek.http.resp_filenames ' : ''}http.response.mime_type`),
  );
}

function dns(product: Product): string {
  const text = (fields: string) => columns(`${product}_DATA`, fields);
  const codeAndName = (code: string, name: string) => [...columns('INT', `zeek.dns.${code}:int`), ...text(name)];
  const flags = [
    ...each(`${product}_BOOL`, 'zeek.dns.AA zeek.dns.TC zeek.dns.RD zeek.dns.RA'),
    '%{NONNEGINT:zeek.dns.Z:int}',
  ];
  return tabbed(
    CONNECTION,
    TRANSPORT,
    ...columns('INT', 'dns.id:int'),
    ...(product === 'ZEEK' ? columns('NUMBER', 'zeek.dns.rtt:float') : []),
    ...text('dns.question.name'),
    ...codeAndName('qclass', 'zeek.dns.qclass_name'),
    ...codeAndName('qtype', 'dns.question.type'),
    ...codeAndName('rcode', 'dns.response_code'),
    ...(product === 'ZEEK' ? flags : flags.map(dashOr)),
    ...text('zeek.dns.answers'),
    ...columns('DATA', 'zeek.dns.TTLs'),
    ...columns(`${product}_BOOL`, 'zeek.dns.rejected'),
  );
}

function connection(product: Product): string {
  const text = (fields: string) => columns(`${product}_DATA`, fields);
  const [localOrigin, localResponder] = columns(
    `${product}_BOOL`,
    'zeek.connection.local_orig zeek.connection.local_resp',
  );
  const tunnels = `%{${product}_DATA:zeek.connection.tunnel_parents}`;
  const hardware = optional(re`\t`, tabbed(...columns('COMMONMAC', 'source.mac destination.mac')));
  return tabbed(
    CONNECTION,
    TRANSPORT,
    ...text('network.protocol'),
    ...columns('NUMBER', 'zeek.connection.duration:float'),
    ...columns('INT', 'zeek.connection.orig_bytes:long zeek.connection.resp_bytes:long'),
    ...text('zeek.connection.state'),
    product === 'ZEEK' ? tabbed(localOrigin, localResponder) : localOrigin + optional(re`\t`, localResponder),
    ...columns('INT', 'zeek.connection.missed_bytes:long'),
    ...text('zeek.connection.history'),
    ...columns('INT', 'source.packets:long source.bytes:long destination.packets:long destination.bytes:long'),
    product === 'ZEEK' ? dashOr(tunnels) + hardware : emptyOr(tunnels),
  );
}

function files(product: Product, ...hosts: string[]): string {
  const text = (fields: string) => columns(`${product}_DATA`, fields);
  return tabbed(
    '%{NUMBER:timestamp}',
    '%{NOTSPACE:zeek.files.fuid}',
    ...hosts,
    ...text('zeek.files.session_ids zeek.files.source'),
    ...columns('INT', 'zeek.files.depth:int'),
    ...text('zeek.files.analyzers file.mime_type file.name'),
    ...columns('NUMBER', 'zeek.files.duration:float'),
    ...text('zeek.files.local_orig'),
    ...columns(`${product}_BOOL`, 'zeek.files.is_orig'),
    ...columns(
      'INT',
      'zeek.files.seen_bytes:long file.size:long zeek.files.missing_bytes:long zeek.files.overflow_bytes:long',
    ),
    ...columns(`${product}_BOOL`, 'zeek.files.timedout'),
    ...text('zeek.files.parent_fuid file.hash.md5 file.hash.sha1 file.hash.sha256 zeek.files.extracted'),
  );
}

const hostList = (first: string, list: string) => either('-', first, re`(?<zeek.files.${list}>${first}(?:\s,%{IP})+)`);

export const zeek: Topic = {
  legacy: {
    BRO_HTTP: tabbed(
      CONNECTION,
      '%{INT:trans_depth}',
      ...anything('method domain uri referrer user_agent'),
      ...each('NUMBER', 'request_body_len response_body_len'),
      ...anything('status_code status_msg info_code info_msg filename bro_tags username password proxied'),
      ...anything('orig_fuids orig_mime_types resp_fuids resp_mime_types'),
    ),
    BRO_DNS: tabbed(
      CONNECTION,
      TRANSPORT,
      '%{INT:trans_id}',
      ...anything('query qclass qclass_name qtype qtype_name rcode rcode_name AA TC RD RA Z answers TTLs rejected'),
    ),
    BRO_CONN: tabbed(
      CONNECTION,
      TRANSPORT,
      ...anything('service'),
      ...each('NUMBER', 'duration orig_bytes resp_bytes'),
      ...anything('conn_state local_orig missed_bytes history'),
      ...anything('orig_pkts orig_ip_bytes resp_pkts resp_ip_bytes tunnel_parents'),
    ),
    BRO_FILES: tabbed(
      '%{NUMBER:ts}',
      '%{NOTSPACE:fuid}',
      ...each('IP', 'tx_hosts rx_hosts'),
      '%{NOTSPACE:conn_uids}',
      ...anything('source depth analyzers mime_type filename duration local_orig is_orig'),
      ...anything('seen_bytes total_bytes missing_bytes overflow_bytes timedout parent_fuid md5 sha1 sha256 extracted'),
    ),
  },
  v1: {
    BRO_BOOL: '[FT]',
    BRO_DATA: re`[^\t]+`,
    BRO_HTTP: http('BRO'),
    BRO_DNS: dns('BRO'),
    BRO_CONN: connection('BRO'),
    BRO_FILES: files('BRO', ...columns('IP', 'server.ip client.ip')),

    ZEEK_BOOL: '[FT]',
    ZEEK_DATA: re`[^\t]+`,
    ZEEK_HTTP: http('ZEEK'),
    ZEEK_DNS: dns('ZEEK'),
    ZEEK_CONN: connection('ZEEK'),
    ZEEK_FILES_TX_HOSTS: hostList('%{IP:server.ip}', 'tx_hosts'),
    ZEEK_FILES_RX_HOSTS: hostList('%{IP:client.ip}', 'rx_hosts'),
    ZEEK_FILES:
      files('ZEEK', '%{ZEEK_FILES_TX_HOSTS}', '%{ZEEK_FILES_RX_HOSTS}') +
      optional(
        re`\t`,
        tabbed(
          ...columns('ZEEK_BOOL', 'zeek.files.extracted_cutoff'),
          ...columns('INT', 'zeek.files.extracted_size:long'),
        ),
      ),
  },
};
