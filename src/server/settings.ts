/** Every setting of `headrace serve`. Each is a flag, a `HEADRACE_*` variable and a key of the YAML file. */

import { DEFAULT_LIMITS } from '../engine/limits.js';
import { DEFAULT_MAX_JSON_DEPTH } from '../java/json-parse.js';
import { ELASTICSEARCH_VERSION } from '../rest/version.js';
import { MEMORY_DEFAULTS, type MemorySettings } from './memory-defaults.js';
import { takeoverRules } from './pipelines/takeover-rules.js';
import {
  bytes,
  certificateFile,
  choice,
  count,
  folder,
  keyFile,
  memory,
  millis,
  onOrOff,
  secretFile,
  text,
  url,
  urls,
  type ValueKind,
} from './setting-kinds.js';

export interface Setting<Value = unknown> extends ValueKind<Value> {
  description: string;
  /** As a user would write it. */
  default?: string;
  /** Takes the place of `default`, for one that depends on settings which come earlier in the table. */
  defaultFor?(settings: MemorySettings): string;
  /** Another name that it goes by. */
  alias?: string;
}

const indexName = text('INDEX', /^[a-z\d.][\w.-]+$/, 'an index name');

export const SETTINGS = {
  host: { ...text('HOST'), default: '127.0.0.1', description: 'Address to listen on.' },
  port: { ...count(0, 65_535), default: '9200', description: 'Port to listen on; 0 takes any free one.' },
  backend: { ...urls, description: 'Hosts of the cluster. Without it, documents go to the embedded store.' },
  backendTimeout: { ...millis, default: '10m', description: 'How long the cluster may stay silent on a request.' },
  backendCompression: {
    ...choice('auto', 'always', 'never'),
    default: 'auto',
    description: 'Whether bulks go to the cluster in gzip; with auto, those that came compressed.',
  },
  backendMaxBodySize: { ...bytes, description: 'Largest bulk that the cluster takes. Without it, a 413 tells.' },
  data: { ...text('DIR'), default: 'data', description: 'Folder for the registry and the embedded store.' },
  memoryLimit: {
    ...memory,
    ...MEMORY_DEFAULTS.memoryLimit,
    description: 'The memory that the process may have. The defaults of the other limits follow from it.',
  },
  workers: { ...count(1, 256), ...MEMORY_DEFAULTS.workers, description: 'Most threads that run pipelines.' },
  registry: {
    ...choice('file', 'cluster'),
    default: 'file',
    description: 'Where pipelines, scripts and enrich policies are kept.',
  },
  registryIndex: {
    ...indexName,
    default: '.headrace-registry',
    description: 'The index of --registry cluster.',
  },
  pipelines: { ...folder, description: 'Folder of JSON and YAML pipelines, reloaded on change.' },
  geoip: { ...folder, description: 'Folder of GeoIP databases.' },
  geoipDownload: { ...url, description: 'Endpoint to download GeoIP databases from, into DATA/geoip.' },
  geoipRefresh: { ...millis, default: '24h', description: 'How often that endpoint is asked for newer ones.' },
  scripts: { ...folder, description: "Folder for the script processor's file option." },
  files: { ...folder, description: 'Folder of other files that processors name.' },
  reportedVersion: {
    ...text('VERSION', /^\d+\.\d+\.\d+$/, 'a version such as 9.1.0'),
    default: ELASTICSEARCH_VERSION,
    description: 'Elasticsearch version to report for a backend that is not Elasticsearch.',
  },
  takeover: {
    ...takeoverRules,
    description: "The cluster's pipelines to run here without proof, or not at all: never:audit-*,always:nginx.",
  },
  indexCacheTime: { ...millis, default: '2s', description: "How long an index's pipeline settings are remembered." },
  deadLetter: { ...indexName, description: 'Index for the documents that fail for good.' },

  tlsCert: { ...certificateFile, description: 'Certificate chain to serve HTTPS with.' },
  tlsKey: { ...keyFile, description: 'Its private key.' },
  tlsClientCa: { ...certificateFile, description: 'Require client certificates from this authority.' },
  accounts: { ...folder, description: 'Folder of API keys and users, in place of DATA/accounts.' },
  shipperNames: {
    ...text('NAMES'),
    default: '*beat,*beat-*,logstash*,ecs-logstash*',
    description: 'The templates, policies, indices and pipelines that the write role may set up.',
  },
  allowUnauthenticated: { ...onOrOff, description: 'Listen beyond loopback although nothing checks callers.' },
  allowedHosts: { ...text('NAMES'), description: "Names to accept in the Host header, besides this machine's." },
  backendCa: { ...certificateFile, description: "The authority that signed the cluster's certificate." },
  backendUser: { ...text('NAME'), description: "Headrace's own user on the cluster." },
  backendPassword: { ...text('SECRET'), description: 'Its password. Prefer the variable or the file.' },
  backendPasswordFile: { ...secretFile, description: 'A file that holds the password.' },
  backendApiKey: { ...text('SECRET'), description: "Headrace's own API key. Prefer the variable or the file." },
  backendApiKeyFile: { ...secretFile, description: 'A file that holds the API key.' },
  awsRegion: { ...text('REGION', /^[a-z\d-]+$/, 'a region'), description: "Sign Headrace's own requests for AWS." },
  awsService: { ...choice('es', 'aoss'), default: 'es', description: 'The service to sign for.' },

  maxBodySize: {
    ...bytes,
    alias: 'maxBody',
    ...MEMORY_DEFAULTS.maxBodySize,
    description: 'Largest request body, after decompression.',
  },
  maxInFlight: {
    ...memory,
    ...MEMORY_DEFAULTS.maxInFlight,
    description: 'Most bytes held at once: request bodies, and what is made of them.',
  },
  maxRequestMemory: {
    ...memory,
    ...MEMORY_DEFAULTS.maxRequestMemory,
    description: 'Most memory for what one request makes: actions, finished documents and errors.',
  },
  maxJsonDepth: { ...count(1, 2000), default: String(DEFAULT_MAX_JSON_DEPTH), description: 'Deepest nesting of JSON.' },
  maxDocumentMemory: {
    ...memory,
    ...MEMORY_DEFAULTS.maxDocumentMemory,
    description: 'Most memory that one document may take to process.',
  },
  maxEnrichSize: { ...bytes, default: '32mb', description: 'Largest enrich table, as JSON.' },
  maxPipelineDepth: {
    ...count(1, 1000),
    default: String(DEFAULT_LIMITS.maxPipelineDepth),
    description: 'Most pipelines running inside one another.',
  },
  maxChildren: {
    ...count(1, 1_000_000),
    default: String(DEFAULT_LIMITS.maxChildren),
    description: 'Most documents that one may fan out into.',
  },
  stepTimeout: {
    ...millis,
    alias: 'timeLimit',
    default: `${DEFAULT_LIMITS.stepMillis}ms`,
    description: 'How much CPU time one processor may take on one document.',
  },
  requestTimeout: {
    ...millis,
    default: '30s',
    description: "How long a request's pipelines may take, for each 10 MB of it.",
  },
  clientTimeout: { ...millis, default: '5m', description: 'How long a client may take to send a request.' },
  maxConnectionAge: { ...millis, description: "Close a client's connection after a reply once it is this old." },
  drainTimeout: { ...millis, default: '25s', description: 'How long requests in flight may take after SIGTERM.' },
  logLevel: {
    ...choice('debug', 'info', 'warn', 'error', 'silent'),
    default: 'info',
    description: 'Least severe level that is logged.',
  },
} satisfies Record<string, Setting>;

type Table = typeof SETTINGS;

export type Settings = {
  [Name in keyof Table]:
    | ReturnType<Table[Name]['parse']>
    | (Table[Name] extends { default: string } ? never : undefined);
};

/** What is wrong with settings that are each right by themselves. */
export function conflictIn(settings: Settings): string | undefined {
  const { backend, backendUser, tlsCert, tlsKey } = settings;
  const given = (...values: unknown[]) => values.filter((value) => value !== undefined).length;
  const ways = given(backendUser, settings.backendApiKey, settings.backendApiKeyFile, settings.awsRegion);
  if (settings.registry === 'cluster' && !backend) return '--registry cluster needs --backend';
  if (given(tlsCert, tlsKey) === 1) return '--tls-cert and --tls-key go together';
  if (settings.tlsClientCa && !tlsCert) return '--tls-client-ca needs --tls-cert and --tls-key';
  if (given(backendUser) !== given(settings.backendPassword, settings.backendPasswordFile)) {
    return '--backend-user goes with one of HEADRACE_BACKEND_PASSWORD and --backend-password-file';
  }
  if (ways > 1) return 'give only one of --backend-user, --backend-api-key and --aws-region';
  return ways > 0 && !backend ? 'credentials for a cluster need --backend' : undefined;
}
