// The project's benchmark. docs/performance.md tells how to read it.

import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Command, Option } from 'commander';
import { HOSTILE_SENDERS } from './bench/faults/hostile-senders.js';
import { runFaults } from './bench/faults/run.js';
import { cpuMicrosPerDocument, documentsPerSecond, INDEX, median, ship } from './bench/load.js';
import { realCluster, startHeadrace, startSink } from './bench/servers.js';
import { bulksOf, documentsOf, WORKLOADS } from './bench/workloads.js';

/** @import { Load } from './bench/load.js' */
/** @import { Headrace, Measured, Server } from './bench/servers.js' */
/** @import { Workload } from './bench/workloads.js' */

const BATCH = 500;
const COUNT = 20_000;
const PIPELINE = 'headrace-bench';
const PIPELINE_PATH = `/_ingest/pipeline/${PIPELINE}`;
const UNMAPPED = { mappings: { enabled: false, _source: { enabled: false } } };
/** @type {Record<string, () => Promise<void>>} */
const PARTS = { pipelines, forwarding, workers, scaling, start, faults, soak };
const LONG_PARTS = ['faults', 'soak'];

const options = new Command('npm run bench --')
  .option(
    '--cluster <url>',
    `a throwaway cluster to forward to and compare with; [${INDEX}] is written and deleted there`,
  )
  .option('--access-log <file>', 'lines to use in place of the generated access log')
  .addOption(
    new Option('--only <part...>')
      .choices(Object.keys(PARTS))
      .default(Object.keys(PARTS).filter((part) => !LONG_PARTS.includes(part))),
  )
  .option('--fault-seconds <n>', 'how long the faults go on', Number, 120)
  .parse()
  .opts();

const cluster = options.cluster ? realCluster(options.cluster.replace(/\/$/, '')) : undefined;
const backend = cluster ?? (await startSink());
const scratch = mkdtempSync(join(tmpdir(), 'headrace-bench-'));
const newFolder = () => mkdtempSync(join(scratch, 'data-'));
/** @param {string} label @param {string} text */
const show = (label, text) => console.log(`  ${label.padEnd(44)}${text}`);
/** @param {number} value */
const micros = (value) => `${value.toFixed(1)} µs`.padStart(10);

if (options.accessLog) {
  const lines = readFileSync(options.accessLog, 'utf8').trimEnd().split('\n');
  WORKLOADS['access log'].message = (index = 0) => lines[index % lines.length];
}
const audit = WORKLOADS['JSON audit log'];
/** @param {Pick<Workload, 'message'>} workload */
const loadOf = ({ message }, batch = BATCH) => ({
  bulks: bulksOf(documentsOf(message, COUNT), batch),
  count: COUNT,
  pipeline: PIPELINE,
});

/** @template Result @param {(server: Headrace) => Promise<Result>} work */
async function withHeadrace(work, { workers = 1, data = newFolder() } = {}) {
  const server = await startHeadrace({ backend: backend.url, data, workers, more: ['--takeover=always:*'] });
  try {
    return await work(server);
  } finally {
    await server.stop();
  }
}

/** @param {object} definition */
async function freshIndex(definition) {
  await backend.send('DELETE', `/${INDEX}`);
  await backend.send('PUT', `/${INDEX}`, { settings: { number_of_replicas: 0 }, ...definition });
}

/**
 * What the cluster spends with the pipeline, less what it spends on the finished documents alone.
 * @param {Measured} cluster
 * @param {object} pipeline
 * @param {Load} load
 * @param {Server} headrace
 */
async function clusterCostOf(cluster, pipeline, load, headrace) {
  const sources = load.bulks.flatMap(({ body }) =>
    body
      .toString()
      .trimEnd()
      .split('\n')
      .filter((_, line) => line % 2),
  );
  /** @type {{ docs: { doc: { _source: object } }[] }} */
  const { docs } = await headrace.send('POST', `${PIPELINE_PATH}/_simulate`, {
    docs: sources.map((text) => ({ _source: JSON.parse(text) })),
  });
  const finished = bulksOf(
    docs.map(({ doc }) => JSON.stringify(doc._source)),
    BATCH,
  );
  await cluster.send('PUT', `${PIPELINE_PATH}-peer`, pipeline);
  const whole = await cpuMicrosPerDocument(cluster, { ...load, pipeline: `${PIPELINE}-peer` });
  await cluster.send('DELETE', `${PIPELINE_PATH}-peer`);
  return whole - (await cpuMicrosPerDocument(cluster, { bulks: finished, count: load.count }));
}

async function pipelines() {
  console.log('CPU per document');
  await freshIndex(UNMAPPED);
  await withHeadrace(async (server) => {
    for (const [name, workload] of Object.entries(WORKLOADS)) {
      await server.send('PUT', PIPELINE_PATH, workload.pipeline);
      const load = loadOf(workload);
      const ours = await cpuMicrosPerDocument(server, load);
      show(
        name,
        micros(ours) +
          (cluster ? `   cluster ${micros(await clusterCostOf(cluster, workload.pipeline, load, server))}` : ''),
      );
    }
  });
}

async function forwarding() {
  console.log('CPU per document, with no pipeline and ordinary mappings');
  await freshIndex({});
  const load = { bulks: bulksOf(Array.from({ length: COUNT }, audit.message), BATCH), count: COUNT };
  const ours = await withHeadrace((server) => cpuMicrosPerDocument(server, load));
  show(
    'JSON audit log',
    micros(ours) + (cluster ? `   cluster ${micros(await cpuMicrosPerDocument(cluster, load))}` : ''),
  );
}

