import type { IncomingMessage } from 'node:http';
import type { Readable, Transform } from 'node:stream';
import { createGunzip, createInflate, gunzipSync, inflateSync, type ZlibOptions } from 'node:zlib';
import { exceptionOf, illegalArgument } from '../java/exception.js';
import type { BytesInFlight } from './in-flight.js';

const contentTooLong = exceptionOf('org.elasticsearch.ContentTooLongException');
const cutShort = () => illegalArgument('the request body was cut short');

/** Each chunk is a trip to the thread pool and back. */
const ZLIB_OPTIONS = { chunkSize: 128 * 1024 };
/** For a small body, setting up a stream and those trips cost more than the work, so it is decompressed on the spot. */
const SMALL_BYTES = 32 << 10;
const SMALL_OPTIONS = { maxOutputLength: 512 << 10 };

interface Encoding {
  stream(options: ZlibOptions): Transform;
  atOnce(bytes: Buffer, options: ZlibOptions): Buffer;
}

export function hasBody({ headers }: IncomingMessage): boolean {
  return headers['transfer-encoding'] !== undefined || Number(headers['content-length'] ?? 0) > 0;
}

/** The whole body, decompressed. It counts as in flight until the request is released there. */
export async function readBody(request: IncomingMessage, limit: number, inFlight: BytesInFlight): Promise<Buffer[]> {
  if (!hasBody(request)) return [];
  const tooLong = () => contentTooLong(`the request body is larger than [${limit}] bytes`, { status: 413 });
  const announced = Number(request.headers['content-length'] ?? 0);
  if (announced > limit) throw tooLong();
  // Only bytes that have come are counted, so that announcing a body holds no room.
  inFlight.requireRoom(request, announced);
  const encoding = encodingNamed(request.headers['content-encoding']);
  if (request.destroyed) throw cutShort();

  let length = 0;
  const count = (chunk: Buffer) => {
    length += chunk.length;
    if (length > limit) throw tooLong();
    inFlight.take(request, chunk.length);
  };
  if (encoding === undefined) return collect(request, undefined, count);
  if (announced === 0 || announced > SMALL_BYTES)
    return collect(request, request.pipe(encoding.stream(ZLIB_OPTIONS)), count);

  const compressed = Buffer.concat(await collect(request, undefined, (chunk) => inFlight.take(request, chunk.length)));
  const body = decompressedAtOnce(compressed, encoding);
  if (body === undefined) return collect(request, encoding.stream(ZLIB_OPTIONS).end(compressed), count);
  count(body);
  return [body];
}

/** Reads from the decoder if there is one, and else from the request. `count` throws to refuse a chunk. */
function collect(
  request: IncomingMessage,
  decoder: Transform | undefined,
  count: (chunk: Buffer) => void,
): Promise<Buffer[]> {
  const source: Readable = decoder ?? request;
  return new Promise((resolve, reject) => {
    let chunks: Buffer[] = [];
    const take = (chunk: Buffer) => {
      try {
        count(chunk);
        chunks.push(chunk);
      } catch (refusal) {
        fail(refusal);
      }
    };
    // The rest is read and let go, so that a caller who is still sending gets to see the refusal.
    const fail = (reason: unknown) => {
      source.off('data', take);
      chunks = [];
      request.unpipe().resume();
      decoder?.destroy();
      reject(reason);
    };
    request.on('error', () => fail(cutShort()));
    decoder?.on('error', ({ message }) => fail(illegalArgument(`the body cannot be decompressed: ${message}`)));
    source.on('data', take).on('end', () => resolve(chunks.splice(0)));
  });
}

/** `undefined` for a body that turns out large or damaged. The stream takes the one, and names the fault of the other. */
function decompressedAtOnce(compressed: Buffer, encoding: Encoding): Buffer | undefined {
  try {
    return encoding.atOnce(compressed, SMALL_OPTIONS);
  } catch {
    return undefined;
  }
}

function encodingNamed(name = 'identity'): Encoding | undefined {
  if (/^(?:x-)?gzip$/i.test(name)) return { stream: createGunzip, atOnce: gunzipSync };
  if (/^deflate$/i.test(name)) return { stream: createInflate, atOnce: inflateSync };
  if (/^identity$/i.test(name)) return undefined;
  throw illegalArgument(`content encoding [${name}] is not supported; use gzip or deflate`, { status: 415 });
}
