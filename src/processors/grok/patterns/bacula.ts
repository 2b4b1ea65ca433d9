/** The messages of the Bacula backup system. A bare dot in them matches any character, as it does in Elasticsearch. */
import { DAY_FIRST } from './dates.js';
import { type Definitions, either, re, reference, type Topic } from './notation.js';

const VOLUME_NAME = '%{BACULA_VOLUME:volume|bacula.volume.name}';
const VOLUME = `"${VOLUME_NAME}"`;
const DEVICE = '"%{BACULA_DEVICE:device|bacula.volume.device}"';
const DEVICE_PATH = re`\(%{BACULA_DEVICEPATH:|bacula.volume.path}\)`;
const CLIENT = '%{BACULA_HOST:client|bacula.client.name}';
const JOB = '%{BACULA_JOB:job|bacula.job.name}';
const REASON = 'ERR=%{GREEDYDATA:berror|error.message}';

/** The order in which a log line tries the messages. */
const ORDER = `MAX_CAPACITY END_VOLUME NEW_VOLUME NEW_LABEL WROTE_LABEL NEW_MOUNT NOOPEN NOOPENDIR NOSTAT NOJOBS
  ALL_RECORDS_PRUNED BEGIN_PRUNE_JOBS BEGIN_PRUNE_FILES PRUNED_JOBS PRUNED_FILES ENDPRUNE STARTJOB STARTRESTORE USEDEVICE
  DIFF_FS JOBEND NOPRUNE_JOBS NOPRUNE_FILES VOLUME_PREVWRITTEN READYAPPEND CANCELLING MARKCANCEL CLIENT_RBJ VSS MAXSTART
  DUPLICATE NOJOBSTAT FATAL_CONN NO_CONNECT NO_AUTH NOSUIT JOB NOPRIOR`.split(/\s+/);

const LOG_LINE = [
  '%{BACULA_TIMESTAMP:bts|timestamp}',
  '%{BACULA_HOST:hostname|host.hostname}(?: JobId %{INT:jobid|bacula.job.id})?:?',
  either(...ORDER.map((name) => reference(`BACULA_LOG_${name}`))),
].join(' ');

