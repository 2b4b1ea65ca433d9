/** Where a thread is in its work. It lies in shared memory, so the pool can read it of one that is stuck or dead. */

const JOB = 0;
const POSITION = 1;
/** The position of a job that has no list of documents to work through. */
export const WHOLE_JOB = -1;
/** The position while no caller's code runs. */
export const RESTING = -2;

export class Progress {
  private readonly cells: Int32Array;

  constructor(readonly memory = new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT)) {
    this.cells = new Int32Array(memory);
  }

  /** 0 before the first. */
  get job(): number {
    return Atomics.load(this.cells, JOB);
  }

  get position(): number {
    return Atomics.load(this.cells, POSITION);
  }

  turnTo(job: number, position: number): void {
    this.cells[POSITION] = position;
    this.cells[JOB] = job;
  }

  moveTo(position: number): void {
    this.cells[POSITION] = position;
  }
}
