// Runs hostile senders beside the honest ones, on a server that has little memory and is paused now and then.
import { request } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { median } from '../load.js';
import { startHeadrace, startSink } from '../servers.js';
import { HONEST_SENDERS } from './honest-senders.js';

/** @import { Headrace } from '../servers.js' */
/** @import { HonestSender } from './honest-senders.js' */
/** @import { HostileSender } from './hostile-senders.js' */
/** @typedef {{ label: string, text: string, isWrong?: boolean }} Finding */

const MEMORY_MEGABYTES = 512;
const PAUSE_MILLIS = 2000;
const PAUSE_EVERY_MILLIS = 25_000;
const RETRY_MILLIS = 100;
/** The honest senders begin alone, and their waits count from then on, so that the server's cold start is left out. */
const HEAD_START_MILLIS = 3000;

/** @param {{ name: string }} sender Names its index and its pipeline. */
const idOf = ({ name }) => name.toLowerCase().replace(/\W+/g, '-');
/** @param {number} status */
const isRetried = (status) => status === 429 || status >= 500;
/** @param {number[]} waits */
const describeWaits = (waits) =>
  `waited ${median(waits).toFixed(0)} ms, at worst ${waits.reduce((a, b) => Math.max(a, b)).toFixed(0)}`;

/**
 * @param {{ data: string, hostile: HostileSender[], seconds: number }} options
 * @returns {Promise<Finding[]>}
 */
export async function runFaults({ data, hostile, seconds }) {
  /** @type {Map<string, Buffer[]>} */
  const forwarded = new Map();
  const watched = [...HONEST_SENDERS, ...hostile.filter((sender) => sender.hangsUpAfterMillis)];
  for (const sender of watched) forwarded.set(idOf(sender), []);
  const sink = await startSink((path, body) => forwarded.get(path.split('/')[1])?.push(body));
  const more = [`--memory-limit=${MEMORY_MEGABYTES}mb`];
  const server = await startHeadrace({ backend: sink.url, data, workers: 2, more });
  try {
    for (const sender of [...HONEST_SENDERS, ...hostile]) {
      await server.send('PUT', `/_ingest/pipeline/${idOf(sender)}`, { processors: sender.processors ?? [] });
    }
    const run = new FaultRun(server, forwarded, seconds);
    const findings = await Promise.all([
      ...HONEST_SENDERS.map((sender) => run.sendHonestly(sender)),
      run.askLiveness(),
      ...hostile.map((sender) => run.sendHostile(sender)),
      run.pauseNowAndThen(),
    ]);
    const { peakMegabytes: peak } = await server.usage();
    const text = `${peak.toFixed(0)} MB of ${MEMORY_MEGABYTES}`;
    return [...findings, { label: 'peak memory', text, isWrong: peak > MEMORY_MEGABYTES }];
  } finally {
    await server.stop();
    sink.stop();
  }
}

class FaultRun {
  #pauses = 0;
  /** @type {number | undefined} */
  #pausedAt;

  /** @param {Headrace} server @param {Map<string, Buffer[]>} forwarded @param {number} seconds */
  constructor(server, forwarded, seconds) {
    this.server = server;
    this.forwarded = forwarded;
    this.start = performance.now() + HEAD_START_MILLIS;
    this.end = this.start + seconds * 1000;
  }

  get isOver() {
    return performance.now() > this.end;
  }

