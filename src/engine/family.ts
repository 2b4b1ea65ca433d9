/** Counts the documents that have come of one, or of a group that runs together, through every fan-out on their way. */
export class Family {
  /** Set once a fan-out was refused. In a group that is no document's fault, and each must be run again alone. */
  isOverfull = false;

  constructor(
    public size: number,
    readonly limit: number,
  ) {}
}
