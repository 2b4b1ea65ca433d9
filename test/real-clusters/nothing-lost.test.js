import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { counting, HOG, LITTLE_MEMORY, statuses } from '../server/writes.js';
import { FAULTS, faultProxy } from '../support/fault-proxy.js';
import { CLUSTER_URLS, clientOf, eventually, ndjson, startServer } from '../support/server.js';

const BATCH_SIZE = 10;

/** Sends numbered documents until it is stopped, each again and again until it is acknowledged. */
class Shipper {
  acknowledged = [];
  failedAttempts = 0;
  isStopped = false;
  #lastNumber = 0;

  constructor(send) {
    this.done = Promise.all([this.#ship(send), this.#ship(send)]);
  }

  async #ship(send) {
    while (!this.isStopped) {
      let numbers = Array.from({ length: BATCH_SIZE }, () => ++this.#lastNumber);
      while (numbers.length > 0 && !this.isStopped) {
        // No two attempts are alike, so one that reaches the cluster twice was repeated by the server.
        const attempt = randomUUID();
        const reply = await send(numbers.flatMap((n) => [{ create: {} }, { n, attempt }])).catch(() => undefined);
        const codes = reply?.status === 200 ? statuses(reply.body) : [];
        // As older Beats do, it takes a missing item for a success.
        const isAcknowledged = (_n, place) => reply?.status === 200 && !(codes[place] >= 300);
        this.acknowledged.push(...numbers.filter(isAcknowledged));
        numbers = numbers.filter((n, place) => !isAcknowledged(n, place));
        if (numbers.length > 0) this.failedAttempts++;
        await sleep(40);
      }
    }
  }

  async goesOn() {
    const before = this.acknowledged.length;
    await eventually(() => assert.ok(this.acknowledged.length > before + 2 * BATCH_SIZE));
  }
}

for (const url of CLUSTER_URLS) {
  test(`every acknowledged document is in ${url}, whatever breaks`, { timeout: 180_000 }, async (t) => {
    const cluster = clientOf(url);
    const index = `numbered-${randomUUID()}`;
    const proxy = await faultProxy(url);
    const settings = { backend: proxy.url, backendTimeout: '2s', ...LITTLE_MEMORY };
    let server = await startServer(settings);
    await cluster('PUT', `/${index}`, { settings: { number_of_replicas: 0, max_result_window: 100_000 } });
    await server.request('PUT', '/_ingest/pipeline/count', counting('count', HOG));
    const send = (lines) => server.request('POST', `/${index}/_bulk?pipeline=count`, ndjson(...lines));
    const shipper = new Shipper(send);
    t.after(async () => {
      shipper.isStopped = true;
      await server.stop('SIGKILL');
      proxy.leave();
      await cluster('DELETE', `/${index}`);
    });

    /** It comes while a bulk is on its way to the cluster. */
    const restartAfter = (signal) => async () => {
      await proxy.inject(async (response, forward) => {
        const stopped = server.stop(signal);
        if (signal === 'SIGTERM') response.end((await forward()).text);
        await stopped;
      });
      server = await startServer({ ...settings, data: server.data });
    };
    const events = {
      'kill -9': restartAfter('SIGKILL'),
      SIGTERM: restartAfter('SIGTERM'),
      async 'a dead worker'() {
        assert.deepEqual(statuses((await send([{ create: {} }, { hog: true }])).body), [400]);
      },
      async 'an outage'() {
        const before = shipper.failedAttempts;
        proxy.leave();
        await eventually(() => assert.ok(shipper.failedAttempts > before + 4));
        await proxy.comeBack();
      },
    };
    for (const [name, fault] of Object.entries(FAULTS)) {
      events[name] = async () => {
        const before = shipper.failedAttempts;
        await proxy.inject(fault);
        await eventually(() => assert.ok(shipper.failedAttempts > before, `${name} was acknowledged`));
      };
    }
    await shipper.goesOn();
    for (const happen of Object.values(events)) {
      await happen();
      await shipper.goesOn();
    }
    shipper.isStopped = true;
    await shipper.done;

    await cluster('POST', `/${index}/_refresh`);
    const stored = (await cluster('GET', `/${index}/_search?size=100000`)).body.hits.hits.map((hit) => hit._source);
    const numbers = new Set(stored.map(({ n }) => n));
    const lost = shipper.acknowledged.filter((n) => !numbers.has(n));
    assert.deepEqual(lost, []);
    assert.ok(stored.every(({ runs }) => runs.length === 1));
    assert.equal(new Set(proxy.bulks).size, proxy.bulks.length, 'a bulk was sent twice');
    t.diagnostic(`${shipper.acknowledged.length} acknowledged, ${shipper.failedAttempts} attempts failed`);
  });
}
