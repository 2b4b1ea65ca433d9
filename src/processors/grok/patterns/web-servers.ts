/** Apache httpd and Squid. */
import { dashOr, either, joined, optional, re, spaced, type Topic } from './notation.js';

export const HTTP_VERSION = optional(' HTTP/%{NUMBER:httpversion|http.version}');
export const REQUEST_LINE = `%{WORD:verb|http.request.method} %{NOTSPACE:request|url.original}${HTTP_VERSION}`;
export const QUOTED_REFERRER = `"${dashOr('%{DATA:http.request.referrer}')}"`;
export const QUOTED_USER_AGENT = `"${dashOr('%{DATA:user_agent.original}')}"`;

const TIME_AND_REQUEST = re`\[%{HTTPDATE:timestamp}\] "${either(REQUEST_LINE, '%{DATA:rawrequest|}')}"`;
const ERROR_TIME = re`\[%{HTTPDERROR_DATE:timestamp}\]`;
const ERROR_LEVEL = '%{LOGLEVEL:loglevel|log.level}';

const errorLog24 = (thread: string, origin: string) =>
  joined(
    re`${ERROR_TIME} \[%{WORD:module|apache.error.module}?:${ERROR_LEVEL}\] `,
    re`\[pid %{POSINT:pid|process.pid:long}(?::tid ${thread})?\]`,
    origin,
    '(?: %{DATA:errorcode|error.code}:)? %{GREEDYDATA:message}',
  );

const squid = (...columns: string[]) =>
  [
    re`%{NUMBER:timestamp}\s+%{NUMBER:duration|squid.request.duration:int}`,
    '%{IP:client_address|source.ip}',
    ...columns,
  ].join(re`\s`);

export const webServers: Topic = {
  both: {
    HTTPDUSER: '%{EMAILADDRESS}|%{USER}',
    HTTPDERROR_DATE: spaced('%{DAY} %{MONTH} %{MONTHDAY}', '%{TIME}', '%{YEAR}'),
    HTTPD20_ERRORLOG: joined(
      re`${ERROR_TIME} \[${ERROR_LEVEL}\] `,
      optional(re`\[client %{IPORHOST:clientip|source.address}\] `),
      '%{GREEDYDATA:message}',
    ),
    HTTPD_ERRORLOG: '%{HTTPD20_ERRORLOG}|%{HTTPD24_ERRORLOG}',
    COMMONAPACHELOG: '%{HTTPD_COMMONLOG}',
    COMBINEDAPACHELOG: '%{HTTPD_COMBINEDLOG}',
  },
  legacy: {
    HTTPD_COMMONLOG: spaced(
      '%{IPORHOST:clientip} %{HTTPDUSER:ident} %{HTTPDUSER:auth}',
      TIME_AND_REQUEST,
      dashOr('%{NUMBER:response}'),
      dashOr('%{NUMBER:bytes}'),
    ),
    HTTPD_COMBINEDLOG: spaced('%{HTTPD_COMMONLOG}', '%{QS:referrer}', '%{QS:agent}'),
    HTTPD24_ERRORLOG: errorLog24(
      '%{NUMBER:tid}',
      optional(re` \(%{POSINT:proxy_errorcode}\)%{DATA:proxy_message}:`) +
        optional(re` \[client %{IPORHOST:clientip}:%{POSINT:clientport}\]`),
    ),
    SQUID3: squid(
      '%{WORD:cache_result}/%{NONNEGINT:status_code}',
      '%{NUMBER:bytes}',
      '%{WORD:request_method}',
      '%{NOTSPACE:url}',
      '%{NOTSPACE:user}',
      `%{WORD:hierarchy_code}/${dashOr('%{IPORHOST:server}')}`,
      '%{NOTSPACE:content_type}',
    ),
  },
  v1: {
    HTTPD_COMMONLOG: spaced(
      '%{IPORHOST:source.address}',
      dashOr('%{HTTPDUSER:apache.access.user.identity}'),
      dashOr('%{HTTPDUSER:user.name}'),
      TIME_AND_REQUEST,
      dashOr('%{INT:http.response.status_code:int}'),
      dashOr('%{INT:http.response.body.bytes:long}'),
    ),
    HTTPD_COMBINEDLOG: spaced('%{HTTPD_COMMONLOG}', QUOTED_REFERRER, QUOTED_USER_AGENT),
    // Elasticsearch's ECS pattern never matches a proxy's error as such: it lands in `error.code`.
    HTTPD24_ERRORLOG: errorLog24(
      '%{INT:process.thread.id:int}',
      optional(re` \[client %{IPORHOST:source.address}(?::%{POSINT:source.port:int})?\]`),
    ),
    SQUID3_STATUS: either('%{POSINT:http.response.status_code:int}', '0', '000'),
    SQUID3: squid(
      '%{WORD:event.action}/%{SQUID3_STATUS}',
      '%{INT:http.response.bytes:long}',
      '%{WORD:http.request.method}',
      '%{NOTSPACE:url.original}',
      dashOr('%{NOTSPACE:user.name}'),
      `%{WORD:squid.hierarchy_code}/${dashOr('%{IPORHOST:destination.address}')}`,
      dashOr('%{NOTSPACE:http.response.mime_type}'),
    ),
  },
};
