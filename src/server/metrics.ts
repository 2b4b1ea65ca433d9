/** Prometheus metrics. What is counted elsewhere anyway is only copied in when they are asked for. */
import type { Counter } from 'prom-client';
import type { Status } from '../workbench/status-types.js';
import { countsOfAllWorkers } from './pipelines/statistics.js';
import type { Services } from './services.js';

const LATENCY_BUCKETS = [0.005, 0.025, 0.1, 0.25, 0.5, 1, 2.5, 10, 60];

async function createInstruments() {
  const { Counter, Gauge, Histogram, Registry } = await import('prom-client');
  const registry = new Registry();
  const about = (name: string, help: string, ...labelNames: string[]) => ({
    name: `headrace_${name}`,
    help,
    labelNames,
    registers: [registry],
  });
  return {
    registry,
    documents: new Counter(about('pipeline_documents_total', 'Documents that entered a pipeline.', 'pipeline')),
    failures: new Counter(about('pipeline_failures_total', 'Documents that failed in a pipeline.', 'pipeline')),
    seconds: new Counter(about('pipeline_seconds_total', 'Time spent in a pipeline.', 'pipeline')),
    sides: new Counter(about('documents_total', 'Documents with a pipeline, by where the first one ran.', 'runs')),
    shareHere: new Gauge(about('documents_here_ratio', 'The share of those that ran here, since the start.')),
    left: new Counter(about('pipeline_cluster_documents_total', 'Documents left to the cluster.', 'pipeline')),
    samples: new Counter(about('pipeline_samples_total', 'Documents compared with the cluster.', 'pipeline')),
    place: new Gauge(about('pipeline_info', 'Who holds a pipeline, and where it runs.', 'pipeline', 'holder', 'runs')),
    differences: new Gauge(
      about('pipeline_last_difference_timestamp_seconds', 'When a sample last differed.', 'pipeline'),
    ),
    notices: new Gauge(about('notice', 'A standing notice; the status has its text.', 'topic')),
    requests: new Counter(about('requests_total', 'Requests answered.', 'status')),
    deadLetters: new Counter(about('dead_letters_total', 'Documents stored in the dead-letter index.')),
    workerDeaths: new Counter(about('worker_deaths_total', 'Workers that stopped and were replaced.')),
    queueDepth: new Gauge(about('queue_depth', 'Requests waiting for a worker.')),
    bytesInFlight: new Gauge(about('in_flight_bytes', 'Bytes of request bodies held in memory.')),
    memory: new Gauge(about('resident_memory_bytes', 'Memory of the whole process.')),
    clusterLatency: new Histogram({
      ...about('cluster_request_seconds', 'Time until the cluster began to reply, or the attempt failed.', 'outcome'),
      buckets: LATENCY_BUCKETS,
    }),
  };
}

export class Metrics {
  private instruments: ReturnType<typeof createInstruments> | undefined;
  private readonly requestsByStatus = new Map<number, number>();

  countRequest(status: number): void {
    this.requestsByStatus.set(status, (this.requestsByStatus.get(status) ?? 0) + 1);
  }

  async timeCluster(millis: number, outcome: 'answered' | 'failed'): Promise<void> {
    (await this.load()).clusterLatency.observe({ outcome }, millis / 1000);
  }

  async render(services: Services): Promise<{ type: string; text: string }> {
    const { workers, inFlight, deadLetters } = services;
    const [all, { pipelines }, inUse] = await Promise.all([
      this.load(),
      countsOfAllWorkers(services),
      services.status.inUse(),
    ]);
    for (const counter of [all.documents, all.failures, all.seconds, all.requests]) counter.reset();
    for (const [pipeline, { count, failed, millis }] of pipelines) {
      all.documents.inc({ pipeline }, count);
      all.failures.inc({ pipeline }, failed);
      all.seconds.inc({ pipeline }, millis / 1000);
    }
    copyStatus(inUse, all);
    for (const [status, count] of this.requestsByStatus) all.requests.inc({ status }, count);
    set(all.deadLetters, deadLetters?.stored ?? 0);
    set(all.workerDeaths, workers.deaths);
    all.queueDepth.set(workers.queueDepth);
    all.bytesInFlight.set(inFlight.total);
    all.memory.set(process.memoryUsage.rss());
    return { type: all.registry.contentType, text: await all.registry.metrics() };
  }

  /** On first use, to keep the library out of the time to start. */
  private load() {
    this.instruments ??= createInstruments();
    return this.instruments;
  }
}

function copyStatus({ documents, pipelines, notices }: Status, all: Awaited<ReturnType<typeof createInstruments>>) {
  for (const each of [all.sides, all.left, all.samples, all.place, all.differences, all.notices]) each.reset();
  all.sides.inc({ runs: 'here' }, documents.here);
  all.sides.inc({ runs: 'cluster' }, documents.cluster);
  all.shareHere.set(documents.share_here ?? Number.NaN);
  for (const { id: pipeline, holder, runs, documents: its, samples_compared, last_difference } of pipelines) {
    all.left.inc({ pipeline }, its.cluster);
    all.samples.inc({ pipeline }, samples_compared);
    all.place.set({ pipeline, holder, runs }, 1);
    if (last_difference) all.differences.set({ pipeline }, Date.parse(last_difference.time) / 1000);
  }
  for (const { topic } of notices) all.notices.set({ topic }, 1);
}

function set(counter: Counter, value: number): void {
  counter.reset();
  counter.inc(value);
}
