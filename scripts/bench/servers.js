// What the benchmark talks to. Each has `send`, and each that is measured has `cpuMicros`.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

/** @import { AddressInfo } from 'node:net' */
/** @typedef {{ send(method: string, path: string, body?: object): Promise<any> }} Server */
/** @typedef {Server & { cpuMicros(): Promise<number> }} Measured */
/** @typedef {Awaited<ReturnType<typeof startHeadrace>>} Headrace */

const COMMAND = fileURLToPath(new URL('../../dist/src/cli/main.js', import.meta.url));
const REPORT_USAGE = new URL('./report-usage.js', import.meta.url).href;

/** @param {string} url @returns {Server['send']} */
function clientOf(url) {
  return async (method, path, body) => {
    const bytes = body === undefined || Buffer.isBuffer(body) ? body : JSON.stringify(body);
    const response = await fetch(url + path, { method, body: bytes, headers: { 'content-type': 'application/json' } });
    /** @type {any} */
    const reply = await response.json();
    if (reply.errors || (!response.ok && response.status !== 404))
      throw new Error(`${path}: ${JSON.stringify(reply).slice(0, 500)}`);
    return reply;
  };
}

/** @param {{ backend: string, data: string, workers: number, more?: string[] }} settings */
export async function startHeadrace({ backend, data, workers, more = [] }) {
  const startedAt = performance.now();
  const flags = ['--port=0', `--backend=${backend}`, `--data=${data}`, `--workers=${workers}`, ...more];
  const child = fork(COMMAND, ['serve', ...flags], {
    execArgv: ['--import', REPORT_USAGE],
    stdio: ['ignore', 'pipe', 'inherit', 'ipc'],
  });
  const url = await new Promise((resolve, reject) => {
    createInterface(/** @type {NodeJS.ReadableStream} */ (child.stdout)).on('line', (line) => {
      const address = /listening on ([^"]+)/.exec(line)?.[1];
      if (address) resolve(address);
    });
    child.once('exit', () => reject(new Error('Headrace did not start')));
  });
  /** @returns {Promise<{ cpuMicros: number, peakMegabytes: number, megabytes: number }>} */
  const usage = async () => {
    child.send('usage');
    return (await once(child, 'message'))[0];
  };
  return {
    url,
    startedAt,
    /** @param {NodeJS.Signals} name */
    signal: (name) => child.kill(name),
    send: clientOf(url),
    usage,
    cpuMicros: async () => (await usage()).cpuMicros,
    async stop() {
      child.kill();
      await once(child, 'exit');
    },
  };
}

/** @param {string} url */
export function realCluster(url) {
  const send = clientOf(url);
  const cpuMicros = async () => {
    // The cluster refreshes this figure once a second.
    await sleep(1100);
    const { nodes } = await send('GET', '/_nodes/stats/process');
    return Object.values(nodes).reduce((sum, node) => sum + node.process.cpu.total_in_millis * 1000, 0);
  };
  return { url, send, cpuMicros, stop() {} };
}

/**
 * Acknowledges every document and keeps none.
 * @param {(path: string, body: Buffer) => void} [onBulk]
 */
export async function startSink(onBulk) {
  const server = createServer(async (request, response) => {
    const body = Buffer.concat(await request.toArray());
    if (request.url?.includes('/_bulk')) onBulk?.(request.url, body);
    let lines = 0;
    for (let at = body.indexOf(10); at >= 0; at = body.indexOf(10, at + 1)) lines++;
    const items = Array(lines >> 1).fill('{"index":{"status":201}}');
    response.setHeader('content-type', 'application/json');
    if (request.url?.includes('/_bulk')) response.end(`{"took":1,"errors":false,"items":[${items}]}`);
    else if (request.url === '/') response.end('{"version":{"number":"9.0.0"}}');
    else if (request.url?.startsWith('/_security')) response.writeHead(400).end('{}');
    // It has no ingest API, so that every pipeline runs in Headrace.
    else response.writeHead(request.method === 'GET' || request.url?.startsWith('/_ingest') ? 404 : 200).end('{}');
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const url = `http://127.0.0.1:${/** @type {AddressInfo} */ (server.address()).port}`;
  return { url, send: clientOf(url), stop: () => server.close().closeAllConnections() };
}
