import { forEachCell } from "../cells.js";
import { findDecimalMark } from "../columns/decimal.js";
import { TableError } from "../errors.js";
import { type DecimalMark, isWord, parseDuration, parseWritten } from "../notation.js";
import type { Column, Table } from "../types.js";
import { MEAN, type Statistic, SUM, type Tally } from "./tally.js";

const SAMPLE_VALUES = 1000;
/** With fewer values, a column is the levels of a design, whose centre is its mean on purpose. */
const FEW_LEVELS = 10;
/** The relative error of a statistic that was computed in single precision. */
const PRECISION = 1e-6;

/** A column of numbers, and how easily one of them equals a statistic by accident. */
export class Series {
  /** NaN where a cell is not a number. */
  readonly values: Float64Array;
  /** The rows that hold words. */
  readonly wordRows: number[] = [];
  /** The last decimal place that the cells use. */
  private readonly unit: number;
  /** For a sample of the values, the share of the others that equal each. */
  private readonly repeats = new Map<number, number>();
  /** If the values lie on a lattice, a point of it and its step. */
  private readonly lattice?: { origin: number; step: number };

  constructor(table: Table, column: Column) {
    const mark = likelyMark(table, column);
    const missing = table.missing?.map(Number);
    const values = new Float64Array(table.rows);
    forEachCell(column, (cell, row) => {
      let value = cell === "" || (mark === "," && typeof cell === "string") ? Number.NaN : +cell;
      if (Number.isNaN(value) && typeof cell === "string") {
        value = (parseWritten(cell, mark) ?? parseDuration(cell))?.value ?? Number.NaN;
        if (Number.isNaN(value) && isWord(cell, table.missing)) this.wordRows.push(row);
      }
      values[row] = Number.isFinite(value) && !missing?.includes(value) ? value : Number.NaN;
    });
    this.values = values;

    const sample = values.slice(0, SAMPLE_VALUES).filter((value) => !Number.isNaN(value));
    this.unit = sample.map(lastPlace).sort()[sample.length >> 1] ?? 0;
    for (const value of sample.sort()) {
      this.repeats.set(value, (this.repeats.get(value) ?? -1 / sample.length) + 1 / sample.length);
    }
    const levels = [...this.repeats.keys()];
    const step = Math.min(...levels.slice(1).map((level, k) => level - levels[k]));
    const lattice = { origin: levels[levels.length >> 1], step };
    const share = levels.filter((level) => liesOn(lattice, level)).length / levels.length;
    if (share > 0.8 && Number.isFinite(step)) this.lattice = lattice;
  }

  /**
   * If the row's value is that statistic, to within rounding: the chance that an ordinary value
   * would have come as close. Ordinary values are given a Cauchy law, which allows for outliers.
   */
  chance(row: number, tally: Tally, statistic: Statistic): number | undefined {
    const value = this.values[row];
    const error = Math.abs(value - statistic(tally));
    // A sum or a mean may have been taken before the cells were rounded.
    const terms = statistic === SUM ? tally.count : statistic === MEAN ? 1 / tally.count : 0;
    const slack = (Math.sqrt(terms) * this.unit) / 2 + PRECISION * Math.abs(value);
    if (tally.count < 2 || !(error <= slack + 0.5)) return undefined;
    const place = lastPlace(value);
    if (error > slack + place / 2) return undefined;

    if (statistic === SUM && tally.doubles) return 1;
    const isInRange = value >= tally.least && value <= tally.greatest;
    if (isInRange && this.repeats.size < FEW_LEVELS) return 1;
    const step = this.lattice && liesOn(this.lattice, value) ? this.lattice.step : 0;
    const width = Math.max(place, step, 2 * error);
    const { mean, variance } = tally;
    const scale = Math.max(Math.sqrt(variance), width, isInRange ? 0 : Math.abs(mean));
    const density = scale / (Math.PI * (scale ** 2 + (value - mean) ** 2));
    return Math.min(1, Math.max(width * density, this.repeats.get(value) ?? 0));
  }
}

function liesOn({ origin, step }: { origin: number; step: number }, value: number): boolean {
  const steps = (value - origin) / step;
  return Math.abs(steps - Math.round(steps)) < 1e-3;
}

/** 0.01 for 3.14, and 1 for any whole number. */
function lastPlace(value: number): number {
  let scale = 1;
  for (let scaled = value; Math.abs(scaled - Math.round(scaled)) > 1e-13 * Math.abs(scaled); ) {
    scale *= 10;
    scaled = value * scale;
  }
  return 1 / scale;
}

/** A column whose mark is in doubt is refused later, if it is used. */
function likelyMark(table: Table, column: Column): DecimalMark {
  try {
    return findDecimalMark(table, column, []);
  } catch (error) {
    if (error instanceof TableError) return ".";
    throw error;
  }
}
