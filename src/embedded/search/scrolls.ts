import { randomUUID } from 'node:crypto';
import { illegalArgument } from '../../java/exception.js';
import type { Value } from '../../java/values.js';
import { refusal } from '../errors.js';
import type { SourceFilter } from './source-filter.js';

const MAX_OPEN_SCROLLS = 500;
const MILLIS_BY_UNIT: Record<string, number> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 };

/** Points at a matching document. The document is read when its page is asked for. */
export interface Hit {
  index: string;
  row: number;
  sort: Value[] | undefined;
}

/** A search's hits, and how to show them. */
export interface Results {
  hits: Hit[];
  total: number;
  shards: number;
  pageSize: number;
  filterSource: SourceFilter;
  withVersion: boolean;
  withSeqNo: boolean;
}

function expiryAfter(keepAlive: string): number {
  const [, count, unit = ''] = /^(\d+)(ms|[smhd])$/.exec(keepAlive) ?? [];
  const millis = MILLIS_BY_UNIT[unit];
  if (millis === undefined)
    throw illegalArgument(`failed to parse setting [scroll] with value [${keepAlive}] as a time value`);
  return Date.now() + Number(count) * millis;
}

export class Scrolls {
  private readonly open = new Map<string, { results: Results; expiresAt: number }>();

  start(results: Results, keepAlive: string): string {
    this.dropExpired();
    if (this.open.size >= MAX_OPEN_SCROLLS) {
      const reason = `Trying to create too many scroll contexts. Must be less than or equal to: [${MAX_OPEN_SCROLLS}]`;
      throw refusal(429, 'TooManyScrollContextsException', reason);
    }
    const id = randomUUID();
    this.open.set(id, { results, expiresAt: expiryAfter(keepAlive) });
    return id;
  }

  resume(id: string, keepAlive: string | undefined): Results {
    this.dropExpired();
    const scroll = this.open.get(id);
    if (scroll === undefined)
      throw refusal(404, 'SearchContextMissingException', `No search context found for id [${id}]`);
    if (keepAlive !== undefined) scroll.expiresAt = expiryAfter(keepAlive);
    return scroll.results;
  }

  /** Returns how many were open. */
  clear(ids: string[]): number {
    return (ids.includes('_all') ? [...this.open.keys()] : ids).filter((id) => this.open.delete(id)).length;
  }

  private dropExpired(): void {
    for (const [id, { expiresAt }] of this.open) if (expiresAt < Date.now()) this.open.delete(id);
  }
}
