import { copyBytes, ordinaryBuffer } from '../../threads/bulk-memory.js';
import type { RequestBudget } from '../../threads/request-budget.js';

const LINE_FEED = 0x0a;
const MAX_BYTES_PER_CHARACTER = 3;
/** Room that is never written to costs nothing, while each buffer that was outgrown stays until a full collection. */
const GROWTH = 8;

/**
 * The bulk to forward. Actions may be written out of order, as when one has waited for a look-up, or twice, as after
 * the time limit has struck. Only what `assign` names is sent, in the order of the request.
 */
export class BulkOutput {
  length = 0;
  private buffer: Buffer;
  private assignedLength = 0;
  /** The most that has ever been written, which is what takes memory. */
  private countedLength = 0;
  private readonly starts: Float64Array;
  private readonly ends: Float64Array;

  constructor(
    actionCount: number,
    room: Buffer,
    private readonly budget: RequestBudget,
  ) {
    this.buffer = room;
    this.starts = new Float64Array(actionCount);
    this.ends = new Float64Array(actionCount);
  }

  /** Gives where the next action starts. What an action that was cut short has left is written over. */
  begin(): number {
    this.length = this.assignedLength;
    return this.length;
  }

  writeLine(text: string): void {
    this.count(text.length + 1);
    this.reserve(text.length * MAX_BYTES_PER_CHARACTER + 1);
    const end = this.length + this.buffer.write(text, this.length);
    this.buffer[end] = LINE_FEED;
    this.length = end + 1;
  }

  writeLineBytes(line: Uint8Array): void {
    this.count(line.length + 1);
    this.reserve(line.length + 1);
    const end = copyBytes(line, this.buffer, this.length);
    this.buffer[end] = LINE_FEED;
    this.length = end + 1;
  }

  copy(from: Buffer, start: number, end: number): void {
    this.count(end - start);
    this.reserve(end - start);
    this.length = copyBytes(from.subarray(start, end), this.buffer, this.length);
  }

  /** All that was written since `start` is what the action at `position` has become. */
  assign(position: number, start: number): void {
    this.starts[position] = start;
    this.ends[position] = this.length;
    if (start < this.length) this.assignedLength = this.length;
  }

  finish(): Buffer {
    const { buffer, starts, ends } = this;
    const runs: Buffer[] = [];
    let start = 0;
    let end = 0;
    for (let position = 0; position < starts.length; position++) {
      if (starts[position] === ends[position]) continue;
      if (starts[position] !== end) {
        runs.push(buffer.subarray(start, end));
        start = starts[position];
      }
      end = ends[position];
    }
    const last = buffer.subarray(start, end);
    return runs.length === 0 ? last : this.join([...runs, last]);
  }

  /** Behind what was written if there is room, as that memory is used again. */
  private join(runs: Buffer[]): Buffer {
    const { buffer, length: start } = this;
    if (2 * start > buffer.length) return Buffer.concat(runs);
    let end = start;
    for (const run of runs) end = copyBytes(run, buffer, end);
    return buffer.subarray(start, end);
  }

  private count(bytes: number): void {
    const more = this.length + bytes - this.countedLength;
    if (more <= 0) return;
    this.budget.countBytes(more);
    this.countedLength += more;
  }

  private reserve(bytes: number): void {
    if (this.length + bytes <= this.buffer.length) return;
    const larger = ordinaryBuffer(
      Math.max(Math.min(this.buffer.length * GROWTH, this.budget.limits.bytes), this.length) + bytes,
    );
    this.buffer.copy(larger, 0, 0, this.length);
    this.buffer = larger;
  }
}
