/** Syslog in its BSD and RFC 5424 forms, cron and PAM. */
import { dashOr, each, either, joined, optional, re, spaced, type Topic } from './notation.js';

const ANY_TIMESTAMP = either('%{SYSLOGTIMESTAMP:timestamp}', '%{TIMESTAMP_ISO8601:timestamp8601|timestamp}');
const padded = (...parts: string[]) => parts.join(' +');

export const syslog: Topic = {
  both: {
    PROG: re`[!-Z\\^-~]+`,
    SYSLOGPROG: re`%{PROG:program|process.name}(?:\[%{POSINT:pid|process.pid:int}\])?`,
    SYSLOGHOST: '%{IPORHOST}',
    SYSLOGFACILITY:
      '<%{NONNEGINT:facility|log.syslog.facility.code:int}.%{NONNEGINT:priority|log.syslog.priority:int}>',
    SYSLOGBASE: spaced(
      '%{SYSLOGTIMESTAMP:timestamp}',
      '(?:%{SYSLOGFACILITY} )?%{SYSLOGHOST:logsource|host.hostname}',
      '%{SYSLOGPROG}:',
    ),
    SYSLOGLINE: '%{SYSLOGBASE2} %{GREEDYDATA:message}',
    SYSLOGPAMSESSION: joined(
      '%{SYSLOGBASE} (?=%{GREEDYDATA:message})',
      re`%{WORD:pam_module|system.auth.pam.module}\(%{DATA:pam_caller|system.auth.pam.origin}\): `,
      'session %{WORD:pam_session_state|system.auth.pam.session_state} for user %{USERNAME:username|user.name}',
      optional(' by %{GREEDYDATA:pam_by|}'),
    ),
    CRON_ACTION: '[ A-Z]+',
    CRONLOG: re`%{SYSLOGBASE} \(%{USER:user|user.name}\) %{CRON_ACTION:action|system.cron.action} \(%{DATA:message}\)`,

    SYSLOG5424PRINTASCII: '[!-~]+',
    SYSLOG5424PRI: '<%{NONNEGINT:syslog5424_pri|log.syslog.priority:int}>',
    SYSLOG5424SD: re`\[%{DATA}\]+`,
    SYSLOG5424LINE: padded('%{SYSLOG5424BASE}', '%{GREEDYDATA:syslog5424_msg|message}'),
  },
  legacy: {
    SYSLOGBASE2: `${ANY_TIMESTAMP} (?:%{SYSLOGFACILITY} )?%{SYSLOGHOST:logsource}+(?: %{SYSLOGPROG}:)?`,
    SYSLOG5424BASE: padded(
      '%{SYSLOG5424PRI}%{NONNEGINT:syslog5424_ver}',
      ...['%{TIMESTAMP_ISO8601:syslog5424_ts}', '%{IPORHOST:syslog5424_host}'].map(dashOr),
      ...each('SYSLOG5424PRINTASCII', 'syslog5424_app syslog5424_proc syslog5424_msgid').map(dashOr),
      `${dashOr('%{SYSLOG5424SD:syslog5424_sd}')}?`,
    ),
  },
  v1: {
    SYSLOGBASE2: `${ANY_TIMESTAMP}(?: %{SYSLOGFACILITY})?(?: %{SYSLOGHOST:host.hostname})?(?: %{SYSLOGPROG}:)?`,
    SYSLOG5424BASE: padded(
      '%{SYSLOG5424PRI}%{NONNEGINT:system.syslog.version}',
      ...[
        '%{TIMESTAMP_ISO8601:timestamp}',
        '%{IPORHOST:host.hostname}',
        '%{SYSLOG5424PRINTASCII:process.name}',
        '%{POSINT:process.pid:int}',
        '%{SYSLOG5424PRINTASCII:event.code}',
      ].map(dashOr),
      `${dashOr('%{SYSLOG5424SD:system.syslog.structured_data}')}?`,
    ),
  },
};
