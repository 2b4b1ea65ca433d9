import { constants, type ZlibOptions } from 'node:zlib';

/**
 * For a bulk on its way to the cluster. Each chunk of the result is a call into zlib, and the last one stays in memory
 * until a full garbage collection, so they are about as large as the result is likely to be.
 */
export function gzipOptionsFor({ length }: Uint8Array): ZlibOptions {
  return { level: constants.Z_BEST_SPEED, chunkSize: 2048 + (length >> 3) };
}
