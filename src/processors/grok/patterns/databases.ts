/** MongoDB, PostgreSQL and Redis. */
import { dashOr, re, spaced, type Topic } from './notation.js';

const QUERY_COUNTS = ['ntoreturn', 'ntoskip', 'nscanned'];
const SLOW_QUERY = spaced(
  '%{WORD:|mongodb.profile.op}',
  re`%{MONGO_WORDDASH:database|mongodb.database}\.%{MONGO_WORDDASH:collection|mongodb.collection}`,
  '%{WORD}: %{MONGO_QUERY:query|mongodb.query.original}',
);
const profiled = (name: string) => `${name}:%{NONNEGINT:mongodb.profile.${name}:int}`;

const mongo3 = (component: string) =>
  spaced(
    '%{TIMESTAMP_ISO8601:timestamp} %{MONGO3_SEVERITY:severity|log.level}',
    re`${component}%{SPACE}(?:\[%{DATA:context|mongodb.context}\])?`,
    '%{GREEDYDATA:message}',
  );

const REDIS_HEADER = re`\[%{POSINT:pid|process.pid:int}\] %{REDISTIMESTAMP:timestamp} \*`;
const redisMonitor = (port: string) =>
  spaced(
    '%{NUMBER:timestamp}',
    re`\[%{INT:database|redis.database.id} %{IP:client|client.ip}:${port}\]`,
    re`"%{WORD:command|redis.command.name}"\s?%{GREEDYDATA:params|redis.command.args}`,
  );

export const databases: Topic = {
  both: {
    MONGO_LOG: re`%{SYSLOGTIMESTAMP:timestamp} \[%{WORD:component|mongodb.component}\] %{GREEDYDATA:message}`,
    MONGO_QUERY: re`\{ .* \}(?= ntoreturn:)`,
    MONGO_WORDDASH: re`\b[-\w]+\b`,
    MONGO3_SEVERITY: re`\w`,
    POSTGRESQL: spaced(
      '%{DATESTAMP:timestamp} %{TZ:|event.timezone}',
      '%{DATA:user_id|user.name}',
      '%{GREEDYDATA:connection_id|postgresql.log.connection_id}',
      '%{POSINT:pid|process.pid:int}',
    ),
    REDISTIMESTAMP: '%{MONTHDAY} %{MONTH} %{TIME}',
  },
  legacy: {
    MONGO_SLOWQUERY: [
      spaced(SLOW_QUERY, ...QUERY_COUNTS.map((name) => `%{WORD}:%{NONNEGINT:${name}}`)),
      re`nreturned:%{NONNEGINT:nreturned}.{2,} (?<duration>\d+)ms`,
    ].join('.*'),
    MONGO3_COMPONENT: dashOr('%{WORD}'),
    MONGO3_LOG: mongo3('%{MONGO3_COMPONENT:component}'),
    REDISLOG: `${REDIS_HEADER} `,
    REDISMONLOG: redisMonitor('%{NUMBER:port}'),
  },
  v1: {
    MONGO_SLOWQUERY: [
      spaced(SLOW_QUERY, ...QUERY_COUNTS.map(profiled)),
      profiled('nreturned'),
      '%{INT:mongodb.profile.duration:int}ms',
    ].join('.*? '),
    MONGO3_COMPONENT: '%{WORD}',
    MONGO3_LOG: mongo3(dashOr('%{MONGO3_COMPONENT:mongodb.component}')),
    REDISLOG: REDIS_HEADER,
    REDISMONLOG: redisMonitor('%{POSINT:client.port:int}'),
  },
};