function messages(ecs: boolean): Definitions {
  const ecsOnly = (part: string) => (ecs ? part : '');
  const time = ecs ? '%{BACULA_TIMESTAMP:bacula.timestamp}' : `${DAY_FIRST} %{HOUR}:%{MINUTE}`;
  const fatal = ecs ? 'Fatal [eE]rror:' : 'Fatal error:';
  const port = '%{POSINT:|client.port:int}';
  const address = ecs ? '%{IPORHOST:client.address}' : '%{HOSTNAME}';
  const unreachable = `${either(`Client: ${CLIENT}`, 'Storage daemon')} on ${address}:${port}. ${REASON}`;
  const capacity = (field: string) => `%{BACULA_CAPACITY:|bacula.volume.${field}}`;
  const byName = {
    MAX_CAPACITY: `User defined maximum volume capacity ${capacity('max_capacity')} exceeded on device ${DEVICE} ${DEVICE_PATH}${ecsOnly('.?')}`,
    END_VOLUME: `End of medium on Volume ${VOLUME} Bytes=${capacity('bytes')} Blocks=${capacity('blocks')} at ${time}.`,
    NEW_VOLUME: `Created new Volume ${VOLUME} in catalog.`,
    NEW_LABEL: `Labeled new Volume ${VOLUME} on ${ecsOnly('(?:file )?')}device ${DEVICE} ${DEVICE_PATH}.`,
    WROTE_LABEL: `Wrote label to prelabeled Volume ${VOLUME} on device ${ecs ? DEVICE : '"%{BACULA_DEVICE}"'} ${DEVICE_PATH}`,
    NEW_MOUNT: `New volume ${VOLUME} mounted on device ${DEVICE} ${DEVICE_PATH} at ${time}.`,
    VOLUME_PREVWRITTEN: `Volume ${ecs ? `"?${VOLUME_NAME}"?` : VOLUME} previously written, moving to end of data.`,
    READYAPPEND: `Ready to append to end of Volume ${VOLUME} size=%{INT:|bacula.volume.size:long}`,
    USEDEVICE: `Using Device ${DEVICE}`,

    NOOPEN: re`\s*Cannot open %{DATA}: ${REASON}`,
    NOOPENDIR: re`\s*Could not open directory ${ecs ? '"?%{DATA:file.path}"?' : '%{DATA}'}: ${REASON}`,
    NOSTAT: re`\s*Could not stat %{DATA:|file.path}: ${REASON}`,
    DIFF_FS: re`\s${ecs ? '*' : '+'}%{UNIXPATH} is a different filesystem. Will not descend from %{UNIXPATH} into it.`,

    NOJOBS: `There are no more Jobs associated with Volume ${VOLUME}. Marking it purged.`,
    ALL_RECORDS_PRUNED: `${ecsOnly('.*?')}All records pruned from Volume ${VOLUME}; marking it "Purged"`,
    BEGIN_PRUNE_JOBS: 'Begin pruning Jobs older than %{INT} month %{INT} days .',
    BEGIN_PRUNE_FILES: 'Begin pruning Files.',
    PRUNED_JOBS: `Pruned %{INT} Jobs* for client ${CLIENT} from catalog.`,
    PRUNED_FILES: `Pruned Files from %{INT} Jobs* for client ${CLIENT} from catalog.`,
    NOPRUNE_JOBS: 'No Jobs found to prune.',
    NOPRUNE_FILES: 'No Files found to prune.',
    ENDPRUNE: 'End auto prune.',

    STARTJOB: `Start Backup JobId %{INT}, Job=${JOB}`,
    STARTRESTORE: `Start Restore Job ${JOB}`,
    JOBEND:
      'Job write elapsed time = %{DATA:elapsed|bacula.job.elapsed_time}, Transfer rate = %{NUMBER} [KMG]? Bytes/second',
    CANCELLING: 'Cancelling duplicate JobId=%{INT:|bacula.job.other_id}.',
    MARKCANCEL: `JobId %{INT:|bacula.job.id}, Job ${JOB} marked to be canceled.`,
    CLIENT_RBJ: 'shell command: run ClientRunBeforeJob "%{GREEDYDATA:runjob|bacula.job.client_run_before_command}"',
    VSS: '(?:Generate )?VSS (?:Writer)?',
    NOSUIT: 'No prior or suitable Full backup found in catalog. Doing FULL backup.',
    NOPRIOR: 'No prior Full backup Job record found.',
    JOB: re`(?:Error: )?Bacula %{BACULA_HOST} %{BACULA_VERSION} \(%{BACULA_VERSION}\):`,

    MAXSTART: `${fatal} Job canceled because max start delay time exceeded.`,
    DUPLICATE: `${fatal} JobId %{INT:duplicate|bacula.job.other_id} already running. Duplicate job not allowed.`,
    NOJOBSTAT: `${fatal} No Job status returned from FD.`,
    FATAL_CONN: `${fatal} bsock.c:133 Unable to connect to ${unreachable}`,
    NO_CONNECT: `Warning: bsock.c:127 Could not connect to ${unreachable}`,
    NO_AUTH: `Fatal error: Unable to authenticate with File daemon at ${ecs ? `"?${address}(?::${port})?"?` : '%{DATA}'}. Possible causes:`,
  };
  return Object.fromEntries(Object.entries(byName).map(([name, message]) => [`BACULA_LOG_${name}`, message]));
}

export const bacula: Topic = {
  both: {
    BACULA_VOLUME: '%{USER}',
    BACULA_DEVICE: '%{USER}',
    BACULA_VERSION: '%{USER}',
    BACULA_JOB: '%{USER}',
    BACULA_DEVICEPATH: '%{UNIXPATH}',
    BACULA_CAPACITY: '%{INT}{1,3}(?:,%{INT}{3})*',
  },
  legacy: {
    ...messages(false),
    BACULA_TIMESTAMP: '%{MONTHDAY}-%{MONTH} %{HOUR}:%{MINUTE}',
    BACULA_HOST: re`[-a-zA-Z\d]+`,
    BACULA_LOGLINE: LOG_LINE,
  },
  v1: {
    ...messages(true),
    BACULA_TIMESTAMP: '%{MONTHDAY}-%{MONTH}(?:-%{YEAR})? %{HOUR}:%{MINUTE}',
    BACULA_HOST: '%{HOSTNAME}',
    BACULA_LOG: LOG_LINE,
    BACULA_LOGLINE: '%{BACULA_LOG}',
  },
};
