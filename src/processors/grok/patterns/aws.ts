/** The access logs of S3, Elastic Load Balancing and CloudFront. */
import { YEAR_FIRST } from './dates.js';
import { credentials } from './network.js';
import { dashOr, each, either, optional, re, spaced, type Topic, tabbed } from './notation.js';
import { HTTP_VERSION, QUOTED_REFERRER, QUOTED_USER_AGENT, REQUEST_LINE } from './web-servers.js';

const s3 = (pattern: string, field: string) => `%{${pattern}:aws.s3access.${field}}`;
const cloudfront = (pattern: string, field: string) => `%{${pattern}:aws.cloudfront.${field}}`;

const ELB_REQUEST = `%{WORD:verb|http.request.method} %{ELB_URI:request|url.original}${HTTP_VERSION}`;
const ELB_PHASES = ['request', 'backend', 'response'];
const CLOUDFRONT_TIME = re`(?<timestamp>${YEAR_FIRST}\t%{TIME})`;
const CIPHER = '%{NOTSPACE:tls.cipher}';

export const aws: Topic = {
  legacy: {
    S3_REQUEST_LINE: either(REQUEST_LINE, '%{DATA:rawrequest}'),
    S3_ACCESS_LOG: spaced(
      re`%{WORD:owner} %{NOTSPACE:bucket} \[%{HTTPDATE:timestamp}\] %{IP:clientip}`,
      ...each('NOTSPACE', 'requester request_id operation key'),
      ...[
        '"%{S3_REQUEST_LINE}"',
        '%{INT:response:int}',
        '%{NOTSPACE:error_code}',
        ...each('INT', 'bytes:int object_size:int request_time_ms:int turnaround_time_ms:int'),
        '%{QS:referrer}',
        '"?%{QS:agent}"?',
        '%{NOTSPACE:version_id}',
      ].map(dashOr),
    ),

    ELB_URIPATHPARAM: '%{URIPATH:path}%{URIPARAM:params}?',
    ELB_URI: `%{URIPROTO:proto}://${credentials('%{USER}')}%{URIHOST:urihost}?%{ELB_URIPATHPARAM}?`,
    ELB_REQUEST_LINE: either(ELB_REQUEST, '%{DATA:rawrequest}'),
    ELB_ACCESS_LOG: spaced(
      '%{TIMESTAMP_ISO8601:timestamp} %{NOTSPACE:elb} %{IP:clientip}:%{INT:clientport:int}',
      dashOr('%{IP:backendip}::?%{INT:backendport:int}'),
      ...ELB_PHASES.map((phase) => `%{NUMBER:${phase}_processing_time:float}`),
      '%{INT:response:int}',
      dashOr('%{INT:backend_response:int}'),
      ...each('INT', 'received_bytes:int bytes:int'),
      '"%{ELB_REQUEST_LINE}"',
    ),

    CLOUDFRONT_ACCESS_LOG: tabbed(
      CLOUDFRONT_TIME,
      '%{WORD:x_edge_location}',
      dashOr('%{NUMBER:sc_bytes:int}'),
      '%{IPORHOST:clientip}',
      '%{WORD:cs_method}',
      '%{HOSTNAME:cs_host}',
      '%{NOTSPACE:cs_uri_stem}',
      '%{NUMBER:sc_status:int}',
      ...each('GREEDYDATA', 'referrer agent cs_uri_query cookies'),
      '%{WORD:x_edge_result_type}',
      '%{NOTSPACE:x_edge_request_id}',
      '%{HOSTNAME:x_host_header}',
      '%{URIPROTO:cs_protocol}',
      '%{INT:cs_bytes:int}',
      ...each('GREEDYDATA', 'time_taken:float x_forwarded_for ssl_protocol ssl_cipher x_edge_response_result_type'),
    ),
  },
  v1: {
    S3_REQUEST_LINE: REQUEST_LINE,
    S3_ACCESS_LOG:
      spaced(
        s3('WORD', 'bucket_owner'),
        s3('NOTSPACE', 'bucket'),
        re`\[%{HTTPDATE:timestamp}\]`,
        dashOr('%{IP:client.ip}'),
        dashOr('%{NOTSPACE:client.user.id}'),
        s3('NOTSPACE', 'request_id'),
        s3('NOTSPACE', 'operation'),
        ...[
          s3('NOTSPACE', 'key'),
          `"${s3('S3_REQUEST_LINE', 'request_uri')}"`,
          '%{INT:http.response.status_code:int}',
          s3('NOTSPACE', 'error_code'),
          ...['bytes_sent:long', 'object_size:long', 'total_time:int', 'turn_around_time:int'].map((field) =>
            s3('INT', field),
          ),
        ].map(dashOr),
        QUOTED_REFERRER,
        QUOTED_USER_AGENT,
        dashOr(s3('NOTSPACE', 'version_id')),
      ) +
      optional(
        ...[
          s3('NOTSPACE', 'host_id'),
          s3('NOTSPACE', 'signature_version'),
          CIPHER,
          ...['authentication_type', 'host_header', 'tls_version'].map((field) => s3('NOTSPACE', field)),
        ].map((column) => ` ${dashOr(column)}`),
      ),

    ELB_URIHOST: '%{IPORHOST:url.domain}(?::%{POSINT:url.port:int})?',
    ELB_URIPATHQUERY: re`%{URIPATH:url.path}(?:\?%{URIQUERY:url.query})?`,
    ELB_URIPATHPARAM: '%{ELB_URIPATHQUERY}',
    // Elasticsearch's ECS pattern accepts no password here.
    ELB_URI: '%{URIPROTO:url.scheme}://(?:%{USER:url.username}@)?%{ELB_URIHOST}?%{ELB_URIPATHQUERY}?',
    ELB_REQUEST_LINE: ELB_REQUEST,
    ELB_V1_HTTP_LOG:
      spaced(
        '%{TIMESTAMP_ISO8601:timestamp} %{NOTSPACE:aws.elb.name} %{IP:source.ip}:%{INT:source.port:int}',
        dashOr('%{IP:aws.elb.backend.ip}:%{INT:aws.elb.backend.port:int}'),
        ...ELB_PHASES.map((phase) => either('-1', `%{NUMBER:aws.elb.${phase}_processing_time.sec:float}`)),
        '%{INT:http.response.status_code:int}',
        dashOr('%{INT:aws.elb.backend.http.response.status_code:int}'),
        ...each('INT', 'http.request.body.bytes:long http.response.body.bytes:long'),
        '"%{ELB_REQUEST_LINE}"',
      ) + optional(' ', spaced(QUOTED_USER_AGENT, dashOr(CIPHER), dashOr('%{NOTSPACE:aws.elb.ssl_protocol}'))),
    ELB_ACCESS_LOG: '%{ELB_V1_HTTP_LOG}',

    CLOUDFRONT_ACCESS_LOG:
      tabbed(
        CLOUDFRONT_TIME,
        cloudfront('WORD', 'x_edge_location'),
        dashOr('%{INT:destination.bytes:long}'),
        '%{IPORHOST:source.ip}',
        '%{WORD:http.request.method}',
        '%{HOSTNAME:url.domain}',
        '%{NOTSPACE:url.path}',
        either('000', '%{INT:http.response.status_code:int}'),
        dashOr('%{DATA:http.request.referrer}'),
        '%{DATA:user_agent.original}',
        dashOr('%{DATA:url.query}'),
        dashOr(cloudfront('DATA', 'http.request.cookie')),
        cloudfront('WORD', 'x_edge_result_type'),
        cloudfront('NOTSPACE', 'x_edge_request_id'),
        cloudfront('HOSTNAME', 'http.request.host'),
        '%{URIPROTO:network.protocol}',
        dashOr('%{INT:source.bytes:long}'),
        cloudfront('NUMBER', 'time_taken:float'),
        ...['%{IP:network.forwarded_ip}', cloudfront('DATA', 'ssl_protocol'), CIPHER].map(dashOr),
        cloudfront('WORD', 'x_edge_response_result_type'),
      ) +
      optional(
        re`\t`,
        tabbed(
          ...[
            'HTTP/%{NUMBER:http.version}',
            cloudfront('DATA', 'fle_status'),
            cloudfront('DATA', 'fle_encrypted_fields'),
          ].map(dashOr),
          '%{INT:source.port:int}',
          cloudfront('NUMBER', 'time_to_first_byte:float'),
          dashOr(cloudfront('DATA', 'x_edge_detailed_result_type')),
          dashOr('%{NOTSPACE:http.request.mime_type}'),
          ...['size', 'range.start', 'range.end'].map((field) =>
            dashOr(cloudfront('INT', `http.request.${field}:long`)),
          ),
        ),
      ),
  },
};
