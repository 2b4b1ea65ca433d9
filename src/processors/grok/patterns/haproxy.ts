/** HAProxy's HTTP and TCP logs. */
import { credentials } from './network.js';
import { dashOr, each, either, joined, optional, re, spaced, type Topic } from './notation.js';

const SYSLOG_HEADER = spaced(
  either('%{SYSLOGTIMESTAMP:syslog_timestamp|timestamp}', '%{TIMESTAMP_ISO8601:timestamp8601|timestamp}'),
  '%{IPORHOST:syslog_server|host.hostname}',
  '%{SYSLOGPROG}:',
);

const connection = (server: string) =>
  spaced(
    '%{IP:client_ip|source.address}:%{INT:client_port|source.port:int}',
    re`\[%{HAPROXYDATE:accept_date|haproxy.request_date}\]`,
    '%{NOTSPACE:frontend_name|haproxy.frontend_name}',
    `%{NOTSPACE:backend_name|haproxy.backend_name}/${server}`,
  );
const LEGACY_CONNECTION = connection('%{NOTSPACE:server_name}');
const ECS_CONNECTION = connection(either('<NOSRV>', '%{NOTSPACE:haproxy.server_name}'));

const legacyTimers = (fields: string) => [...each('INT', fields), '%{NOTSPACE:time_duration}'].join('/');
/** A timer of -1 never started. */
const ecsTimers = (...fields: string[]) =>
  [...fields.map((field) => either('-1', `%{INT:haproxy.${field}:int}`)), '%{NOTSPACE:haproxy.total_time_ms}'].join(
    '/',
  );

const ending = (counts: string[]) =>
  spaced(
    '%{NOTSPACE:termination_state|haproxy.termination_state}',
    counts.join('/'),
    '%{INT:srv_queue|haproxy.server_queue:int}/%{INT:backend_queue|haproxy.backend_queue:int}',
  );
const LEGACY_ENDING = ending([...each('INT', 'actconn feconn beconn srvconn'), '%{NOTSPACE:retries}']);
const ECS_ENDING = ending(
  ['active', 'frontend', 'backend', 'server', 'retries'].map((name) => `%{INT:haproxy.connections.${name}:int}`),
);

const REQUEST_HEADERS = re`\{%{HAPROXYCAPTUREDREQUESTHEADERS}\}`;
const RESPONSE_HEADERS = re`\{%{HAPROXYCAPTUREDRESPONSEHEADERS}\}`;

const LEGACY_REQUEST = joined(
  '%{WORD:http_verb} ',
  optional('%{URIPROTO:http_proto}://'),
  credentials('%{USER:http_user}'),
  '%{URIHOST:http_host}?%{URIPATHPARAM:http_request}?',
  optional(' HTTP/%{NUMBER:http_version}'),
);

export const haproxy: Topic = {
  both: {
    HAPROXYTIME: re`%{HOUR:haproxy_hour|}:%{MINUTE:haproxy_minute|}:%{SECOND:haproxy_second|}(?!\d)`,
    HAPROXYDATE: joined(
      '%{MONTHDAY:haproxy_monthday|}/%{MONTH:haproxy_month|}/%{YEAR:haproxy_year|}',
      ':%{HAPROXYTIME:haproxy_time|}.%{INT:haproxy_milliseconds|}',
    ),
    HAPROXYCAPTUREDREQUESTHEADERS: '%{DATA:captured_request_headers|haproxy.http.request.captured_headers}',
    HAPROXYCAPTUREDRESPONSEHEADERS: '%{DATA:captured_response_headers|haproxy.http.response.captured_headers}',
    HAPROXYHTTP: spaced(SYSLOG_HEADER, '%{HAPROXYHTTPBASE}'),
  },
  legacy: {
    HAPROXYHTTPBASE: spaced(
      LEGACY_CONNECTION,
      legacyTimers('time_request time_queue time_backend_connect time_backend_response'),
      '%{INT:http_status_code} %{NOTSPACE:bytes_read}',
      ...each('DATA', 'captured_request_cookie captured_response_cookie'),
      LEGACY_ENDING,
      `${optional(REQUEST_HEADERS)} ?${optional(RESPONSE_HEADERS)} ?"${either('<BADREQ>', LEGACY_REQUEST)}?"?`,
    ),
    HAPROXYTCP: spaced(
      SYSLOG_HEADER,
      LEGACY_CONNECTION,
      legacyTimers('time_queue time_backend_connect'),
      '%{NOTSPACE:bytes_read}',
      LEGACY_ENDING,
    ),
  },
  v1: {
    HAPROXYURI: joined(
      optional('%{URIPROTO:url.scheme}://'),
      credentials('%{USER:url.username}'),
      optional('%{IPORHOST:url.domain}', optional(':%{POSINT:url.port:int}')),
      optional('%{URIPATH:url.path}', optional(re`\?%{URIQUERY:url.query}`)),
    ),
    HAPROXYHTTPREQUESTLINE: either(
      '<BADREQ>',
      '%{WORD:http.request.method} %{HAPROXYURI:url.original}(?: HTTP/%{NUMBER:http.version})?',
    ),
    HAPROXYHTTPBASE: spaced(
      ECS_CONNECTION,
      ecsTimers(
        'http.request.time_wait_ms',
        'total_waiting_time_ms',
        'connection_wait_time_ms',
        'http.request.time_wait_without_data_ms',
      ),
      '%{INT:http.response.status_code:int} %{INT:source.bytes:long}',
      ...each('DATA', 'haproxy.http.request.captured_cookie haproxy.http.response.captured_cookie').map(dashOr),
      ECS_ENDING +
        optional(' ', REQUEST_HEADERS, optional(' ', RESPONSE_HEADERS)) +
        optional(' "%{HAPROXYHTTPREQUESTLINE}"?'),
    ),
    HAPROXYTCP: spaced(
      SYSLOG_HEADER,
      ECS_CONNECTION,
      ecsTimers('total_waiting_time_ms', 'connection_wait_time_ms'),
      '%{INT:source.bytes:long}',
      ECS_ENDING,
    ),
  },
};