async function workers() {
  console.log('Four connections, into a heavy pipeline that ends in drop');
  const load = { ...loadOf(audit), connections: 4 };
  const slow = { gsub: { field: 'message', pattern: '[aeiou]', replacement: '_', target_field: 'masked' } };
  for (const count of [1, 2]) {
    /** @param {Headrace} server */
    const measure = async (server) => {
      await server.send('PUT', PIPELINE_PATH, {
        processors: [...audit.pipeline.processors, ...Array(30).fill(slow), { drop: {} }],
      });
      const rate = documentsPerSecond(server, load);
      const waits = [];
      while ((await Promise.race([rate, sleep(100)])) === undefined) {
        const asked = performance.now();
        await server.send('GET', '/_headrace/live');
        waits.push(performance.now() - asked);
      }
      const { peakMegabytes } = await server.usage();
      const answers = `liveness answered in ${median(waits).toFixed(0)} ms, at worst ${Math.max(...waits).toFixed(0)}`;
      show(
        `--workers ${count}`,
        `${(await rate).toFixed(0)} documents a second; ${answers}; peak ${peakMegabytes.toFixed(0)} MB`,
      );
    };
    await withHeadrace(measure, { workers: count });
  }
}

/** @param {Server} server @param {number} from @param {number} to */
async function storePipelines(server, from, to) {
  for (let number = from; number < to; number++) await server.send('PUT', `${PIPELINE_PATH}-${number}`, audit.pipeline);
}

async function scaling() {
  console.log('CPU per document as one thing grows tenfold');
  await freshIndex(UNMAPPED);
  /** @param {number} bytes */
  const padded = (bytes) => ({ message: () => `${audit.message().slice(0, -1)},"padding":"${'x'.repeat(bytes)}"}` });
  await withHeadrace(async (server) => {
    /** @param {string} label @param {Load} load */
    const costOf = async (label, load) => show(label, micros(await cpuMicrosPerDocument(server, load)));
    await server.send('PUT', PIPELINE_PATH, audit.pipeline);
    for (const batch of [50, 500, 5000]) await costOf(`batches of ${batch}`, loadOf(audit, batch));
    for (const bytes of [1000, 10_000])
      await costOf(`${bytes} more bytes a document`, { ...loadOf(padded(bytes)), count: 5000 });
    for (const [from, to] of [
      [0, 100],
      [100, 1000],
    ]) {
      await storePipelines(server, from, to);
      await costOf(`${to} stored pipelines`, loadOf(audit));
    }
  });
}

async function start() {
  console.log('From starting the process');
  const data = newFolder();
  for (const stored of [0, 1000]) {
    await withHeadrace((server) => storePipelines(server, 0, stored), { data });
    /** @type {number[][]} */
    const runs = [];
    /** @param {Headrace} server */
    const measure = async (server) => {
      await server.send('GET', '/');
      const answered = performance.now() - server.startedAt;
      await server.send('POST', '/_ingest/pipeline/_simulate', {
        pipeline: audit.pipeline,
        docs: [{ _source: { message: audit.message() } }],
      });
      runs.push([answered, performance.now() - server.startedAt]);
    };
    for (let run = 0; run < 5; run++) await withHeadrace(measure, { data });
    const [answer, document] = [0, 1].map((column) => median(runs.map((run) => run[column])).toFixed(0));
    show(`${stored} stored pipelines`, `first answer after ${answer} ms, first document after ${document} ms`);
  }
}

async function faults() {
  const [backtracking] = HOSTILE_SENDERS;
  for (const { title, hostile, seconds } of [
    { title: 'as many backtracking senders as workers', hostile: [backtracking], seconds: options.faultSeconds / 4 },
    { title: 'every hostile sender at once', hostile: HOSTILE_SENDERS, seconds: options.faultSeconds },
  ]) {
    console.log(`Honest senders beside ${title}, for ${seconds} s`);
    for (const { label, text, isWrong } of await runFaults({ data: newFolder(), hostile, seconds })) {
      show(label, isWrong ? `${text}   WRONG` : text);
      if (isWrong) process.exitCode = 1;
    }
  }
}

async function soak() {
  console.log('Resident memory under full load, with two workers and documents that never repeat');
  await freshIndex(UNMAPPED);
  /** @param {Headrace} server */
  const measure = async (server) => {
    const workloads = Object.values(WORKLOADS);
    for (const [number, { pipeline }] of workloads.entries())
      await server.send('PUT', `${PIPELINE_PATH}-${number}`, pipeline);
    for (let minute = 1, sent = 0, turn = 0; minute <= 10; minute++) {
      for (const end = performance.now() + 60_000; performance.now() < end; turn = (turn + 1) % workloads.length) {
        sent += await ship(server, { ...loadOf(workloads[turn]), pipeline: `${PIPELINE}-${turn}`, connections: 4 });
      }
      show(`minute ${minute}, ${sent} documents`, `${(await server.usage()).megabytes.toFixed(0)} MB`);
    }
  };
  await withHeadrace(measure, { workers: 2 });
}

try {
  for (const part of options.only) await PARTS[part]();
} finally {
  await backend.send('DELETE', `/${INDEX}`);
  backend.stop();
  rmSync(scratch, { recursive: true });
}
