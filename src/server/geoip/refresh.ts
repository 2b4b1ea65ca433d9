import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import type { Notices } from '../notices.js';
import type { Settings } from '../settings.js';

const RETRY_MILLIS = 60_000;

/** Since the process started, under the names of Elasticsearch's statistics. The time is in milliseconds. */
export const downloadCounts = { successful_downloads: 0, failed_downloads: 0, total_download_time: 0 };

export function downloadFolderOf({ geoipDownload, data }: Settings): string | undefined {
  return geoipDownload && join(data, 'geoip');
}

/** Keeps the downloaded GeoIP databases fresh, in the background. Gives the function that stops it. */
export function refreshGeoip(settings: Settings, log: Logger, notices: Notices): () => void {
  const { geoipDownload: endpoint, geoipRefresh } = settings;
  const folder = downloadFolderOf(settings);
  const stopping = new AbortController();
  const { signal } = stopping;

  async function keepFresh(from: URL, into: string): Promise<void> {
    const { downloadDatabases } = await import('./download.js');
    for (;;) {
      const startedAt = Date.now();
      const { updated, failures } = await downloadDatabases(from, into, signal);
      signal.throwIfAborted();
      downloadCounts.successful_downloads += updated.length;
      downloadCounts.failed_downloads += failures.length;
      if (updated.length > 0) downloadCounts.total_download_time += Date.now() - startedAt;
      for (const name of updated) log.info(`the GeoIP database ${name} has been downloaded`);
      const problem = `GeoIP databases could not be downloaded, so any earlier copies stay in use: ${failures.join('; ')}`;
      notices.set('geoip', failures.length > 0 ? problem : undefined);
      await sleep(failures.length > 0 ? Math.min(geoipRefresh, RETRY_MILLIS) : geoipRefresh, undefined, { signal });
    }
  }

  if (endpoint !== undefined && folder !== undefined) {
    keepFresh(endpoint, folder).catch((error) => {
      if (!signal.aborted) notices.set('geoip', `GeoIP databases are no longer refreshed: ${error.message}`);
    });
  }
  return () => stopping.abort();
}