  /** A clock that stands still while the server is paused, since nobody can be served then. */
  now() {
    return (this.#pausedAt ?? performance.now()) - this.#pauses * PAUSE_MILLIS;
  }

  /** @returns {Promise<Finding>} */
  async pauseNowAndThen() {
    while (process.platform !== 'win32' && performance.now() + PAUSE_EVERY_MILLIS < this.end) {
      await sleep(PAUSE_EVERY_MILLIS);
      this.server.signal('SIGSTOP');
      this.#pausedAt = performance.now();
      await sleep(PAUSE_MILLIS);
      this.server.signal('SIGCONT');
      this.#pausedAt = undefined;
      this.#pauses++;
    }
    return { label: `pauses of ${PAUSE_MILLIS} ms`, text: `${this.#pauses}, left out of the waits` };
  }

  /** @returns {Promise<Finding>} */
  async askLiveness() {
    const waits = [];
    for (; !this.isOver; await sleep(100)) {
      const asked = this.now();
      await this.server.send('GET', '/_headrace/live');
      waits.push(this.now() - asked);
    }
    return { label: 'the liveness route', text: describeWaits(waits) };
  }

  /** A wait lasts until the whole bulk is acknowledged, retries included. @param {HonestSender} sender @returns {Promise<Finding>} */
  async sendHonestly(sender) {
    const waits = [];
    let sent = 0;
    let retries = 0;
    for (; !this.isOver; await sleep(sender.restMillis)) {
      const asked = this.now();
      let left = Array.from({ length: sender.bulkSize }, () => sender.document(sent++));
      for (;;) {
        const lines = left.map((document) => `{"index":{}}\n${JSON.stringify(document)}\n`);
        const { status, text } = await this.post(sender, lines.join(''));
        const items = status === 200 ? JSON.parse(text).items : undefined;
        left = left.filter((_, place) => isRetried(items?.[place].index.status ?? status));
        if (left.length === 0) break;
        retries++;
        await sleep(RETRY_MILLIS);
      }
      if (this.now() > this.start) waits.push(this.now() - Math.max(asked, this.start));
    }
    const stored = this.documentsOf(sender);
    const right = new Set(
      stored.filter((each) => isDeepStrictEqual(each, sender.expected(each.number))).map(({ number }) => number),
    );
    return {
      label: sender.name,
      text: `${sent} sent, ${stored.length} stored, ${right.size} right; ${describeWaits(waits)}; ${retries} retries`,
      isWrong: stored.length !== sent || right.size !== sent,
    };
  }

  /** @param {HostileSender} sender @returns {Promise<Finding>} */
  async sendHostile(sender) {
    /** @type {Map<string, number>} */
    const answers = new Map();
    const keepSending = async () => {
      for (; !this.isOver; await sleep(1000)) {
        const answer = await this.post(sender, sender.bulk(), sender.hangsUpAfterMillis).then(
          ({ status }) => `status ${status}`,
          ({ name, code }) => (name === 'AbortError' ? 'hung up' : code),
        );
        answers.set(answer, (answers.get(answer) ?? 0) + 1);
      }
    };
    await sleep(HEAD_START_MILLIS);
    await Promise.all(Array.from({ length: sender.count }, keepSending));
    const text = [...answers].map(([answer, count]) => `${count} × ${answer}`).join(', ');
    const label = `${sender.name} (${sender.count})`;
    if (sender.hangsUpAfterMillis === undefined) return { label, text };
    const stored = this.documentsOf(sender).length;
    return { label, text: `${text}; ${stored} documents stored`, isWrong: stored > 0 };
  }

  /** @param {{ name: string }} sender */
  documentsOf(sender) {
    const lines = Buffer.concat(this.forwarded.get(idOf(sender)) ?? [])
      .toString()
      .split('\n');
    return lines.filter((_, place) => place % 2).map((line) => JSON.parse(line));
  }

  /**
   * @param {{ name: string }} sender @param {Buffer | string} body @param {number} [hangUpMillis]
   * @returns {Promise<{ status: number, text: string }>}
   */
  post(sender, body, hangUpMillis) {
    const url = `${this.server.url}/${idOf(sender)}/_bulk?pipeline=${idOf(sender)}`;
    const signal = hangUpMillis === undefined ? undefined : AbortSignal.timeout(hangUpMillis);
    return new Promise((resolve, reject) => {
      const sending = request(url, { method: 'POST', signal }, (response) => {
        const status = Number(response.statusCode);
        response.toArray().then((chunks) => resolve({ status, text: Buffer.concat(chunks).toString() }), reject);
      });
      sending.on('error', reject).end(body);
    });
  }
}
