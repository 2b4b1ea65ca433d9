import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { describe, test } from 'node:test';
import { Cluster } from '#src/cluster/cluster.js';
import { ClusterRegistryStore } from '#src/cluster/registry-store.js';
import { encodeEntry, nameOf } from '#src/registry/entry.js';
import { Registry } from '#src/registry/registry.js';
import { textReply } from '#src/rest/bodies.js';
import { Connection } from '#src/rest/connection.js';
import { CLUSTER_URLS, clientOf } from '../support/server.js';

const WEB = { kind: 'pipeline', id: 'web' };

/** A document as the first release wrote it, and as anyone can. */
function unsigned(key, revision, json) {
  const versions = [{ revision, time: 1, caller: 'someone', content: { json } }];
  return { revision, entry: encodeEntry({ ...key, createdAt: 1, versions }) };
}

for (const url of CLUSTER_URLS) {
  function setUp(t, intercept = () => {}) {
    const index = `.t${randomUUID().slice(0, 8)}-registry`;
    const cluster = new Cluster({ urls: [new URL(url)], timeoutMillis: 60_000 });
    const direct = async (method, name, body) =>
      (await clientOf(url)(method, `/${index}/_doc/${name}?refresh=true`, body)).body;
    t.after(() => Promise.all([cluster.close(), clientOf(url)('DELETE', `/${index}`)]));
    const backend = { request: async (request) => (await intercept(request)) ?? cluster.request(request) };
    async function start() {
      const connect = async () => new Connection(backend, 'elasticsearch', {});
      const instance = {};
      const registry = new Registry(
        new ClusterRegistryStore(connect, index, (problem) => Object.assign(instance, { problem })),
      );
      await registry.refresh();
      return Object.assign(instance, {
        put: (json) => registry.update(WEB, 'ann', () => ({ json })),
        get: (id = 'web') => registry.refresh().then(() => registry.get('pipeline', id)?.json),
      });
    }
    return { index, direct, start };
  }

  describe(`the registry index on ${url}`, () => {
    test('a document that someone else adds changes nothing, and stops nobody', async (t) => {
      const { direct, start } = setUp(t);
      const [one, other] = [await start(), await start()];
      await one.put('ours');
      const added = { kind: 'pipeline', id: 'added' };
      await direct('PUT', 'forged', unsigned(WEB, 99, 'drop'));
      await direct('PUT', nameOf(added), { ...unsigned(added, 1, 'drop'), signature: 'guess' });
      await direct('PUT', 'stray', { message: 'hello', revision: -1 });
      for (const instance of [one, other, await start()]) {
        assert.deepEqual([await instance.get(), await instance.get('added')], ['ours', undefined]);
        assert.match(instance.problem, /set aside.*forged/);
      }
      await one.put('changed');
      assert.equal(await other.get(), 'changed');
      for (const name of ['forged', 'stray', nameOf(added)]) await direct('DELETE', name);
      await other.get();
      assert.equal(other.problem, undefined);
    });

    test('an entry or key that someone else replaces, rolls back or deletes is put back', async (t) => {
      const { direct, start } = setUp(t);
      const one = await start();
      await one.put('old');
      const old = (await direct('GET', nameOf(WEB)))._source;
      await one.put('ours');
      for (const harm of [
        ['PUT', nameOf(WEB), unsigned(WEB, 2, 'drop')],
        ['PUT', nameOf(WEB), old],
        ['DELETE', nameOf(WEB)],
        ['PUT', 'signing-key', { secret: '0'.repeat(64) }],
        ['DELETE', 'signing-key'],
      ]) {
        await one.get();
        await direct(...harm);
        assert.deepEqual([await one.get(), await (await start()).get()], ['ours', 'ours'], harm.join(' '));
        assert.match(one.problem, /put back.*web/);
      }
    });

    test('unsigned entries count if they were there before the key', async (t) => {
      const { direct, start } = setUp(t);
      await direct('PUT', nameOf(WEB), unsigned(WEB, 1, 'released'));
      await direct('PUT', 'forged', unsigned(WEB, 99, 'drop'));
      const [one, other] = await Promise.all([start(), start()]);
      assert.deepEqual([await one.get(), await other.get()], ['released', 'released']);
      await other.put('signed');
      assert.equal(await one.get(), 'signed');
    });

    for (const [read, firstMethod] of Object.entries({ 'look-up': 'GET', search: 'POST' })) {
      test(`a first ${read} waits for the shard of an index that another instance has just made`, async (t) => {
        const allocation = (enable) => ({ settings: { 'index.routing.allocation.enable': enable } });
        let shard = 'absent';
        const { index, start } = setUp(t, async ({ method }) => {
          if (shard === 'absent' && method === firstMethod) {
            shard = 'held back';
            await clientOf(url)('PUT', `/${index}?wait_for_active_shards=0`, allocation('none'));
          } else if (shard === 'held back') {
            shard = 'free to start';
            await clientOf(url)('PUT', `/${index}/_settings`, allocation('all'));
          }
        });
        const one = await start();
        assert.equal(shard, 'free to start');
        await one.put('ours');
        assert.equal(await (await start()).get(), 'ours');
      });
    }

    test('a serverless cluster, which refuses settings about shards, gets an index too', async (t) => {
      const reason = 'Settings [index.number_of_shards] are not available when running in serverless mode';
      const { start } = setUp(t, ({ body }) =>
        /number_of_shards|auto_expand_replicas|hidden/.test(body)
          ? textReply(400, JSON.stringify({ error: { reason } }))
          : undefined,
      );
      await (await start()).put('ours');
      assert.equal(await (await start()).get(), 'ours');
    });
  });
}
