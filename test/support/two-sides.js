/** A Headrace in front of a cluster, and a client for each. A second Headrace can play an Elasticsearch with processors. */
import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before } from 'node:test';
import { clientOf, ndjson, startServer, temporaryFolder } from './server.js';

/** Only the Headrace in front has this file, so a cluster refuses a pipeline with it. */
export const ONLY_HERE = { script: { file: 'only-here' } };
/** Each Headrace has this file, with another content. It sets `side` on the documents that have `differs`. */
export const DIFFERENT = { script: { file: 'side' } };

function scriptsOf(side) {
  const folder = temporaryFolder();
  writeFileSync(join(folder, 'side.painless'), `if (ctx.differs != null) { ctx.side = '${side}' }`);
  if (side === 'here') writeFileSync(join(folder, 'only-here.painless'), 'return');
  return folder;
}

export const startInFrontOf = (backend, settings) => startServer({ backend, scripts: scriptsOf('here'), ...settings });

/** The requests that tests send most, each of which must succeed. */
export function sideOf(request) {
  async function ok(method, path, body) {
    const reply = await request(method, path, body);
    assert.ok(reply.status < 300, `${method} ${path}: ${reply.text}`);
    return reply.body;
  }
  return {
    request,
    ok,
    put: (id, definition) => ok('PUT', `/_ingest/pipeline/${id}`, definition),
    /** Gives each document's item. Their ids count from `from`. */
    async write(index, documents, from = 0) {
      const lines = documents.flatMap((document, place) => [{ index: { _id: String(from + place) } }, document]);
      return (await ok('POST', `/${index}/_bulk`, ndjson(...lines))).items.map((item) => item.index);
    },
    async sources(index, count, from = 0) {
      const ids = Array.from({ length: count }, (_, place) => String(from + place));
      return (await ok('POST', `/${index}/_mget`, { ids })).docs.map(({ _source }) => _source);
    },
    statusOf: async (id) => (await ok('GET', '/_headrace/status')).pipelines.find((pipeline) => pipeline.id === id),
  };
}

/** For the surrounding suite. Without `backend`, it starts the cluster too. `name` gives names that are removed afterwards. */
export function useTwoSides({ backend, ...settings } = {}) {
  const prefix = `t${randomUUID().slice(0, 8)}`;
  const sides = {
    name: (short) => `${prefix}-${short}`,
    here: sideOf((...parts) => sides.server.request(...parts)),
    cluster: sideOf((...parts) => clientOf(sides.backend)(...parts)),
    async index(short, settings) {
      await sides.cluster.ok('PUT', `/${sides.name(short)}`, { settings: { number_of_replicas: 0, ...settings } });
      return sides.name(short);
    },
  };
  let standIn;
  before(async () => {
    standIn = backend === undefined ? await startServer({ scripts: scriptsOf('cluster') }) : undefined;
    sides.backend = backend ?? standIn.url;
    sides.server = await startInFrontOf(sides.backend, settings);
  });
  after(async () => {
    await sides.server.stop();
    if (standIn !== undefined) return standIn.stop();
    const { body: indices } = await sides.cluster.request(
      'GET',
      `/_cat/indices/${prefix}*?format=json&expand_wildcards=all`,
    );
    for (const { index } of indices) await sides.cluster.request('DELETE', `/${index}`);
    await sides.cluster.request('DELETE', `/_ingest/pipeline/${prefix}*`);
  });
  return sides;
}

export const copies = (count, document = {}) => Array.from({ length: count }, (_, n) => ({ n, ...document }));
