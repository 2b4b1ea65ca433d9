// Sample traffic in which no two documents are the same, and pipelines that Elasticsearch and OpenSearch can run too.

/** @typedef {{ size: number, body: Buffer }} Bulk */
/** @typedef {{ message(index?: number): string, pipeline: { processors: object[], on_failure?: object[] } }} Workload */

/**
 * The same numbers on every run.
 * @returns {(below: number) => number}
 */
function seededRandom() {
  let state = 1;
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

const random = seededRandom();
/** @type {<Choice>(...choices: Choice[]) => Choice} */
const oneOf = (...choices) => choices[random(choices.length)];
const address = () => `${oneOf('192.0.2', '198.51.100', '203.0.113')}.${random(255)}`;
const moment = () => new Date(Date.UTC(2026, 0, 1) + random(86_400_000));
const word = () => random(2 ** 31).toString(36);
/** @type {<Item>(count: number, make: (index: number) => Item) => Item[]} */
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

const DROP_EMPTY = {
  script: {
    source: `boolean isEmpty(def value) {
      if (value instanceof Map) value.values().removeIf(inner -> isEmpty(inner));
      return value == null || value == '' || (value instanceof Map && value.size() == 0);
    }
    isEmpty(ctx.record);`,
  },
};

function accessLine() {
  const [, day, month, year, time] = moment().toUTCString().split(' ');
  const request = `${oneOf('GET', 'GET', 'POST')} /shop/${word()}?page=${random(50)} HTTP/1.1`;
  const agent = `Mozilla/5.0 (X11; Linux x86_64; rv:${100 + random(40)}.0) Gecko/20100101 Firefox/${100 + random(40)}.0`;
  const answer = `${oneOf(200, 200, 304, 404)} ${random(90_000)}`;
  return `${address()} - - [${day}/${month}/${year}:${time} +0000] "${request}" ${answer} "https://example.com/${word()}" "${agent}"`;
}

const ACTIONS = times(30, (index) => `action${index}`);
const DETAILS = times(40, (index) => `detail${index}`);

function auditRecord() {
  const action = random(ACTIONS.length);
  const details = DETAILS.slice(action, action + 10).map((name) => [name, oneOf(word(), word(), '', null)]);
  const actor = { id: word(), name: `user-${word()}`, session: { started: moment(), secondFactor: random(2) === 1 } };
  return JSON.stringify({
    time: moment(),
    action: ACTIONS[action],
    address: address(),
    actor,
    ...Object.fromEntries(details),
  });
}

function firewallLine() {
  const ends = `src=${address()} sport=${random(65_536)} dst=${address()} dport=${oneOf(22, 53, 443)}`;
  return `${moment().toISOString()} gate-${random(9)} rule=${random(60)} ${ends} proto=${oneOf('TCP', 'UDP')} bytes=${random(1e6)} id=${word()}`;
}

/** @param {string} from @param {string} to */
const rename = (from, to) => ({ rename: { field: `record.${from}`, target_field: to, ignore_missing: true } });
/** @param {string} from @param {string} to */
const toLong = (from, to) => ({ convert: { field: `record.${from}`, target_field: to, type: 'long' } });

/** @type {Record<string, Workload>} */
export const WORKLOADS = {
  'access log': {
    message: accessLine,
    pipeline: {
      processors: [
        { grok: { field: 'message', patterns: ['%{COMBINEDAPACHELOG}'] } },
        { date: { field: 'timestamp', formats: ['dd/MMM/yyyy:HH:mm:ss Z'] } },
      ],
      on_failure: [{ set: { field: 'error', value: '{{{_ingest.on_failure_message}}}' } }],
    },
  },
  'JSON audit log': {
    message: auditRecord,
    pipeline: {
      processors: [
        { json: { field: 'message', target_field: 'record' } },
        { date: { field: 'record.time', formats: ['ISO8601'] } },
        DROP_EMPTY,
        rename('action', 'event.action'),
        rename('address', 'source.ip'),
        rename('actor.name', 'user.name'),
        ...DETAILS.map((name) => rename(name, `audit.${name}`)),
        ...ACTIONS.map((name) => ({
          set: { if: `ctx.event?.action == '${name}'`, field: 'event.type', value: [name] },
        })),
        { append: { field: 'related.user', value: '{{{user.name}}}', allow_duplicates: false } },
      ],
    },
  },
  'firewall log': {
    message: firewallLine,
    pipeline: {
      processors: [
        { dissect: { field: 'message', pattern: '%{time} %{observer.name} %{pairs}' } },
        { kv: { field: 'pairs', field_split: ' ', value_split: '=', target_field: 'record' } },
        { date: { field: 'time', formats: ['ISO8601'] } },
        rename('src', 'source.ip'),
        rename('dst', 'destination.ip'),
        toLong('sport', 'source.port'),
        toLong('dport', 'destination.port'),
        toLong('bytes', 'network.bytes'),
        { lowercase: { field: 'record.proto', target_field: 'network.transport' } },
        ...times(60, (rule) => ({
          set: { if: `ctx.record?.rule == '${rule}'`, field: 'rule.name', value: `rule ${rule}` },
        })),
        { remove: { field: ['time', 'pairs', 'record'] } },
      ],
    },
  },
};

/** @param {Workload['message']} message @param {number} count */
export function documentsOf(message, count) {
  return times(count, (index) => JSON.stringify({ message: message(index) }));
}

/** @param {string[]} documents @param {number} size @returns {Bulk[]} */
export function bulksOf(documents, size) {
  /** @param {number} start */
  const bulkAt = (start) => documents.slice(start, start + size).map((document) => `{"index":{}}\n${document}\n`);
  return times(Math.floor(documents.length / size), (index) => ({
    size,
    body: Buffer.from(bulkAt(index * size).join('')),
  }));
}
