/** The running statistics of one column over some rows. Missing cells are passed over. */
export class Tally {
  count = 0;
  sum = 0;
  least = Number.POSITIVE_INFINITY;
  greatest = Number.NEGATIVE_INFINITY;
  /** Known only for a tally that was made by {@link Tally.of}. */
  median = Number.NaN;
  /** The sum of squared deviations, by Welford's update. */
  private squares = 0;

  static of(values: Float64Array): Tally {
    const tally = new Tally();
    for (const value of values) tally.add(value);
    const sorted = values.slice().sort();
    tally.median = (sorted[(tally.count - 1) >> 1] + sorted[tally.count >> 1]) / 2;
    return tally;
  }

  add(value: number): void {
    if (Number.isNaN(value)) return;
    const step = this.count > 0 ? value - this.mean : 0;
    this.count++;
    this.sum += value;
    this.squares += step * (value - this.mean);
    if (value < this.least) this.least = value;
    if (value > this.greatest) this.greatest = value;
  }

  get mean(): number {
    return this.sum / this.count;
  }

  get variance(): number {
    return this.squares / (this.count - 1);
  }

  get largest(): number {
    return Math.max(-this.least, this.greatest);
  }

  /** Whether the sum is about twice the largest value, as it always is in a doubling series. */
  get doubles(): boolean {
    return Math.abs(Math.abs(this.sum) / this.largest - 2) <= 0.05;
  }

  /** Whether the sum is larger than any one row is likely to be. */
  get hasLargeSum(): boolean {
    return Math.abs(this.sum) > 2 * this.largest && !this.doubles;
  }
}

export type Statistic = (tally: Tally) => number;

export const SUM: Statistic = ({ sum }) => sum;
export const MEAN: Statistic = ({ mean }) => mean;

/** What people put under a column. */
export const STATISTICS: readonly Statistic[] = [
  SUM,
  MEAN,
  ({ count }) => count,
  ({ least }) => least,
  ({ greatest }) => greatest,
  ({ median }) => median,
  ({ variance }) => variance,
  ({ variance }) => Math.sqrt(variance),
  ({ variance, count }) => Math.sqrt((variance * (count - 1)) / count),
  ({ variance, count }) => Math.sqrt(variance / count),
];
