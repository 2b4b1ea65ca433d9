/** The requests that the shared registry makes of its index. */
import { setTimeout as sleep } from 'node:timers/promises';
import type { JavaMap, Value } from '../java/values.js';
import { bodyOf, type Connection, ErrorReply, requireSuccess } from '../rest/connection.js';
import { textAt, valueAt } from '../rest/json-access.js';
import { readPage, scroll } from '../rest/scroll.js';

export interface StoredDocument {
  name: string;
  source: Value | undefined;
  /** The query that lets a write replace this version and no other. It changes with every write. */
  condition: string;
  isFirstVersion: boolean;
}

// Whatever a catch-all template says.
const NO_PIPELINES = { default_pipeline: '_none', final_pipeline: '_none' };
const PLACEMENT = { number_of_shards: 1, auto_expand_replicas: '0-2', hidden: true };
const MAPPINGS = { dynamic: false, properties: { revision: { type: 'long' } } };

/** The cluster numbers every write, so this sum changes whoever writes and whatever they write. */
const SUMMARY = { size: 0, track_total_hits: true, aggs: { writes: { sum: { field: '_seq_no' } } } };
const READ_AT_ONCE = 200;

/** What a look-up and a search get, with status 503, while the index's shard has not started. */
const NO_SHARD = /no_shard_available_action_exception|search_phase_execution_exception/;
const SHARD_START = { patienceMillis: 10_000, pauseMillis: 50 };

export class RegistryIndex {
  private readonly path: string;

  constructor(
    private readonly connection: Connection,
    private readonly name: string,
  ) {
    this.path = `/${encodeURIComponent(name)}`;
  }

  /** One cheap request. It gives the summary that `list` would, or `undefined` when there is no index. */
  async summary(): Promise<string | undefined> {
    const path = `${this.path}/_search?allow_partial_search_results=false`;
    const reply = await this.connection.send('POST', path, SUMMARY);
    if (reply.status === 404) return undefined;
    const body = bodyOf(reply);
    return `${Number(valueAt(body, 'hits', 'total', 'value'))}/${Number(valueAt(body, 'aggregations', 'writes', 'value'))}`;
  }

  /** Every document, without its source, and their summary. */
  async list(): Promise<{ documents: StoredDocument[]; summary: string }> {
    const hits = await this.search({ _source: false, size: 5000 });
    const writes = hits.reduce((sum: number, hit) => sum + Number(valueAt(hit, '_seq_no')), 0);
    return { documents: hits.map(documentOf), summary: `${hits.length}/${writes}` };
  }

  async readAll(names: string[]): Promise<StoredDocument[]> {
    const documents: StoredDocument[] = [];
    for (let from = 0; from < names.length; from += READ_AT_ONCE) {
      const query = { ids: { values: names.slice(from, from + READ_AT_ONCE) } };
      documents.push(...(await this.search({ query, size: READ_AT_ONCE })).map(documentOf));
    }
    return documents;
  }

  /** Unlike a search, it never lags behind a write. */
  async read(name: string): Promise<StoredDocument | undefined> {
    const found = await this.connection.find(this.pathOf(name));
    return found && documentOf(found);
  }

  /** False when someone else has written since `replaced` was read. */
  async write(name: string, source: JavaMap, replaced: StoredDocument | undefined): Promise<boolean> {
    if (replaced === undefined) await this.create();
    const path = `${this.pathOf(name)}?refresh=true&${replaced?.condition ?? 'op_type=create'}`;
    const reply = await this.connection.send('PUT', path, source);
    if (reply.status !== 409) requireSuccess(reply);
    return reply.status !== 409;
  }

  private pathOf(name: string): string {
    return `${this.path}/_doc/${encodeURIComponent(name)}`;
  }

  private async search(body: JavaMap): Promise<Value[]> {
    const search = { indices: this.name, body: { ...body, seq_no_primary_term: true } };
    const found: Value[] = [];
    for await (const { hits } of scroll(this.connection, search, readPage)) found.push(...hits);
    return found;
  }

  private async create(): Promise<void> {
    if ((await this.connection.send('HEAD', this.path)).status === 200) return;
    const createWith = (settings: object) => this.connection.send('PUT', this.path, { settings, mappings: MAPPINGS });
    let reply = await createWith({ ...PLACEMENT, ...NO_PIPELINES });
    if (reply.body.includes('not available when running in serverless mode')) reply = await createWith(NO_PIPELINES);
    if (!reply.body.includes('resource_already_exists_exception')) requireSuccess(reply);
  }
}

/** The cluster lets a write wait for the shard of a new index, but refuses a read at once. */
export async function onceShardHasStarted<Result>(read: () => Promise<Result>): Promise<Result> {
  const deadline = performance.now() + SHARD_START.patienceMillis;
  for (;;) {
    try {
      return await read();
    } catch (error) {
      const lacksShard =
        error instanceof ErrorReply && error.reply.status === 503 && NO_SHARD.test(`${error.reply.body}`);
      if (!lacksShard || performance.now() > deadline) throw error;
      await sleep(SHARD_START.pauseMillis);
    }
  }
}

function documentOf(hit: Value): StoredDocument {
  return {
    name: textAt(hit, '_id') ?? '',
    source: valueAt(hit, '_source'),
    condition: `if_seq_no=${valueAt(hit, '_seq_no')}&if_primary_term=${valueAt(hit, '_primary_term')}`,
    isFirstVersion: valueAt(hit, '_version') === 1,
  };
}
