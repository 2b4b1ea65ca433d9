/** The defaults that follow from how much memory the process may have. */
import { availableParallelism, totalmem } from 'node:os';

const MEGABYTE = 2 ** 20;
const BYTES_PER_WORKER = 256 * MEGABYTE;

/** The settings that these defaults are worked out from. */
export interface MemorySettings {
  memoryLimit: number;
  maxBodySize: number;
}

/** The container's limit, or else the machine's memory. Without a limit, Node gives 0 or an enormous number. */
const availableBytes = Math.min(process.constrainedMemory() || Number.POSITIVE_INFINITY, totalmem(), 64 * 2 ** 30);

const asSize = (bytes: number) => `${Math.ceil(bytes / MEGABYTE)}mb`;
const share = (memoryLimit: number, parts: number, mostMegabytes: number) =>
  Math.min(memoryLimit / parts, mostMegabytes * MEGABYTE);

/** `default` is what the help shows: the value on this machine while nothing else is set. */
function following(defaultFor: (settings: MemorySettings) => string) {
  return { default: defaultFor({ memoryLimit: availableBytes, maxBodySize: 0 }), defaultFor };
}

export const MEMORY_DEFAULTS = {
  memoryLimit: { default: asSize(availableBytes) },
  // Two even on one core, so that a document that runs away does not hold up every request.
  workers: following(({ memoryLimit }) =>
    String(Math.max(2, Math.min(availableParallelism(), Math.floor(memoryLimit / BYTES_PER_WORKER), 8))),
  ),
  maxBodySize: following(({ memoryLimit }) => asSize(share(memoryLimit, 16, 100))),
  maxInFlight: following(({ memoryLimit }) => asSize(share(memoryLimit, 8, 512))),
  maxDocumentMemory: following(({ memoryLimit }) => asSize(share(memoryLimit, 8, 512))),
  // Whoever allows larger bodies wants them taken.
  maxRequestMemory: following(({ memoryLimit, maxBodySize }) =>
    asSize(Math.max(share(memoryLimit, 8, 256), 2 * maxBodySize)),
  ),
};
