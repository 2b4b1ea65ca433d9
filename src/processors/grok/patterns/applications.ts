/** Java, Tomcat, Maven, Ruby, Rails and MCollective. */
import { CLOCK, DAY_FIRST, YEAR_FIRST } from './dates.js';
import { either, joined, optional, re, spaced, type Topic } from './notation.js';

const IDENTIFIER = re`[a-zA-Z_$][\w$]*`;
const CLASS = '%{JAVACLASS:class|java.log.origin.class.name}';
const METHOD = '%{JAVAMETHOD:method|log.origin.function}';
const MESSAGE = '%{JAVALOGMESSAGE:logmessage|message}';
const LOOSE_CLOCK = '%{HOUR}:?%{MINUTE}:?%{SECOND}';

const stackFrame = (line: string) =>
  re`%{SPACE}at ${CLASS}\.${METHOD}\(%{JAVAFILE:file|log.origin.file.name}(?::${line})?\)`;
const barredLog = (date: string) => re`%{${date}:timestamp} \| %{LOGLEVEL:level|log.level} \| ${CLASS} - ${MESSAGE}`;

const RUBY_TIME_AND_PROCESS = re`, \[%{TIMESTAMP_ISO8601:timestamp} #%{POSINT:pid|process.pid:int}\]`;
const ACTIVE_RECORD = 'ActiveRecord: %{NUMBER:activerecordms|rails.request.duration.active_record:float}ms';

function rails(fields: Record<'controller' | 'action' | 'format' | 'context', string>, status: string) {
  return {
    RCONTROLLER: re`(?<${fields.controller}>[^#]+)#(?<${fields.action}>\w+)`,
    RPROCESSING: joined(
      re`\W*Processing by %{RCONTROLLER} as (?<${fields.format}>\S+)`,
      optional(re`\W*Parameters: \{%{DATA:params|rails.request.params}\}\W*`),
    ),
    RAILS3FOOT: `Completed ${status}%{DATA} in %{NUMBER:totalms|rails.request.duration.total:float}ms %{RAILS3PROFILE}%{GREEDYDATA}`,
    RAILS3: re`%{RAILS3HEAD}%{RPROCESSING}?(?<${fields.context}>(?:%{DATA}\n)*)%{RAILS3FOOT}?`,
  };
}

export const applications: Topic = {
  both: {
    JAVACLASS: re`(?:${IDENTIFIER}\.)*${IDENTIFIER}`,
    JAVAFILE: re`[-\w$. ]+`,
    JAVAMETHOD: either('<init>', '<clinit>', IDENTIFIER),
    JAVATHREAD: re`[A-Z][A-Z]-Processor\d+`,
    JAVALOGMESSAGE: '.*',
    MAVEN_VERSION: re`(?:\d+\.){0,2}(?:\d+|\*)(?:[-.](?:RELEASE|SNAPSHOT))?`,

    RUBY_LOGLEVEL: either('DEBUG', 'INFO', 'WARN', 'ERROR', 'FATAL'),
    RUBY_LOGGER: joined(
      `[DIWEF]${RUBY_TIME_AND_PROCESS} *%{RUBY_LOGLEVEL:loglevel|log.level}`,
      ' -- +%{DATA:progname|process.name}: %{GREEDYDATA:message}',
    ),
    MCOLLECTIVE: `.${RUBY_TIME_AND_PROCESS}%{SPACE}%{LOGLEVEL:event_level|log.level}`,
    MCOLLECTIVEAUDIT: '%{TIMESTAMP_ISO8601:timestamp}:',

    RUUID: re`\h{32}`,
    RAILS3HEAD: spaced(
      '(?m)Started %{WORD:verb|http.request.method} "%{URIPATHPARAM:request|url.original}"',
      'for %{IPORHOST:clientip|source.address}',
      `at (?<timestamp>${YEAR_FIRST} ${CLOCK} %{ISO8601_TIMEZONE})`,
    ),
    RAILS3PROFILE: optional(
      re`\(`,
      optional(re`Views: %{NUMBER:viewms|rails.request.duration.view:float}ms \| `),
      ACTIVE_RECORD,
    ),
  },
  legacy: {
    JAVASTACKTRACEPART: stackFrame('%{NUMBER:line}'),
    CATALINA_DATESTAMP: `%{MONTH} %{MONTHDAY}, 20%{YEAR} ${LOOSE_CLOCK} [AP]M`,
    CATALINALOG: spaced('%{CATALINA_DATESTAMP:timestamp}', CLASS, MESSAGE),
    TOMCAT_DATESTAMP: `20${YEAR_FIRST} ${LOOSE_CLOCK} %{ISO8601_TIMEZONE}`,
    TOMCATLOG: barredLog('TOMCAT_DATESTAMP'),
    ...rails(
      { controller: 'controller', action: 'action', format: 'format', context: 'context' },
      '%{NUMBER:response}',
    ),
  },
  v1: {
    JAVASTACKTRACEPART: stackFrame('%{INT:log.origin.file.line:int}'),
    CATALINA7_DATESTAMP: `%{MONTH} %{MONTHDAY}, %{YEAR} ${CLOCK} [AP]M`,
    CATALINA7_LOG: re`%{CATALINA7_DATESTAMP:timestamp} ${CLASS}(?: ${METHOD})?\s*(?:%{LOGLEVEL:log.level}:)? ${MESSAGE}`,
    CATALINA8_DATESTAMP: spaced(DAY_FIRST, CLOCK),
    CATALINA8_LOG: spaced(
      '%{CATALINA8_DATESTAMP:timestamp} %{LOGLEVEL:log.level}',
      re`\[%{DATA:java.log.origin.thread.name}\] ${CLASS}\.${METHOD}?`,
      MESSAGE,
    ),
    CATALINA_DATESTAMP: '%{CATALINA8_DATESTAMP}|%{CATALINA7_DATESTAMP}',
    CATALINALOG: '%{CATALINA8_LOG}|%{CATALINA7_LOG}',
    TOMCAT7_LOG: '%{CATALINA7_LOG}',
    TOMCAT8_LOG: '%{CATALINA8_LOG}',
    TOMCATLEGACY_DATESTAMP: `${YEAR_FIRST} ${CLOCK}(?: %{ISO8601_TIMEZONE})?`,
    TOMCATLEGACY_LOG: barredLog('TOMCATLEGACY_DATESTAMP'),
    TOMCAT_DATESTAMP: '%{CATALINA8_DATESTAMP}|%{CATALINA7_DATESTAMP}|%{TOMCATLEGACY_DATESTAMP}',
    TOMCATLOG: '%{TOMCAT8_LOG}|%{TOMCAT7_LOG}|%{TOMCATLEGACY_LOG}',
    ...rails(
      {
        controller: 'rails.controller.class',
        action: 'rails.controller.action',
        format: 'rails.request.format',
        context: 'rails.request.explain.original',
      },
      '%{POSINT:http.response.status_code:int}',
    ),
  },
};
