import { Locale } from '../../../java/locale.js';
import { boxDouble, boxLong, type Long } from '../../../java/numbers.js';
import { formatText } from '../../../java/text/format.js';
import { JavaObject } from '../../../java/values.js';
import { defineClass } from '../define-class.js';
import { addLongs } from '../lang/whole-numbers.js';
import { DOUBLE, PRIMITIVE_TYPES, type PrimitiveType } from '../primitive-types.js';

const RANGES = { int: [-(2 ** 31), 2 ** 31 - 1], long: [-(2n ** 63n), 2n ** 63n - 1n], double: [-Infinity, Infinity] };

export class SummaryStatistics extends JavaObject {
  count = 0;
  min: Long;
  max: Long;
  private wholeSum: Long = 0;
  /** Java sums doubles by Kahan's method: `excess` is what rounding has added so far. */
  private roundedSum = 0;
  private excess = 0;
  private simpleSum = 0;

  constructor(private readonly type: PrimitiveType) {
    super();
    [this.max, this.min] = RANGES[type.name];
  }

  get className(): string {
    return `java.util.${this.type.title}SummaryStatistics`;
  }

  get sum(): Long {
    if (this.type !== DOUBLE) return this.wholeSum;
    const sum = this.roundedSum - this.excess;
    return Number.isNaN(sum) ? this.simpleSum : sum;
  }

  get average(): number {
    return this.count === 0 ? 0 : Number(this.sum) / this.count;
  }

  accept(value: Long): void {
    this.combine({ count: 1, sum: value, min: value, max: value });
  }

  combine({ count, sum, min, max }: { count: number; sum: Long; min: Long; max: Long }): void {
    this.count += count;
    if (min < this.min || Number.isNaN(min)) this.min = min;
    if (max > this.max || Number.isNaN(max)) this.max = max;
    if (this.type !== DOUBLE) {
      this.wholeSum = addLongs(this.wholeSum, sum);
      return;
    }
    const corrected = Number(sum) - this.excess;
    const rounded = this.roundedSum + corrected;
    this.excess = rounded - this.roundedSum - corrected;
    this.roundedSum = rounded;
    this.simpleSum += Number(sum);
  }

  toString(): string {
    const [conversion, box] = this.type === DOUBLE ? ['%f', DOUBLE.box] : ['%d', boxLong];
    const format = `${this.type.title}SummaryStatistics{count=%d, sum=#, min=#, average=%f, max=#}`.replaceAll(
      '#',
      conversion,
    );
    return formatText(
      format,
      [this.count, box(this.sum), box(this.min), boxDouble(this.average), box(this.max)],
      Locale.US,
    );
  }
}

export const STATISTICS_CLASSES = PRIMITIVE_TYPES.map((type) =>
  defineClass({
    name: `java.util.${type.title}SummaryStatistics`,
    members: {
      'new()': () => new SummaryStatistics(type),
      [`void accept(${type.name})`]: (self: SummaryStatistics, value: Long) => self.accept(value),
      'double getAverage()': (self: SummaryStatistics) => self.average,
      'long getCount()': (self: SummaryStatistics) => self.count,
      [`${type.name} getMax()`]: (self: SummaryStatistics) => self.max,
      [`${type.name} getMin()`]: (self: SummaryStatistics) => self.min,
      [`${type === DOUBLE ? 'double' : 'long'} getSum()`]: (self: SummaryStatistics) => self.sum,
      [`void combine(${type.title}SummaryStatistics)`]: (self: SummaryStatistics, other: SummaryStatistics) =>
        self.combine(other),
    },
  }),
);
