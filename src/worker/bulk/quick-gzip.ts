/**
 * gzip for bulks, where zlib at its fastest took a seventh of the process. Documents repeat long stretches of the ones
 * before them, so it tries a single earlier place for each match, and uses the fixed codes of RFC 1951, section 3.2.6.
 */
import { crc32 } from 'node:zlib';

const MAX_BYTES = 16 << 20;
const ALWAYS_SMALL_BYTES = 1024;

/** Deflate, with no name and no time, from an unknown system. */
const HEADER = [0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff];
const HASH_BITS = 14;
const WINDOW = 32_768;
const SHORTEST_MATCH = 4;
const LONGEST_MATCH = 258;
/** V8 optimises a function only between its calls. */
const BYTES_PER_CALL = 8192;

/** A code is its bits, the first one lowest, with their number in the last five. */
const codeOf = (bits: number, count: number) => (bits << 5) | count;
const followedBy = (code: number, bits: number, count: number) => code + codeOf(bits << (code & 31), count);

/** Huffman codes, unlike numbers, are sent with their highest bit first. */
function huffman(value: number, count: number): number {
  let bits = 0;
  for (let bit = 0; bit < count; bit++) bits = (bits << 1) | ((value >> bit) & 1);
  return codeOf(bits, count);
}

function symbolCode(symbol: number): number {
  if (symbol < 144) return huffman(0x30 + symbol, 8);
  if (symbol < 256) return huffman(0x190 + symbol - 144, 9);
  return symbol < 280 ? huffman(symbol - 256, 7) : huffman(0xc0 + symbol - 280, 8);
}

/** Each four symbols cover twice as many lengths as the four before. Extra bits tell which is meant. */
function lengthCode(length: number): number {
  if (length === LONGEST_MATCH) return symbolCode(285);
  const rank = Math.max(0, length - 3);
  const extra = Math.max(0, 29 - Math.clz32(rank));
  return followedBy(symbolCode(257 + 4 * extra + (rank >> extra)), rank & ((1 << extra) - 1), extra);
}

const LAST_BLOCK_WITH_FIXED_CODES = codeOf(0b011, 3);
const END_OF_BLOCK = symbolCode(256);
const BYTE_CODES = Int32Array.from({ length: 256 }, (_, byte) => symbolCode(byte));
const LENGTH_CODES = Int32Array.from({ length: LONGEST_MATCH + 1 }, (_, length) => lengthCode(length));
const DISTANCE_SYMBOLS = Int32Array.from({ length: 30 }, (_, symbol) => huffman(symbol, 5));

/** As for lengths, but by twos. */
function distanceCode(distance: number): number {
  const rank = distance - 1;
  const extra = Math.max(0, 30 - Math.clz32(rank));
  return followedBy(DISTANCE_SYMBOLS[2 * extra + (rank >> extra)], rank & ((1 << extra) - 1), extra);
}

class Compressor {
  /** A byte takes nine bits at worst. Only the pages that are used take memory. */
  private readonly output = new DataView(new ArrayBuffer((MAX_BYTES * 9) / 8 + 64));
  /** By hash. What an earlier bulk has left here does no harm, since every match is checked. */
  private readonly lastSeenAt = new Int32Array(1 << HASH_BITS);
  private end = 0;
  private pendingBits = 0;
  private pendingCount = 0;

  /** The result is valid until the next call. */
  compress(bytes: Uint8Array): Uint8Array {
    const { output } = this;
    const input = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.end = this.pendingBits = this.pendingCount = 0;
    for (const byte of HEADER) this.put(codeOf(byte, 8));
    this.put(LAST_BLOCK_WITH_FIXED_CODES);
    for (let at = 0; at < bytes.length; ) at = this.putStretch(input, at, bytes.length);
    this.put(END_OF_BLOCK);
    const trailer = this.end + Math.sign(this.pendingCount);
    output.setUint32(trailer, crc32(bytes), true);
    output.setUint32(trailer + 4, bytes.length, true);
    return new Uint8Array(output.buffer, 0, trailer + 8);
  }

  /** Returns how far it got. */
  private putStretch(input: DataView, from: number, size: number): number {
    const stop = Math.min(from + BYTES_PER_CALL, size);
    let at = from;
    while (at < stop) {
      const distance = at + 8 <= size ? at - this.swapLastSeen(input, at) : 0;
      const length = distance > 0 && distance <= WINDOW ? matchLength(input, at, distance, size) : 0;
      if (length < SHORTEST_MATCH) {
        this.put(BYTE_CODES[input.getUint8(at++)]);
      } else {
        this.put(LENGTH_CODES[length]);
        this.put(distanceCode(distance));
        at += length;
      }
    }
    return at;
  }

  /** By six bytes: JSON is full of shorter repeats, which would hide the long ones. */
  private swapLastSeen(input: DataView, at: number): number {
    const mixed =
      Math.imul(input.getInt32(at, true), 0x9e3779b1) + Math.imul(input.getUint16(at + 4, true), 0x85ebca6b);
    const hash = mixed >>> (32 - HASH_BITS);
    const earlier = this.lastSeenAt[hash];
    this.lastSeenAt[hash] = at;
    return earlier;
  }

  private put(code: number): void {
    const bits = this.pendingBits | ((code >> 5) << this.pendingCount);
    const count = this.pendingCount + (code & 31);
    this.output.setInt32(this.end, bits, true);
    this.end += count >> 3;
    this.pendingBits = bits >> (count & ~7);
    this.pendingCount = count & 7;
  }
}

/** Four bytes at a time, so it may leave the last few of the input out. */
function matchLength(input: DataView, at: number, distance: number, size: number): number {
  const last = Math.min(LONGEST_MATCH, size - at) - 4;
  let length = 0;
  for (; length <= last; length += 4) {
    const difference = input.getInt32(at + length) ^ input.getInt32(at + length - distance);
    if (difference !== 0) return length + (Math.clz32(difference) >> 3);
  }
  return length;
}

let compressor: Compressor | undefined;

/** `undefined` for what is better left to zlib: a very large bulk, or one with few repeats. */
export function quickGzip(bytes: Uint8Array): Uint8Array | undefined {
  if (bytes.length > MAX_BYTES) return undefined;
  compressor ??= new Compressor();
  const result = compressor.compress(bytes);
  // A copy, as a message takes along all the memory that a view lies in.
  return result.length > ALWAYS_SMALL_BYTES + bytes.length / 2 ? undefined : result.slice();
}
