/** Where a thread is in its work. It lies in shared memory, so the pool can read it of one that is stuck or dead. */
import { getHeapStatistics } from 'node:v8';

const JOB = 0;
const POSITION = 1;
const MOVES = 2;
const SPARE_KILOBYTES = 3;
const HELD_KILOBYTES = 4;
const CELLS = 5;
/** The position of a job that has no list of documents to work through. */
export const WHOLE_JOB = -1;
/** The position while no caller's code runs. */
export const RESTING = -2;

/** The memory that the calling thread holds, garbage included. */
export function bytesOfThisThread(): number {
  const { total_physical_size, external_memory } = getHeapStatistics();
  return total_physical_size + external_memory;
}

export class Progress {
  private readonly cells: Int32Array;

  constructor(readonly memory = new SharedArrayBuffer(CELLS * Int32Array.BYTES_PER_ELEMENT)) {
    this.cells = new Int32Array(memory);
  }

  /** 0 before the first. */
  get job(): number {
    return Atomics.load(this.cells, JOB);
  }

  get position(): number {
    return Atomics.load(this.cells, POSITION);
  }

  /** Changes with each move, even one to the same position. */
  get moves(): number {
    return Atomics.load(this.cells, MOVES);
  }

  /** How much the thread may grow at this position besides what one document may take. */
  get spareBytes(): number {
    return Atomics.load(this.cells, SPARE_KILOBYTES) * 1024;
  }

  /** As last reported. */
  get heldBytes(): number {
    return Atomics.load(this.cells, HELD_KILOBYTES) * 1024;
  }

  turnTo(job: number, position: number): void {
    this.moveTo(position);
    this.cells[JOB] = job;
  }

  moveTo(position: number, spareBytes = 0): void {
    this.cells[MOVES]++;
    this.cells[POSITION] = position;
    this.cells[SPARE_KILOBYTES] = spareBytes / 1024;
  }

  reportMemory(): void {
    this.cells[HELD_KILOBYTES] = bytesOfThisThread() / 1024;
  }
}
