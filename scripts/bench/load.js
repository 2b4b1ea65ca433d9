// Sends bulks and measures what they cost.

/** @import { Bulk } from './workloads.js' */
/** @import { Measured, Server } from './servers.js' */
/** @typedef {{ bulks: Bulk[], count: number, pipeline?: string, connections?: number }} Load */

export const INDEX = 'headrace-bench';

const ROUNDS = 3;

/** @param {number[]} values */
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * Goes round the bulks until `count` documents are sent, and returns how many were.
 * @param {Server} server
 * @param {Load} load
 */
export async function ship(server, { bulks, pipeline, count, connections = 1 }) {
  const path = `/${INDEX}/_bulk?filter_path=errors,items.*.error${pipeline ? `&pipeline=${pipeline}` : ''}`;
  let sent = 0;
  let next = 0;
  const connection = async () => {
    while (sent < count) {
      const { size, body } = bulks[next++ % bulks.length];
      sent += size;
      await server.send('POST', path, body);
    }
  };
  await Promise.all(Array.from({ length: connections }, connection));
  return sent;
}

/**
 * The median of several rounds of `measure`, after a warm-up.
 * @param {Server} server
 * @param {Load} load
 * @param {() => Promise<number>} measure
 */
async function warmMedian(server, load, measure) {
  await ship(server, { ...load, count: 2 * load.count });
  const results = [];
  for (let round = 0; round < ROUNDS; round++) results.push(await measure());
  return median(results);
}

/** @param {Measured} server @param {Load} load */
export function cpuMicrosPerDocument(server, load) {
  return warmMedian(server, load, async () => {
    const before = await server.cpuMicros();
    const sent = await ship(server, load);
    return ((await server.cpuMicros()) - before) / sent;
  });
}

/** @param {Server} server @param {Load} load */
export function documentsPerSecond(server, load) {
  return warmMedian(server, load, async () => {
    const start = performance.now();
    return ((await ship(server, load)) * 1000) / (performance.now() - start);
  });
}
