/** The parts of a server that outlive a request, and how they are joined. */

import { join } from 'node:path';
import type { Logger } from 'pino';
import { Cluster } from '../cluster/cluster.js';
import { headersFor } from '../cluster/credentials.js';
import { withElasticsearchFacade } from '../cluster/facade/index.js';
import { ClusterRegistryStore } from '../cluster/registry-store.js';
import { FileRegistryStore } from '../registry/file-store.js';
import { Registry } from '../registry/registry.js';
import type { WorkerData } from '../threads/messages.js';
import { Gate } from './access/gate.js';
import { Destination } from './destination.js';
import { downloadFolderOf } from './geoip/refresh.js';
import { BytesInFlight } from './in-flight.js';
import { Metrics } from './metrics.js';
import { Notices } from './notices.js';
import { openPipelines, type Pipelines } from './pipelines/index.js';
import { WorkerPool } from './pool/pool.js';
import type { Workers } from './pool/workers.js';
import { RegistryKeeper } from './registry-keeper.js';
import type { Settings } from './settings.js';
import { StatusReporter } from './status/status.js';
import { Tasks } from './tasks.js';
import { BulkSender } from './write/bulk-sender.js';
import { DeadLetters } from './write/dead-letters.js';
import { Targets } from './write/targets.js';
import { Writer } from './write/writer.js';

export interface Services {
  settings: Settings;
  log: Logger;
  destination: Destination;
  registry: Registry;
  keeper: RegistryKeeper;
  pipelines: Pipelines;
  workers: Workers;
  targets: Targets;
  writer: Writer;
  deadLetters: DeadLetters | undefined;
  tasks: Tasks;
  gate: Gate;
  inFlight: BytesInFlight;
  metrics: Metrics;
  notices: Notices;
  status: StatusReporter;
  close(): Promise<void>;
}

export async function openServices(settings: Settings, log: Logger): Promise<Services> {
  const warn = (message: string) => log.warn(message);
  const notices = new Notices(warn);
  const metrics = new Metrics();
  const credentials = ownCredentials(settings);
  const destination = await openDestination(settings, log, metrics, notices);
  const registry = new Registry(
    settings.registry === 'cluster'
      ? new ClusterRegistryStore(
          () => destination.connect(credentials ?? {}),
          settings.registryIndex,
          (problem) => notices.set('registry index', problem),
        )
      : new FileRegistryStore(join(settings.data, 'registry')),
  );
  const connect = () => destination.connect(credentials ?? {});
  const pipelines = openPipelines({ settings, registry, notices, connect, warn });
  const workers = openWorkers(settings, pipelines, warn);
  const targets = new Targets({ pipelines, cacheMillis: settings.indexCacheTime, notices });
  const keeper = new RegistryKeeper({ settings, log, registry, workers });
  const close = async () => {
    keeper.stop();
    pipelines.close();
    await workers.close();
    await destination.close();
  };
  await keeper.start().catch(async (error) => {
    await close();
    throw error;
  });
  const sender = new BulkSender({
    compression: settings.backendCompression,
    maxBytes: settings.backendMaxBodySize,
    warn,
  });
  const { deadLetter: index, maxJsonDepth } = settings;
  const registryIndex = settings.registry === 'cluster' ? settings.registryIndex : undefined;
  const deadLetters = index === undefined ? undefined : new DeadLetters({ index, workers, sender, warn });
  return {
    ...{ settings, log, destination, registry, keeper, workers, targets, deadLetters, metrics, notices, close },
    writer: new Writer({ workers, targets, sender, pipelines, deadLetters, maxJsonDepth, registryIndex, notices }),
    pipelines,
    status: new StatusReporter({ pipelines, workers, notices, registry }),
    tasks: new Tasks(),
    gate: new Gate(settings, destination.cluster, credentials),
    inFlight: new BytesInFlight(settings.maxInFlight),
  };
}

function ownCredentials(settings: Settings) {
  return headersFor({
    user: settings.backendUser,
    password: settings.backendPassword ?? settings.backendPasswordFile,
    apiKey: settings.backendApiKey ?? settings.backendApiKeyFile,
    signsForAws: settings.awsRegion !== undefined,
  });
}

async function openDestination(
  settings: Settings,
  log: Logger,
  metrics: Metrics,
  notices: Notices,
): Promise<Destination> {
  const { backend: urls, backendTimeout, data: dataDir, reportedVersion, backendCa, awsRegion, awsService } = settings;
  const cluster =
    urls &&
    new Cluster({
      urls,
      timeoutMillis: backendTimeout,
      ca: backendCa,
      aws: awsRegion === undefined ? undefined : { region: awsRegion, service: awsService },
      onAttempt: (millis, outcome) => metrics.timeCluster(millis, outcome),
    });
  const backend = cluster ?? (await (await import('../embedded/index.js')).openEmbeddedStore(dataDir));
  const facade = withElasticsearchFacade(backend, { reportedVersion, log, notices });
  // Amazon OpenSearch Serverless cannot be asked what it is.
  return new Destination(backend, facade, cluster, cluster && awsService === 'aoss' ? 'opensearch' : undefined);
}

function openWorkers(settings: Settings, { catalog }: Pipelines, warn: (message: string) => void): Workers {
  const { geoip, scripts, files, maxPipelineDepth, maxChildren, stepTimeout } = settings;
  const workers: Workers = new WorkerPool({
    entry: new URL('../worker/main.js', import.meta.url),
    size: settings.workers,
    memoryLimits: { documentBytes: settings.maxDocumentMemory, processBytes: settings.memoryLimit },
    requestLimits: { bytes: settings.maxRequestMemory, millis: settings.requestTimeout },
    startingData: (): WorkerData => ({
      folders: { geoip, scripts, files, downloadedGeoip: downloadFolderOf(settings) },
      limits: { maxPipelineDepth, maxChildren, stepMillis: stepTimeout },
      registry: catalog.everything(),
    }),
    warn,
  });
  catalog.onChange((changes) => workers.notify(changes));
  return workers;
}
