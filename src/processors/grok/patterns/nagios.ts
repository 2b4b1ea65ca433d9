/** Nagios, whose lines are a type followed by values between semicolons. */
import { type Definitions, either, re, reference, type Topic } from './notation.js';

const HOST = '%{DATA:nagios_hostname|host.hostname}';
const SERVICE = '%{DATA:nagios_service|service.name}';
const STATE = '%{DATA:nagios_state|service.state}';
const LEVEL = '%{DATA:nagios_statelevel|nagios.log.state_type}';
const MESSAGE = '%{GREEDYDATA:nagios_message|message}';
const COMMENT = '%{GREEDYDATA:nagios_comment|nagios.log.comment}';
const RESULT = '%{GREEDYDATA:nagios_check_result|nagios.log.check_result}';
const ONLY_HOST = '%{GREEDYDATA:nagios_hostname|host.hostname}';

/** Each kind of event comes once for services and once for hosts. The `*` stands for which. */
function events(ecs: boolean): [string, string[]][] {
  const attempt = ecs ? '%{INT:nagios.log.attempt:int}' : '%{NUMBER:nagios_attempt}';
  const stateCode = ecs ? attempt : '%{DATA:nagios_statecode}';
  const kinds: Record<string, (subject: string) => string[]> = {
    'CURRENT_*_STATE': (subject) => [
      subject,
      STATE,
      '%{DATA:nagios_statetype|nagios.log.state_type}',
      stateCode,
      MESSAGE,
    ],
    '*_NOTIFICATION': (subject) => [
      '%{DATA:nagios_notifyname|user.name}',
      subject,
      STATE,
      '%{DATA:nagios_contact|nagios.log.notification_command}',
      MESSAGE,
    ],
    '*_ALERT': (subject) => [subject, STATE, LEVEL, attempt, MESSAGE],
    '*_FLAPPING_ALERT': (subject) => [subject, STATE, MESSAGE],
    '*_DOWNTIME_ALERT': (subject) => [subject, STATE, COMMENT],
    'PASSIVE_*_CHECK': (subject) => [subject, STATE, COMMENT],
    '*_EVENT_HANDLER': (subject) => [
      subject,
      STATE,
      LEVEL,
      '%{DATA:nagios_event_handler_name|nagios.log.event_handler_name}',
    ],
  };
  const period = [
    '%{NUMBER:nagios_unknown1|nagios.log.period_from:int}',
    '%{NUMBER:nagios_unknown2|nagios.log.period_to:int}',
  ];
  return [
    ...Object.entries(kinds).flatMap(([kind, values]): [string, string[]][] => [
      [kind.replace('*', 'SERVICE'), values(`${HOST};${SERVICE}`)],
      [kind.replace('*', 'HOST'), values(HOST)],
    ]),
    ['TIMEPERIOD_TRANSITION', [SERVICE, ...period]],
  ];
}

const COMMANDS: [string, string[]][] = [
  ...['DISABLE', 'ENABLE'].flatMap((verb): [string, string[]][] => [
    [`${verb}_SVC_CHECK`, [HOST, SERVICE]],
    [`${verb}_HOST_CHECK`, [HOST]],
    [`${verb}_HOST_SVC_NOTIFICATIONS`, [ONLY_HOST]],
    [`${verb}_HOST_NOTIFICATIONS`, [ONLY_HOST]],
    [`${verb}_SVC_NOTIFICATIONS`, [HOST, '%{GREEDYDATA:nagios_service|service.name}']],
  ]),
  ['PROCESS_SERVICE_CHECK_RESULT', [HOST, SERVICE, STATE, RESULT]],
  ['PROCESS_HOST_CHECK_RESULT', [HOST, STATE, RESULT]],
  [
    'SCHEDULE_HOST_DOWNTIME',
    [
      HOST,
      ...['start_time', 'end_time', 'fixed', 'trigger_id'].map((name) => `%{NUMBER:nagios_${name}|nagios.log.${name}}`),
      '%{NUMBER:nagios_duration|nagios.log.duration:int}',
      '%{DATA:author|user.name}',
      '%{DATA:comment|nagios.log.comment}',
    ],
  ],
];

const line = (type: string, values: string[]) =>
  `%{NAGIOS_TYPE_${type}:nagios_type|nagios.log.type}: ${values.join(';')}`;

function definitions(ecs: boolean): Definitions {
  const words: Record<string, string> = {
    NAGIOS_TYPE_EXTERNAL_COMMAND: 'EXTERNAL COMMAND',
    NAGIOS_EC_SCHEDULE_SERVICE_DOWNTIME: 'SCHEDULE_SERVICE_DOWNTIME',
  };
  const lines: Record<string, string> = { NAGIOS_WARNING: `Warning:%{SPACE}${MESSAGE}` };
  for (const [type, values] of events(ecs)) {
    words[`NAGIOS_TYPE_${type}`] = type.replaceAll('_', ' ');
    lines[`NAGIOS_${type}`] = line(type, values);
  }
  for (const [command, values] of COMMANDS) {
    words[`NAGIOS_EC_${command}`] = command;
    lines[`NAGIOS_EC_LINE_${command}`] = line('EXTERNAL_COMMAND', [
      `%{NAGIOS_EC_${command}:nagios_command|nagios.log.command}`,
      ...values,
    ]);
  }
  return { ...words, ...lines, NAGIOSLOGLINE: `%{NAGIOSTIME} ${either(...Object.keys(lines).map(reference))}` };
}

export const nagios: Topic = {
  both: { NAGIOSTIME: re`\[%{NUMBER:nagios_epoch|timestamp}\]` },
  legacy: definitions(false),
  v1: definitions(true),
};
