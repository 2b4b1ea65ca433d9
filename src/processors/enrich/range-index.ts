import type { Value } from '../../java/values.js';

/** Numbers, dates and addresses all become points on one line. A bigint compares exactly with a number. */
export type Point = number | bigint;

/** From the first to the last point that a value stands for. They differ for a date, which is a whole day. */
export type Span = readonly [first: Point, last: Point];

export interface Scale {
  /** For errors: what a value must be. */
  readonly wanted: string;
  spanOf(value: Value): Span | undefined;
}

export interface Range {
  readonly from: Point;
  readonly to: Point;
  readonly includesFrom: boolean;
  readonly includesTo: boolean;
  readonly row: number;
}

/** An interval tree laid over a sorted list, in which the middle of each stretch is its root. */
export class RangeIndex {
  private readonly ranges: readonly Range[];
  /** For each root, the furthest end in its stretch. */
  private readonly reach: Point[];

  constructor(ranges: readonly Range[]) {
    this.ranges = [...ranges].sort((a, b) => (a.from < b.from ? -1 : Number(a.from > b.from)));
    this.reach = this.ranges.map(({ to }) => to);
    this.measure(0, ranges.length);
  }

  /** The rows whose range holds any point from `first` to `last`, in no particular order. */
  rowsAt(first: Point, last = first): number[] {
    const rows: number[] = [];
    this.collect([first, last], 0, this.ranges.length, rows);
    return rows;
  }

  private measure(start: number, end: number): Point {
    if (start === end) return Number.NEGATIVE_INFINITY;
    const root = (start + end) >>> 1;
    for (const reach of [this.measure(start, root), this.measure(root + 1, end)]) {
      if (reach > this.reach[root]) this.reach[root] = reach;
    }
    return this.reach[root];
  }

  private collect(span: Span, start: number, end: number, rows: number[]): void {
    const [first, last] = span;
    const root = (start + end) >>> 1;
    if (start === end || this.reach[root] < first) return;
    this.collect(span, start, root, rows);
    const { from, to, includesFrom, includesTo, row } = this.ranges[root];
    if (last < from) return;
    if ((includesFrom || last > from) && (includesTo ? first <= to : first < to)) rows.push(row);
    this.collect(span, root + 1, end, rows);
  }
}
